//! The backtracking interpreter, and the terms on which any matcher runs.

mod interpreter;
mod look;
mod memo;
mod memoized;
mod runs;
mod stack;
mod subject;

pub use interpreter::Interpreter;
pub use memo::Memo;
pub use stack::{Frame, Stack};
pub use subject::{LOOKAHEAD, Subject};

/// The steps that a backtrack, an iteration or a new start counts for. Reading one code unit in a scan counts for one.
pub const BRANCH_STEPS: i32 = 4;

/// The start positions that a matcher is to try, and the work it may do. It updates both.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    /// Every position before this one has failed.
    pub start: usize,
    pub last_start: usize,
    pub fuel: i64,
    /// What `fuel` was when the attempt at `start` began.
    pub fuel_before_attempt: i64,
}

/// Why a matcher has no answer yet. Its job can be run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    OutOfFuel,
    OutOfMemory,
    /// It has made room for itself, and must start its attempt again.
    Paused,
    /// It came near the end of a subject of which only a part is at hand.
    NeedsInput,
}
