// Every size at which the engine changes its ways. None may change a result, so the tests also build the package with
// tiny ones in place of this file. `src/runtime/thresholds.rs` has those of the module.

export const HAS_TINY_THRESHOLDS = false;

/** The bytes that the cache of patterns and that of subjects may each hold, until a program shows that it needs more. */
export const KEPT_BYTES = 16 << 20;

/** The longest subject that the short path takes. Beyond it, the host copies faster than a loop. */
export const MAX_SHORT = 64;
/** What is copied first of a subject that is to be scanned. */
export const FIRST_SCAN = 512;
/** What is copied first for a match at one position: so many units after it, and so many before. */
export const FIRST_GLANCE = 24;
export const LOOK_BACK = 8;
/** The most units that are copied ahead of need, or between two readings of the clock. */
export const COPY_STEP = 1 << 19;
/** Comparing texts of up to so many units takes no longer than a call does. */
export const FREELY_COMPARED = 4096;

/** Without a Buffer, a copy of at least so many units goes through an array, in pieces that stay in the processor's cache. */
export const MIN_PIECES = 1024;
export { MAX_PIECE as PIECE_UNITS } from '../generated/protocol.js';
/** After so many units have been copied, it pays to load the module of Node that tells Latin-1 from other text. */
export const ENCODED_BEFORE_ASKING = 1 << 20;

/** The most matches in a batch. */
export const MAX_ROOM = 256;

export const SEARCHES_BEFORE_SCREEN = 16;
/** A screen looks for a character in subjects up to the first length, and for a literal in those from the second on. */
export const MAX_SCREENED = 512;
export const MIN_SKIPPED = 1024;
