// Takes the place of js/engine/thresholds.ts, so that short subjects and a few patterns cross every threshold.
export * from '../../js/engine/thresholds.ts';

export const HAS_TINY_THRESHOLDS = true;
export const KEPT_BYTES = 20_000;
export const MOST_BYTES = 64 * KEPT_BYTES;
export const MAX_SHORT = 3;
export const MAX_LOOP = 5;
export const FIRST_SCAN = 4;
export const FIRST_GLANCE = 2;
export const LOOK_BACK = 1;
export const COPY_STEP = 24;
export const FREELY_COMPARED = 8;
export const PIECE_UNITS = 19;
export const MAX_ROOM = 5;
export const SEARCHES_BEFORE_SCREEN = 2;
export const MAX_SCREENED = 8;
export const MIN_PIECES = 9;
