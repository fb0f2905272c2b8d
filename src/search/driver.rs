//! One search, from the request to the answer, through as many matchers as it takes.

use super::{Engine, Interruption, Options, Request, Searcher, Session, Workspace};
use crate::bytecode::prefilter::Prefilter;
use crate::bytecode::{Program, UNSET};
use crate::jit::{Compiled, HEADER_WORDS, Host};
use crate::reference::{self, Halt, Input};
use crate::unicode::utf16::Unit;
use crate::vm::{Interpreter, Job, Memo, Stop, Subject};

/// Plain backtracking may always take this many steps: building the memo table costs as much.
const BASE_BUDGET: i64 = 1 << 15;

/// A call costs about as much as this many steps, more in the interpreter than in generated code.
const CALL_HEAT: i64 = 16;

/// Generated code returns after this many steps, because V8 swaps in its optimised form only at a call.
const FIRST_SLICE: i64 = 1 << 20;

/// What building a matcher costs, in steps of the one before it: so many, and so many more per instruction.
const COST_OF_OPTIMIZING: [i64; 2] = [2_000, 60];
const COST_OF_COMPILING: [i64; 2] = [20_000, 300];

enum Matcher<'searcher> {
    Plain(&'searcher Program, Option<&'searcher Prefilter>),
    Compiled(&'searcher Compiled),
    Memoized,
}

impl Searcher {
    /// Whether there is a match. If so, it is in the workspace. The start must lie within the subject,
    /// and the session must belong to this pattern and this subject.
    #[inline]
    pub fn search<U: Unit>(
        &self,
        subject: Subject<U>,
        request: Request,
        options: &Options,
        session: &mut Session,
        workspace: &mut Workspace,
        host: &mut impl Host,
    ) -> Result<bool, Interruption> {
        if options.engine == Engine::Reference {
            return self.search_by_reference(subject, request, options, session, workspace);
        }
        if request.start >= subject.horizon() {
            return Err(Interruption::NeedsInput { resume: request.start });
        }
        let Some(mut job) = self.job(subject, request) else { return Ok(false) };
        if request.start <= session.origin {
            (session.origin, session.spent) = (request.start, 0);
        }
        workspace.stack.set_limit(options.memory_limit);
        let budget = BASE_BUDGET + self.budget_factor * subject.units.len() as i64;
        let mut slice = FIRST_SLICE;
        loop {
            let allowed = options.step_limit - workspace.steps;
            let (matcher, fuel) = if session.memo.is_some() || session.spent >= budget || self.tuning.strategies.memoize
            {
                (Matcher::Memoized, allowed)
            } else {
                let (matcher, until_next) = self.matcher::<U>(options.engine, slice, host);
                (matcher, until_next.min(allowed).min(budget - session.spent))
            };
            (job.fuel, job.fuel_before_attempt) = (fuel, fuel);
            let result = self.run(&matcher, subject, &mut job, session, workspace, host);
            let steps = fuel - job.fuel;
            session.spent += steps;
            // An attempt that starts over, on a better matcher or with more room, counts once towards the limit. So the
            // limit does not depend on what is cached. Each such restart is several times longer than the one before.
            let starts_over = result.is_err() && (session.spent < budget || result != Err(Stop::OutOfFuel));
            workspace.steps += if starts_over { fuel - job.fuel_before_attempt } else { steps };
            if let Matcher::Plain(..) = matcher {
                self.warm(steps + CALL_HEAT);
            }
            match result {
                _ if steps > allowed => return Err(Interruption::StepLimit),
                Ok(false) if job.start <= job.last_start && !subject.is_whole() => {
                    return Err(Interruption::NeedsInput { resume: self.resume_after_scan(subject, job.start) });
                }
                Ok(found) => return Ok(found),
                Err(Stop::OutOfFuel) => slice *= 4,
                Err(Stop::Paused) => {}
                Err(Stop::NeedsInput) => return Err(Interruption::NeedsInput { resume: job.start }),
                Err(Stop::OutOfMemory) => {
                    session.reset();
                    return Err(Interruption::MemoryLimit);
                }
            }
        }
    }

    /// The starts that the anchors and the lengths leave possible.
    #[inline]
    fn job<U: Unit>(&self, subject: Subject<U>, request: Request) -> Option<Job> {
        let mut start = request.start - usize::from(self.literal.unicode && subject.splits_pair(request.start));
        let mut last_start = subject.length.checked_sub(self.length.min as usize)?;
        if request.sticky || self.anchored_at_start {
            last_start = last_start.min(if self.anchored_at_start { 0 } else { start });
        } else if self.anchored_at_end {
            start = start.max(subject.length.saturating_sub(self.length.max as usize));
        }
        (start <= last_start).then_some(Job { start, last_start, fuel: 0, fuel_before_attempt: 0 })
    }

