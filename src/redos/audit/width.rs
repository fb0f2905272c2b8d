//! Looks for a text with very many paths at one position, where their number is bounded.
//!
//! `(a|a){40}` is linear in theory, and hangs an engine all the same. This is a search, best first: it follows the texts
//! with the most paths, until it has seen them all or has spent its budget.

use super::paths::{Paths, Role};
use crate::redos::budget::{Budget, Spent};
use crate::redos::graphs::Numbering;
use std::collections::BinaryHeap;

/// An engine needs a nanosecond or two for each path at each position.
pub const MAX_WIDTH: u32 = 128;
const SEARCH_STEPS: usize = 400_000;

/// Nodes in one situation, ascending, with the number of paths that are at each.
type Front = Vec<(usize, u32)>;

pub fn is_wide(paths: &Paths) -> Result<bool, Spent> {
    let (mut fronts, mut budget) = (Numbering::<Front>::default(), Budget::new(SEARCH_STEPS));
    let mut pending: BinaryHeap<(u32, usize)> =
        (0..paths.starts).map(|node| (0, fronts.number(vec![(node, 1)]))).collect();
    while let Some((_, index)) = pending.pop() {
        let front = &fronts.keys[index];
        if front.iter().any(|&(node, count)| count.saturating_mul(paths.spreads[node]) > MAX_WIDTH) {
            return Ok(true);
        }
        let mut moves: Vec<(usize, usize, u32)> = front
            .iter()
            .flat_map(|&(node, count)| paths.edges[node].iter().map(move |it| (it.step, it.to, count * it.ways)))
            .collect();
        budget.spend(1 + moves.len())?;
        moves.sort_unstable();
        for same_step in moves.chunk_by(|a, b| a.0 == b.0) {
            let merge = |same: &[(usize, usize, u32)]| match paths.nodes[same[0].1].role {
                Role::Main => (same[0].1, 1),
                _ => (same[0].1, same.iter().map(|it| it.2).sum()),
            };
            let next: Front = same_step.chunk_by(|a, b| a.1 == b.1).map(merge).collect();
            let width = next.iter().map(|it| it.1).sum();
            if width > MAX_WIDTH {
                return Ok(true);
            }
            let known = fronts.keys.len();
            if fronts.number(next) == known {
                pending.push((width, known));
            }
        }
    }
    Ok(false)
}
