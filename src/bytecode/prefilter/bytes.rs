//! Sets of low bytes, and a guess at how often text has them.

use crate::plan::{Class, UnitSet};
use crate::unicode::CharSet;
use std::ops::BitOr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const NONE: Self = Self([0; 4]);
    pub const ALL: Self = Self([u64::MAX; 4]);

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        crate::plan::ones(self.0).map(|bit| bit as u8)
    }

    pub fn to_char_set(self) -> CharSet {
        CharSet::of(self.bytes().map(u32::from))
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

/// The low bytes of some units, with those of Latin-1 apart from the others.
#[derive(Clone, Copy, Debug)]
pub struct Units {
    latin1: ByteSet,
    wide: ByteSet,
}

impl Units {
    pub const NONE: Self = Self { latin1: ByteSet::NONE, wide: ByteSet::NONE };
    pub const ALL: Self = Self { latin1: ByteSet::ALL, wide: ByteSet::ALL };
    pub const ALL_WIDE: Self = Self { latin1: ByteSet::NONE, wide: ByteSet::ALL };

    /// `wide` says whether the subject can hold units above Latin-1 at all.
    fn new(set: UnitSet, wide: bool) -> Self {
        let [latin1, above] = set.halves().map(ByteSet);
        Self { latin1, wide: if wide { above } else { ByteSet::NONE } }
    }

    pub fn of_units(units: [u16; 2], wide: bool) -> Self {
        Self::new(UnitSet::of_units(units), wide)
    }

    pub fn of_class(class: &Class, wide: bool) -> Self {
        Self::new(UnitSet::starting(&class.set), wide)
    }

    pub fn bytes(self) -> ByteSet {
        self.latin1 | self.wide
    }

    pub fn or(self, other: Self) -> Self {
        Self { latin1: self.latin1 | other.latin1, wide: self.wide | other.wide }
    }

    /// A pattern that names wide characters is probably used on text that is full of them.
    pub fn frequency(self) -> f32 {
        let wide = self.wide.0.iter().map(|word| word.count_ones()).sum::<u32>() as f32;
        (self.bytes().bytes().map(frequency).sum::<f32>() + (0.015 * wide).min(0.6)).min(1.0)
    }
}

/// A rough share of a byte in English prose and source code.
pub fn frequency(byte: u8) -> f32 {
    const LETTERS_BY_USE: &[u8] = b"etaoinsrhldcumpfgywbvkxjqz";
    let letter = |lower| 0.075 * 0.86_f32.powi(LETTERS_BY_USE.iter().position(|&it| it == lower).unwrap_or(0) as i32);
    match byte {
        b'a'..=b'z' => letter(byte) * 1.2,
        b'A'..=b'Z' => 0.001 + letter(byte.to_ascii_lowercase()) / 20.0,
        b' ' => 0.15,
        b'\n' | b'.' | b',' => 0.015,
        b'0'..=b'9' | b'(' | b')' | b'\'' | b'"' | b'-' | b'/' | b'=' | b';' | b':' | b'_' | b'\t' => 0.005,
        b'!'..=b'~' | b'\r' => 0.0015,
        _ => 0.0001,
    }
}
