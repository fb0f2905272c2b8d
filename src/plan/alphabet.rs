//! A few characters that stand for all, for searching among subjects.

use super::{Anchor, Kind, NodeId, Plan};
use crate::sort::sort;
use crate::unicode::case::Case;
use crate::unicode::{CharSet, LINE_TERMINATORS, MAX_CODE_POINT, MAX_CODE_UNIT, Range, utf16};
use rustc_hash::FxHashSet;
use std::convert::Infallible;

/// A character from each block of those that `plans` cannot tell apart, as readable as the block allows.
///
/// A backreference also tells members of a block apart, so then there is a second member, and the first in other cases.
pub fn alphabet(plans: &[&Plan]) -> Vec<u32> {
    let last = if plans.iter().any(|plan| plan.unicode) { MAX_CODE_POINT } else { MAX_CODE_UNIT };
    let Ok(blocks) = blocks(&distinctions(plans), last, |_| Ok::<_, Infallible>(()));
    let cases = plans.iter().flat_map(|plan| plan.nodes()).filter_map(|node| match node.kind {
        Kind::Backreference { case, .. } => Some(case),
        _ => None,
    });
    let cases: FxHashSet<Case> = cases.collect();
    let mut letters = Vec::new();
    for block in blocks {
        let mut members = readable_members(&block).map(|(_, member)| member);
        let first = members.next().expect("a block is not empty");
        letters.push(first);
        letters.extend(cases.iter().flat_map(|case| case.class(first)));
        if !cases.is_empty() {
            letters.extend(members.find(|&other| cases.iter().all(|case| !case.equal(first, other))));
        }
    }
    sort(&mut letters);
    letters.dedup();
    letters
}

/// Divides the characters up to `last` into as few blocks as it can, so that each set is a union of blocks.
/// `charge` hears of the work, and can stop it.
pub fn blocks<Stop>(
    sets: &[CharSet],
    last: u32,
    mut charge: impl FnMut(usize) -> Result<(), Stop>,
) -> Result<Vec<CharSet>, Stop> {
    let ends = sets.iter().flat_map(CharSet::ranges).flat_map(|range| [range.0, range.1 + 1]);
    let mut cuts: Vec<u32> = ends.filter(|&cut| cut <= last).chain([0, last + 1]).collect();
    sort(&mut cuts);
    cuts.dedup();
    // Each set moves the stretches that it covers to new blocks. A block notes the set that last did so, and where to.
    let (mut block_of, mut moves) = (vec![0; cuts.len() - 1], vec![(usize::MAX, 0)]);
    for (index, set) in sets.iter().enumerate() {
        for range in set.ranges() {
            let [start, end] = [range.0, range.1 + 1].map(|cut| cuts.partition_point(|&it| it < cut.min(last + 1)));
            charge(1 + end - start)?;
            for block in &mut block_of[start..end] {
                if moves[*block].0 != index {
                    moves[*block] = (index, moves.len());
                    moves.push((usize::MAX, 0));
                }
                *block = moves[*block].1;
            }
        }
    }
    let mut stretches: Vec<(usize, Range)> =
        block_of.iter().zip(cuts.windows(2)).map(|(&block, ends)| (block, (ends[0], ends[1] - 1))).collect();
    sort(&mut stretches);
    let set_of = |same: &[(usize, Range)]| CharSet::new(same.iter().map(|it| it.1).collect());
    Ok(stretches.chunk_by(|a, b| a.0 == b.0).map(set_of).collect())
}

/// The members of a block, some more than once, each after a rank. The most readable come first, and have the lowest.
pub fn readable_members(block: &CharSet) -> impl Iterator<Item = (usize, u32)> {
    const READABLE: [Range; 7] =
        [(0x61, 0x7A), (0x30, 0x39), (0x41, 0x5A), (0x20, 0x7E), (0x0A, 0x0A), (0xA1, 0xD7FF), (0, MAX_CODE_POINT)];
    READABLE.into_iter().enumerate().flat_map(move |(rank, (first, last))| {
        block.ranges().iter().flat_map(move |it| it.0.max(first)..=it.1.min(last)).map(move |member| (rank, member))
    })
}

fn distinctions(plans: &[&Plan]) -> Vec<CharSet> {
    let mut sets = FxHashSet::default();
    for plan in plans {
        sets.extend(plan.classes.iter().map(|class| class.set.clone()));
        sets.extend(plan.strings.iter().flat_map(|strings| strings.characters()));
        if plan.unicode {
            sets.insert(CharSet::range(0, MAX_CODE_UNIT));
        }
        for (id, node) in (0..).zip(plan.nodes()) {
            match node.kind {
                Kind::Unit(units) => sets.extend([CharSet::of(units.map(u32::from))]),
                Kind::Assert(Anchor::LineStart | Anchor::LineEnd) => sets.extend([CharSet::from(LINE_TERMINATORS)]),
                _ => sets.extend(astral(plan, id)),
            }
        }
    }
    sets.into_iter().collect()
}

/// The character that a node spells, if it is a sequence of two surrogates under `u` or `v`.
pub fn astral(plan: &Plan, id: NodeId) -> Option<CharSet> {
    let node = plan.node(id);
    let Kind::Sequence(items) = node.kind else { return None };
    let [Kind::Unit([first, _]), Kind::Unit([second, _])] =
        <[u32; 2]>::try_from(plan.list(items)).ok()?.map(|id| plan.node(id).kind)
    else {
        return None;
    };
    let (lead, trail) = if node.backward { (second, first) } else { (first, second) };
    (plan.unicode && utf16::is_lead(lead.into())).then(|| CharSet::single(utf16::join(lead.into(), trail.into())))
}
