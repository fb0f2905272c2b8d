//! The paths that a backtracking search follows, as a graph that reads the text.
//!
//! The search has one path that wins. Before each of that path's choices come those that fail, each with all the paths
//! that branch from it. The choices after it are never tried. A situation says which is which.

use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
use crate::redos::costs::AtMost;
use crate::redos::graphs::Numbering;
use crate::redos::program::{Op, State, StateId};
use crate::redos::situations::{Situation, Truth};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The one path through the search itself and through its matches.
    Main,
    /// The path on which a lookahead succeeds.
    Look,
    Failing,
    /// Any path of an attempt, in a model that does not tell them apart.
    Any,
}

impl Role {
    fn allows(self, truth: Truth) -> bool {
        match self {
            Self::Main | Self::Look => truth != Truth::No,
            Self::Failing => truth != Truth::Yes,
            Self::Any => true,
        }
    }

    /// Whether all of a state's paths can have it, and not just one.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Failing | Self::Any)
    }
}

/// A path that has just arrived at a position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    pub state: StateId,
    pub situation: usize,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub struct Edge {
    /// An index into the steps of the situation. Paths are on the same text if they take the same steps.
    pub step: usize,
    pub letter: usize,
    /// The state that reads the letter, and the number of ways to it.
    pub reader: StateId,
    pub ways: u32,
    pub to: usize,
}

/// The model does not follow paths backward, so it counts lookbehinds apart.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub steps: AtMost,
    pub lookbehinds: AtMost,
}

impl Cost {
    pub fn plus(self, times: AtMost, other: Self) -> Self {
        Self { steps: self.steps + times * other.steps, lookbehinds: self.lookbehinds + times * other.lookbehinds }
    }

    pub fn max(self, other: Self) -> Self {
        Self { steps: self.steps.max(other.steps), lookbehinds: self.lookbehinds.max(other.lookbehinds) }
    }
}

pub struct Paths<'a> {
    pub automaton: &'a Automaton,
    pub situations: &'a [Situation],
    /// A search can start at the first `starts` of them. The first `text_starts` are at the start of a text.
    pub nodes: Vec<Node>,
    pub starts: usize,
    pub text_starts: usize,
    /// For each node, in the order of their steps.
    pub edges: Vec<Vec<Edge>>,
    /// For each node, what a path costs from there until the next letter.
    pub costs: Vec<Cost>,
}

impl<'a> Paths<'a> {
    /// `attempts` is `Main`, or else `Any`: then every start is tried, whatever has matched.
    pub fn new(
        automaton: &'a Automaton,
        situations: &'a [Situation],
        attempts: Role,
        starts_anywhere: bool,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let mut nodes = Numbering::default();
        let mut add_starts = |anywhere: bool| {
            for situation in (0..situations.len()).filter(|&it| anywhere || situations[it].can_start) {
                nodes.number(Node { state: automaton.roots[0], situation, role: Role::Main });
            }
            nodes.keys.len()
        };
        let (text_starts, starts) = (add_starts(false), add_starts(starts_anywhere));
        let (mut edges, mut costs) = (Vec::new(), Vec::new());
        while let Some(&node) = nodes.keys.get(edges.len()) {
            let here = &situations[node.situation];
            let (readers, cost) = spread(automaton, &here.truths, node, attempts, budget)?;
            budget.spend(readers.len() * here.steps.len() / 4)?;
            let mut out = Vec::new();
            for (step, &(letter, situation)) in here.steps.iter().enumerate() {
                for &(reader, role, ways) in readers.iter().filter(|it| automaton.takes(it.0, letter)) {
                    let state = automaton.states[reader].next;
                    if role.allows(situations[situation].truths[state]) {
                        out.push(Edge {
                            step,
                            letter,
                            reader,
                            ways,
                            to: nodes.number(Node { state, situation, role }),
                        });
                    }
                }
            }
            budget.spend(4 * out.len())?;
            edges.push(out);
            costs.push(cost);
        }
        Ok(Self { automaton, situations, nodes: nodes.keys, starts, text_starts, edges, costs })
    }

    /// The edges from a node that take one step.
    pub fn taking(&self, node: usize, step: usize) -> &[Edge] {
        let edges = &self.edges[node];
        let later = &edges[edges.partition_point(|edge| edge.step < step)..];
        &later[..later.iter().take_while(|edge| edge.step == step).count()]
    }
}

type Reader = (StateId, Role, u32);

/// Follows a node's paths up to the states that read. Also returns what that costs.
fn spread(
    automaton: &Automaton,
    truths: &[Truth],
    node: Node,
    attempts: Role,
    budget: &mut Budget,
) -> Result<(Vec<Reader>, Cost), Spent> {
    // The highest rank comes first, so all the ways to a state are known when its turn comes.
    let mut pending = BTreeMap::from([((automaton.ranks[node.state], node.role), 1_u32)]);
    let (mut readers, mut cost) = (Vec::new(), Cost::default());
    while let Some(((rank, role), ways)) = pending.pop_last() {
        budget.spend(4)?;
        let (id, ways) = (automaton.order[rank], if role == Role::Main { 1 } else { ways });
        let State { op, next, other } = automaton.states[id];
        let is_peek = matches!(op, Op::Look { .. }) && automaton.is_peek(other);
        let steps = automaton.tolls[id].saturating_add(if is_peek { automaton.tolls[other] } else { 0 });
        let lookbehinds = u32::from(matches!(op, Op::Look { backward: true, .. }) && !is_peek);
        cost = cost.plus(ways.into(), Cost { steps: steps.into(), lookbehinds: lookbehinds.into() });
        let mut go = |state: StateId, role: Role| {
            if role.allows(truths[state]) {
                let total = pending.entry((automaton.ranks[state], role)).or_insert(0);
                *total = total.saturating_add(ways);
            }
        };
        match op {
            Op::Fail | Op::Found => {}
            Op::Read { .. } | Op::Skip => readers.push((id, role, ways)),
            Op::Search if attempts == Role::Any => {
                [(next, attempts), (other, role)].into_iter().for_each(|it| go(it.0, it.1))
            }
            Op::Accept if role == Role::Any => {}
            Op::Split | Op::Search => {
                go(next, role);
                if truths[next] != Truth::Yes && role.allows(truths[other]) {
                    go(other, role);
                    if !role.is_shared() {
                        go(next, Role::Failing);
                    }
                }
            }
            Op::Either => [next, other].into_iter().for_each(|state| go(state, role)),
            Op::Look { negated, backward } => {
                if !backward && !is_peek {
                    let roles: &[Role] = if role == Role::Any { &[Role::Any] } else { &[Role::Look, Role::Failing] };
                    roles.iter().for_each(|&role| go(other, role));
                }
                if truths[other].negated_if(negated) != Truth::No {
                    go(next, role);
                }
            }
            Op::Unless if truths[other] == Truth::Yes => {}
            _ => go(next, role),
        }
    }
    Ok((readers, cost))
}
