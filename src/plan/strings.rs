//! The strings of a `v` class, ready for matching. `\p{RGI_Emoji}` has thousands, so they are looked up, and do not
//! become instructions.

use super::{Length, UnitSet};
use crate::sort::sort_by;
use crate::unicode::case::{Case, simple_fold};
use crate::unicode::{CharSet, ClassSet, utf16};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Debug)]
pub struct Strings {
    /// Each has its characters in the order of matching. Those that start alike are neighbours, the shortest first.
    sorted: Vec<Vec<u32>>,
    pub case: Case,
    pub backward: bool,
    /// What they can start with, if they are matched forward.
    pub first: UnitSet,
    pub length: Length,
    /// What they take, unless all patterns share them.
    pub own_bytes: usize,
}

impl Strings {
    /// Leaves out the empty string. There must be another.
    pub fn of(set: &ClassSet, case: Case, backward: bool) -> Arc<Self> {
        static SHARED: Mutex<Vec<(usize, Arc<Strings>)>> = Mutex::new(Vec::new());
        if !set.shares_strings() {
            return Arc::new(Self::new(set, case, backward));
        }
        let address = set.strings().as_ptr().addr();
        let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
        let index = shared.iter().position(|it| it.0 == address && it.1.backward == backward).unwrap_or_else(|| {
            shared.push((address, Arc::new(Self { own_bytes: 0, ..Self::new(set, case, backward) })));
            shared.len() - 1
        });
        shared[index].1.clone()
    }

    fn new(set: &ClassSet, case: Case, backward: bool) -> Self {
        let (mut sorted, mut starts) = (Vec::new(), Vec::new());
        let mut length = Length { min: u32::MAX, max: 0 };
        for mut string in set.strings().iter().filter(|string| !string.is_empty()).cloned() {
            let units = string.iter().map(|&character| utf16::width(character) as u32).sum();
            length = length.or(Length { min: units, max: units });
            starts.push((string[0], string[0]));
            if backward {
                string.reverse();
            }
            sorted.push(string);
        }
        sort_by(&mut sorted, |a, b| a < b);
        let first = UnitSet::starting(&case.close(CharSet::new(starts)));
        let own_bytes = 4 * set.size() + size_of_val(&sorted[..]);
        Self { sorted, case, backward, first, length, own_bytes }
    }

    pub fn all(&self) -> &[Vec<u32>] {
        &self.sorted
    }

    /// For each character in them, those that match it.
    pub fn characters(&self) -> impl Iterator<Item = CharSet> {
        self.sorted.iter().flatten().map(|&character| self.matching(character))
    }

    pub fn matching(&self, character: u32) -> CharSet {
        CharSet::of(self.case.class(character))
    }

    /// Of some strings that share their first `depth` characters, those that go on with `character`.
    pub fn narrow<'all>(&self, strings: &'all [Vec<u32>], depth: usize, character: u32) -> &'all [Vec<u32>] {
        let wanted = if self.case == Case::Sensitive { character } else { simple_fold(character) };
        let below = |bound: u32| strings.partition_point(|string| string.get(depth).is_none_or(|&it| it < bound));
        &strings[below(wanted)..below(wanted + 1)]
    }
}
