//! Which optimisations a searcher uses, and when. Users always get `STANDARD`; the checks try the others.

use crate::bytecode::Strategies;
use crate::plan::passes::{self, Pass};
use crate::runtime::Thresholds;

#[derive(Clone, Copy)]
pub struct Tuning {
    pub essential: &'static [Pass],
    pub passes: &'static [Pass],
    pub strategies: Strategies,
    pub prefilter: bool,
    /// Whether a search tries to rule matches out: from the end of the subject, by needles, and without counts.
    pub refutes: bool,
    pub thresholds: Thresholds,
}

impl Tuning {
    pub const STANDARD: Self = Self {
        essential: passes::ESSENTIAL,
        passes: passes::OPTIONAL,
        strategies: Strategies {
            guards: true,
            skip_leading_run: true,
            memoize: false,
            caps: true,
            most_without_strides: 16,
        },
        prefilter: true,
        refutes: true,
        thresholds: Thresholds::STANDARD,
    };

    pub const TINY: Self = Self {
        strategies: Strategies { most_without_strides: 1, ..Self::STANDARD.strategies },
        thresholds: Thresholds::TINY,
        ..Self::STANDARD
    };
}
