//! What one pattern has learnt about one window of a subject.

use super::runaway::Runaway;
use crate::reference::Input;

/// Because it spans searches, a loop over all matches is linear too.
#[derive(Default)]
pub struct Session {
    /// The steps that count against the *allowance* of plain backtracking. No later search gives any of them back, so
    /// nothing that runs between the searches of a loop can keep it from the memo table.
    pub(super) spent: i64,
    pub(super) runaway: Option<Box<Runaway>>,
    /// The subject as the reference engine reads it, and about the bytes of that.
    pub(super) input: Option<Box<(Input, usize)>>,
}

impl Session {
    /// Makes it fit for another subject.
    #[inline]
    pub fn reset(&mut self) {
        *self = Self::default();
    }

    /// The memory that it holds, beside itself.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.runaway.as_deref().map_or(0, Runaway::bytes) + self.input.as_ref().map_or(0, |input| input.1)
    }
}
