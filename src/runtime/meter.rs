//! Every matcher counts its work in steps, and only the meter knows the limits. It gives a matcher *fuel*: the steps that
//! may run before it must be asked again. So hot code keeps a single counter.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Reading one unit in a scan is a step. A backtrack, an iteration or a new start is this many.
pub const BRANCH_STEPS: i32 = 4;

/// So many instructions are a step, beside whatever they charge themselves.
pub const INSTRUCTIONS_PER_STEP: u32 = 8;

/// The steps of a new start pay for its first instructions, so that a short match takes no more.
pub const INSTRUCTIONS_PER_START: u32 = 64;

/// The steps between two turns of the `Watch`. The slowest take some 20 ns, so that is more than once in a millisecond.
pub const QUANTUM: i64 = 1 << 14;

/// A matcher that takes no more milliseconds than this to build is built under any time limit.
pub const ALWAYS_BUILT: f64 = 2.0;

/// What one call may take.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: i64,
    pub bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: i64::MAX, bytes: 1 << 30 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Memory,
    /// One that the `Watch` keeps.
    Watched,
}

/// Keeps the limits that cost too much to look at for each search, such as that on time.
pub trait Watch: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Hears of the steps of a quantum. Returns whether the call may go on.
    fn end_quantum(&mut self, steps: i64) -> bool;

    /// The time until `start_clock` is not charged. Returns the milliseconds that the call has left.
    fn stop_clock(&mut self) -> f64;

    fn start_clock(&mut self);
}

pub struct Meter {
    pub limits: Limits,
    /// The steps that count against the limit.
    pub steps: i64,
    /// All the steps that were ever taken, refunded ones included.
    pub total_steps: i64,
    pub watch: Option<Box<dyn Watch>>,
    /// The length of a quantum, and `total_steps` at the start of the present one.
    pub quantum: i64,
    quantum_start: i64,
    /// How many matchers have been built.
    pub builds: u64,
    /// How many searches have had to be rescued.
    pub runaways: u32,
}

impl Default for Meter {
    fn default() -> Self {
        Self::new(Limits::default(), None)
    }
}

impl Meter {
    #[inline]
    pub fn new(limits: Limits, watch: Option<Box<dyn Watch>>) -> Self {
        let quantum = if watch.is_some() { QUANTUM } else { i64::MAX / 2 };
        Self { limits, steps: 0, total_steps: 0, watch, quantum, quantum_start: 0, builds: 0, runaways: 0 }
    }

    #[inline(always)]
    pub fn steps_left(&self) -> i64 {
        self.limits.steps - self.steps
    }

    /// The fuel for a matcher that would like `wanted`.
    #[inline(always)]
    pub fn fuel(&self, wanted: i64) -> i64 {
        wanted.min(self.quantum).min(self.steps_left())
    }

    /// `spent` is what plain backtracking has spent of its allowance: see `Session`.
    #[inline(always)]
    pub fn charge(&mut self, steps: i64, spent: &mut i64) -> Result<(), Limit> {
        self.steps += steps;
        self.total_steps += steps;
        *spent += steps;
        if self.steps > self.limits.steps { Err(Limit::Steps) } else { Ok(()) }
    }

    /// An attempt that starts over, on a better matcher or with more room, counts once towards the limit. So the limit
    /// does not depend on what is cached. Each such restart goes several times further than the one before.
    #[inline(always)]
    pub fn refund(&mut self, steps: i64) {
        self.steps -= steps;
    }

    /// Gives the watch its turn, if a quantum is over.
    #[inline(always)]
    pub fn check_watch(&mut self) -> Result<(), Limit> {
        if self.total_steps - self.quantum_start < self.quantum { Ok(()) } else { self.end_quantum() }
    }

    #[inline(never)]
    fn end_quantum(&mut self) -> Result<(), Limit> {
        let steps = self.take_unwatched();
        if self.watch.as_mut().is_none_or(|watch| watch.end_quantum(steps)) { Ok(()) } else { Err(Limit::Watched) }
    }

    /// Starts a new quantum, and returns the steps of which the watch has not heard.
    #[inline(always)]
    pub fn take_unwatched(&mut self) -> i64 {
        self.total_steps - std::mem::replace(&mut self.quantum_start, self.total_steps)
    }

    /// Runs `build`, which takes about so many milliseconds, unless that is more than the call has left. The time is not
    /// charged: later calls gain as much, and a limit must not depend on which call came first.
    #[inline(never)]
    pub fn build(&mut self, milliseconds: f64, build: &mut dyn FnMut()) {
        let left = self.watch.as_mut().map_or(f64::INFINITY, |watch| watch.stop_clock());
        if milliseconds <= ALWAYS_BUILT.max(left) {
            build();
            self.builds += 1;
        }
        self.watch.iter_mut().for_each(|watch| watch.start_clock());
    }
}
