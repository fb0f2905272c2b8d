//! Quick ways for a runaway to rule matches out.

use super::Interruption;
use super::driver::{Answer, Search};
use super::matcher::Matcher;
use crate::jit::Host;
use crate::plan::UnitSet;
use crate::runtime::Job;
use crate::unicode::utf16::Unit;
use crate::vm::Memo;

impl<U: Unit, H: Host> Search<'_, U, H> {
    /// The first start from which no match is possible, as far as that is known. Looking needs the whole subject, so it
    /// waits until the search has cost as much as that copy. `job` is that of the memo table.
    pub(super) fn hopeless(&mut self, job: &mut Job) -> Result<usize, Interruption> {
        if let Some(known) = self.runaway().hopeless {
            return Ok(known);
        }
        if !self.searcher.tuning.refutes || self.session.budget.steps() < self.subject.length as i64 {
            return Ok(usize::MAX);
        }
        if !self.subject.has_end() {
            return Err(Interruption::NeedsInput { resume: job.start });
        }
        let mut hopeless = usize::MAX;
        for needle in &self.searcher.rescue().needles {
            let (last, compared) = needle.last_in(self.subject.units);
            self.meter.charge(compared as i64, &mut self.session.budget)?;
            self.meter.check_time()?;
            hopeless = hopeless.min(last.map_or(0, |last| last + 1));
        }
        if hopeless > job.start && self.searcher.literal.referred_count > 0 && self.subject.skipped == 0 {
            self.simplify(job);
        }
        Ok(*self.runaway().hopeless.insert(hopeless))
    }

    /// With backreferences, a part that cannot match may take more than linear time to fail. So the table gets a program
    /// without the parts that need a character which the subject lacks.
    fn simplify(&mut self, job: &mut Job) {
        let (searcher, units, thresholds) = (self.searcher, self.subject.units, self.thresholds());
        let ([fixed, each], mut simpler) = (thresholds.cost_of_optimizing, None);
        if self.session.budget.steps() >= fixed + each * searcher.instructions() as i64 {
            let present = UnitSet::of_text(units.iter().map(|&unit| unit.into()));
            self.meter.build(searcher.time_to_build(), &mut || simpler = searcher.memoized_for(present));
        }
        if let Some(program) = simpler {
            let runaway = self.runaway();
            (runaway.memo, runaway.simpler) = (Memo::new(&program, thresholds), Some(program));
            job.pause = None;
        }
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
