// Every number by which the engine is tuned. None may change a result, so the tests also build the package with tiny ones.
// `src/runtime/thresholds.rs` has those of the module.
export const HAS_TINY_THRESHOLDS = false;

/** The bytes that each cache may hold: at first, and at most when what it has evicted keeps coming back. */
export const KEPT_BYTES = 16 << 20;
export const MOST_BYTES = 1 << 30;
/** How many evicted entries are remembered. */
export const GHOSTS = 1 << 17;
/** What a pattern takes in JavaScript, beside its source. */
export const PATTERN_OVERHEAD = 512;
/** Compiling takes many times the memory that it leaves in use. The cache has room for so many of its largest patterns. */
export const ROOM_FOR_LARGEST = 8;
/** An instance is given up when its memory is so many times what the caches need. */
export const SLACK = 4;

/** The longest subject that the short path takes, and the most units that a loop copies quicker than a call to the host. */
export const MAX_SHORT = 64;
export const MAX_LOOP = 24;
/** What is copied first of a subject that is to be scanned. */
export const FIRST_SCAN = 512;
/** What is copied first for a match at one position: so many units after it, and so many before. */
export const FIRST_GLANCE = 24;
export const LOOK_BACK = 8;
/** A window grows by this factor, as a batch does. The most units that it copies ahead of need, or between two charges. */
export const GROWTH = 4;
export const COPY_STEP = 1 << 19;
/** A host without a Buffer loads the copier for so many units. */
export const MIN_PIECES = 1024;
export { MAX_PIECE as PIECE_UNITS } from '../generated/protocol.js';
/** The most matches in a batch. */
export const MAX_ROOM = 256;

/** Comparing texts of up to so many units takes no longer than a call does. */
export const FREELY_COMPARED = 4096;
/** In steps for each unit of a longer text. */
export const PRICE_OF_A_PASS = 1 / 4;
export const PRICE_OF_INTERNING = 64;
/** One in so many comparisons is timed. It is prime, to fall in with no loop. */
export const TIMED_ONE_IN = 61;

/** A pattern gets a screen after so many searches, unless it is so long that building one could outlast a time limit. */
export const SEARCHES_BEFORE_SCREEN = 16;
export const MAX_SCREENED_SOURCE = 4096;
/** The longest subject in which a screen looks for a character. */
export const MAX_SCREENED = 512;
