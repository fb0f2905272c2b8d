//! Case mappings, and the classes of characters that the `i` flag treats alike.

use super::{CharSet, Range, numbers};
use std::sync::LazyLock;

/// `(first, last, [even, odd])`: each character of the run moves by the distance for its parity.
type Run = (u32, u32, [i32; 2]);
type Runs = LazyLock<Vec<Run>>;

include!(concat!(env!("OUT_DIR"), "/case.rs"));

/// A run is packed as its gap, its length, the even distance, and how much the odd one differs. The last two have their
/// signs in the lowest bit.
fn unpack(bytes: &[u8]) -> Vec<Run> {
    let (mut numbers, mut last, mut runs) = (numbers(bytes), 0, Vec::new());
    let signed = |number: u32| (number >> 1) as i32 ^ -(number as i32 & 1);
    while let [Some(gap), Some(length), Some(even), Some(odd)] = [(); 4].map(|()| numbers.next()) {
        last += gap + length;
        runs.push((last - length, last, [signed(even), signed(even) + signed(odd)]));
    }
    runs
}

fn map(runs: &[Run], character: u32) -> u32 {
    match runs.get(runs.partition_point(|run| run.1 < character)) {
        Some(&(first, _, by)) if first <= character => character.wrapping_add_signed(by[character as usize % 2]),
        _ => character,
    }
}

/// The simple and common mappings of CaseFolding.txt.
pub fn simple_fold(character: u32) -> u32 {
    map(&FOLDING, character)
}

/// The full uppercase form of a code unit, if that is one code unit.
pub fn uppercase_unit(unit: u32) -> Option<u32> {
    Some(map(&UPPERCASE, unit)).filter(|&upper| upper <= super::MAX_CODE_UNIT)
}

/// The characters that `simple_fold` changes.
pub fn foldable() -> CharSet {
    let candidates = FOLDING.iter().flat_map(|run| run.0..=run.1);
    CharSet::of(candidates.filter(|&character| simple_fold(character) != character))
}

/// Which characters count as equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Sensitive,
    /// `i` alone: by uppercase form, and never across the edge of ASCII.
    Legacy,
    /// `i` with `u` or `v`: by simple case folding.
    Folding,
}

impl Case {
    pub fn new(ignore_case: bool, unicode: bool) -> Self {
        match (ignore_case, unicode) {
            (false, _) => Self::Sensitive,
            (true, false) => Self::Legacy,
            (true, true) => Self::Folding,
        }
    }

    /// A mapping that takes each character to the next one of its class.
    fn cycles(self) -> &'static [Run] {
        match self {
            Self::Sensitive => &[],
            Self::Legacy => &LEGACY_CYCLES,
            Self::Folding => &FOLDING_CYCLES,
        }
    }

    /// The characters equal to `character`, starting with itself.
    pub fn class(self, character: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(character), move |&at| Some(self.next(at)).filter(|&next| next != character))
    }

    fn next(self, character: u32) -> u32 {
        match u8::try_from(character) {
            // The commonest case needs no search.
            Ok(ascii @ ..0x80) if self == Self::Legacy => character ^ u32::from(ascii.is_ascii_alphabetic()) << 5,
            _ => map(self.cycles(), character),
        }
    }

    pub fn equal(self, a: u32, b: u32) -> bool {
        self.class(a).any(|member| member == b)
    }

    /// The characters equal to some character of `set`.
    pub fn close(self, set: CharSet) -> CharSet {
        let runs = self.cycles();
        let mut added: Vec<Range> = Vec::new();
        for &(first, last) in set.ranges() {
            let overlapping = runs[runs.partition_point(|run| run.1 < first)..].iter().take_while(|run| run.0 <= last);
            for character in overlapping.flat_map(|run| run.0.max(first)..=run.1.min(last)) {
                for other in self.class(character).filter(|other| !(first..=last).contains(other)) {
                    match added.last_mut() {
                        Some((_, end)) if *end + 1 == other => *end = other,
                        _ => added.push((other, other)),
                    }
                }
            }
        }
        if added.is_empty() {
            return set;
        }
        added.extend(set.ranges());
        CharSet::new(added)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_folding_crosses_the_edge_of_ascii() {
        let class = |case: Case, letter| case.close(CharSet::single(letter as u32)).characters().collect::<Vec<_>>();
        assert_eq!(class(Case::Sensitive, 'k'), [0x6B]);
        assert_eq!(class(Case::Legacy, 'k'), [0x4B, 0x6B]);
        assert_eq!(class(Case::Folding, 'k'), [0x4B, 0x6B, 0x212A]);
        assert_eq!(class(Case::Legacy, 'ß'), [0xDF]);
        assert_eq!(class(Case::Folding, 'ß'), [0xDF, 0x1E9E]);
    }

    #[test]
    fn a_class_holds_exactly_the_characters_with_one_folding() {
        for character in 0..=crate::unicode::MAX_CODE_POINT {
            assert!(Case::Folding.equal(character, simple_fold(character)));
            assert!(Case::Folding.class(character).all(|other| simple_fold(other) == simple_fold(character)));
        }
    }
}