    /// The best matcher that has paid for itself, and the steps after which to choose again.
    #[inline]
    fn matcher<U: Unit>(&self, engine: Engine, slice: i64, host: &mut impl Host) -> (Matcher<'_>, i64) {
        match self.compiled::<U>() {
            Some(Some(compiled)) if engine != Engine::Interpreter => (Matcher::Compiled(compiled), slice),
            _ => self.matcher_by_heat::<U>(engine, slice, host),
        }
    }

    #[inline(never)]
    fn matcher_by_heat<U: Unit>(&self, engine: Engine, slice: i64, host: &mut impl Host) -> (Matcher<'_>, i64) {
        let until = |[fixed, each]: [i64; 2]| match engine {
            Engine::Compiled => 0,
            _ => fixed + each * self.literal.ops.len() as i64 - self.heat(),
        };
        if until(COST_OF_OPTIMIZING) > 0 && !self.tuning.eager {
            return (Matcher::Plain(&self.literal, None), until(COST_OF_OPTIMIZING));
        }
        let plain = Matcher::Plain(&self.optimized().program, self.prefilter::<U>());
        match until(COST_OF_COMPILING) {
            _ if engine == Engine::Interpreter || !host.compiles() => (plain, i64::MAX),
            steps @ 1.. => (plain, steps),
            _ => self.compile::<U>(host).map_or((plain, i64::MAX), |compiled| (Matcher::Compiled(compiled), slice)),
        }
    }

    #[inline]
    fn run<U: Unit>(
        &self,
        matcher: &Matcher,
        subject: Subject<U>,
        job: &mut Job,
        session: &mut Session,
        workspace: &mut Workspace,
        host: &mut impl Host,
    ) -> Result<bool, Stop> {
        if job.start >= subject.horizon() {
            return Err(Stop::NeedsInput);
        }
        match *matcher {
            Matcher::Compiled(compiled) => {
                workspace.prepare(compiled.register_count, self.group_count());
                compiled.search(subject, job, &mut workspace.context, &mut workspace.stack, host)
            }
            Matcher::Plain(program, prefilter) => interpret(program, prefilter, subject, job, None, workspace),
            Matcher::Memoized => {
                let program = self.memoized();
                let memo = session.memo.get_or_insert_with(|| Box::new(Memo::new(program)));
                interpret(program, self.prefilter::<U>(), subject, job, Some(memo), workspace)
            }
        }
    }

    /// The prefilter has found no candidate below the horizon.
    fn resume_after_scan<U: Unit>(&self, subject: Subject<U>, start: usize) -> usize {
        let horizon = subject.horizon().max(start);
        self.prefilter::<U>().map_or(start, |prefilter| prefilter.earliest_start(subject.units, start, horizon))
    }

    #[inline(never)]
    fn search_by_reference<U: Unit>(
        &self,
        subject: Subject<U>,
        request: Request,
        options: &Options,
        session: &mut Session,
        workspace: &mut Workspace,
    ) -> Result<bool, Interruption> {
        if !subject.is_whole() {
            return Err(Interruption::NeedsInput { resume: request.start });
        }
        let pattern = self.reference().map_err(Interruption::Fault)?;
        let input = session.input.get_or_insert_with(|| Box::new(Input::new(subject.units, self.literal.unicode)));
        let mut exec = reference::Exec::new(request.start, request.sticky);
        let limits = reference::Limits { steps: options.step_limit - workspace.steps, bytes: options.memory_limit };
        let result = exec.finish(pattern, input, limits);
        workspace.steps += exec.steps();
        let Some(groups) = result.map_err(|halt| match halt {
            Halt::StepLimit => Interruption::StepLimit,
            Halt::MemoryLimit => Interruption::MemoryLimit,
            Halt::Fault(fault) => Interruption::Fault(fault),
        })?
        else {
            return Ok(false);
        };
        workspace.prepare(self.literal.register_count, self.group_count());
        let ends = groups.into_iter().flat_map(|group| group.unwrap_or([UNSET; 2]));
        workspace.context[HEADER_WORDS..].iter_mut().zip(ends).for_each(|(register, end)| *register = end);
        Ok(true)
    }
}

#[inline(never)]
fn interpret<U: Unit>(
    program: &Program,
    prefilter: Option<&Prefilter>,
    subject: Subject<U>,
    job: &mut Job,
    memo: Option<&mut Memo>,
    workspace: &mut Workspace,
) -> Result<bool, Stop> {
    workspace.prepare(program.register_count, program.group_count);
    Interpreter::new(program, subject, &mut workspace.context[HEADER_WORDS..], &mut workspace.stack, memo)
        .search(prefilter, job)
}
