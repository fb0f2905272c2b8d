//! Sets of low bytes, and a guess at how often text has them.

use crate::plan::UnitSet;
use crate::unicode::CharSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const ALL: Self = Self([u64::MAX; 4]);

    pub fn of(units: UnitSet) -> Self {
        let [latin1, wide] = units.halves();
        Self(std::array::from_fn(|index| latin1[index] | wide[index]))
    }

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

/// The share of a text's units that have one of these low bytes. A pattern that names wide characters is probably used
/// on text that is full of them.
#[inline(never)]
pub fn share(units: UnitSet) -> f32 {
    let wide = units.halves()[1].iter().map(|word| word.count_ones()).sum::<u32>() as f32;
    (ByteSet::of(units).bytes().map(frequency).sum::<f32>() + (0.015 * wide).min(0.6)).min(1.0)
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
