//! The words that a matcher works in: a header for generated code, the registers, and then any batch.
//!
//! Registers `2g` and `2g + 1` are the ends of group `g`, which has matched unless the second is `UNSET`. The rest belong
//! to loops and lookarounds.

use std::ops::Range;

pub const UNSET: u32 = u32::MAX;

/// The header. Its positions are addresses, whereas the registers hold indices.
#[derive(Clone, Copy)]
pub enum Field {
    /// 64 bits, in and out.
    Fuel = 0,
    /// 64 bits, in and out.
    FuelBeforeAttempt = 2,
    Base = 4,
    /// Of the window.
    End,
    Horizon,
    Floor,
    /// `Subject::length`, in units.
    Length,
    /// In and out.
    Start,
    LastStart,
    Stack,
    StackLimit,
    /// In and out: `Job::room`.
    Room,
    /// Generated code's own: how many bytes of the batch are filled.
    Filled,
    Tables,
    /// Not 0 if generated code is to go on with the locals that it has left in the next five.
    IsPaused,
    State,
    Position,
    Top,
    Hopeless,
    Rescan,
}

pub const HEADER_WORDS: usize = Field::Rescan as usize + 1;

#[derive(Default)]
pub struct Context(pub Vec<u32>);

impl Context {
    pub fn registers(&mut self) -> &mut [u32] {
        &mut self.0[HEADER_WORDS..]
    }

    pub fn group(&self, group: usize) -> Option<Range<usize>> {
        let ends = &self.0[HEADER_WORDS + 2 * group..][..2];
        (ends[1] != UNSET).then(|| ends[0] as usize..ends[1] as usize)
    }

    #[inline(always)]
    pub fn reserve(&mut self, words: usize) {
        if self.0.len() < words {
            self.grow(words);
        }
    }

    #[cold]
    fn grow(&mut self, words: usize) {
        self.0.resize(words, 0);
    }
}
