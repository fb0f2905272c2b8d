//! Finds the two shapes that let the number of paths grow with the text, after Weber and Seidl (1991).
//!
//! - Two different cycles from one node on the same word: the paths double with each repeat.
//! - A cycle, a way on, and a second cycle, all on the same word: each repeat adds a path. A chain of `k` such links
//!   gives work of degree `k + 1`.
//!
//! A graph with neither has a bounded number of paths at each position. Where the model is unsure, it offers several
//! paths for a role that only one can have. So such a role is never blamed for more than one.

use super::attack::{Attack, Pump};
use super::growth::{Expectation, Growth};
use super::paths::{Edge, Paths, Role};
use crate::plan::NodeId;
use crate::redos::budget::{Budget, Spent};
use crate::redos::graphs::{Numbering, components, shortest_word};
use crate::redos::program::{FOUND, Op};
use crate::redos::situations::{Truth, ending};
use rustc_hash::FxHashSet;

/// Of each shape. If the model is exact, the first is an attack.
const MAX_CANDIDATES: usize = 6;

pub struct Candidate {
    pub attack: Attack,
    pub expected: Expectation,
    pub cause: Cause,
}

/// With the nodes of the plan that each cycle reads.
pub enum Cause {
    OneLoop(Vec<NodeId>),
    TwoLoops(Vec<Vec<NodeId>>),
    /// The first cycle is that of the search over starts or matches.
    Search(Vec<Vec<NodeId>>),
    Unknown,
}

/// `from` and `to` each have a cycle on `word`, which also leads from the one to the other.
struct Link {
    from: usize,
    to: usize,
    word: Vec<usize>,
}

/// Adds candidates, the worst first. If it adds none and the budget lasts, the paths are bounded.
pub fn find(paths: &Paths, candidates: &mut Vec<Candidate>, budget: &mut Budget) -> Result<(), Spent> {
    let cycles = Cycles::new(paths, budget)?;
    let (mut forks, mut links) = (Vec::new(), Vec::new());
    let is_exact = paths.situations.iter().all(|situation| !situation.truths.contains(&Truth::Maybe));
    let mut outcome = cycles.forks(&mut forks, budget);
    // Links cost most, and are not needed beside a fork that is certain.
    if forks.is_empty() || !is_exact {
        outcome = outcome.and_then(|()| cycles.links(&mut links, budget));
    }
    for fork in &forks {
        let cause = Cause::OneLoop(cycles.read_by(fork.to));
        candidates.push(Candidate {
            attack: attack(paths, &[fork]),
            expected: Expectation { growth: Growth::Exponential, is_exact },
            cause,
        });
    }
    for chain in cycles.chains(&links) {
        let mut loops: Vec<_> = chain.iter().map(|link| cycles.read_by(link.to)).collect();
        let first = chain[0].from;
        let cause = if cycles.reads_as_search(first) {
            Cause::Search(loops)
        } else {
            loops.push(cycles.read_by(first));
            Cause::TwoLoops(loops)
        };
        let expected = Expectation { growth: Growth::Polynomial(chain.len() as u32 + 1), is_exact };
        candidates.push(Candidate { attack: attack(paths, &chain), expected, cause });
    }
    outcome
}

fn attack(paths: &Paths, chain: &[&Link]) -> Attack {
    let (mut starts, mut pumps) = (0..paths.text_starts, Vec::new());
    for link in chain {
        let successors =
            |&node: &usize, out: &mut Vec<_>| out.extend(paths.edges[node].iter().map(|it| (it.letter, it.to)));
        // The graph has been paid for, and one pass over it costs less than building it.
        let way =
            |starts| shortest_word(starts, successors, |&node| node == link.from, &mut Budget::new(usize::MAX)).ok()?;
        // What only another `lastIndex` reaches gives no attack, so its trial will fail.
        let (prefix, _) =
            way(starts).or_else(|| way(0..paths.starts)).expect("each link can be reached from the one before");
        pumps.push(Pump { prefix: paths.automaton.text(&prefix), pump: paths.automaton.text(&link.word) });
        starts = link.to..link.to + 1;
    }
    Attack { pumps, suffix: paths.automaton.text(&ending(paths.situations, paths.nodes[starts.start].situation)) }
}

