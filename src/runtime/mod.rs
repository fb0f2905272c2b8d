//! The terms on which any matcher runs: what it reads, where it keeps its state, what it is asked, and how it is charged.

mod context;
mod job;
mod meter;
mod stack;
mod subject;
mod thresholds;

pub use context::{Context, Field, HEADER_WORDS, UNSET};
pub use job::{Job, Pause, Stop};
pub use meter::{
    ALWAYS_BUILT, BRANCH_STEPS, INSTRUCTIONS_PER_START, INSTRUCTIONS_PER_STEP, Limit, Limits, Meter, QUANTUM, Watch,
};
pub use stack::{Frame, Stack};
pub use subject::{MAX_MARGIN, Subject};
pub use thresholds::Thresholds;

/// Working memory, for any pattern and any subject.
#[derive(Default)]
pub struct Workspace {
    pub context: Context,
    pub stack: Stack,
}
