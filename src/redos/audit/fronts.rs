//! An upper bound on the steps at each position, over all texts.
//!
//! A *front* says how many paths are at each node after some text. There are too many fronts to follow, so those in one
//! group are joined: each node gets the highest count that any of them has. More paths can only lead to more, so after
//! `n` rounds, the front of every text of up to `n` letters lies below one of ours. If a round changes nothing, that holds
//! for all texts.

use super::paths::{Cost, Paths, Role};
use crate::redos::budget::{Budget, Spent};
use crate::redos::costs::AtMost;
use crate::redos::graphs::Numbering;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// Fronts with paths at the same nodes. That loses little, but there can be exponentially many groups.
    ByNodes,
    /// Fronts after the same letter, in the same situation.
    ByLetter,
}

#[derive(Default)]
pub struct Bounds {
    /// For each length so far, the cost of any text that is no longer.
    totals: Vec<Cost>,
    /// The most that any of those positions costs.
    peak: Cost,
    /// Whether that holds for later positions too.
    is_settled: bool,
}

impl Bounds {
    /// It stops once the peak has passed `heavy` and the total has passed `allowance`. What it has found by the time that
    /// its budget is spent still holds.
    pub fn new(
        paths: &Paths,
        grouping: Grouping,
        heavy: AtMost,
        allowance: AtMost,
        mut budget: Budget,
    ) -> (Self, Result<(), Spent>) {
        let mut bounds = Self::default();
        let outcome = bounds.follow(Groups::new(paths, grouping), heavy, allowance, &mut budget);
        (bounds, outcome)
    }

    /// `None` if no bound is known.
    pub fn of_any_position(&self) -> Option<Cost> {
        self.is_settled.then_some(self.peak)
    }

    pub fn of_text(&self, length: usize) -> Option<Cost> {
        let beyond = || AtMost((length + 1 - self.totals.len()) as f64);
        self.totals.get(length).copied().or_else(|| Some(self.totals.last()?.plus(beyond(), self.of_any_position()?)))
    }

    fn follow(
        &mut self,
        mut groups: Groups,
        heavy: AtMost,
        allowance: AtMost,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let paths = groups.paths;
        let mut changed: Vec<_> =
            (0..paths.starts).map(|node| (groups.number(vec![node]), vec![AtMost::ONE])).collect();
        let mut total = Cost::default();
        while !changed.is_empty() {
            for (group, counts) in &changed {
                let costs = groups.nodes.keys[*group].iter().zip(counts);
                let cost = costs.fold(Cost::default(), |sum, (&node, &count)| sum.plus(count, paths.costs[node]));
                self.peak = self.peak.max(cost);
            }
            total = total.plus(AtMost::ONE, self.peak);
            self.totals.push(total);
            if self.peak.steps > heavy && total.steps > allowance {
                return Ok(());
            }
            changed = groups.advance(&changed, budget)?;
        }
        self.is_settled = true;
        Ok(())
    }
}

/// What some letter does to a front. Each flow is a place in this group, a place in the next, and the ways between them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    to: usize,
    flows: Vec<[u32; 3]>,
}

struct Groups<'a> {
    paths: &'a Paths<'a>,
    /// For `ByLetter`: the nodes that each letter leads to in each situation.
    arrivals: Option<FxHashMap<(usize, usize), Vec<usize>>>,
    /// For each group: its nodes, ascending; their counts so far; and its moves, once they are needed.
    nodes: Numbering<Vec<usize>>,
    counts: Vec<Vec<AtMost>>,
    moves: Vec<Option<Vec<Move>>>,
}

type Front = (usize, Vec<AtMost>);

fn sorted_set<Item: Ord>(mut items: Vec<Item>) -> Vec<Item> {
    items.sort_unstable();
    items.dedup();
    items
}

impl<'a> Groups<'a> {
    fn new(paths: &'a Paths, grouping: Grouping) -> Self {
        let arrivals = (grouping == Grouping::ByLetter).then(|| {
            let mut arrivals = FxHashMap::<_, Vec<usize>>::default();
            for edge in paths.edges.iter().flatten() {
                arrivals.entry((edge.letter, paths.nodes[edge.to].situation)).or_default().push(edge.to);
            }
            arrivals.into_iter().map(|(key, nodes)| (key, sorted_set(nodes))).collect()
        });
        Self { paths, arrivals, nodes: Numbering::default(), counts: Vec::new(), moves: Vec::new() }
    }

    fn number(&mut self, nodes: Vec<usize>) -> usize {
        let (size, group) = (nodes.len(), self.nodes.number(nodes));
        if group == self.counts.len() {
            self.counts.push(vec![AtMost::default(); size]);
            self.moves.push(None);
        }
        group
    }

    fn moves_of(&mut self, group: usize, budget: &mut Budget) -> Result<Vec<Move>, Spent> {
        let paths = self.paths;
        let from = |(place, &node): (u32, &usize)| paths.edges[node].iter().map(move |edge| (place, edge));
        let mut edges: Vec<_> = (0..).zip(&self.nodes.keys[group]).flat_map(from).collect();
        budget.spend(16 + 4 * edges.len())?;
        edges.sort_by_key(|it| it.1.step);
        let mut moves = Vec::new();
        for same_step in edges.chunk_by(|a, b| a.1.step == b.1.step) {
            let any = same_step[0].1;
            let nodes = match &self.arrivals {
                Some(arrivals) => arrivals[&(any.letter, paths.nodes[any.to].situation)].clone(),
                None => sorted_set(same_step.iter().map(|it| it.1.to).collect()),
            };
            budget.spend(nodes.len())?;
            let place_of = |node| nodes.partition_point(|&it| it < node) as u32;
            let flows = same_step.iter().map(|&(place, edge)| [place, place_of(edge.to), edge.ways]).collect();
            moves.push(Move { flows, to: self.number(nodes) });
        }
        Ok(sorted_set(moves))
    }

    /// One round. Returns the fronts that it has raised.
    fn advance(&mut self, fronts: &[Front], budget: &mut Budget) -> Result<Vec<Front>, Spent> {
        let (mut raised, mut next) = (Vec::new(), Vec::new());
        for (group, counts) in fronts {
            let moves = self.moves[*group].take().map_or_else(|| self.moves_of(*group, budget), Ok)?;
            for Move { to, flows } in &moves {
                budget.spend(1 + (flows.len() + self.counts[*to].len()) / 2)?;
                next.clear();
                next.resize(self.counts[*to].len(), AtMost::default());
                for &[from, place, ways] in flows {
                    next[place as usize] = next[place as usize] + counts[from as usize] * ways.into();
                }
                let mut is_raised = false;
                for ((held, &count), &node) in self.counts[*to].iter_mut().zip(&next).zip(&self.nodes.keys[*to]) {
                    // Where the model is unsure, it offers several ways for the one main path.
                    let count =
                        if self.paths.nodes[node].role == Role::Main { AtMost(count.0.min(1.0)) } else { count };
                    is_raised |= count > *held;
                    *held = held.max(count);
                }
                raised.extend(is_raised.then_some(*to));
            }
            self.moves[*group] = Some(moves);
        }
        Ok(sorted_set(raised).into_iter().map(|group| (group, self.counts[group].clone())).collect())
    }
}
