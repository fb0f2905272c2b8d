//! Alternatives: a chain of forks, entered through a table where there are many.

use super::emit::{Emitter, Label, Place, Task};
use super::{Op, Switch};
use crate::plan::{NodeId, UnitSet};

const SWITCH_SIZES: std::ops::Range<usize> = 5..u16::MAX as usize;

impl Emitter<'_> {
    #[inline(never)]
    pub fn choice(&mut self, items: &[NodeId], place: Place) {
        let follow = self.units(place.follow);
        let starts: Vec<UnitSet> = items.iter().map(|&item| self.before(item, follow)).collect();
        let entries: Vec<Label> = items.iter().map(|_| self.label()).collect();
        let (end, inside) = (self.label(), Place { is_certain: false, ..place });
        if SWITCH_SIZES.contains(&items.len()) && starts[0] != UnitSet::ALL {
            self.switch(&starts, &entries);
        }

        self.then([Task::Label(end), Task::Join(place)]);
        let mut later = UnitSet::NONE;
        for (index, &item) in items.iter().enumerate().rev() {
            let (entry, node) = (Task::Label(entries[index]), Task::Node(item, inside));
            if let Some(&next) = entries.get(index + 1) {
                let body = self.label();
                let fork = Op::Fork { targets: [body, next], guards: [self.guard(starts[index]), self.guard(later)] };
                self.then([entry, Task::Op(fork), Task::Label(body), node, Task::Op(Op::Jump(end))]);
            } else {
                self.then([entry, node]);
            }
            later = later | starts[index];
        }
    }

    #[inline(never)]
    fn switch(&mut self, starts: &[UnitSet], entries: &[Label]) {
        let mut by_key = vec![starts.len() as u16; UnitSet::KEYS as usize].into_boxed_slice();
        for (index, start) in starts.iter().enumerate().rev() {
            start.with_end_as_zero().keys().for_each(|key| by_key[key as usize] = index as u16);
        }
        self.program.ops.push(Op::Switch(self.program.switches.len() as u32));
        self.program.switches.push(Switch { by_key, targets: entries.to_vec() });
    }
}
