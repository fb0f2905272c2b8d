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
        self.meter.check_watch()?;
        if H::HAS_REFERENCE && self.engine == Engine::Reference {
            return self.find_by_reference(request);
        }
        let earlier = self.session.spent;
        let answer = self.backtrack(request);
        let reached = match answer {
            Ok(true) => self.workspace.context.group(0).expect("there is a match").end,
            Ok(false) if !request.sticky => self.subject.units.len(),
            Err(Interruption::NeedsInput { resume }) => resume,
            _ => request.start,
        };
        self.earn(earlier, reached.saturating_sub(request.start));
        answer
    }

    /// Going over the same text again must not make a pattern a runaway. So a search that has got so many units ahead
    /// has earned their allowance, and leaves only the rest of its steps to later searches. A loop passes each unit once,
    /// so what it earns is linear. `earlier` is what had been spent before.
    #[inline(always)]
    pub(super) fn earn(&mut self, earlier: i64, units: usize) {
        if self.session.runaway.is_none() {
            self.session.spent =
                earlier.max(self.session.spent - self.searcher.allowance_per_unit * (units as i64 + 1));
        }
    }

    /// Picks the route of a search. `upgrade` picks the matcher that backtracks plainly.
    #[inline(always)]
    fn backtrack(&mut self, mut request: Request) -> Answer {
        // 1. The end of the subject rules out a pattern that must reach it.
        if self.walks_tail(request) {
            let Some(start) = self.walk_tail(request.start)? else { return Ok(false) };
            request.start = start;
        }
        // 2. The anchors and the lengths leave no start.
        let Some(mut job) = self.begin(request)? else { return Ok(false) };
        // 3. Plain backtracking answers within its allowance.
        let mut matcher = Matcher::Literal;
        while !self.is_runaway() {
            let steps = self.upgrade(&mut matcher, &mut job).min(self.allowance_left());
            if let Some(answer) = self.try_matcher(matcher, steps, &mut job) {
                return answer;
            }
        }
        // 4. The memo table does.
        self.rescue(request, job, matcher)
    }

    /// A runaway does not, because a walk for each match of a loop could be what has made it one.
    #[inline(always)]
    pub(super) fn walks_tail(&self, request: Request) -> bool {
        let Searcher { anchors, tuning, .. } = self.searcher;
        anchors.reaches_end()
            && tuning.refutes
            && !(request.sticky || anchors.is_near_start())
            && self.subject.has_end()
            && (request.start < self.subject.floor()
                || self.subject.length - request.start > tuning.thresholds.longest_without_tail)
            && !self.is_runaway()
    }

    /// The earliest start that the end of the subject allows, if any.
    #[inline(never)]
    fn walk_tail(&mut self, start: usize) -> Result<Option<usize>, Limit> {
        let searcher = self.searcher;
        let Some(tail) = self.built(&searcher.tail, || _ = searcher.tail()) else { return Ok(Some(start)) };
        let (earliest, is_possible) = tail.walk(self.subject.units, start);
        self.meter.charge((self.subject.length - earliest) as i64, &mut self.session.spent)?;
        // A search from within a pair would go back to its start.
        let splits_pair = earliest > start && searcher.literal.unicode && self.subject.splits_pair(earliest);
        Ok(is_possible.then_some(earliest + usize::from(splits_pair)))
    }

    /// `None` if there can be no match.
    #[inline(always)]
    pub(super) fn begin(&mut self, request: Request) -> Result<Option<Job>, Interruption> {
        let job = self.searcher.job(self.subject, request)?;
        self.workspace.stack.set_limit(self.meter.limits.bytes);
        Ok(job)
    }

    /// Runs a matcher for about `steps`. `None` if the job is to be run again.
    #[inline(always)]
    pub(super) fn try_matcher(&mut self, matcher: Matcher, steps: i64, job: &mut Job) -> Option<Answer> {
        let fuel = self.meter.fuel(steps.min(self.thresholds().most_fuel));
        job.refuel(fuel);
        let result = self.run(matcher, job);
        if let Err(limit) = self.meter.charge(fuel - job.fuel, &mut self.session.spent) {
            return Some(Err(limit.into()));
        }
        if let Err(Stop::Full | Stop::NeedsInput | Stop::NeedsEarlierInput) = result {
            self.meter.refund(job.attempt_steps());
        }
        Some(match result {
            Ok(false) if !job.has_seen_enough(self.subject) => {
                Err(Interruption::NeedsInput { resume: resume_after_scan(self.searcher, self.subject, job.start) })
            }
            Ok(found) => Ok(found),
            // An answer is given however late it is.
            Err(Stop::OutOfFuel | Stop::Full) => Err(self.meter.check_watch().err()?.into()),
            Err(Stop::NeedsEarlierInput) => Err(Interruption::NeedsEarlierInput),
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

    #[inline(always)]
    fn allowance_left(&self) -> i64 {
        self.searcher.allowance(self.subject.units.len()) - self.session.spent
    }

    #[inline(always)]
    pub(super) fn is_runaway(&self) -> bool {
        self.session.runaway.is_some() || self.allowance_left() <= 0
    }
}

impl Searcher {
    #[inline(always)]
    pub(super) fn last_start<U>(&self, subject: Subject<U>) -> Option<usize> {
        let last = subject.length.checked_sub(self.length.min as usize)?;
        Some(last.min((self.anchors.from_start as usize).checked_sub(subject.skipped)?))
    }

    /// The starts that the anchors and the lengths leave possible.
    #[inline(always)]
    pub(super) fn job<U: Unit>(&self, subject: Subject<U>, request: Request) -> Result<Option<Job>, Interruption> {
        if request.start >= subject.horizon {
            return Err(Interruption::NeedsInput { resume: request.start });
        }
        let mut start =
            request.start - usize::from(U::WIDE && self.literal.unicode && subject.splits_pair(request.start));
        let mut last_start = self.last_start(subject);
        if request.sticky {
            last_start = last_start.min(Some(start));
        } else if subject.has_end() {
            start = start.max(subject.length.saturating_sub(self.longest_to_end()));
        }
        if start < subject.floor() {
            return Err(Interruption::NeedsEarlierInput);
        }
        Ok(last_start.filter(|&last| start <= last).map(|last| Job::new(start, last)))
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
