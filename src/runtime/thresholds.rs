//! Every size at which a search changes its ways. None may change a result, so the checks also run with tiny ones,
//! which a subject of a few units crosses.

use super::MAX_MARGIN;

#[derive(Clone, Copy)]
pub struct Thresholds {
    /// The units between the horizon and the end of a window: see `Subject`. From 1 to `MAX_MARGIN`.
    pub margin: usize,
    /// What building a matcher costs, in steps of the one before it: so many, and so many more per instruction.
    pub cost_of_optimizing: [i64; 2],
    pub cost_of_compiling: [i64; 2],
    /// A matcher pauses after this many steps, because V8 swaps in the optimised form of a function only at a call.
    pub most_fuel: i64,
    /// Plain backtracking may always take this many steps: building the memo table costs as much.
    pub base_allowance: i64,
    /// The least and the most steps that each unit of the subject adds to that.
    pub allowance_per_unit: [i64; 2],
    /// The most steps and units of a search that needs no session.
    pub brief_steps: i64,
    pub brief_subject: usize,
    /// How far a batch looks for each match that is wanted. The caller may never use them, so this bounds the waste.
    pub batch_reach: usize,
    pub batch_words: usize,
    /// A longer rest of a subject is walked from its end, if every match must reach that.
    pub longest_without_tail: usize,
    /// With a minimum of at least this on a group, a runaway first tries the pattern without its counts.
    pub large_minimum: u32,
    /// States that hold the spans of groups are rarely met again from a later start, so no more bytes are kept.
    pub memo_across_starts: usize,
    /// The memo table remembers its comparisons with a longer text of a group.
    pub longest_compared: usize,
    /// The steps of the table's first turn, and how many times as many the interpreter gets: beside a useful table, and
    /// beside a useless one.
    pub first_turn: i64,
    pub plain_turn: [i64; 2],
}

impl Thresholds {
    pub const STANDARD: Self = Self {
        margin: MAX_MARGIN,
        cost_of_optimizing: [2_000, 60],
        cost_of_compiling: [20_000, 300],
        most_fuel: 1 << 20,
        base_allowance: 1 << 15,
        allowance_per_unit: [64, 512],
        brief_steps: 2048,
        brief_subject: 512,
        batch_reach: 1024,
        batch_words: 2048,
        longest_without_tail: 128,
        large_minimum: 8,
        memo_across_starts: 1 << 20,
        longest_compared: 32,
        first_turn: 2048,
        plain_turn: [1, 64],
    };

    pub const TINY: Self = Self {
        margin: 1,
        cost_of_optimizing: [60, 0],
        cost_of_compiling: [160, 0],
        most_fuel: 6,
        base_allowance: 24,
        allowance_per_unit: [12, 12],
        brief_steps: 12,
        brief_subject: 2,
        batch_reach: 1,
        batch_words: 8,
        longest_without_tail: 0,
        large_minimum: 2,
        memo_across_starts: 50,
        longest_compared: 0,
        first_turn: 6,
        plain_turn: [1, 2],
    };
}
