//! Finds where a match could start, much faster than trying each position.
//!
//! A prefilter looks for a *candidate*: a position where a few nearby units have the right low bytes for some landmark
//! of the pattern. If the landmark is not the start, it then walks back over what the part before it could consume.

use super::Outline;
use super::bytes::{ByteSet, share};
use super::literal::Literal;
use super::openings::Opening;
use crate::plan::{Length, UnitSet};
use crate::unicode::utf16::Unit;

/// How many openings it tells apart: one per bit of a byte.
const BUCKETS: usize = 8;

const MAX_LANDMARKS: usize = 17;
const MAX_COLUMNS: usize = 6;

/// A further column costs about as much as trying this share of all positions.
const COLUMN_COST: f32 = 0.002;

/// Above this share of candidates, a scan is over before vectors pay off.
const DENSE: f32 = 0.3;

#[derive(Clone, Debug)]
pub struct Prefilter {
    /// Rarest first. A position is a candidate if some bucket passes in every column.
    pub columns: Vec<Column>,
    /// If there is one, it takes the place of the columns.
    pub literal: Option<Literal>,
    /// How far before a candidate its match starts.
    pub lead: Length,
    /// What a match can consume before its candidate.
    pub alphabet: ByteSet,
    /// The estimated share of positions that are candidates.
    rate: f32,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub offset: u32,
    /// For each bucket, the low bytes that pass.
    pub buckets: Vec<ByteSet>,
    /// For each low byte, a bit per bucket that it passes.
    pub table: [u8; 256],
}

impl Prefilter {
    /// The best prefilter for subjects of one encoding, if any helps. It looks at up to `depth` units from a candidate on.
    #[inline(never)]
    pub fn choose(outline: &Outline, wide: bool, depth: usize) -> Option<Self> {
        let possible = if wide { UnitSet::ALL } else { UnitSet::LATIN1 };
        let blank = |part: usize| Self {
            columns: Vec::new(),
            literal: None,
            lead: outline.length(0..part),
            alphabet: ByteSet::of(outline.alphabet(0..part).0 & possible),
            rate: 0.0,
        };
        if let Some((part, literal)) = Literal::repetitive(outline, 2 * depth) {
            return Some(Self { literal: Some(literal), ..blank(part) });
        }
        // Each candidate of an inner landmark costs a walk and several attempts.
        let cost = |it: &Self| it.cost() + if it.lead.min == it.lead.max { 0.0 } else { 8.0 * it.rate + COLUMN_COST };
        let mut best: Option<Self> = None;
        for part in outline.landmarks().take(MAX_LANDMARKS) {
            let (openings, blank) = (outline.openings(part, possible, depth, BUCKETS), blank(part));
            for openings in [Opening::merge(&openings).as_slice(), &openings] {
                let choice = blank.with_columns(openings);
                best = choice.filter(|it| best.as_ref().is_none_or(|best| cost(it) < cost(best))).or(best);
            }
        }
        best.filter(|best| best.rate < 0.9)
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        self.columns.len() * (size_of::<Column>() + BUCKETS * size_of::<ByteSet>())
            + self.literal.as_ref().map_or(0, Literal::bytes)
    }

    pub fn is_dense(&self) -> bool {
        self.rate > DENSE
    }

    fn cost(&self) -> f32 {
        let weight = |column: &Column| if column.buckets.len() > 1 { 1.0 } else { 0.4 };
        self.rate + COLUMN_COST * self.columns.iter().map(weight).sum::<f32>()
    }

