//! What the subject must hold, at or after the start of any match.

use super::Outline;
use crate::plan::UnitSet;
use crate::unicode::utf16::Unit;

pub const MAX_NEEDLES: usize = 16;
pub const MAX_NEEDLE_LENGTH: usize = 8;

/// What each of some neighbouring units can be.
#[derive(Clone, PartialEq)]
pub struct Needle(Vec<UnitSet>);

impl Needle {
    /// Where it last occurs, and how many units were compared to find that.
    pub fn last_in<U: Unit>(&self, units: &[U]) -> (Option<usize>, usize) {
        let mut compared = 0;
        let mut admits = |(set, &unit): (&UnitSet, &U)| {
            compared += 1;
            set.admits(unit.into())
        };
        (units.windows(self.0.len()).rposition(|window| self.0.iter().zip(window).all(&mut admits)), compared)
    }
}

/// Those from the end of the pattern, if there are too many: a search that runs away mostly fails there.
pub fn needles(outline: Outline) -> Vec<Needle> {
    let mut needles = Vec::new();
    for outline in outline.with_inner() {
        let landmarks: Vec<_> = outline.landmarks().collect();
        for &part in landmarks.iter().rev().take(MAX_NEEDLES - needles.len()) {
            let needle = outline.openings(part, UnitSet::ALL, MAX_NEEDLE_LENGTH, 1).pop().map(|it| Needle(it.0));
            needles.extend(needle.filter(|needle| !needles.contains(needle)));
        }
    }
    needles
}
