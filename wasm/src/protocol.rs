//! The numbers that JavaScript and this module agree on. `scripts/build.js` copies them into TypeScript.

/// Buffers for subjects. The first is for short ones, and for the first part of any other.
pub const SUBJECT_SLOTS: i32 = 9;
/// Two more buffers: for the text of a pattern, and for the subject of `search_short`.
pub const PATTERN_SLOT: i32 = 9;
pub const SHORT_SLOT: i32 = 10;

/// The bits of a search's `mode`.
pub const WIDE: i32 = 1;
pub const STICKY: i32 = 2;
/// The search is part of the same call as the one before, as far as the step limit goes.
pub const CONTINUES: i32 = 4;
/// The slot holds another subject than at its last search.
pub const NEW_SUBJECT: i32 = 8;
/// A runaway is to end in `RUNAWAY`.
pub const REPORTS: i32 = 16;

/// What ends a batch.
pub const EXHAUSTED: i32 = -1;
pub const UNKNOWN: i32 = -2;

/// The results of a search. One above 0 is a match: the index of the 32-bit word where its groups start.
pub const NO_MATCH: i32 = 0;
pub const STEP_LIMIT: i32 = -1;
pub const MEMORY_LIMIT: i32 = -2;
/// The reply describes it.
pub const FAULT: i32 = -3;
pub const TIME_LIMIT: i32 = -4;
/// Plain backtracking has spent its budget. The same search without `REPORTS` gives the answer.
pub const RUNAWAY: i32 = -5;
/// This, less the position to search from again.
pub const NEEDS_INPUT: i32 = -6;

/// The result of `compile` for a bad pattern, of `load_module` for a refused module, and the end of an unmatched group.
pub const NONE: i32 = -1;

/// The engines.
pub const AUTO: i32 = 0;
pub const INTERPRETER: i32 = 1;
pub const COMPILED: i32 = 2;
pub const REFERENCE: i32 = 3;

pub const MAX_PATTERN: i32 = 20_000_000;
pub const MAX_SUBJECT: i32 = 1_073_741_824;

const _: () = assert!(
    NONE as u32 == regexact::internals::runtime::UNSET
        && PATTERN_SLOT == SUBJECT_SLOTS
        && SHORT_SLOT == PATTERN_SLOT + 1
);
const _: () = assert!(
    MAX_PATTERN as usize == regexact::internals::syntax::MAX_LENGTH
        && MAX_SUBJECT as u32 == regexact::internals::plan::MAX_SUBJECT
);
const _: () = assert!(
    EXHAUSTED as u32 == regexact::internals::search::EXHAUSTED
        && UNKNOWN as u32 == regexact::internals::search::UNKNOWN
);
