//! What JavaScript can look at to rule a match out, before it copies a subject.

use super::Outline;
use super::bytes::frequency;
use crate::plan::UnitSet;

pub struct Screen {
    /// What can be next where a match starts.
    pub first: UnitSet,
    /// The rarest ASCII character that every match contains.
    pub required: Option<u8>,
}

impl Screen {
    pub fn of(outline: &Outline) -> Self {
        let required = outline.required_ascii();
        let ascii = (0..128).filter(|byte| required >> byte & 1 == 1);
        Self { first: outline.first(), required: ascii.min_by(|&a, &b| frequency(a).total_cmp(&frequency(b))) }
    }
}
