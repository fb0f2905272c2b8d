//! Comparing the subject with the text of a group.

use super::Interpreter;
use crate::bytecode::Echo;
use crate::runtime::{Stop, UNSET};
use crate::syntax::Span;
use crate::unicode::case::Case;
use crate::unicode::utf16::Unit;

impl<U: Unit> Interpreter<'_, U> {
    pub(super) fn backreference(
        &mut self,
        groups: Span,
        case: Case,
        backward: bool,
        at: usize,
    ) -> Result<Option<usize>, Stop> {
        self.charge(groups.range().len());
        let mut spans =
            self.program.referred[groups.range()].iter().map(|&group| &self.registers[2 * group as usize..][..2]);
        let Some(&[start, end]) = spans.find(|span| span[1] != UNSET) else { return Ok(Some(at)) };
        // Characters that are equal but for case have the same length, so backward is forward from further back.
        let (start, length) = (start as usize, (end - start) as usize);
        if backward {
            self.trust(at.saturating_sub(length))?;
        }
        let Some(from) = (if backward { at.checked_sub(length) } else { Some(at) }) else { return Ok(None) };
        if from + length > self.subject.length || (backward && self.program.unicode && self.subject.splits_pair(from)) {
            return Ok(None);
        }
        let equal = match &self.memo {
            Some(memo) if length > memo.longest_compared => self.recall_equal_units(start, from, length, case),
            _ => self.equal_units(start, from, length, case),
        };
        self.trust(from + equal)?;
        Ok((equal >= length).then_some(if backward { from } else { from + length }))
    }

    /// For how many units, up to `most`, the characters from two positions on are the same.
    fn equal_units(&mut self, first: usize, second: usize, most: usize, case: Case) -> usize {
        let read = |at| self.subject.character(at, false, self.program.unicode);
        let mut count = 0;
        while count < most
            && let (Some((wanted, past)), Some((found, _))) = (read(first + count), read(second + count))
            && case.equal(wanted, found)
        {
            count = past - first;
        }
        self.charge(count);
        count
    }

    /// The same, but no two units are compared twice. Otherwise each state could cost a pass over the subject.
    fn recall_equal_units(&mut self, first: usize, second: usize, most: usize, case: Case) -> usize {
        // The table has the positions of the earlier text.
        let (early, distance) = (first.min(second), first.abs_diff(second));
        let key = distance as u32 | u32::from(case != Case::Sensitive) << 31;
        let (mut at, end) = (early, early + most);
        loop {
            self.charge(8);
            let repeats = &self.table().repeats;
            at = repeats.past(key, at as i32) as usize;
            let stop = repeats.next(key, at as i32).map_or(end, |next| end.min(next as usize));
            if at >= end {
                return most;
            }
            let equal = self.equal_units(at, at + distance, stop - at, case);
            if equal == 0 || at + equal + distance >= self.subject.horizon {
                return at + equal - early;
            }
            self.table().repeats.insert(key, at as i32, (at + equal) as i32);
            at += equal;
        }
    }

    /// The unit that must follow a run, if its echo asks for one.
    pub(super) fn echoed_unit(&self, Echo { group, is_open }: Echo) -> Option<u32> {
        let ends = &self.registers[2 * group as usize..][..2];
        (is_open || (ends[1] != UNSET && ends[0] < ends[1])).then(|| self.subject.unit_or_zero(ends[0] as usize))
    }
}
