//! Picks the matcher for each search, and keeps it within its allowance and the caller's limits.
//!
//! A pattern starts on a literal translation, which is cheap to build. As it does work it gets the optimised program,
//! and then a generated module. All three backtrack plainly, on an *allowance* of steps in proportion to the subject.
//! A search that spends it is a *runaway*, and gets the memo table.

mod batch;
mod bound;
mod brief;
mod by_reference;
mod driver;
mod matcher;
mod refute;
mod runaway;
mod searcher;
mod session;
mod tuning;

pub use batch::{EXHAUSTED, UNKNOWN};
pub use bound::Analysis;
#[cfg(test)]
pub use bound::Bound;
pub use brief::Found;
pub use driver::{Search, next_start};
pub use searcher::Searcher;
pub use session::Session;
pub use tuning::Tuning;

use crate::runtime::Limit;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Auto,
    Interpreter,
    Compiled,
    Reference,
}

impl Engine {
    #[inline(always)]
    pub fn generates_code(self) -> bool {
        matches!(self, Self::Auto | Self::Compiled)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// A start that lies before the window is given as 0.
    pub start: usize,
    /// Whether only `start` is tried.
    pub sticky: bool,
    /// Whether to stop with `Interruption::Runaway`.
    pub reports: bool,
}

impl Request {
    pub fn new(start: usize, sticky: bool) -> Self {
        Self { start, sticky, reports: false }
    }
}

impl From<Limit> for Interruption {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Why a search has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interruption {
    Limit(Limit),
    /// Plain backtracking has spent its allowance, and the caller wants to know. Search again to get the answer.
    Runaway,
    /// Search again from `resume`, with more of the subject at hand.
    NeedsInput {
        resume: usize,
    },
    /// Search again, with more of what comes before the window.
    NeedsEarlierInput,
    /// The reference engine has found one of the standard's assertions false.
    Fault(crate::reference::Fault),
}
