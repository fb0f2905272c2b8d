// Takes the place of js/engine/thresholds.ts, so that short subjects and a few patterns cross every threshold.
export const HAS_TINY_THRESHOLDS = true;
export const KEPT_BYTES = 20_000;
export const MAX_SHORT = 3;
export const FIRST_SCAN = 4;
export const FIRST_GLANCE = 2;
export const LOOK_BACK = 1;
export const COPY_STEP = 24;
export const FREELY_COMPARED = 8;
export const MIN_PIECES = 6;
export const PIECE_UNITS = 19;
export const ENCODED_BEFORE_ASKING = 1000;
export const MAX_ROOM = 5;
export const SEARCHES_BEFORE_SCREEN = 2;
export const MAX_SCREENED = 8;
export const MIN_SKIPPED = 12;
