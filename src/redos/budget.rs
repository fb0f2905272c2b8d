//! Work is bounded by a count, never by a clock, so that every machine gives the same answer.

pub struct Budget(usize);

/// The budget is spent.
#[derive(Clone, Copy, Debug)]
pub struct Spent;

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub fn left(&self) -> usize {
        self.0
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Spent)
    }
}
