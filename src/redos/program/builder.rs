//! A plan to states. A node's children become tasks, so nothing recurses.

use super::backreferences::Groups;
use super::{Counts, FAIL, FOUND, Op, Program, Reading, STATE_COST, Search, State, StateId, atomic_group, hosts};
use crate::plan::{self, Kind, NodeId, Plan};
use crate::redos::Parsed;
use crate::redos::budget::{Budget, Spent};
use crate::redos::costs::{ATTEMPT_STEPS, Costs, Toll};
use crate::redos::measures::{Measures, measure};
use crate::syntax::Flags;
use crate::unicode::CharSet;
use rustc_hash::FxHashMap;

impl Program {
    /// Adds a search for a pattern, and returns its first state.
    pub fn add(&mut self, parsed: &Parsed, search: Search, budget: &mut Budget) -> Result<StateId, Spent> {
        let (plan, Search { counts, reading, finds_all: all }) = (&parsed.plan, search);
        let measures = measure(plan);
        let groups = Groups::of(plan, &measures, budget)?;
        let departures = if reading == Reading::AnyHost { hosts::departures(parsed) } else { FxHashMap::default() };
        let (tolls, tasks) = (Costs::new(parsed).tolls, Vec::new());
        let mut builder = Builder { program: self, plan, measures, tolls, departures, groups, counts, tasks, budget };
        let search = builder.reserve();
        let skip = builder.skip(search);
        let accept =
            if all { builder.state(Op::Accept, search, skip) } else { builder.state(Op::Accept, FOUND, FOUND) };
        let end = builder.state(Op::Save(1), accept, FAIL);
        let body = builder.later(plan.root, end, false);
        let attempt = [Op::Save(0), Op::Pay(ATTEMPT_STEPS)].into_iter().fold(body, |next, op| builder.before(op, next));
        let other = if parsed.has(Flags::STICKY) { FOUND } else { skip };
        builder.program.states[search] = State { op: Op::Search, next: attempt, other };
        builder.finish_tasks(0)?;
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
    pub measures: Vec<Measures>,
    pub tolls: Vec<Toll>,
    departures: FxHashMap<NodeId, hosts::Departure>,
    pub groups: Groups,
    pub counts: Counts,
    pub tasks: Vec<Task>,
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
        let Toll { entry, exit } = self.tolls[node as usize];
        let next = if exit == 0 { next } else { self.before(Op::Pay(exit), next) };
        let entry = self.before(Op::Pay(entry), FAIL);
        self.tasks.push(Task { node, entry, next, remembers });
        entry
    }

    pub fn choice(&mut self, alternatives: Vec<StateId>) -> StateId {
        alternatives.into_iter().rev().reduce(|rest, first| self.state(Op::Split, first, rest)).unwrap_or(FAIL)
    }

    /// Makes the states of all but the first so many tasks.
    pub fn finish_tasks(&mut self, left: usize) -> Result<(), Spent> {
        while self.tasks.len() > left {
            let (task, before) = (self.tasks.pop().expect("some are left"), self.program.states.len());
            self.program.states[task.entry].next = match self.departures.get(&task.node) {
                Some(&departure) => self.departing(departure, task)?,
                None => self.node(task)?,
            };
            self.budget.spend(STATE_COST * (1 + self.program.states.len() - before))?;
        }
        Ok(())
    }

    fn sequence(&mut self, mut items: &[NodeId], Task { mut next, remembers, .. }: Task) -> Result<StateId, Spent> {
        while let [earlier @ .., last] = items {
            let pair = earlier.last().map(|&look| [look, *last]);
            (next, items) = match pair.filter(|&pair| atomic_group(self.plan, &self.measures, pair)) {
                Some(pair) => (self.atomic(pair, next)?, &earlier[..earlier.len() - 1]),
                None => (self.later(*last, next, remembers), earlier),
            };
        }
        Ok(next)
    }

    pub fn node(&mut self, task: Task) -> Result<StateId, Spent> {
        let (plan, Task { node, next, remembers, .. }) = (self.plan, task);
        Ok(match plan.node(node).kind {
            Kind::Unit(units) => self.character(&CharSet::of(units.map(u32::from)), task)?,
            Kind::Set(class) => self.character(&plan.class(class).set, task)?,
            Kind::Strings(strings) => self.strings(&plan.strings[strings as usize], task)?,
            Kind::Assert(anchor) => self.anchor(anchor, next),
            Kind::Sequence(items) => match plan::astral(plan, node) {
                Some(character) => self.character(&character, task)?,
                None => self.sequence(plan.list(items), task)?,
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
                let body = self.later(body, FOUND, false);
                self.state(Op::Look { negated, backward }, next, body)
            }
            Kind::Backreference { groups, case } => self.backreference(plan.list(groups), case, task)?,
        })
    }
}
