//! What JavaScript can look at to rule a match out, before it copies a subject.

use super::bytes::frequency;
use super::{Outline, longest_stretch};
use crate::plan::UnitSet;
use crate::unicode::utf16;

/// A host's search for a literal may compare all its units at each place.
const MAX_LITERAL: usize = 32;

pub struct Screen {
    /// What can be next where a match starts.
    pub first: UnitSet,
    /// The rarest ASCII character that every match contains.
    pub required: Option<u8>,
    /// Units that every match contains, one after the other. It has no surrogates, so it never ends within a pair.
    pub literal: Vec<u16>,
    /// Whether each place that has the literal is a match, with no groups.
    pub is_literal: bool,
}

impl Screen {
    pub fn of(outline: &Outline) -> Self {
        let units: Vec<_> = outline.units().map(|it| it.filter(|&unit| !utf16::is_surrogate(unit.into()))).collect();
        let literal: Vec<u16> = units[longest_stretch(&units)].iter().flatten().take(MAX_LITERAL).copied().collect();
        let (first, is_literal) = (outline.first(), literal.len() == units.len() && outline.plan.group_count == 0);
        let required = outline.required_ascii();
        let ascii = (0..128).filter(|byte| required >> byte & 1 == 1);
        Self { first, required: ascii.min_by(|&a, &b| frequency(a).total_cmp(&frequency(b))), literal, is_literal }
    }
}
