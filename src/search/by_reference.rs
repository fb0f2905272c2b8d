//! A search on the reference engine, under the caller's limits.

use super::driver::{Answer, Search};
use super::{Interruption, Request};
use crate::jit::Host;
use crate::reference::{Exec, Halt, Input, Limits};
use crate::runtime::{HEADER_WORDS, Limit, UNSET};
use crate::unicode::utf16::Unit;

/// One step of the reference engine can compare a long text, so it gets little fuel at a time.
const REFERENCE_FUEL: i64 = 64;

impl<U: Unit, H: Host> Search<'_, U, H> {
    #[inline(never)]
    pub(super) fn find_by_reference(&mut self, request: Request) -> Answer {
        let Self { searcher, subject, meter, session, workspace, .. } = self;
        if !subject.has_end() {
            return Err(Interruption::NeedsInput { resume: request.start });
        }
        if subject.skipped > 0 {
            return Err(Interruption::NeedsEarlierInput);
        }
        let pattern = searcher.reference().map_err(Interruption::Fault)?;
        let read = || Box::new((Input::new(subject.units, searcher.literal.unicode), 8 * subject.length));
        let (input, _) = &**session.input.get_or_insert_with(read);
        let mut exec = Exec::new(request.start, request.sticky);
        let groups = loop {
            // The step that finds the fuel gone is counted, which is how a limit comes to be passed.
            let before = exec.steps();
            let limits = Limits { steps: before + meter.fuel(REFERENCE_FUEL), bytes: meter.limits.bytes };
            let result = exec.finish(pattern, input, limits);
            meter.charge(exec.steps() - before, &mut session.spent)?;
            match result {
                Ok(Some(groups)) => break groups,
                Ok(None) => return Ok(false),
                Err(Halt::StepLimit) => meter.check_watch()?,
                Err(Halt::MemoryLimit) => return Err(Limit::Memory.into()),
                Err(Halt::Fault(fault)) => return Err(Interruption::Fault(fault)),
            }
        };
        workspace.context.reserve(HEADER_WORDS + searcher.literal.register_count as usize);
        let ends = groups.into_iter().flat_map(|group| group.unwrap_or([UNSET; 2]));
        workspace.context.registers().iter_mut().zip(ends).for_each(|(register, end)| *register = end);
        Ok(true)
    }
}
