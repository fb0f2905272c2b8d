//! Which code unit can come next when a node matches forward.

use super::{Anchor, Kind, NodeId, Plan, Repeat, UnitSet};
use crate::unicode::LINE_TERMINATORS;

pub struct FirstUnits<'plan> {
    plan: &'plan Plan,
    /// For each node but a plain unit, an index into `entries`.
    indices: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// What the node can consume first.
    consumes: UnitSet,
    /// What can be next when it succeeds without consuming.
    passes: UnitSet,
}

impl Entry {
    const EMPTY: Self = Self::passing(UnitSet::ALL);

    const fn passing(passes: UnitSet) -> Self {
        Self { consumes: UnitSet::NONE, passes }
    }

    const fn consuming(consumes: UnitSet) -> Self {
        Self { consumes, passes: UnitSet::NONE }
    }

    fn then(self, next: Self) -> Self {
        Self { consumes: self.consumes | (self.passes & next.consumes), passes: self.passes & next.passes }
    }

    fn or(self, other: Self) -> Self {
        Self { consumes: self.consumes | other.consumes, passes: self.passes | other.passes }
    }
}

impl<'plan> FirstUnits<'plan> {
    #[inline(never)]
    pub fn new(plan: &'plan Plan) -> Self {
        let entries = plan.classes.iter().map(|class| Entry::consuming(class.first)).collect();
        let mut first = Self { plan, indices: Vec::with_capacity(plan.nodes.len()), entries };
        for node in &plan.nodes {
            let entries = |items| plan.list(items).iter().map(|&item| first.entry(item));
            let entry = match node.kind {
                Kind::Unit(_) => {
                    first.indices.push(0);
                    continue;
                }
                Kind::Set(class) => {
                    first.indices.push(class);
                    continue;
                }
                Kind::Strings(strings) => Entry::consuming(plan.strings[strings as usize].first),
                Kind::Assert(Anchor::TextEnd) => Entry::passing(UnitSet::END),
                Kind::Assert(Anchor::LineEnd) => {
                    Entry::passing(UnitSet::END | UnitSet::starting(&LINE_TERMINATORS.into()))
                }
                Kind::Sequence(items) => entries(items).fold(Entry::EMPTY, Entry::then),
                Kind::Choice(items) => entries(items).fold(Entry::passing(UnitSet::NONE), Entry::or),
                Kind::Repeat(Repeat { body, min: 0, .. }) => first.entry(body).or(Entry::EMPTY),
                Kind::Capture { body, .. } | Kind::Repeat(Repeat { body, .. }) => first.entry(body),
                Kind::Look { negated: false, body, .. } if !plan.node(body).backward => {
                    Entry::passing(first.before(body, UnitSet::ALL))
                }
                Kind::Assert(_) | Kind::Look { .. } => Entry::EMPTY,
                Kind::Backreference { .. } => Entry { consumes: UnitSet::ALL, passes: UnitSet::ALL },
            };
            first.indices.push(first.entries.len() as u32);
            first.entries.push(entry);
        }
        first
    }

    fn entry(&self, id: NodeId) -> Entry {
        match self.plan.node(id).kind {
            Kind::Unit(units) => Entry::consuming(UnitSet::of_units(units)),
            _ => self.entries[self.indices[id as usize] as usize],
        }
    }

    /// What can be next before a node, given what can be next after it.
    pub fn before(&self, id: NodeId, after: UnitSet) -> UnitSet {
        let Entry { consumes, passes } = self.entry(id);
        consumes | (passes & after)
    }
}
