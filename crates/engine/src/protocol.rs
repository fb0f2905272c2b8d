//! The numbers that JavaScript and this module agree on. `scripts/build.js` copies them into TypeScript.

/// Buffers for text: that of a pattern, and the subject of `search_short`. The windows of subjects follow.
pub const PATTERN_BUFFER: i32 = 0;
pub const SHORT_BUFFER: i32 = 1;
pub const FIRST_WINDOW: i32 = 2;

/// The words that `start` points to. A search sets the bytes of its pattern if they have changed, and JavaScript clears them.
pub const PATTERN_BYTES: i32 = 0;
/// Those of the sessions in its window.
pub const SESSION_BYTES: i32 = 1;
/// Set with the pattern's bytes.
pub const HAS_CODE: i32 = 2;
/// 1 if the last search has had to be rescued.
pub const RUNAWAYS: i32 = 3;
/// The steps of the last search, but for those that `end_quantum` has told of.
pub const STEPS: i32 = 4;

/// Where a pattern must match, if that is known.
pub const AT_THE_START: i32 = 1;
pub const NEAR_THE_START: i32 = 2;
pub const AT_THE_END: i32 = 3;

/// The bits of a search's `mode`.
pub const WIDE: i32 = 1;
pub const STICKY: i32 = 2;
/// The call has a time limit or may have a budget, so its quanta are short.
pub const WATCHED: i32 = 4;
/// The window holds other text than at its last search, and not just more.
pub const NEW_TEXT: i32 = 8;
/// A runaway is to end in `RUNAWAY`.
pub const REPORTS: i32 = 16;
/// The engine is in the bits from this one on.
pub const ENGINE_SHIFT: i32 = 5;

/// What ends a batch.
pub const EXHAUSTED: i32 = -1;
pub const UNKNOWN: i32 = -2;

/// The results of a search. One above 0 is a match: the index of the 32-bit word where its groups start.
pub const NO_MATCH: i32 = 0;
pub const STEP_LIMIT: i32 = -1;
pub const MEMORY_LIMIT: i32 = -2;
/// The reply describes it.
pub const FAULT: i32 = -3;
/// `end_quantum` has ended it.
pub const STOPPED: i32 = -4;
/// Plain backtracking has spent its allowance. The same search without `REPORTS` gives the answer.
pub const RUNAWAY: i32 = -5;
/// The same search needs more of what comes before the window.
pub const NEEDS_EARLIER_INPUT: i32 = -6;
/// It needs more of what comes after: this, less the position to search from again.
pub const NEEDS_INPUT: i32 = -7;

/// The result of `compile` for a bad pattern, of `load_module` for a refused module, and the end of an unmatched group.
pub const NONE: i32 = -1;

/// The engines.
pub const AUTO: i32 = 0;
pub const INTERPRETER: i32 = 1;
pub const COMPILED: i32 = 2;
pub const REFERENCE: i32 = 3;

/// The steps between two readings of the clock.
pub const QUANTUM: i32 = 16_384;

pub const MAX_PATTERN: i32 = 20_000_000;
pub const MAX_SUBJECT: i32 = 1_073_741_824;
/// The most units that the piece copier takes at once.
#[allow(dead_code, reason = "the build script and JavaScript read it")]
pub const MAX_PIECE: i32 = 8192;
