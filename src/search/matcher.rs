//! Which matcher a search gets, and how each is run.

use super::Engine;
use super::driver::Search;
use crate::jit::{Compiled, Host};
use crate::runtime::{Job, Stop};
use crate::unicode::utf16::Unit;
use crate::vm::Interpreter;
use std::mem::discriminant;
use std::sync::OnceLock;

/// Starting the interpreter takes about as long as this many steps.
const COST_OF_INTERPRETING: i64 = 16;

/// Generating and loading a module takes so many times as long as building an interpreted matcher.
const COST_OF_A_MODULE: f64 = 4.0;

#[derive(Clone, Copy)]
pub enum Matcher<'searcher> {
    Literal,
    Optimized,
    Compiled(&'searcher Compiled),
    Memoized,
    /// The memo table, for the pattern without its counts.
    Relaxed,
}

impl<'search, U: Unit, H: Host> Search<'search, U, H> {
    /// Moves a job to the best plain matcher that has paid for itself. Returns the steps after which to choose again.
    #[inline(always)]
    pub(super) fn upgrade(&mut self, matcher: &mut Matcher<'search>, job: &mut Job) -> i64 {
        let (best, steps) = self.best_matcher();
        if discriminant(&best) != discriminant(matcher) && job.pause.take().is_some() {
            self.meter.refund(job.attempt_steps());
        }
        *matcher = best;
        steps
    }

    #[inline(always)]
    pub(super) fn compiled(&self) -> Option<&'search Compiled> {
        self.searcher.compiled::<U>().filter(|_| self.engine != Engine::Interpreter)
    }

    #[inline(always)]
    fn can_compile(&self) -> bool {
        self.engine != Engine::Interpreter && self.host.compiles()
    }

    #[inline(always)]
    fn best_matcher(&mut self) -> (Matcher<'search>, i64) {
        self.compiled().map_or_else(|| self.best_without_code(), |compiled| (Matcher::Compiled(compiled), i64::MAX))
    }

    #[inline(never)]
    fn best_without_code(&mut self) -> (Matcher<'search>, i64) {
        let (searcher, thresholds) = (self.searcher, self.thresholds());
        let is_eager = self.engine == Engine::Compiled && !searcher.has_lost_code;
        let until = |cost| if is_eager { 0 } else { searcher.steps_until(cost) };
        if let steps @ 1.. = until(thresholds.cost_of_optimizing) {
            return (Matcher::Literal, steps);
        } else if self.optimize().is_none() {
            return (Matcher::Literal, i64::MAX);
        }
        match until(thresholds.cost_of_compiling) {
            _ if !self.can_compile() => {}
            steps @ 1.. => return (Matcher::Optimized, steps),
            _ if searcher.compiled[usize::from(U::WIDE)].get().is_some() => {}
            _ => {
                let time = COST_OF_A_MODULE * searcher.time_to_build();
                self.meter.build(time, &mut || searcher.compile::<U>(self.host));
            }
        }
        (self.compiled().map_or(Matcher::Optimized, Matcher::Compiled), i64::MAX)
    }

    #[inline(always)]
    pub(super) fn optimize(&mut self) -> Option<()> {
        let searcher = self.searcher;
        self.built(&searcher.optimized[usize::from(U::WIDE)], || _ = searcher.optimized(U::WIDE)).map(|_| ())
    }

    /// What `build` puts into `place`, unless the call has no time for that.
    #[inline(always)]
    pub(super) fn built<T>(&mut self, place: &'search OnceLock<T>, mut build: impl FnMut()) -> Option<&'search T> {
        place.get().or_else(|| {
            self.meter.build(self.searcher.time_to_build(), &mut build);
            place.get()
        })
    }

    #[inline(always)]
    pub(super) fn run(&mut self, matcher: Matcher, job: &mut Job) -> Result<bool, Stop> {
        if job.start >= self.subject.horizon {
            return Err(Stop::NeedsInput);
        }
        match matcher {
            Matcher::Compiled(compiled) => self.run_code(compiled, job),
            _ => self.interpret(matcher, job),
        }
    }

    #[inline(never)]
    fn run_code(&mut self, compiled: &Compiled, job: &mut Job) -> Result<bool, Stop> {
        compiled.search(self.subject, job, self.workspace, self.host)
    }

    #[inline(never)]
    fn interpret(&mut self, matcher: Matcher, job: &mut Job) -> Result<bool, Stop> {
        let (searcher, fuel, can_compile) = (self.searcher, job.fuel, self.can_compile());
        let (prefilter, runaway) = (searcher.prefilter::<U>(), self.session.runaway.as_deref_mut());
        let (program, prefilter, memo) = match matcher {
            Matcher::Literal => (&searcher.literal, None, None),
            Matcher::Memoized => (&searcher.rescue().memoized, prefilter, runaway.map(|runaway| &mut runaway.memo)),
            Matcher::Relaxed => {
                let program = searcher.rescue().relaxed.as_ref().expect("the pattern has large counts");
                (program, prefilter, runaway.map(|runaway| &mut runaway.relaxed_memo))
            }
            _ => (&searcher.optimized(U::WIDE).program, prefilter, None),
        };
        let result = Interpreter::new(program, self.subject, self.workspace, memo).search(prefilter, job);
        // Threads that share a pattern would slow each other down if each search wrote to it.
        if can_compile || matches!(matcher, Matcher::Literal) {
            searcher.add_steps(fuel - job.fuel + COST_OF_INTERPRETING);
        }
        result
    }
}