/// Pairs of paths on the same text, each of which stays within its own component.
struct Cycles<'a> {
    paths: &'a Paths<'a>,
    component: Vec<usize>,
    pairs: Vec<[usize; 2]>,
    /// For each pair, the edges that lie on a cycle of pairs.
    pair_edges: Vec<Vec<PairEdge>>,
    pair_component: Vec<usize>,
}

#[derive(Clone, Copy)]
struct PairEdge {
    step: usize,
    letter: usize,
    /// Whether the two paths can take different ways.
    forks: bool,
    to: usize,
}

impl<'a> Cycles<'a> {
    fn new(paths: &'a Paths, budget: &mut Budget) -> Result<Self, Spent> {
        let component = components(paths.nodes.len(), |node| paths.edges[node].iter().map(|edge| edge.to));
        let stays = |node: usize, edge: &Edge| component[edge.to] == component[node];
        let inner: Vec<Vec<Edge>> = (0..paths.nodes.len())
            .map(|node| paths.edges[node].iter().filter(|edge| stays(node, edge)).copied().collect())
            .collect();
        let mut by_situation = vec![Vec::new(); paths.situations.len()];
        for node in (0..inner.len()).filter(|&node| !inner[node].is_empty()) {
            by_situation[paths.nodes[node].situation].push(node);
        }
        let mut pairs = Numbering::default();
        for nodes in &by_situation {
            for &second in nodes.iter().filter(|&&node| paths.nodes[node].role != Role::Main) {
                budget.spend(4 * nodes.len())?;
                // Within one component, only two paths that have parted matter, and those are reached from here.
                let firsts = nodes.iter().filter(|&&first| first == second || component[first] > component[second]);
                firsts.for_each(|&first| _ = pairs.number([first, second]));
            }
        }

        let mut pair_edges: Vec<Vec<PairEdge>> = Vec::new();
        while let Some(&[first, second]) = pairs.keys.get(pair_edges.len()) {
            let (mut out, mut rest) = (Vec::new(), &inner[second][..]);
            for a in &inner[first] {
                rest = &rest[rest.iter().take_while(|b| b.step < a.step).count()..];
                for b in rest.iter().take_while(|b| b.step == a.step) {
                    let forks = !std::ptr::eq(a, b) || a.ways > 1;
                    out.push(PairEdge { step: a.step, letter: a.letter, forks, to: pairs.number([a.to, b.to]) });
                }
                budget.spend(1)?;
            }
            budget.spend(4 * out.len())?;
            pair_edges.push(out);
        }
        let pair_component = components(pair_edges.len(), |pair| pair_edges[pair].iter().map(|edge| edge.to));
        for (pair, edges) in pair_edges.iter_mut().enumerate() {
            edges.retain(|edge| pair_component[edge.to] == pair_component[pair]);
        }
        Ok(Self { paths, component, pairs: pairs.keys, pair_edges, pair_component })
    }

    fn word_between(&self, from: usize, to: usize, budget: &mut Budget) -> Result<Vec<usize>, Spent> {
        let successors =
            |&pair: &usize, out: &mut Vec<_>| out.extend(self.pair_edges[pair].iter().map(|it| (it.letter, it.to)));
        Ok(shortest_word([from], successors, |&pair| pair == to, budget)?.expect("they are in one component").0)
    }

    /// Two different cycles from one node, as a link from that node to itself. One for each component that has them.
    fn forks(&self, found: &mut Vec<Link>, budget: &mut Budget) -> Result<(), Spent> {
        let mut seen = FxHashSet::default();
        for (pair, &[node, second]) in self.pairs.iter().enumerate() {
            if node != second || !self.paths.nodes[node].role.is_shared() || found.len() == MAX_CANDIDATES {
                continue;
            }
            let forks = self.pair_edges[pair].iter().filter(|edge| edge.forks);
            if let Some(fork) = forks.min_by_key(|edge| (edge.to != pair, edge.letter))
                && seen.insert(self.component[node])
            {
                let word = [vec![fork.letter], self.word_between(fork.to, pair, budget)?].concat();
                found.push(Link { from: node, to: node, word });
            }
        }
        Ok(())
    }

