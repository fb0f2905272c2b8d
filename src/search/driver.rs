//! One search, from the request to the answer, through as many matchers as it takes.

use super::matcher::Matcher;
use super::{Engine, Interruption, Request, Searcher, Session};
use crate::jit::Host;
use crate::runtime::{Job, Limit, Meter, Stop, Subject, Thresholds, Workspace};
use crate::unicode::utf16::Unit;
use std::ops::Range;

pub type Answer = Result<bool, Interruption>;

/// All that a search works with. The session must belong to this pattern and this subject.
pub struct Search<'search, U, H> {
    pub searcher: &'search Searcher,
    pub subject: Subject<'search, U>,
    pub engine: Engine,
    pub meter: &'search mut Meter,
    pub session: &'search mut Session,
    pub workspace: &'search mut Workspace,
    pub host: &'search mut H,
}

impl<'search, U: Unit, H: Host> Search<'search, U, H> {
    /// Whether there is a match. If so, it is in the workspace. The start must lie within the subject.
    #[inline(never)]
    pub fn find(&mut self, request: Request) -> Answer {
        self.meter.check_time()?;
        if H::HAS_REFERENCE && self.engine == Engine::Reference {
            return self.find_by_reference(request);
        }
        let Some(mut job) = self.begin(request)? else { return Ok(false) };
        let mut matcher = Matcher::Literal;
        while !self.is_runaway() {
            let steps = self.upgrade(&mut matcher, &mut job).min(self.budget_left());
            if let Some(answer) = self.try_matcher(matcher, steps, &mut job) {
                return answer;
            }
        }
        self.rescue(request, job, matcher)
    }

    /// `None` if there can be no match.
    #[inline(always)]
    pub(super) fn begin(&mut self, request: Request) -> Result<Option<Job>, Interruption> {
        let job = self.searcher.job(self.subject, request)?;
        self.session.budget.start_search(request.start);
        self.workspace.stack.set_limit(self.meter.limits.bytes);
        Ok(job)
    }

    /// Runs a matcher for about `steps`. `None` if the job is to be run again.
    #[inline(always)]
    pub(super) fn try_matcher(&mut self, matcher: Matcher, steps: i64, job: &mut Job) -> Option<Answer> {
        let fuel = self.meter.fuel(steps.min(self.thresholds().most_fuel));
        job.refuel(fuel);
        let result = self.run(matcher, job);
        if let Err(limit) = self.meter.charge(fuel - job.fuel, &mut self.session.budget) {
            return Some(Err(limit.into()));
        }
        if let Err(Stop::Full | Stop::NeedsInput) = result {
            self.meter.refund(job.attempt_steps());
        }
        Some(match result {
            Ok(false) if !job.has_seen_enough(self.subject) => {
                Err(Interruption::NeedsInput { resume: resume_after_scan(self.searcher, self.subject, job.start) })
            }
            Ok(found) => Ok(found),
            Err(Stop::OutOfFuel | Stop::Full) => return None,
            Err(Stop::NeedsInput) => Err(Interruption::NeedsInput { resume: job.start }),
            Err(Stop::OutOfMemory) => {
                self.session.reset();
                Err(Limit::Memory.into())
            }
        })
    }

    #[inline(always)]
    pub(super) fn thresholds(&self) -> &'static Thresholds {
        &self.searcher.tuning.thresholds
    }

    /// Whether generated code may run, and steps need not be counted exactly.
    #[inline(always)]
    pub(super) fn is_unhindered(&self) -> bool {
        matches!(self.engine, Engine::Auto | Engine::Compiled) && self.meter.is_unlimited()
    }

    #[inline(always)]
    fn budget_left(&self) -> i64 {
        self.searcher.budget(self.subject.units.len()) - self.session.budget.steps()
    }

    #[inline(always)]
    pub(super) fn is_runaway(&self) -> bool {
        self.session.runaway.is_some() || self.budget_left() <= 0
    }
}

impl Searcher {
    #[inline(always)]
    pub(super) fn last_start(&self, length: usize) -> Option<usize> {
        let last = length.checked_sub(self.length.min as usize)?;
        Some(if self.anchored_at_start { 0 } else { last })
    }

    /// The starts that the anchors and the lengths leave possible.
    #[inline(always)]
    pub(super) fn job<U: Unit>(&self, subject: Subject<U>, request: Request) -> Result<Option<Job>, Interruption> {
        if request.start >= subject.horizon {
            return Err(Interruption::NeedsInput { resume: request.start });
        }
        let mut start =
            request.start - usize::from(U::WIDE && self.literal.unicode && subject.splits_pair(request.start));
        let Some(mut last_start) = self.last_start(subject.length) else { return Ok(None) };
        if request.sticky {
            last_start = last_start.min(start);
        } else if self.anchored_at_end {
            start = start.max(subject.length.saturating_sub(self.length.max as usize));
        }
        Ok((start <= last_start).then_some(Job::new(start, last_start)))
    }
}

#[inline(never)]
fn resume_after_scan<U: Unit>(searcher: &Searcher, subject: Subject<U>, start: usize) -> usize {
    let horizon = subject.horizon.max(start);
    searcher.prefilter::<U>().map_or(start, |prefilter| prefilter.earliest_start(subject.units, start, horizon))
}

/// Where a loop over all matches searches after one.
#[inline(always)]
pub fn next_start<U: Unit>(subject: Subject<U>, found: Range<usize>, unicode: bool) -> usize {
    if found.is_empty() {
        found.end + 1 + usize::from(unicode && subject.splits_pair(found.end + 1))
    } else {
        found.end
    }
}
