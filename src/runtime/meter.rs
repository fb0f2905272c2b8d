//! Every matcher counts its work in steps, and only the meter knows the limits, the budget and the clock. It gives a
//! matcher *fuel*: the steps that may run before it must be asked again. So hot code keeps a single counter.

/// Reading one unit in a scan is a step. A backtrack, an iteration or a new start is this many.
pub const BRANCH_STEPS: i32 = 4;

/// So many instructions are a step, beside whatever they charge themselves.
pub const INSTRUCTIONS_PER_STEP: u32 = 8;

/// The steps of a new start pay for its first instructions, so that a short match takes no more.
pub const INSTRUCTIONS_PER_START: u32 = 64;

/// The slowest steps take some 20 ns, so the clock is read more than once in a millisecond.
const STEPS_PER_READING: i64 = 1 << 14;

/// A matcher that takes no more milliseconds than this to build is built under any time limit.
pub const ALWAYS_BUILT: f64 = 2.0;

/// What one call may take.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: i64,
    pub bytes: usize,
    /// Milliseconds, and a clock that counts them.
    pub time: Option<(f64, fn() -> f64)>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: i64::MAX, bytes: 1 << 30, time: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Memory,
    Time,
}

/// What one call, which may search many times, has used of its limits.
#[derive(Clone, Copy, Default)]
pub struct Account {
    pub steps: i64,
    pub deadline: f64,
}

/// The steps that one pattern has taken on one subject. It spans searches, so a loop over all matches is linear too.
pub struct Budget {
    steps: i64,
    /// The lowest start so far, and the steps before the first search from there.
    origin: usize,
    steps_before_origin: i64,
}

impl Budget {
    pub const FRESH: Self = Self { steps: 0, origin: usize::MAX, steps_before_origin: 0 };

    /// A loop that starts over gets its steps back, or reuse alone would make it a runaway.
    #[inline(always)]
    pub fn start_search(&mut self, start: usize) {
        if start < self.origin {
            (self.origin, self.steps_before_origin) = (start, self.steps);
        } else if start == self.origin {
            self.steps = self.steps_before_origin;
        }
    }

    #[inline(always)]
    pub fn steps(&self) -> i64 {
        self.steps
    }
}

#[derive(Default)]
pub struct Meter {
    pub limits: Limits,
    pub account: Account,
    /// All the steps that were ever taken, refunded ones included. Tests of growth read it.
    pub total_steps: i64,
    /// How many matchers have been built.
    pub builds: u64,
    /// How many searches have had to be rescued.
    pub runaways: u32,
}

impl Meter {
    /// A meter on which a call has started.
    #[inline]
    pub fn new(limits: Limits) -> Self {
        let mut meter = Self { limits, ..Self::default() };
        meter.start_call();
        meter
    }

    #[inline(always)]
    pub fn start_call(&mut self) {
        self.account.steps = 0;
        if let Some((milliseconds, clock)) = self.limits.time {
            self.account.deadline = clock() + milliseconds;
        }
    }

    /// Whether a call's work needs no account.
    #[inline(always)]
    pub fn is_unlimited(&self) -> bool {
        self.limits.steps == i64::MAX && self.limits.time.is_none()
    }

    /// The fuel for a matcher that would like `wanted`.
    #[inline(always)]
    pub fn fuel(&self, wanted: i64) -> i64 {
        let most = if self.limits.time.is_some() { STEPS_PER_READING } else { i64::MAX / 2 };
        wanted.min(most).min(self.limits.steps - self.account.steps)
    }

    #[inline(always)]
    pub fn charge(&mut self, steps: i64, budget: &mut Budget) -> Result<(), Limit> {
        self.account.steps += steps;
        self.total_steps += steps;
        budget.steps += steps;
        if self.account.steps > self.limits.steps { Err(Limit::Steps) } else { Ok(()) }
    }

    /// Runs `build`, which takes about so many milliseconds, unless that is more than the call has left. The time is not
    /// charged: later calls gain as much, and a limit must not depend on which call came first.
    #[inline(never)]
    pub fn build(&mut self, milliseconds: f64, build: &mut dyn FnMut()) {
        let now = || self.limits.time.map(|(_, clock)| clock());
        let before = now();
        if before.is_none_or(|before| milliseconds <= ALWAYS_BUILT.max(self.account.deadline - before)) {
            build();
            self.builds += 1;
            self.account.deadline += now().zip(before).map_or(0.0, |(after, before)| after - before);
        }
    }

    #[inline(always)]
    pub fn check_time(&self) -> Result<(), Limit> {
        match self.limits.time {
            Some((_, clock)) if clock() > self.account.deadline => Err(Limit::Time),
            _ => Ok(()),
        }
    }

    /// An attempt that starts over, on a better matcher or with more room, counts once towards the limit. So the limit
    /// does not depend on what is cached. Each such restart goes several times further than the one before.
    #[inline(always)]
    pub fn refund(&mut self, steps: i64) {
        self.account.steps -= steps;
    }
}
