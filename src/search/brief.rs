//! Searches that generated code ends within a few steps. A few steps for each call keep a loop linear, so they need no
//! session and no meter, which would cost as much as the search.

use super::batch::Batch;
use super::{Request, Searcher};
use crate::jit::Host;
use crate::runtime::{HEADER_WORDS, Subject, Workspace};
use crate::unicode::utf16::Unit;
use std::ops::Range;

/// Where in the context the match or the batch is, if there is one.
pub type Found = Option<Range<usize>>;

impl Searcher {
    /// `None` if it takes a full search to tell. With `room` above 0, it gives a batch of up to so many matches. It adds
    /// to `steps`, and the caller sees to any limit on those.
    #[inline(always)]
    pub fn find_briefly<U: Unit>(
        &self,
        subject: Subject<U>,
        request: Request,
        room: usize,
        (workspace, host, steps): (&mut Workspace, &mut impl Host, &mut i64),
    ) -> Option<Found> {
        let compiled = self.compiled::<U>()?;
        let Some(mut job) = self.job(subject, request).ok()? else { return Some(None) };
        if job.start >= subject.horizon {
            return None;
        }
        let batch = (room > 0).then(|| Batch::prepare(self, compiled, &mut workspace.context, &mut job, room));
        let fuel = self.tuning.thresholds.brief_steps;
        job.refuel(fuel);
        let result = compiled.search(subject, &mut job, workspace, host);
        *steps += fuel - job.fuel;
        if job.fuel < 0 {
            return None;
        }
        let is_exhausted = result == Ok(false) && job.has_seen_enough(subject);
        match batch {
            Some(batch) => batch.finish(&mut workspace.context, &job, (!is_exhausted).then_some(job.start)).ok(),
            None if result == Ok(true) => Some(Some(HEADER_WORDS..compiled.context_words)),
            None => is_exhausted.then_some(None),
        }
    }

    /// Whether `find_briefly` may be tried. A scan can run to the end of a long window before it is charged. So there it
    /// may have only one attempt, and none once such scans have made a runaway.
    #[inline(always)]
    pub fn may_be_brief<U>(&self, subject: Subject<U>, request: Request, has_runaway: bool) -> bool {
        subject.units.len() <= self.tuning.thresholds.brief_subject
            || (!has_runaway && (request.sticky || self.anchors.is_at_start()))
    }
}
