//! Sets of positions that are mostly long stretches, so that a stretch can be passed in one step.

use std::collections::BTreeMap;

/// Several sets, each known by a key. Stretches that touch are joined.
#[derive(Default)]
pub struct Intervals(BTreeMap<(u32, i32), i32>);

impl Intervals {
    /// The first position from `at` on that is not in a set.
    pub fn past(&self, key: u32, at: i32) -> i32 {
        self.last_until(key, at).map_or(at, |(_, end)| end.max(at))
    }

    /// The first position after `at` at which a stretch starts.
    pub fn next(&self, key: u32, at: i32) -> Option<i32> {
        self.0.range((key, at + 1)..=(key, i32::MAX)).next().map(|(&(_, start), _)| start)
    }

    pub fn insert(&mut self, key: u32, mut start: i32, mut end: i32) {
        while let Some((first, last)) = self.last_until(key, end).filter(|&(_, last)| last >= start) {
            end = end.max(last);
            if first <= start {
                start = first;
                break;
            }
            self.0.remove(&(key, first));
        }
        self.0.insert((key, start), end);
    }

    pub fn bytes(&self) -> usize {
        32 * self.0.len()
    }

    fn last_until(&self, key: u32, at: i32) -> Option<(i32, i32)> {
        self.0.range((key, i32::MIN)..=(key, at)).next_back().map(|(&(_, start), &end)| (start, end))
    }
}
