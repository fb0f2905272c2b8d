//! Lookarounds. Once the body has matched, its frames are cut off the stack, so nothing backtracks into it.

use super::Interpreter;
use super::interpreter::Next;
use super::rebuild::PENDING;
use crate::runtime::Stop;
use crate::unicode::utf16::Unit;

impl<U: Unit> Interpreter<'_, U> {
    pub(super) fn start_look(&mut self, index: u32, at: usize) -> Result<(), Stop> {
        let look = self.program.looks[index as usize];
        self.trust(at)?;
        self.registers[look.register as usize] = self.stack.frames.len() as u32;
        self.stack.push(look.start, [at as u32, 0])
    }

    /// The body has matched.
    pub(super) fn end_look(&mut self, index: u32, at: usize) -> Result<Next, Stop> {
        self.trust(at)?;
        let look = self.program.looks[index as usize];
        let height = self.registers[look.register as usize] as usize;
        let origin = self.stack.frames[height].values[0];
        self.record_successes(look, height + 1)?;
        self.stack.frames.truncate(height);
        if look.negated {
            self.unmatch(look.groups.range());
            return Ok(None);
        }
        if !look.groups.is_empty() {
            self.stack.push(look.end, [origin, 0])?;
        }
        Ok(Some((look.end + 1, origin as usize)))
    }

    /// The body is known to match from here. The groups that are referred to have their spans, and the rest can wait.
    pub(super) fn skip_look(&mut self, index: u32, at: usize) -> Result<Next, Stop> {
        let next = self.end_look(index, at)?;
        if let (Some((_, origin)), Some(group)) = (next, self.program.looks[index as usize].first_unreferred) {
            self.registers[2 * group as usize..][..2].copy_from_slice(&[origin as u32, PENDING + index]);
        }
        Ok(next)
    }

    /// The body has failed.
    pub(super) fn fail_look(&self, index: u32, origin: usize) -> Next {
        let look = self.program.looks[index as usize];
        look.negated.then_some((look.end + 1, origin))
    }

    /// What followed the lookaround has failed. Its groups were all unmatched when it started, so this stands in for the
    /// frames that were cut.
    pub(super) fn undo_look(&mut self, index: u32) -> Next {
        self.unmatch(self.program.looks[index as usize].groups.range());
        None
    }
}
