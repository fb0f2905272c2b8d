//! What JavaScript can look at to rule a match out, before it copies a subject.

use super::Searcher;
use crate::bytecode::prefilter::frequency;
use crate::plan::{FirstUnits, UnitSet, required_ascii};

pub struct Screen {
    /// What can be next where a match starts.
    pub first: UnitSet,
    /// The rarest character that every match contains.
    pub required: Option<u8>,
}

impl Screen {
    pub fn of(searcher: &Searcher) -> Self {
        let plan = searcher.plan();
        let required = required_ascii(&plan);
        let required = (0..128).filter(|byte| required >> byte & 1 == 1);
        Self {
            first: FirstUnits::new(&plan).before(plan.root, UnitSet::ALL),
            required: required.min_by(|&a, &b| frequency(a).total_cmp(&frequency(b))),
        }
    }
}
