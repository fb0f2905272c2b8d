//! A few characters that stand for all, for searching the subjects on which patterns differ.

use super::{Anchor, Kind, Plan};
use crate::sort::sort;
use crate::unicode::case::Case;
use crate::unicode::{CharSet, LINE_TERMINATORS, MAX_CODE_POINT, MAX_CODE_UNIT, utf16};
use rustc_hash::FxHashSet;

/// A character from each block of those that `plans` cannot tell apart, as readable as the block allows.
///
/// A backreference also tells members of a block apart, so then there is a second member, and the first in other cases.
pub fn alphabet(plans: &[Plan]) -> Vec<u32> {
    let unicode = plans.iter().any(|plan| plan.unicode);
    let mut blocks = vec![CharSet::range(0, if unicode { MAX_CODE_POINT } else { MAX_CODE_UNIT })];
    for set in distinctions(plans) {
        let parts = blocks.iter().flat_map(|block| [block.intersection(&set), block.difference(&set)]);
        blocks = parts.filter(|part| !part.is_empty()).collect();
    }
    let cases = plans.iter().flat_map(|plan| plan.nodes()).filter_map(|node| match node.kind {
        Kind::Backreference { case, .. } => Some(case),
        _ => None,
    });
    let cases: FxHashSet<Case> = cases.collect();
    let readable =
        [(0x61, 0x7A), (0x30, 0x39), (0x41, 0x5A), (0x20, 0x7E), (0x0A, 0x0A), (0xA1, 0xD7FF), (0, MAX_CODE_POINT)];
    let mut letters = Vec::new();
    for block in blocks {
        let parts = readable.map(|(first, last)| block.intersection(&CharSet::range(first, last)));
        let mut members = parts.iter().flat_map(CharSet::characters);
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

fn distinctions(plans: &[Plan]) -> FxHashSet<CharSet> {
    let mut sets = FxHashSet::default();
    for plan in plans {
        sets.extend(plan.classes.iter().map(|class| class.set.clone()));
        sets.extend(plan.strings.iter().flat_map(|strings| strings.characters()));
        if plan.unicode {
            sets.insert(CharSet::range(0, MAX_CODE_UNIT));
        }
        for node in plan.nodes() {
            match node.kind {
                Kind::Unit(units) => sets.extend([CharSet::of(units.map(u32::from))]),
                Kind::Assert(Anchor::LineStart | Anchor::LineEnd) => sets.extend([CharSet::from(LINE_TERMINATORS)]),
                Kind::Sequence(halves) if plan.unicode => sets.extend(astral(plan, plan.list(halves), node.backward)),
                _ => {}
            }
        }
    }
    sets
}

/// The character that a sequence of two surrogates spells.
fn astral(plan: &Plan, items: &[u32], backward: bool) -> Option<CharSet> {
    let [Kind::Unit([first, _]), Kind::Unit([second, _])] =
        <[u32; 2]>::try_from(items).ok()?.map(|id| plan.node(id).kind)
    else {
        return None;
    };
    let (lead, trail) = if backward { (second, first) } else { (first, second) };
    utf16::is_lead(lead.into()).then(|| CharSet::single(utf16::join(lead.into(), trail.into())))
}
