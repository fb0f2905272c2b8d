//! Many matches for one call from JavaScript.
//!
//! A batch is the groups of a match, then a *start*: where a loop over all matches searches next. After each start come
//! the groups of the match from there and another start, or `EXHAUSTED`, or `UNKNOWN` and where to resume that search.

use super::brief::Found;
use super::driver::{Search, next_start};
use super::matcher::Matcher;
use super::{Interruption, Request, Searcher};
use crate::jit::{Compiled, Host};
use crate::runtime::{Context, HEADER_WORDS, Job, Limit};
use crate::unicode::utf16::Unit;
use std::ops::Range;

pub const EXHAUSTED: u32 = -1_i32 as u32;
pub const UNKNOWN: u32 = -2_i32 as u32;

/// The room for a batch that generated code fills, after its registers.
pub struct Batch {
    first: usize,
    /// The words of a match and the start after it.
    width: usize,
    room: usize,
}

impl Batch {
    #[inline(always)]
    pub fn prepare(
        searcher: &Searcher,
        compiled: &Compiled,
        context: &mut Context,
        job: &mut Job,
        room: usize,
    ) -> Self {
        let (first, width, words) =
            (compiled.context_words, searcher.batch_width(), searcher.tuning.thresholds.batch_words);
        let room = if room * width > words { 1 + words / width } else { room };
        context.reserve(first + room * width + 2);
        job.room = room as u32;
        Self { first, width, room }
    }

    /// `resume` is where to search on, unless there is no further match. It is the error if there is none so far.
    #[inline(always)]
    pub fn finish(self, context: &mut Context, job: &Job, resume: Option<usize>) -> Result<Found, usize> {
        match self.first + (self.room - job.room as usize) * self.width {
            end if end > self.first => Ok(Some(self.first..end_batch(context, end, resume))),
            _ => resume.map_or(Ok(None), Err),
        }
    }
}

#[inline(always)]
fn end_batch(context: &mut Context, end: usize, resume: Option<usize>) -> usize {
    let words = &mut context.0[end..][..2];
    [words[0], words[1]] = resume.map_or([EXHAUSTED, 0], |resume| [UNKNOWN, resume as u32]);
    end + 2
}

impl Searcher {
    #[inline(always)]
    pub fn batch_width(&self) -> usize {
        2 * self.group_count() as usize + 3
    }
}

impl<U: Unit, H: Host> Search<'_, U, H> {
    /// As `find` without stickiness, but gives the place of a batch of up to `room` matches.
    #[inline(never)]
    pub fn find_batch(&mut self, mut request: Request, room: usize) -> Result<Found, Interruption> {
        if room > 1
            && self.engine.generates_code()
            && !self.walks_tail(request)
            && let Some(compiled) = self.searcher.compiled::<U>().filter(|_| !self.is_runaway())
        {
            let subject = self.subject;
            self.subject = subject.until(request.start + self.thresholds().batch_reach * room);
            let collected = self.collect(compiled, request.start, room);
            self.subject = subject;
            match collected? {
                Ok(batch) => return Ok(batch),
                Err(resume) => request.start = resume,
            }
        }
        Ok(self.find(request)?.then(|| self.batch_of_one()))
    }

    /// Lets generated code go on from match to match, until the first difficulty. If that comes before any match, the
    /// inner error is where to resume.
    #[inline(never)]
    fn collect(&mut self, compiled: &Compiled, start: usize, room: usize) -> Result<Result<Found, usize>, Limit> {
        let mut job = match self.begin(Request::new(start, false)) {
            Ok(Some(job)) => job,
            other => return Ok(other.map(|_| None).map_err(|_| start)),
        };
        let batch = Batch::prepare(self.searcher, compiled, &mut self.workspace.context, &mut job, room);
        let earlier = self.session.spent;
        let answer = self.try_matcher(Matcher::Compiled(compiled), i64::MAX, &mut job);
        let reached = if answer == Some(Ok(false)) { self.subject.units.len() } else { job.start };
        self.earn(earlier, reached.saturating_sub(start));
        // The caller may never want the match that this attempt was looking for, and otherwise it is made again.
        if job.pause.is_some() {
            self.meter.refund(job.attempt_steps());
        }
        let resume = match answer {
            Some(Err(Interruption::Limit(Limit::Watched))) => return Err(Limit::Watched),
            Some(Ok(false)) => None,
            Some(Err(Interruption::NeedsInput { resume })) => Some(resume),
            _ => Some(job.start),
        };
        Ok(batch.finish(&mut self.workspace.context, &job, resume))
    }

    /// Once there is a match, the registers after its groups are free.
    fn batch_of_one(&mut self) -> Range<usize> {
        let (context, end) = (&mut self.workspace.context, HEADER_WORDS + self.searcher.batch_width());
        context.reserve(end + 2);
        let found = context.group(0).expect("there is a match");
        let next = next_start(self.subject, found, self.searcher.literal.unicode);
        context.0[end - 1] = next as u32;
        let resume = self.searcher.last_start(self.subject).is_some_and(|last| next <= last).then_some(next);
        HEADER_WORDS..end_batch(context, end, resume)
    }
}
