//! A cheap over-approximation of a set of code units.

use super::bits::{ones, set_bits};
use crate::unicode::{CharSet, MAX_CODE_UNIT, Range, utf16};
use std::ops::{BitAnd, BitOr};

/// One bit per key. Latin-1 is exact, and wider units are told apart by their low byte alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitSet {
    keys: [u64; 8],
    /// Whether the end of the subject is a member.
    end: bool,
}

impl UnitSet {
    pub const KEYS: u32 = 512;
    pub const NONE: Self = Self { keys: [0; 8], end: false };
    pub const END: Self = Self { keys: [0; 8], end: true };
    pub const ALL: Self = Self { keys: [u64::MAX; 8], end: true };
    pub const LATIN1: Self = Self { keys: [u64::MAX, u64::MAX, u64::MAX, u64::MAX, 0, 0, 0, 0], end: false };
    pub const BEYOND_LATIN1: Self = Self { keys: [0, 0, 0, 0, u64::MAX, u64::MAX, u64::MAX, u64::MAX], end: false };

    #[inline]
    pub fn key(unit: u32) -> u32 {
        if unit <= 0xFF { unit } else { 0x100 | unit & 0xFF }
    }

    pub fn of_units(units: [u16; 2]) -> Self {
        Self::of_ranges(units.iter().map(|&unit| (unit.into(), unit.into())))
    }

    pub fn of_text(units: impl Iterator<Item = u32>) -> Self {
        let mut set = Self::NONE;
        units.map(Self::key).for_each(|key| set.keys[key as usize / 64] |= 1 << (key % 64));
        set
    }

    /// The units that a character of `set` can start with.
    pub fn starting(set: &CharSet) -> Self {
        let lead = |character: u32| utf16::split(character.max(MAX_CODE_UNIT + 1))[0];
        let astral = set.ranges().iter().filter(|range| range.1 > MAX_CODE_UNIT);
        let basic = set.ranges().iter().filter(|range| range.0 <= MAX_CODE_UNIT);
        let leads = astral.map(|&(first, last)| (lead(first), lead(last)));
        Self::of_ranges(basic.map(|&(first, last)| (first, last.min(MAX_CODE_UNIT))).chain(leads))
    }

    fn of_ranges(ranges: impl Iterator<Item = Range>) -> Self {
        let mut keys = [0; 8];
        for (first, last) in ranges {
            if first <= 0xFF {
                set_bits(&mut keys, first, last.min(0xFF));
            }
            if last > 0xFF {
                let first = first.max(0x100);
                let (low, high) = (Self::key(first), Self::key(first) + (last - first).min(0xFF));
                set_bits(&mut keys, low, high.min(0x1FF));
                if high > 0x1FF {
                    set_bits(&mut keys, 0x100, high - 0x100);
                }
            }
        }
        Self { keys, end: false }
    }

    #[inline]
    pub fn has_key(&self, key: u32) -> bool {
        self.keys[key as usize / 64 % 8] >> (key % 64) & 1 == 1
    }

    #[inline]
    pub fn admits(&self, unit: u32) -> bool {
        self.has_key(Self::key(unit))
    }

    pub fn has_end(&self) -> bool {
        self.end
    }

    /// The keys in the set, ascending.
    pub fn keys(&self) -> impl Iterator<Item = u32> {
        ones(self.keys)
    }

    /// The bits of Latin-1, and those of the low bytes of wider units.
    pub fn halves(&self) -> [[u64; 4]; 2] {
        [0, 4].map(|first| std::array::from_fn(|index| self.keys[first + index]))
    }

    /// For matchers that read the end of the subject as the unit 0.
    pub fn with_end_as_zero(mut self) -> Self {
        self.keys[0] |= u64::from(self.end);
        self
    }
}

impl BitOr for UnitSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { keys: std::array::from_fn(|index| self.keys[index] | other.keys[index]), end: self.end | other.end }
    }
}

impl BitAnd for UnitSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self { keys: std::array::from_fn(|index| self.keys[index] & other.keys[index]), end: self.end & other.end }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_has_exactly_the_keys_of_its_first_units() {
        let edges = [0, 63, 64, 0xFF, 0x100, 0x1F0, 0x205, 0x2EF, 0x2F0, 0xFFFE, 0x10000, 0x10400, 0x10FFFF];
        for (first, last) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))).filter(|(a, b)| a <= b) {
            let first_unit = |character| if character > 0xFFFF { utf16::split(character)[0] } else { character };
            let expected = CharSet::of((first..=last).map(|it| UnitSet::key(first_unit(it))));
            assert!(UnitSet::starting(&CharSet::range(first, last)).keys().eq(expected.characters()), "{first}-{last}");
        }
    }
}
