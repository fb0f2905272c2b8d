//! One call of a method, which may search many times: its account, and the working memory that it borrows.

use super::{LimitError, Regex};
use crate::jit::NoHost;
use crate::runtime::{Context, Limit, Meter, Subject, Watch, Workspace};
use crate::search::{Engine, Interruption, Request, Search, Session};
use crate::unicode::utf16::Unit;
use std::cell::RefCell;
use std::sync::LazyLock;
use std::time::Instant;

/// Calls overlap when a loop over matches searches within them. A thread keeps the memory of so many.
const MAX_SPARES: usize = 4;

/// Memory that has grown past this is freed. The search that needed it cost far more than allocating it.
const MAX_SPARE_BYTES: usize = 1 << 18;

thread_local! {
    #[expect(clippy::vec_box, reason = "a call takes one and gives it back, so a move must be cheap")]
    static SPARES: RefCell<Vec<Box<Memory>>> = const { RefCell::new(Vec::new()) };
}

#[derive(Default)]
struct Memory {
    workspace: Workspace,
    /// The window of a text that is not ASCII.
    wide: Vec<u16>,
}

pub enum Outcome {
    /// The match is in the context.
    Match,
    NoMatch,
    NeedsInput {
        resume: usize,
    },
    NeedsEarlierInput,
}

pub struct Call<'regex> {
    pub regex: &'regex Regex,
    meter: Meter,
    session: Session,
    /// `None` only while it is dropped.
    memory: Option<Box<Memory>>,
}

/// In milliseconds.
pub fn clock() -> f64 {
    static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);
    EPOCH.elapsed().as_secs_f64() * 1000.0
}

/// The time limit of a call.
#[derive(Clone, Copy)]
pub struct Stopwatch {
    /// The milliseconds that were left when it last stopped, and when it has started since.
    left: f64,
    started: f64,
    clock: fn() -> f64,
}

impl Stopwatch {
    pub fn new(milliseconds: f64, clock: fn() -> f64) -> Self {
        Self { left: milliseconds, started: 0.0, clock }
    }
}

impl Watch for Stopwatch {
    fn end_quantum(&mut self, _: i64) -> bool {
        (self.clock)() - self.started <= self.left
    }

    fn stop_clock(&mut self) -> f64 {
        self.left -= (self.clock)() - self.started;
        self.left
    }

    fn start_clock(&mut self) {
        self.started = (self.clock)();
    }
}

impl<'regex> Call<'regex> {
    #[inline]
    pub fn new(regex: &'regex Regex) -> Self {
        // The spares are gone if this runs in the destructor of another thread-local value.
        let memory = SPARES.try_with(|spares| spares.borrow_mut().pop()).ok().flatten().unwrap_or_default();
        let meter = Meter::new(regex.limits, regex.stopwatch.map(|stopwatch| Box::new(stopwatch) as _));
        Self { regex, meter, session: Session::default(), memory: Some(memory) }
    }

    /// The clock runs from here until `stop_clock`. Searches must lie between the two.
    #[inline]
    pub fn start_clock(&mut self) {
        self.meter.watch.iter_mut().for_each(|watch| watch.start_clock());
    }

    #[inline]
    pub fn stop_clock(&mut self) {
        self.meter.watch.iter_mut().for_each(|watch| _ = watch.stop_clock());
    }

    #[inline]
    fn memory(&self) -> &Memory {
        self.memory.as_ref().expect("it has not been dropped")
    }

    #[inline]
    pub fn context(&self) -> &Context {
        &self.memory().workspace.context
    }

    #[inline]
    pub fn wide(&self) -> &[u16] {
        &self.memory().wide
    }

    /// Forgets what was learnt about the subject, and gives the place for the units of another.
    #[inline]
    pub fn change_subject(&mut self) -> &mut Vec<u16> {
        self.session.reset();
        &mut self.memory.as_mut().expect("it has not been dropped").wide
    }

    /// `subject` gets the units of `wide`, which it is free to ignore.
    #[inline]
    pub fn search<'call, U: Unit>(
        &'call mut self,
        subject: impl FnOnce(&'call [u16]) -> Subject<'call, U>,
        request: Request,
    ) -> Result<Outcome, LimitError> {
        let Self { regex, meter, session, memory } = self;
        let Memory { workspace, wide } = &mut **memory.as_mut().expect("it has not been dropped");
        let (searcher, subject, engine) = (regex.searcher(), subject(wide), Engine::Auto);
        if request.start > subject.length {
            return Ok(Outcome::NoMatch);
        }
        match (Search { searcher, subject, engine, meter, session, workspace, host: &mut NoHost }).find(request) {
            Ok(true) => Ok(Outcome::Match),
            Ok(false) => Ok(Outcome::NoMatch),
            Err(Interruption::NeedsInput { resume }) => Ok(Outcome::NeedsInput { resume }),
            Err(Interruption::NeedsEarlierInput) => Ok(Outcome::NeedsEarlierInput),
            Err(Interruption::Limit(Limit::Steps)) => Err(LimitError::Steps),
            Err(Interruption::Limit(Limit::Memory)) => Err(LimitError::Memory),
            Err(Interruption::Limit(Limit::Watched)) => Err(LimitError::Time),
            Err(_) => unreachable!("neither reports nor the reference engine were asked for"),
        }
    }
}

impl Drop for Call<'_> {
    #[inline]
    fn drop(&mut self) {
        let is_small = |Memory { workspace, wide }: &Memory| {
            workspace.stack.bytes() + 4 * workspace.context.0.capacity() + 2 * wide.capacity() <= MAX_SPARE_BYTES
        };
        if let Some(memory) = self.memory.take().filter(|memory| is_small(memory)) {
            _ = SPARES.try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.len() < MAX_SPARES {
                    spares.push(memory);
                }
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    thread_local! {
        static NOW: Cell<f64> = const { Cell::new(0.0) };
    }

    #[test]
    fn only_the_time_within_searches_counts() {
        let mut regex = Regex::new("a", "").unwrap();
        regex.stopwatch = Some(Stopwatch::new(100.0, || NOW.replace(NOW.get() + 1.0)));
        let text = "a".repeat(100_000);
        let results: Vec<_> = regex.find_all_str(&text).inspect(|_| NOW.set(NOW.get() + 1000.0)).collect();
        assert!(results.len() > 10);
        assert_eq!(results.last().unwrap().as_ref().unwrap_err(), &LimitError::Time);
    }
}
