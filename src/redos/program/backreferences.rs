//! The states of a backreference: exact if its group can match only a few texts, such as a quote, and otherwise loose.

use super::builder::{Builder, Task};
use super::{Op, StateId};
use crate::plan::{self, Kind, NodeId, Plan};
use crate::redos::budget::{Budget, Spent};
use crate::redos::measures::Measures;
use crate::syntax::Span;
use crate::unicode::case::Case;
use crate::unicode::{CharSet, MAX_CODE_POINT, MAX_CODE_UNIT};

/// The model knows the text of a group that is referred to, if the group can match no more texts than this.
pub const MAX_REMEMBERED: u32 = 16;

/// For each group: its body, unless the plan has dropped it, and whether the model remembers its text.
pub struct Groups {
    bodies: Vec<Option<NodeId>>,
    pub remembered: Vec<bool>,
}

impl Groups {
    pub fn of(plan: &Plan, measures: &[Measures], budget: &mut Budget) -> Result<Self, Spent> {
        let count = plan.group_count as usize + 1;
        // The lookaround that each group is directly in, and those that the references to it are in.
        let (mut bodies, mut homes, mut referrers) = (vec![None; count], vec![None; count], vec![Vec::new(); count]);
        let mut nodes = vec![(plan.root, None)];
        while let Some((id, mut look)) = nodes.pop() {
            match plan.node(id).kind {
                Kind::Capture { group, body } => (bodies[group as usize], homes[group as usize]) = (Some(body), look),
                Kind::Backreference { groups, .. } => {
                    budget.spend(plan.list(groups).len())?;
                    plan.list(groups).iter().for_each(|&group| referrers[group as usize].push(look));
                }
                Kind::Look { .. } => look = Some(id),
                _ => {}
            }
            nodes.extend(plan.children(id).iter().map(|&child| (child, look)));
        }
        // The model forgets what a lookaround has captured when it ends.
        let is_remembered = |group: usize| {
            let is_small = |body: NodeId| measures[body as usize].texts <= MAX_REMEMBERED && !plan.node(body).backward;
            let is_in_sight = homes[group].is_none() || referrers[group].iter().all(|&look| look == homes[group]);
            !referrers[group].is_empty() && is_in_sight && bodies[group].is_none_or(is_small)
        };
        let remembered = (0..count).map(is_remembered).collect();
        Ok(Self { bodies, remembered })
    }
}

impl Builder<'_> {
    pub fn backreference(&mut self, groups: &[u32], case: Case, task: Task) -> Result<StateId, Spent> {
        let (plan, Task { node, next, .. }) = (self.plan, task);
        if groups.iter().all(|&group| self.groups.remembered[group as usize]) && !self.splits_pairs() {
            let Span { start, end } = Span::append(&mut self.program.groups, groups);
            let backward = plan.node(node).backward;
            return Ok(self.before(Op::Recall { groups: (start, end), case, backward, node }, next));
        }
        // Otherwise it is some text that is made of the groups' characters, and is no longer than they are.
        let bodies: Vec<NodeId> = groups.iter().filter_map(|&group| self.groups.bodies[group as usize]).collect();
        let longest = bodies.iter().map(|&body| plan.node(body).length.max).max().unwrap_or(0);
        let set = case.close(self.characters_within(bodies)?);
        let one_more = |builder: &mut Self, rest| {
            let read = builder.read(&set, node, rest);
            let compare = builder.before(Op::Pay(1), read);
            builder.state(Op::Either, compare, next)
        };
        if longest <= 64 {
            return Ok((0..longest).fold(next, |rest, _| one_more(self, rest)));
        }
        let head = self.reserve();
        self.program.states[head].next = one_more(self, head);
        Ok(head)
    }

    fn characters_within(&mut self, mut nodes: Vec<NodeId>) -> Result<CharSet, Spent> {
        let mut ranges = Vec::new();
        while let Some(id) = nodes.pop() {
            let before = ranges.len();
            match self.plan.node(id).kind {
                Kind::Unit(units) => ranges.extend(units.map(|unit| (unit.into(), unit.into()))),
                Kind::Set(class) => ranges.extend(self.plan.class(class).set.ranges()),
                Kind::Strings(_) | Kind::Backreference { .. } => {
                    ranges.push((0, if self.plan.unicode { MAX_CODE_POINT } else { MAX_CODE_UNIT }));
                }
                Kind::Look { .. } => {}
                _ => match plan::astral(self.plan, id) {
                    Some(character) => ranges.extend(character.ranges()),
                    None => nodes.extend(self.plan.children(id)),
                },
            }
            self.budget.spend(1 + ranges.len() - before)?;
        }
        Ok(CharSet::new(ranges))
    }
}
