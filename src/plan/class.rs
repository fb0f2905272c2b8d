//! A set of single characters, ready for matching: case and negation are already applied.

use super::bits::set_bits;
use crate::unicode::{self, CharSet, MAX_CODE_UNIT, utf16};

#[derive(Clone, Debug)]
pub struct Class {
    pub set: CharSet,
    latin1: [u64; 4],
    /// Whether a surrogate pair must be read as one character. If not, testing single code units gives the same answer.
    pub reads_pairs: bool,
}

impl Class {
    pub fn new(set: CharSet, unicode: bool) -> Self {
        let mut latin1 = [0; 4];
        for &(first, last) in set.ranges().iter().take_while(|range| range.0 <= 0xFF) {
            set_bits(&mut latin1, first, last.min(0xFF));
        }
        let (first_surrogate, last_surrogate) = utf16::SURROGATES;
        let involves_pairs = |&(first, last): &unicode::Range| {
            last > MAX_CODE_UNIT || (first <= last_surrogate && last >= first_surrogate)
        };
        Self { reads_pairs: unicode && set.ranges().iter().rev().any(involves_pairs), set, latin1 }
    }

    #[inline]
    pub fn contains(&self, character: u32) -> bool {
        match self.latin1.get(character as usize / 64) {
            Some(word) => word >> (character % 64) & 1 == 1,
            None => self.set.contains(character),
        }
    }
}