    /// Adds the most telling column again and again, while that pays.
    #[inline(never)]
    fn with_columns(&self, openings: &[Opening]) -> Option<Self> {
        let depth = openings.iter().map(|opening| opening.0.len()).max()?;
        let shares = |offset| openings.iter().map(move |opening| share(opening.at(offset)));
        let mut unused: Vec<(usize, Vec<f32>)> = (0..depth).map(|offset| (offset, shares(offset).collect())).collect();
        let (mut columns, mut rates, mut rate) = (Vec::<Column>::new(), vec![1.0; openings.len()], f32::MAX);
        while columns.len() < MAX_COLUMNS && !unused.is_empty() {
            // Neighbouring units go together more often than their frequencies suggest.
            let together = |offset: usize| columns.iter().any(|it| it.offset.abs_diff(offset as u32) == 1);
            let after = |(offset, shares): &(usize, Vec<f32>)| -> Vec<f32> {
                let bias = |share: f32| if together(*offset) { (share * 1.5).min(share.sqrt()) } else { share };
                rates.iter().zip(shares).map(|(rate, &share)| rate * bias(share)).collect()
            };
            let total = |index: &usize| after(&unused[*index]).iter().sum::<f32>();
            let best = (0..unused.len()).min_by(|a, b| total(a).total_cmp(&total(b)))?;
            // Frequencies are guesses, so one column alone is not trusted.
            let worth =
                if columns.len() < 2 { total(&best) < 0.9 * rate } else { rate - total(&best) > COLUMN_COST / 2.0 };
            if !worth {
                break;
            }
            (rate, rates) = (total(&best), after(&unused[best]));
            columns.push(Column::new(unused.remove(best).0, openings));
        }
        (!columns.is_empty()).then_some(Self { columns, literal: None, rate, ..*self })
    }

    /// The first candidate from `from` on and below `end`. `previous` is the one before it in the same window.
    #[inline(never)]
    pub fn candidate<U: Unit>(&self, units: &[U], from: usize, end: usize, previous: Option<usize>) -> Option<usize> {
        if let Some(literal) = &self.literal {
            return literal.find(units, from, end, previous);
        }
        let passed = |column: &Column, unit: U| column.table[unit.into() as u8 as usize];
        let is_candidate = |at: usize| {
            let unit = |column: &Column| units.get(at + column.offset as usize).map_or(0, |&it| it.into());
            self.columns.iter().fold(u8::MAX, |buckets, it| buckets & it.table[unit(it) as u8 as usize]) != 0
        };
        let blocks = |column: &Column| {
            let shifted = units.get(from + column.offset as usize..).unwrap_or_default();
            shifted[..shifted.len().min(end.saturating_sub(from))].as_chunks::<4>().0
        };
        // Most blocks fail in the two rarest columns. Taking those without a branch spares the processor wrong guesses.
        let first = self.columns.first()?;
        let second = self.columns.get(1).unwrap_or(first);
        let mut at = from;
        for (these, those) in blocks(first).iter().zip(blocks(second)) {
            let both = |index: usize| passed(first, these[index]) & passed(second, those[index]);
            if both(0) | both(1) | both(2) | both(3) != 0
                && let Some(found) = (0..4).find(|&index| both(index) != 0 && is_candidate(at + index))
            {
                return Some(at + found);
            }
            at += 4;
        }
        (at..end).find(|&at| is_candidate(at))
    }

    /// The first position, from `start` on, at which a match through `candidate` or a later one could start.
    pub fn earliest_start<U: Unit>(&self, units: &[U], start: usize, candidate: usize) -> usize {
        let floor = start.max(candidate.saturating_sub(self.lead.max as usize));
        let before = units[floor..candidate].iter().rev();
        candidate - before.take_while(|&&unit| self.alphabet.contains(unit.into() as u8)).count()
    }
}

impl Column {
    #[inline(never)]
    fn new(offset: usize, openings: &[Opening]) -> Self {
        let buckets: Vec<ByteSet> = openings.iter().map(|opening| ByteSet::of(opening.at(offset))).collect();
        let mut table = [0; 256];
        for (bit, bucket) in buckets.iter().enumerate() {
            bucket.bytes().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
        }
        Self { offset: offset as u32, buckets, table }
    }
}