    /// One for each two components that have a link. If one pair on a cycle of pairs is a link, all are.
    fn links(&self, found: &mut Vec<Link>, budget: &mut Budget) -> Result<(), Spent> {
        let (mut tried, mut linked) = (FxHashSet::default(), FxHashSet::default());
        for (start, &[from, to]) in self.pairs.iter().enumerate() {
            let ends = [self.component[from], self.component[to]];
            let is_possible = ends[0] != ends[1] && !self.pair_edges[start].is_empty();
            if !is_possible || linked.contains(&ends) || !tried.insert(self.pair_component[start]) {
                continue;
            }
            // A third path starts with the first, and tries to join the second.
            let successors = |&(pair, third): &(usize, usize), out: &mut Vec<_>| {
                for edge in &self.pair_edges[pair] {
                    let ways = self.paths.taking(third, edge.step).iter().filter(|it| self.component[it.to] >= ends[1]);
                    out.extend(ways.map(|way| (edge.letter, (edge.to, way.to))));
                }
            };
            let has_joined = |&(pair, third): &(usize, usize)| third == self.pairs[pair][1];
            if let Some((word, (pair, _))) = shortest_word([(start, from)], successors, has_joined, budget)? {
                found.push(Link { from, to, word: [word, self.word_between(pair, start, budget)?].concat() });
                linked.insert(ends);
            }
        }
        Ok(())
    }

    /// The longest chains of links, in which each link can reach the next.
    fn chains<'link>(&self, links: &'link [Link]) -> Vec<Vec<&'link Link>> {
        let mut nodes: Vec<usize> = (0..self.component.len()).collect();
        nodes.sort_by_key(|&node| self.component[node]);
        let mut starting = vec![Vec::new(); nodes.len()];
        links.iter().enumerate().for_each(|(index, link)| starting[link.from].push(index));
        // For each component, the length and the first link of the longest chain that starts there or later.
        let mut best: Vec<(usize, Option<usize>)> = vec![(0, None); nodes.len()];
        for node in nodes {
            let later = self.paths.edges[node].iter().map(|edge| best[self.component[edge.to]]);
            let own = starting[node].iter().map(|&link| (1 + best[self.component[links[link].to]].0, Some(link)));
            let longest = later.chain(own).fold(best[self.component[node]], |a, b| if b.0 > a.0 { b } else { a });
            best[self.component[node]] = longest;
        }
        let after = |link: &&Link| best[self.component[link.to]].1.map(|next| &links[next]);
        let mut chains: Vec<Vec<&Link>> =
            links.iter().map(|link| std::iter::successors(Some(link), after).collect()).collect();
        chains.sort_by_key(|chain| (usize::MAX - chain.len(), chain.iter().map(|link| link.word.len()).sum::<usize>()));
        chains.truncate(MAX_CANDIDATES);
        chains
    }

    /// What the states on the cycles through a node do.
    fn ops(&self, node: usize) -> impl Iterator<Item = Op> {
        let is_inside = move |other: usize| self.component[other] == self.component[node];
        let edges = (0..self.component.len()).filter(move |&it| is_inside(it)).flat_map(|it| &self.paths.edges[it]);
        edges.filter(move |edge| is_inside(edge.to)).map(|edge| self.paths.automaton.states[edge.reader].op)
    }

    fn read_by(&self, node: usize) -> Vec<NodeId> {
        self.ops(node).filter_map(|op| if let Op::Read { node, .. } = op { Some(node) } else { None }).collect()
    }

    fn reads_as_search(&self, node: usize) -> bool {
        let goes_on = self.paths.automaton.states.iter().any(|state| state.op == Op::Accept && state.next != FOUND);
        self.ops(node).any(|op| op == Op::Skip) || (goes_on && self.paths.nodes[node].role == Role::Main)
    }
}
