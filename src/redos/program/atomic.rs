//! `(?=(x))\1` imitates an atomic group: it takes the first way through `x`, and never comes back for another.
//!
//! The model makes the states of `x` twice. The first copy only tells whether a choice leads to the end of `x`. The search
//! walks through the second, where a later choice is open only if the earlier one does not.

use super::builder::Builder;
use super::{FOUND, Op, STATE_COST, State, StateId};
use crate::plan::{Kind, NodeId, Plan};
use crate::redos::budget::Spent;
use crate::redos::measures::Measures;

/// Whether two neighbours are such a lookahead and its backreference.
pub fn atomic_group(plan: &Plan, measures: &[Measures], [look, reference]: [NodeId; 2]) -> bool {
    let (Kind::Look { negated: false, body, .. }, Kind::Backreference { groups, .. }) =
        (plan.node(look).kind, plan.node(reference).kind)
    else {
        return false;
    };
    matches!(plan.node(body).kind, Kind::Capture { group, .. } if plan.list(groups) == [group])
        && measures[body as usize].is_plain
        && !(plan.node(look).backward || plan.node(body).backward)
}

impl Builder<'_> {
    pub fn atomic(&mut self, pair: [NodeId; 2], next: StateId) -> Result<StateId, Spent> {
        let (first, waiting) = (self.program.states.len(), self.tasks.len());
        let end = self.before(Op::Jump, FOUND);
        let entry = self.later(self.plan.children(pair[0])[0], end, false);
        // A plain body has no backreference, so this recurses no further.
        self.finish_tasks(waiting)?;
        let count = self.program.states.len() - first;
        self.budget.spend(2 * STATE_COST * count)?;
        self.program.states.extend_from_within(first..);
        let copy_of = |id: StateId| if id >= first { id + count } else { id };
        for id in first..first + count {
            let State { op, next, other } = self.program.states[id];
            let (next, other) = match op {
                Op::Split => (copy_of(next), self.state(Op::Unless, copy_of(other), next)),
                // The backreference compares each character once more.
                Op::Read { .. } => (self.before(Op::Pay(1), copy_of(next)), other),
                _ => (copy_of(next), other),
            };
            self.program.states[copy_of(id)] = State { op, next, other };
        }
        self.program.states[copy_of(end)].next = next;
        let tolls = pair.map(|node| self.tolls[node as usize]).into_iter().map(|toll| toll.entry + toll.exit);
        Ok(self.before(Op::Pay(tolls.sum()), copy_of(entry)))
    }
}
