//! Finds a literal that repeats itself, such as `aaaa…ab`, by the method of Knuth, Morris and Pratt.
//!
//! An attempt at each start would compare most of such a literal again and again. Any other literal soon differs from a
//! text that it has been moved along, so columns find it more quickly.

use super::{Outline, longest_stretch};
use crate::plan::{Kind, NodeId};
use crate::unicode::case::Case;
use crate::unicode::utf16::Unit;

#[derive(Clone, Debug)]
pub struct Literal {
    /// The node of its first unit, if the pattern matches wherever the keys do. Modifiers can mix the two kinds of case.
    pub first: Option<NodeId>,
    /// For each unit, the least of those that `case` treats alike.
    keys: Vec<u32>,
    case: Case,
    /// For each number of units that have matched, how many still do at the next start where any do.
    overlaps: Vec<u32>,
}

impl Literal {
    /// The longest literal of an outline, and its first part, if it overlaps itself by more than `harmless` units.
    #[inline(never)]
    pub fn repetitive(outline: &Outline, harmless: usize) -> Option<(usize, Self)> {
        let plan = outline.plan;
        let ignoring = Case::new(true, plan.unicode);
        let unit_of = |&part| match plan.node(part).kind {
            Kind::Unit([unit, _]) => Some(u32::from(unit)),
            // A letter with three cases.
            Kind::Set(class) if !plan.class(class).reads_pairs => {
                let mut members = plan.class(class).set.characters();
                members.next().filter(|&first| members.all(|other| ignoring.equal(first, other)))
            }
            _ => None,
        };
        let units: Vec<_> = outline.parts.iter().map(unit_of).collect();
        let parts = Some(longest_stretch(&units)).filter(|parts| parts.len() > harmless)?;
        let is_exact = outline.units().skip(parts.start).take(parts.len()).all(|unit| unit.is_some());
        let case = if is_exact { Case::Sensitive } else { ignoring };
        let has_all_cases = |index: usize| {
            case.class(units[index].unwrap_or(0)).all(|unit| match plan.node(outline.parts[index]).kind {
                Kind::Unit(either) => either.map(u32::from).contains(&unit),
                Kind::Set(class) => plan.class(class).contains(unit),
                _ => false,
            })
        };
        let first = parts.clone().all(has_all_cases).then_some(outline.parts[parts.start]);
        let mut literal = Self { first, keys: Vec::new(), case, overlaps: vec![0] };
        for &unit in units[parts.clone()].iter().flatten() {
            let (key, matched) = (literal.key(unit), literal.keys.len());
            let overlap = if matched == 0 { 0 } else { literal.step(literal.overlaps[matched] as usize, key) };
            literal.keys.push(key);
            literal.overlaps.push(overlap as u32);
        }
        literal.overlaps.iter().any(|&overlap| overlap as usize > harmless).then_some((parts.start, literal))
    }

    pub fn length(&self) -> usize {
        self.keys.len()
    }

    pub fn bytes(&self) -> usize {
        4 * (self.keys.capacity() + self.overlaps.capacity())
    }

    #[inline]
    fn key(&self, unit: u32) -> u32 {
        if self.case == Case::Sensitive { unit } else { self.case.class(unit).fold(unit, u32::min) }
    }

    /// How many units match after one more.
    #[inline]
    fn step(&self, mut matched: usize, key: u32) -> usize {
        while self.keys[matched] != key {
            if matched == 0 {
                return 0;
            }
            matched = self.overlaps[matched] as usize;
        }
        matched + 1
    }

    /// As `Prefilter::candidate`. If `end` is not that of the units, the subject goes on, and so may the literal.
    pub fn find<U: Unit>(&self, units: &[U], from: usize, end: usize, previous: Option<usize>) -> Option<usize> {
        let length = self.keys.len();
        // What the previous candidate has matched is not read again.
        let known = previous.map(|start| start..units.len().min(start + length)).filter(|known| known.end > from);
        let (mut at, mut matched) = known.map_or((from, 0), |known| (known.end, known.len()));
        while at - matched < from {
            matched = self.overlaps[matched] as usize;
        }
        while matched < length
            && let Some(&unit) = units.get(at)
        {
            (at, matched) = (at + 1, self.step(matched, self.key(unit.into())));
        }
        Some(at - matched).filter(|&start| start < end && (matched == length || end < units.len()))
    }
}
