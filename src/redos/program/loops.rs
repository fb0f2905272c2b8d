//! The states of a quantifier.

use super::builder::{Builder, Task};
use super::{Counts, Op, STATE_COST, StateId};
use crate::plan::{Repeat, UNBOUNDED};
use crate::redos::budget::Spent;

/// Counts up to this are always written out.
const SMALL_COUNT: u32 = 4;

impl Builder<'_> {
    pub fn repeat(&mut self, repeat: Repeat, task: Task) -> Result<StateId, Spent> {
        let Repeat { body, min, max, greedy, groups } = repeat;
        let relaxes = |count: u32| self.counts == Counts::Relaxed && count > SMALL_COUNT && !task.remembers;
        // A minimum on one character is cheap, and an attack may have to get past it.
        let relaxes_min = relaxes(min) && (min > 64 || !self.plan.is_character(body));
        let relaxes_max = max != UNBOUNDED && (relaxes_min || relaxes(max - min));
        self.program.has_relaxed_counts |= relaxes_min || relaxes_max;
        let doubt = |is_relaxed| if is_relaxed { Op::Doubt } else { Op::Jump };
        let iteration = |builder: &mut Self, next| {
            builder.budget.spend(STATE_COST)?;
            let body = builder.later(body, next, task.remembers);
            Ok(if groups.is_empty() { body } else { builder.before(Op::Clear(groups), body) })
        };
        // Mandatory iterations may be empty, which gives more ways than a loop has. A doubled body stands for those.
        let doubles = relaxes_min && self.plan.node(body).length.min == 0;
        self.program.covers_all_work &= !doubles;
        let exit = self.before(doubt(relaxes_min), task.next);
        let optional = |builder: &mut Self, next| {
            let end = builder.before(Op::End, next);
            let once = iteration(builder, end)?;
            let body = builder.choice(vec![once; 1 + usize::from(doubles)]);
            let begin = builder.before(Op::Begin, body);
            let more = builder.before(doubt(relaxes_max), begin);
            let choice = builder.choice(if greedy { vec![more, exit] } else { vec![exit, more] });
            Ok(builder.before(Op::Pay(1), choice))
        };
        let rest = if max == UNBOUNDED || relaxes_max {
            let head = self.reserve();
            self.program.states[head].next = optional(self, head)?;
            head
        } else {
            (min..max).try_fold(exit, |next, _| optional(self, next))?
        };
        (0..if relaxes_min { 1 } else { min }).try_fold(rest, |next, _| iteration(self, next))
    }
}
