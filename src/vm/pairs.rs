//! Where the surrogate pairs of a subject are, so that any number of code points can be passed in one step.

use crate::unicode::utf16::{self, Unit};

#[derive(Default)]
pub struct Pairs {
    /// For each pair, how many units and how many code points come before it.
    places: Vec<[u32; 2]>,
    /// How much of the subject has been read.
    read: usize,
}

impl Pairs {
    /// Returns the number of units that were new.
    pub fn read<U: Unit>(&mut self, units: &[U]) -> usize {
        let new = self.read.max(1)..units.len();
        for middle in new.clone().filter(|&at| utf16::splits_pair(units, at)) {
            self.places.push([middle - 1, middle - 1 - self.places.len()].map(|count| count as u32));
        }
        self.read = self.read.max(units.len());
        new.len()
    }

    /// The position `count` code points after `at`, or before it. It may lie outside the subject.
    pub fn moved(&self, at: usize, count: i64) -> i64 {
        let target = (at - self.places.partition_point(|place| (place[0] as usize) < at)) as i64 + count;
        target + self.places.partition_point(|place| i64::from(place[1]) < target) as i64
    }

    pub fn bytes(&self) -> usize {
        3 * size_of_val(&self.places[..])
    }
}
