//! What one pattern has learnt about one subject.

use super::runaway::Runaway;
use crate::reference::Input;
use crate::runtime::Budget;

/// Because it spans searches, a loop over all matches is linear too.
#[derive(Default)]
pub struct Session {
    pub(super) budget: Budget,
    pub(super) runaway: Option<Box<Runaway>>,
    pub(super) input: Option<Box<Input>>,
}

impl Session {
    /// Makes it fit for another subject.
    #[inline]
    pub fn reset(&mut self) {
        self.budget = Budget::FRESH;
        if self.holds_memory() {
            *self = Self { budget: Budget::FRESH, ..Self::default() };
        }
    }

    #[inline]
    pub fn holds_memory(&self) -> bool {
        if self.input.is_some() {
            return true;
        }
        self.runaway.is_some()
    }
}
