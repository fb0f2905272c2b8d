//! Quick ways for a runaway to rule matches out.

use super::Interruption;
use super::driver::{Answer, Search};
use super::matcher::Matcher;
use crate::jit::Host;
use crate::runtime::Job;
use crate::unicode::utf16::Unit;

impl<U: Unit, H: Host> Search<'_, U, H> {
    /// The first start from which no match is possible, as far as that is known. Looking needs the whole subject, so it
    /// waits until the search has cost as much as that copy.
    pub(super) fn hopeless(&mut self, job: &Job) -> Result<usize, Interruption> {
        if let Some(known) = self.runaway().hopeless {
            return Ok(known);
        }
        if !self.searcher.tuning.refutes || self.session.spent < self.subject.length as i64 {
            return Ok(usize::MAX);
        }
        if !self.subject.has_end() {
            return Err(Interruption::NeedsInput { resume: job.start });
        }
        let mut hopeless = usize::MAX;
        for needle in &self.searcher.rescue().needles {
            let (last, compared) = needle.last_in(self.subject.units);
            self.meter.charge(compared as i64, &mut self.session.spent)?;
            self.meter.check_watch()?;
            hopeless = hopeless.min(last.map_or(0, |last| last + 1));
        }
        Ok(*self.runaway().hopeless.insert(hopeless))
    }

    /// Moves a job to the first start at which the pattern matches without its counts. Returns whether there is one.
    pub(super) fn skip_relaxed(&mut self, job: &mut Job) -> Answer {
        let is_found = self.finish(Matcher::Relaxed, job)?;
        if is_found {
            self.runaway().relaxed_until = self.workspace.context.group(0).expect("there is a match").end + 1;
        }
        Ok(is_found)
    }
}
