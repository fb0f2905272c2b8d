//! What the engine and a generated function agree on.
//!
//! The function takes the address of a `Context`, and returns a `Status`.

use crate::runtime::MAX_MARGIN;

/// How many bytes past the end of the subject it may read: two vectors, at the furthest offset of a prefilter.
pub const PADDING: usize = 2 * MAX_MARGIN + 32;

#[derive(Clone, Copy)]
pub enum Status {
    Match,
    NoMatch,
    OutOfFuel,
    NeedsInput,
    NeedsEarlierInput,
    StackFull,
    BatchFull,
}

impl Status {
    pub const ALL: [Self; 7] = [
        Self::Match,
        Self::NoMatch,
        Self::OutOfFuel,
        Self::NeedsInput,
        Self::NeedsEarlierInput,
        Self::StackFull,
        Self::BatchFull,
    ];
}
