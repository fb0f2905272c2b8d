//! What a matcher is asked to do, and why it may come back without an answer.

use super::Subject;
use crate::unicode::utf16::Unit;

/// The start positions that a matcher is to try, and the work it may do. It updates both.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    /// Every position before this one has failed.
    pub start: usize,
    pub last_start: usize,
    /// The steps that it may take. It looks only now and then, so this can end below zero.
    pub fuel: i64,
    /// `fuel`, and the steps that the attempt at `start` has taken.
    pub fuel_before_attempt: i64,
    /// If not 0, generated code puts up to this many matches into a batch, and does not stop for them.
    pub room: u32,
    /// Set when the fuel has run out. Given more, the same matcher goes on from there, if its workspace is untouched.
    pub pause: Option<Pause>,
}

/// The interpreter's place within an attempt. Generated code keeps its own in the context.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pause {
    /// The next instruction and the position, or `None` while it backtracks.
    pub next: Option<(u32, usize)>,
    /// If this attempt fails, so do all that start up to here.
    pub hopeless: usize,
    /// The prefilter's latest candidate, and the first start that it does not cover.
    pub candidate: Option<usize>,
    pub rescan: usize,
}

impl Job {
    pub fn new(start: usize, last_start: usize) -> Self {
        Self { start, last_start, fuel: 0, fuel_before_attempt: 0, room: 0, pause: None }
    }

    /// False if a matcher has found nothing only because its prefilter has reached the horizon.
    #[inline(always)]
    pub fn has_seen_enough<U: Unit>(&self, subject: Subject<U>) -> bool {
        subject.has_end() || self.start > self.last_start
    }

    pub fn attempt_steps(&self) -> i64 {
        self.fuel_before_attempt - self.fuel
    }

    #[inline(always)]
    pub fn refuel(&mut self, fuel: i64) {
        self.fuel_before_attempt = fuel + if self.pause.is_some() { self.attempt_steps() } else { 0 };
        self.fuel = fuel;
    }
}

/// Why a matcher has no answer yet. Its job can be run again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    OutOfFuel,
    OutOfMemory,
    /// It has filled its batch, or has made room for itself and must start its attempt again.
    Full,
    /// It has reached the horizon of its subject.
    NeedsInput,
    /// It has got below the floor.
    NeedsEarlierInput,
}
