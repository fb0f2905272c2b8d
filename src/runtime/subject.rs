//! Reading the subject in either direction, through a *window*: the part of it that has been copied. Positions
//! count from the start of the window.
//!
//! **No answer may depend on a unit beyond the window.** No instruction looks further than the *margin* from its position,
//! so what it sees below the *horizon*, which is the margin before the window's end, is true. Single instructions do not
//! check that. Instead, a matcher that has reached the horizon must not get back below it, or answer, without a check.
//! So it checks at a match, at a failure, after a scan, at the end of a lookaround, and at the start of a lookbehind.
//!
//! A window that opens within the subject has a *floor* too, which is the same for looking back. Only a lookbehind can get
//! below it, and the same checks find that.

use crate::plan::{Anchor, Class};
use crate::unicode::utf16::{self, Unit};
use crate::unicode::{self, LINE_TERMINATORS};

pub const MAX_MARGIN: usize = 8;

/// No instruction looks further back from its position than over a surrogate pair.
const FLOOR: usize = 2;

#[derive(Clone, Copy)]
pub struct Subject<'text, U> {
    /// The window. Lexers match at the start of ever shorter slices of a large text, so it is often not the whole.
    pub units: &'text [U],
    /// The units from the start of the window to the end of the subject. There may be fewer.
    pub length: usize,
    /// The units before the window. If there are any, there may be more.
    pub skipped: usize,
    pub horizon: usize,
}

impl<'text, U: Unit> Subject<'text, U> {
    pub fn whole(units: &'text [U]) -> Self {
        Self::part(units, units.len(), 0)
    }

    pub fn part(units: &'text [U], length: usize, margin: usize) -> Self {
        let horizon = if units.len() == length { length + 1 } else { units.len().saturating_sub(margin) };
        Self { units, length, skipped: 0, horizon }
    }

    /// The same window, with so many units before it.
    pub fn after(self, skipped: usize) -> Self {
        Self { skipped, ..self }
    }

    #[inline(always)]
    pub fn floor(&self) -> usize {
        if self.skipped > 0 { FLOOR } else { 0 }
    }

    /// The same subject, for a matcher that is to stop at `horizon`.
    pub fn until(self, horizon: usize) -> Self {
        Self { horizon: self.horizon.min(horizon), ..self }
    }

    /// Whether the window reaches the end of the subject.
    pub fn has_end(&self) -> bool {
        self.horizon > self.length
    }

    /// The unit after `at`, or 0 at the end.
    #[inline]
    pub fn unit_or_zero(&self, at: usize) -> u32 {
        self.units.get(at).map_or(0, |&unit| unit.into())
    }

    /// The next unit, and the position past it.
    #[inline]
    pub fn unit(&self, at: usize, backward: bool) -> Option<(u32, usize)> {
        let (index, past) = if backward { (at.wrapping_sub(1), at.wrapping_sub(1)) } else { (at, at + 1) };
        Some(((*self.units.get(index)?).into(), past))
    }

    /// The next code point or code unit, and the position past it.
    #[inline]
    pub fn character(&self, at: usize, backward: bool, code_point: bool) -> Option<(u32, usize)> {
        let (unit, past) = self.unit(at, backward)?;
        if !(code_point && utf16::is_surrogate(unit) && self.splits_pair(past)) {
            return Some((unit, past));
        }
        let (other, past) = self.unit(past, backward)?;
        Some((if backward { utf16::join(other, unit) } else { utf16::join(unit, other) }, past))
    }

    /// The position past the next character, if that is in `class`.
    #[inline]
    pub fn past(&self, class: &Class, at: usize, backward: bool) -> Option<usize> {
        let (character, past) = self.character(at, backward, class.reads_pairs)?;
        class.contains(character).then_some(past)
    }

    #[inline]
    pub fn splits_pair(&self, at: usize) -> bool {
        utf16::splits_pair(self.units, at)
    }

    pub fn holds(&self, anchor: Anchor, at: usize, classes: &[Class]) -> bool {
        let ends_line = |backward| self.unit(at, backward).is_none_or(|it| unicode::contains(LINE_TERMINATORS, it.0));
        match anchor {
            Anchor::TextStart => at == 0,
            Anchor::TextEnd => at == self.units.len(),
            Anchor::LineStart => ends_line(true),
            Anchor::LineEnd => ends_line(false),
            Anchor::Boundary { word, negated } => {
                let is_word =
                    |backward| self.unit(at, backward).is_some_and(|it| classes[word as usize].contains(it.0));
                (is_word(true) != is_word(false)) != negated
            }
        }
    }
}
