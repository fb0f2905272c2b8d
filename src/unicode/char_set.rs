//! Set algebra on characters, and on the strings that `v` classes add to them.

use crate::sort::{sort, sort_by};
use std::borrow::Cow;

/// The first and the last character, both included.
pub type Range = (u32, u32);

/// Sorted ranges that neither overlap nor touch. Those of a property are borrowed, so that all patterns share them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Cow<'static, [Range]>);

impl CharSet {
    /// Takes ranges in any order.
    pub fn new(mut ranges: Vec<Range>) -> Self {
        sort(&mut ranges);
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    pub fn of(characters: impl IntoIterator<Item = u32>) -> Self {
        Self::new(characters.into_iter().map(|character| (character, character)).collect())
    }

    pub fn range(first: u32, last: u32) -> Self {
        Self(vec![(first, last)].into())
    }

    pub fn single(character: u32) -> Self {
        Self::range(character, character)
    }

    pub fn ranges(&self) -> &[Range] {
        &self.0
    }

    /// The memory that it does not share.
    pub fn own_bytes(&self) -> usize {
        if let Cow::Owned(ranges) = &self.0 { size_of::<Range>() * ranges.capacity() } else { 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, character: u32) -> bool {
        super::contains(&self.0, character)
    }

    pub fn characters(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new([&self.0[..], &other.0[..]].concat())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (&self.0[..], &other.0[..]);
        let mut ranges = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.0.max(b.0) <= a.1.min(b.1) {
                ranges.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { left = left_rest } else { right = right_rest }
        }
        Self(ranges.into())
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.intersection(&other.complement(super::MAX_CODE_POINT))
    }

    /// The characters up to `max` that are not in the set.
    pub fn complement(&self, max: u32) -> Self {
        let mut ranges = Vec::with_capacity(self.0.len() + 1);
        let mut next = 0;
        for &(first, last) in self.0.iter().take_while(|range| range.0 <= max) {
            if next < first {
                ranges.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= max {
            ranges.push((next, max));
        }
        Self(ranges.into())
    }
}

impl From<&[Range]> for CharSet {
    fn from(ranges: &[Range]) -> Self {
        Self::new(ranges.to_vec())
    }
}

/// Single characters, and strings of any other length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassSet {
    pub characters: CharSet,
    /// Longest first, and without repeats.
    strings: Cow<'static, [Vec<u32>]>,
}

fn longest_first(a: &Vec<u32>, b: &Vec<u32>) -> std::cmp::Ordering {
    b.len().cmp(&a.len()).then_with(|| a.cmp(b))
}

impl ClassSet {
    /// Takes ranges and strings in any order. A string of one character counts as that character.
    pub fn new(mut ranges: Vec<Range>, mut strings: Vec<Vec<u32>>) -> Self {
        ranges.extend(strings.iter().filter(|string| string.len() == 1).map(|string| (string[0], string[0])));
        strings.retain(|string| string.len() != 1);
        sort_by(&mut strings, |a, b| longest_first(a, b).is_lt());
        strings.dedup();
        Self { characters: CharSet::new(ranges), strings: strings.into() }
    }

    /// The same set, without a copy.
    pub fn share(&'static self) -> Self {
        Self { characters: CharSet(self.characters.ranges().into()), strings: self.strings().into() }
    }

    /// Whether its strings are those of a set that lasts for good.
    pub fn shares_strings(&self) -> bool {
        matches!(self.strings, Cow::Borrowed(_))
    }

    /// Longest first, so the empty string is last.
    pub fn strings(&self) -> &[Vec<u32>] {
        &self.strings
    }

    /// The character of a set that has that and nothing else.
    pub fn only(&self) -> Option<u32> {
        match self.characters.0[..] {
            [(first, last)] if first == last && self.strings.is_empty() => Some(first),
            _ => None,
        }
    }

    /// The number of ranges plus the length of the strings: what an operation on the set costs.
    pub fn size(&self) -> usize {
        self.characters.0.len() + self.strings.iter().map(Vec::len).sum::<usize>()
    }

    /// The union of many sets at once, which stays near linear where pairwise unions would not.
    pub fn union(sets: Vec<Self>) -> Self {
        let ranges = sets.iter().flat_map(|set| set.characters.ranges()).copied().collect();
        let mut lists: Vec<_> = sets.into_iter().map(|set| set.strings).filter(|list| !list.is_empty()).collect();
        if lists.len() == 1 {
            return Self { characters: CharSet::new(ranges), strings: lists.remove(0) };
        }
        Self::new(ranges, lists.into_iter().flat_map(Cow::into_owned).collect())
    }

    pub fn intersection(self, other: &Self) -> Self {
        Self { characters: self.characters.intersection(&other.characters), strings: self.strings_if(other, true) }
    }

    pub fn difference(self, other: &Self) -> Self {
        Self { characters: self.characters.difference(&other.characters), strings: self.strings_if(other, false) }
    }

    /// The strings that `other` has, or those that it lacks.
    fn strings_if(self, other: &Self, has: bool) -> Cow<'static, [Vec<u32>]> {
        let is_kept = |string: &&Vec<u32>| other.has_string(string) == has;
        if self.strings.iter().all(|string| is_kept(&string)) {
            return self.strings;
        }
        self.strings.iter().filter(is_kept).cloned().collect()
    }

    fn has_string(&self, string: &Vec<u32>) -> bool {
        self.strings.binary_search_by(|other| longest_first(other, string)).is_ok()
    }
}

impl From<CharSet> for ClassSet {
    fn from(characters: CharSet) -> Self {
        Self { characters, strings: Cow::default() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn from_bits(bits: u32) -> CharSet {
        CharSet::of((0..6).filter(|bit| bits >> bit & 1 == 1))
    }

    #[test]
    fn algebra_agrees_with_bit_operations() {
        for (a, b) in (0..64).flat_map(|a| (0..64).map(move |b| (a, b))) {
            assert_eq!(from_bits(a).union(&from_bits(b)), from_bits(a | b));
            assert_eq!(from_bits(a).intersection(&from_bits(b)), from_bits(a & b));
            assert_eq!(from_bits(a).difference(&from_bits(b)), from_bits(a & !b));
            assert_eq!(from_bits(a).complement(4), from_bits(!a & 31));
        }
    }
}
