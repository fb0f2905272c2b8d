//! The strings of a class.

use super::Interpreter;
use crate::bytecode::Pc;
use crate::runtime::Stop;
use crate::unicode::utf16::Unit;

/// Each character takes two bisections.
const STEPS_PER_CHARACTER: usize = 4;

impl<U: Unit> Interpreter<'_, U> {
    /// The end of the longest string at `origin` that has fewer than `below` units.
    #[inline(never)]
    pub(super) fn longest_string(
        &mut self,
        pc: Pc,
        index: u32,
        origin: usize,
        below: usize,
    ) -> Result<Option<usize>, Stop> {
        let strings = &self.program.strings[index as usize];
        let (mut candidates, mut at, mut depth) = (strings.all(), origin, 0);
        let (mut longest, mut has_shorter) = (None, false);
        while let Some((character, past)) = self.subject.character(at, strings.backward, true) {
            self.charge(STEPS_PER_CHARACTER);
            candidates = strings.narrow(candidates, depth, character);
            if candidates.is_empty() || past.abs_diff(origin) >= below {
                break;
            }
            (at, depth) = (past, depth + 1);
            if candidates[0].len() == depth {
                has_shorter = longest.replace(at).is_some();
            }
        }
        self.trust(at)?;
        if let Some(end) = longest.filter(|_| has_shorter) {
            self.stack.push(pc, [origin as u32, end.abs_diff(origin) as u32])?;
        }
        Ok(longest)
    }
}
