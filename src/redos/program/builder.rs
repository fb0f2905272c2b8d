//! A plan to states. A node's children become tasks, so nothing recurses.

use super::backreferences::Groups;
use super::{Counts, FAIL, FOUND, Op, Program, STATE_COST, State, StateId};
use crate::plan::{self, Kind, NodeId, Plan};
use crate::redos::Parsed;
use crate::redos::budget::{Budget, Spent};
use crate::redos::measures::{Measures, measure};
use crate::syntax::Flags;
use crate::unicode::CharSet;

/// The model does not follow paths backward. A lookbehind with no more ways or reach than this costs too little to matter.
const MAX_WAYS_BEHIND: u32 = 256;

impl Program {
    /// Adds a search for a pattern from the start of the text, and returns its first state.
    pub fn add(&mut self, parsed: &Parsed, counts: Counts, all: bool, budget: &mut Budget) -> Result<StateId, Spent> {
        let plan = &parsed.plan;
        let measures = measure(plan);
        let groups = Groups::of(plan, &measures);
        let mut builder = Builder { program: self, plan, measures, groups, counts, tasks: Vec::new(), budget };
        let search = builder.reserve();
        let skip = builder.skip(search);
        let accept =
            if all { builder.state(Op::Accept, search, skip) } else { builder.state(Op::Accept, FOUND, FOUND) };
        let end = builder.state(Op::Save(1), accept, FAIL);
        let body = builder.later(plan.root, end, false);
        let attempt = builder.state(Op::Save(0), body, FAIL);
        let other = if parsed.has(Flags::STICKY) { FOUND } else { skip };
        builder.program.states[search] = State { op: Op::Search, next: attempt, other };
        while let Some(task) = builder.tasks.pop() {
            let before = builder.program.states.len();
            builder.program.states[task.entry].next = builder.node(task)?;
            builder.budget.spend(STATE_COST * (1 + builder.program.states.len() - before))?;
        }
        Ok(search)
    }
}

/// A node whose states are still to be made. `entry` will jump to them.
#[derive(Clone, Copy)]
pub struct Task {
    pub node: NodeId,
    pub entry: StateId,
    pub next: StateId,
    /// Whether it is in a group whose text is remembered.
    pub remembers: bool,
}

pub struct Builder<'a> {
    pub program: &'a mut Program,
    pub plan: &'a Plan,
    measures: Vec<Measures>,
    pub groups: Groups,
    pub counts: Counts,
    tasks: Vec<Task>,
    pub budget: &'a mut Budget,
}

impl Builder<'_> {
    pub fn state(&mut self, op: Op, next: StateId, other: StateId) -> StateId {
        self.program.states.push(State { op, next, other });
        self.program.states.len() - 1
    }

    pub fn before(&mut self, op: Op, next: StateId) -> StateId {
        self.state(op, next, FAIL)
    }

    pub fn reserve(&mut self) -> StateId {
        self.before(Op::Jump, FAIL)
    }

    pub fn later(&mut self, node: NodeId, next: StateId, remembers: bool) -> StateId {
        let entry = self.reserve();
        self.tasks.push(Task { node, entry, next, remembers });
        entry
    }

    pub fn choice(&mut self, alternatives: Vec<StateId>) -> StateId {
        alternatives.into_iter().rev().reduce(|rest, first| self.state(Op::Split, first, rest)).unwrap_or(FAIL)
    }

    fn node(&mut self, task: Task) -> Result<StateId, Spent> {
        let (plan, Task { node, next, remembers, .. }) = (self.plan, task);
        Ok(match plan.node(node).kind {
            Kind::Unit(units) => self.character(&CharSet::of(units.map(u32::from)), task)?,
            Kind::Set(class) => self.character(&plan.class(class).set, task)?,
            Kind::Strings(strings) => self.strings(&plan.strings[strings as usize], task)?,
            Kind::Assert(anchor) => self.anchor(anchor, next),
            Kind::Sequence(items) => match plan::astral(plan, node) {
                Some(character) => self.character(&character, task)?,
                None => plan.list(items).iter().rfold(next, |next, &item| self.later(item, next, remembers)),
            },
            Kind::Choice(items) => {
                let alternatives = plan.list(items).iter().map(|&item| self.later(item, next, remembers)).collect();
                self.choice(alternatives)
            }
            Kind::Capture { group, body } => {
                let is_remembered = self.groups.remembered[group as usize];
                let [open, close] = if is_remembered { [Op::Open(group), Op::Close(group)] } else { [Op::Jump; 2] };
                let end = [Op::Save(2 * group + 1), close].into_iter().fold(next, |next, op| self.before(op, next));
                let body = self.later(body, end, remembers || is_remembered);
                [open, Op::Save(2 * group)].into_iter().fold(body, |next, op| self.before(op, next))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, task)?,
            Kind::Look { negated, body, .. } => {
                let backward = plan.node(body).backward;
                let Measures { ways, reach, .. } = self.measures[body as usize];
                self.program.covers_all_work &= !backward || ways.max(reach) <= MAX_WAYS_BEHIND;
                let body = self.later(body, FOUND, false);
                self.state(Op::Look { negated, backward }, next, body)
            }
            Kind::Backreference { groups, case } => self.backreference(plan.list(groups), case, task)?,
        })
    }
}
