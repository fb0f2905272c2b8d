//! The paths that a backtracking search follows, as a graph that reads the text.
//!
//! The search has one path that wins. Before each of that path's choices come those that fail, each with all the paths
//! that branch from it. The choices after it are never tried. A situation says which is which.

use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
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

pub struct Paths<'a> {
    pub automaton: &'a Automaton,
    pub situations: &'a [Situation],
    /// The first `starts` of them are at the start of a text.
    pub nodes: Vec<Node>,
    pub starts: usize,
    /// For each node, in the order of their steps.
    pub edges: Vec<Vec<Edge>>,
    /// For each node, the most ways to any one state before the next letter.
    pub spreads: Vec<u32>,
}

impl<'a> Paths<'a> {
    /// `attempts` is `Main`, or else `Any`: then every start is tried, whatever has matched.
    pub fn new(
        automaton: &'a Automaton,
        situations: &'a [Situation],
        attempts: Role,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let mut nodes = Numbering::default();
        for situation in (0..situations.len()).filter(|&it| situations[it].can_start) {
            nodes.number(Node { state: automaton.roots[0], situation, role: Role::Main });
        }
        let (starts, mut edges, mut spreads) = (nodes.keys.len(), Vec::new(), Vec::new());
        while let Some(&node) = nodes.keys.get(edges.len()) {
            let here = &situations[node.situation];
            let (readers, spread) = spread(automaton, &here.truths, node, attempts, budget)?;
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
            spreads.push(spread);
        }
        Ok(Self { automaton, situations, nodes: nodes.keys, starts, edges, spreads })
    }

    /// The edges from a node that take one step.
    pub fn taking(&self, node: usize, step: usize) -> &[Edge] {
        let edges = &self.edges[node];
        let later = &edges[edges.partition_point(|edge| edge.step < step)..];
        &later[..later.iter().take_while(|edge| edge.step == step).count()]
    }
}

type Reader = (StateId, Role, u32);

/// Follows a node's paths up to the states that read. Also returns the most ways to any state.
fn spread(
    automaton: &Automaton,
    truths: &[Truth],
    node: Node,
    attempts: Role,
    budget: &mut Budget,
) -> Result<(Vec<Reader>, u32), Spent> {
    // The highest rank comes first, so all the ways to a state are known when its turn comes.
    let mut pending = BTreeMap::from([((automaton.ranks[node.state], node.role), 1_u32)]);
    let (mut readers, mut most) = (Vec::new(), 1);
    while let Some(((rank, role), ways)) = pending.pop_last() {
        budget.spend(4)?;
        let (id, ways) = (automaton.order[rank], if role == Role::Main { 1 } else { ways });
        let State { op, next, other } = automaton.states[id];
        most = if matches!(op, Op::Fail | Op::Found) { most } else { most.max(ways) };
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
                if !backward && !automaton.is_peek(other) {
                    let roles: &[Role] = if role == Role::Any { &[Role::Any] } else { &[Role::Look, Role::Failing] };
                    roles.iter().for_each(|&role| go(other, role));
                }
                if truths[other].negated_if(negated) != Truth::No {
                    go(next, role);
                }
            }
            _ => go(next, role),
        }
    }
    Ok((readers, most))
}
