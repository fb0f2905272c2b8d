//! Searching from the end, for a pattern whose matches must reach it.
//!
//! It walks back from the end of the subject, part by part, over as many units as each part could have read. No match
//! starts before the place where it stops. So `\.\w+$` looks at one word, however long the subject is.

use super::Outline;
use crate::plan::{Length, UnitSet};
use crate::unicode::utf16::Unit;

/// The parts before these are walked over as one.
const MAX_PARTS: usize = 16;

/// What each part can read and how much, the last part first.
pub struct Tail(Vec<(UnitSet, Length)>);

impl Tail {
    /// Every match must reach the end.
    pub fn of(outline: &Outline) -> Self {
        let reaches_end = |&part| outline.plan.node(part).anchors.reaches_end();
        let count = 1 + outline.parts.iter().rposition(reaches_end).expect("some part has the anchor");
        let first = count.saturating_sub(MAX_PARTS);
        let stretches = (first..count).rev().map(|part| part..part + 1).chain(std::iter::once(0..first));
        let describe = |parts: std::ops::Range<usize>| {
            let (units, ahead) = outline.alphabet(parts.clone());
            // Only the lookaheads of the part with the anchor can lie between the match and the end.
            let ahead = if parts.end == count { ahead } else { 0 };
            (units, outline.length(parts).then(Length { min: 0, max: ahead }))
        };
        Self(stretches.map(describe).collect())
    }

    /// Where it stops, which is at `lowest` at the latest, and whether a match is still possible.
    pub fn walk<U: Unit>(&self, units: &[U], lowest: usize) -> (usize, bool) {
        let (mut at, mut least) = (units.len(), 0_usize);
        for (admitted, length) in &self.0 {
            let before = units[lowest..at].iter().rev().take(length.max as usize);
            at -= before.take_while(|&&unit| admitted.admits(unit.into())).count();
            least = least.saturating_add(length.min as usize);
            if at > lowest && units.len() - at < least {
                return (at, false);
            }
        }
        (at, true)
    }
}
