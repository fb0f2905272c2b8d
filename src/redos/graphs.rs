//! What the analyses need of directed graphs. Nothing here recurses.

use super::budget::{Budget, Spent};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Numbers keys in the order in which they are first seen. A loop over the numbers is then a breadth-first search.
pub struct Numbering<Key> {
    numbers: FxHashMap<Key, usize>,
    pub keys: Vec<Key>,
}

impl<Key> Default for Numbering<Key> {
    fn default() -> Self {
        Self { numbers: FxHashMap::default(), keys: Vec::new() }
    }
}

impl<Key: Clone + Eq + Hash> Numbering<Key> {
    pub fn number(&mut self, key: Key) -> usize {
        *self.numbers.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }
}

/// The strongly connected component of each node, by Tarjan's method. No edge leads to a component with a higher number.
pub fn components<Successors: Iterator<Item = usize>>(
    nodes: usize,
    successors: impl Fn(usize) -> Successors,
) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let (mut component, mut depth) = (vec![NONE; nodes], vec![NONE; nodes]);
    let (mut open, mut path, mut count) = (Vec::new(), Vec::new(), 0);
    for root in 0..nodes {
        let mut entering = (depth[root] == NONE).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                depth[node] = open.len();
                path.push((node, successors(node), open.len()));
                open.push(node);
            }
            let Some((node, rest, lowest)) = path.last_mut() else { break };
            match rest.next() {
                Some(next) if depth[next] == NONE => entering = Some(next),
                Some(next) if component[next] == NONE => *lowest = depth[next].min(*lowest),
                Some(_) => {}
                None => {
                    let (own, lowest) = (depth[*node], *lowest);
                    path.pop();
                    if lowest == own {
                        open.drain(own..).for_each(|member| component[member] = count);
                        count += 1;
                    } else if let Some(parent) = path.last_mut() {
                        parent.2 = parent.2.min(lowest);
                    }
                }
            }
        }
    }
    component
}

/// The letters along a shortest way from one of `starts` to a goal, and that goal.
/// `successors` adds each letter that leads on from a node, and where to.
pub fn shortest_word<Node: Clone + Eq + Hash>(
    starts: impl IntoIterator<Item = Node>,
    mut successors: impl FnMut(&Node, &mut Vec<(usize, Node)>),
    is_goal: impl Fn(&Node) -> bool,
    budget: &mut Budget,
) -> Result<Option<(Vec<usize>, Node)>, Spent> {
    let mut seen = Numbering::default();
    starts.into_iter().for_each(|start| _ = seen.number(start));
    let (mut arrivals, mut edges) = (vec![None; seen.keys.len()], Vec::new());
    let mut at = 0;
    while let Some(node) = seen.keys.get(at).cloned() {
        if is_goal(&node) {
            return Ok(Some((word_to(at, &arrivals), node)));
        }
        successors(&node, &mut edges);
        budget.spend(1 + edges.len())?;
        for (letter, next) in edges.drain(..) {
            if seen.number(next) == arrivals.len() {
                arrivals.push(Some((at, letter)));
            }
        }
        at += 1;
    }
    Ok(None)
}

/// The letters that lead to a node, given the node and the letter by which each was first reached.
pub fn word_to(node: usize, arrivals: &[Option<(usize, usize)>]) -> Vec<usize> {
    let back = std::iter::successors(arrivals[node], |&(earlier, _)| arrivals[earlier]);
    let mut word: Vec<usize> = back.map(|(_, letter)| letter).collect();
    word.reverse();
    word
}

#[test]
fn components_are_the_nodes_that_reach_each_other() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let edges: Vec<Vec<usize>> =
            (0..8).map(|_| (0..random.usize(..3)).map(|_| random.usize(..8)).collect()).collect();
        let reaches = |from, to| {
            let successors = |&node: &usize, out: &mut Vec<_>| out.extend(edges[node].iter().map(|&next| (0, next)));
            shortest_word([from], successors, |&node| node == to, &mut Budget::new(100)).unwrap().is_some()
        };
        let component = components(8, |node| edges[node].iter().copied());
        for (a, b) in (0..8).flat_map(|a| (0..8).map(move |b| (a, b))) {
            assert_eq!(component[a] == component[b], reaches(a, b) && reaches(b, a), "{edges:?}");
            assert!(!reaches(a, b) || component[a] >= component[b], "{edges:?}");
        }
    }
}
