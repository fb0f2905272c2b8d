//! The captures of lookarounds that the memo table has skipped. After a match, each such lookaround is run again.
//!
//! In a loop over all matches, these runs soon join each other's paths. So each state on the path is recorded with what
//! the rest of the path does to the groups, and a later run stops there. That is not done with backreferences, or within
//! a cap, where the path depends on more than the state.

use super::Interpreter;
use super::interpreter::Next;
use crate::bytecode::{Look, Op};
use crate::runtime::{Frame, Stop, UNSET};
use crate::unicode::utf16::Unit;
use std::ops::Range;

/// In place of the end of a lookaround's first unreferred group: this plus the lookaround's index, for captures that the
/// memo table has skipped. The start of the group then holds the position of the lookaround.
pub const PENDING: u32 = 1 << 31;

/// In place of the start of a group: the rest of the path leaves it as it is, or only closes it.
const KEPT: u32 = u32::MAX;
const CLOSED: u32 = u32::MAX - 1;

impl<U: Unit> Interpreter<'_, U> {
    /// The lookaround that is being run again for its captures.
    #[inline]
    pub(super) fn rebuilding(&self) -> Option<u32> {
        self.memo.as_ref()?.rebuilding
    }

    /// The groups that are referred to and end after a lookaround. They had not matched when it ran, or a loop would have
    /// cleared its captures since.
    fn later_groups(&self, look: Look) -> impl Iterator<Item = usize> {
        let referred = self.memo.iter().flat_map(|memo| &memo.referred);
        referred.filter(move |it| it.body.end > look.end).map(|it| it.group)
    }

    /// After a match, runs each lookaround whose captures were skipped once more. Outer ones come first, and may leave
    /// inner ones pending.
    #[inline(never)]
    pub(super) fn rebuild_captures(&mut self) -> Result<(), Stop> {
        let mut group = 1;
        loop {
            if let Some(index) = self.rebuilding() {
                let matched = self.run(self.place.next)?;
                debug_assert!(matched.is_some(), "the memo table said that it matches");
                let look = self.program.looks[index as usize];
                if self.program.referred_count == 0 {
                    self.record_captures(look)?;
                }
                for hidden in 0..self.later_groups(look).count() {
                    let Frame { tag, values } = self.stack.frames[hidden];
                    self.restore(tag, values);
                }
                group = look.groups.start as usize;
            }
            let is_pending = |&group: &usize| (PENDING..UNSET).contains(&self.registers[2 * group + 1]);
            let Some(pending) = (group..=self.program.group_count as usize).find(is_pending) else { return Ok(()) };
            let (origin, index) = (self.registers[2 * pending], self.registers[2 * pending + 1] - PENDING);
            let look = self.program.looks[index as usize];
            self.unmatch(look.groups.range());
            self.stack.frames.clear();
            self.charge(self.program.referred_count);
            for later in self.later_groups(look).collect::<Vec<_>>() {
                self.save(2 * later as u32)?;
                self.unmatch(later..later + 1);
            }
            self.table().rebuilding = Some(index);
            self.place.next = Some((look.start + 1, origin as usize));
        }
    }

    /// Marks on the stack that some groups no longer depend on the path before. The mark is a frame that restores the
    /// end of a group, whereas `Close` saves from its start.
    #[inline]
    pub(super) fn note_fresh(&mut self, groups: Range<u32>) -> Result<(), Stop> {
        if self.rebuilding().is_none() { Ok(()) } else { self.save_ends(groups) }
    }

    #[inline(never)]
    fn save_ends(&mut self, mut groups: Range<u32>) -> Result<(), Stop> {
        groups.try_for_each(|group| self.save(2 * group + 1))
    }

    /// The run has come to a state that succeeds, outside all caps.
    pub(super) fn rebuild_from(&mut self, look: Look, site: u32, context: u32, at: usize) -> Result<Next, Stop> {
        let Some(rest) = self.table().captures.detail(context, at).map(<[u32]>::to_vec) else {
            return self.enter_state(site, context, at);
        };
        self.charge(rest.len());
        for (group, ends) in (look.groups.start..).zip(rest.chunks(2)).filter(|(_, ends)| ends[0] != KEPT) {
            self.save(2 * group + u32::from(ends[0] != CLOSED))?;
            let registers = &mut self.registers[2 * group as usize..][..2];
            [registers[0], registers[1]] = match *ends {
                [CLOSED, end] if look.backward => [end, registers[0]],
                [CLOSED, end] => [registers[0], end],
                _ => [ends[0], ends[1]],
            };
        }
        Ok(Some((look.end, at)))
    }

    /// The run has ended. The stack holds its path, which is read from the end.
    #[inline(never)]
    fn record_captures(&mut self, look: Look) -> Result<(), Stop> {
        let Some(memo) = &mut self.memo else { return Ok(()) };
        let mut rest = vec![[KEPT; 2]; look.groups.range().len()];
        for &Frame { tag, values: [at, context] } in self.stack.frames.iter().rev() {
            let register = tag.wrapping_sub(Frame::RESTORE) as usize;
            let (groups, is_fresh) = match self.program.ops.get(tag as usize) {
                None if look.groups.range().contains(&(register / 2)) => {
                    (register / 2..register / 2 + 1, register % 2 == 1)
                }
                Some(&Op::LookEnd(inner)) => (self.program.looks[inner as usize].groups.range(), true),
                Some(Op::Memo(_)) => {
                    memo.captures.record_detail(context, at as usize, rest.as_flattened());
                    self.fuel -= 2 * rest.len() as i64;
                    continue;
                }
                _ => continue,
            };
            for group in groups {
                let [start, end] = [self.registers[2 * group], self.registers[2 * group + 1]];
                let known = &mut rest[group - look.groups.start as usize];
                if is_fresh {
                    *known = [if end == UNSET { 0 } else { start }, end];
                } else if known[0] == KEPT {
                    *known = [CLOSED, if look.backward { start } else { end }];
                }
            }
        }
        self.check_memory()
    }
}
