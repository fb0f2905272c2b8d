//! A set of single characters, ready for matching: case and negation are already applied.

use super::UnitSet;
use crate::unicode::{self, CharSet, MAX_CODE_UNIT, utf16};

#[derive(Clone, Debug)]
pub struct Class {
    pub set: CharSet,
    /// What its characters can start with.
    pub first: UnitSet,
    /// Whether a surrogate pair must be read as one character. If not, testing single code units gives the same answer.
    pub reads_pairs: bool,
}

impl Class {
    pub fn new(set: CharSet, unicode: bool) -> Self {
        let (first_surrogate, last_surrogate) = utf16::SURROGATES;
        let involves_pairs = |&(first, last): &unicode::Range| {
            last > MAX_CODE_UNIT || (first <= last_surrogate && last >= first_surrogate)
        };
        Self {
            reads_pairs: unicode && set.ranges().iter().rev().any(involves_pairs),
            first: UnitSet::starting(&set),
            set,
        }
    }

    #[inline]
    pub fn contains(&self, character: u32) -> bool {
        if character <= 0xFF { self.first.has_key(character) } else { self.set.contains(character) }
    }
}
