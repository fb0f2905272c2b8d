//! Finds where a match could start, much faster than trying each position.
//!
//! A prefilter looks for a *candidate*: a position where a few nearby units have the right low bytes for some landmark
//! of the pattern. If the landmark is not the start, it then walks back over what the part before it could consume.

mod bytes;
mod prefixes;

pub use bytes::ByteSet;
pub use bytes::frequency;

use super::{Landmark, Op, Program};
use crate::plan::Length;
use crate::unicode::utf16::Unit;
use prefixes::{Prefix, prefixes};

/// How many prefixes it tells apart: one per bit of a byte.
const BUCKETS: usize = 8;

const MAX_COLUMNS: usize = 6;

/// A further column costs about as much as trying this share of all positions.
const COLUMN_COST: f32 = 0.002;

/// Above this share of candidates, a scan is over before vectors pay off.
const DENSE: f32 = 0.3;

#[derive(Clone, Debug)]
pub struct Prefilter {
    /// Rarest first. A position is a candidate if some bucket passes in every column.
    pub columns: Vec<Column>,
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
    pub fn choose(program: &Program, wide: bool, depth: usize) -> Option<Self> {
        let start = Landmark { pc: 0, lead: Length::ZERO };
        // Each candidate of an inner landmark costs a walk and several attempts.
        let cost = |it: &Self| it.cost() + if it.lead.min == it.lead.max { 0.0 } else { 8.0 * it.rate + COLUMN_COST };
        let choices = std::iter::once(&start).chain(&program.landmarks).flat_map(|&landmark| {
            let prefixes = prefixes(program, landmark.pc, wide, depth);
            let merged = prefixes.iter().cloned().reduce(Prefix::merge).into_iter().collect();
            [merged, prefixes].map(|prefixes| Self::of(&prefixes, landmark, alphabet(program, landmark, wide)))
        });
        choices.flatten().min_by(|a, b| cost(a).total_cmp(&cost(b))).filter(|best| best.rate < 0.9)
    }

    pub fn is_dense(&self) -> bool {
        self.rate > DENSE
    }

    fn cost(&self) -> f32 {
        let weight = |column: &Column| if column.buckets.len() > 1 { 1.0 } else { 0.4 };
        self.rate + COLUMN_COST * self.columns.iter().map(weight).sum::<f32>()
    }

    /// Adds the most telling column again and again, while that pays.
    fn of(prefixes: &[Prefix], landmark: Landmark, alphabet: ByteSet) -> Option<Self> {
        let depth = prefixes.iter().map(|prefix| prefix.0.len()).max()?;
        let shares = |offset| prefixes.iter().map(move |prefix| prefix.at(offset).frequency());
        let mut unused: Vec<(usize, Vec<f32>)> = (0..depth).map(|offset| (offset, shares(offset).collect())).collect();
        let (mut columns, mut rates, mut rate) = (Vec::<Column>::new(), vec![1.0; prefixes.len()], f32::MAX);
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
            columns.push(Column::new(unused.remove(best).0, prefixes));
        }
        (!columns.is_empty()).then_some(Self { columns, lead: landmark.lead, alphabet, rate })
    }

    /// The first candidate from `from` on and below `end`.
    #[inline(never)]
    pub fn candidate<U: Unit>(&self, units: &[U], from: usize, end: usize) -> Option<usize> {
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
    fn new(offset: usize, prefixes: &[Prefix]) -> Self {
        let buckets: Vec<ByteSet> = prefixes.iter().map(|prefix| prefix.at(offset).bytes()).collect();
        let mut table = [0; 256];
        for (bit, bucket) in buckets.iter().enumerate() {
            bucket.bytes().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
        }
        Self { offset: offset as u32, buckets, table }
    }
}

fn alphabet(program: &Program, landmark: Landmark, wide: bool) -> ByteSet {
    let mut seen = vec![false; program.classes.len()];
    let mut alphabet = ByteSet::NONE;
    for op in &program.ops[..landmark.pc as usize] {
        let class = match *op {
            Op::Backreference { .. } => return ByteSet::ALL,
            Op::Unit { units, .. } => {
                alphabet = alphabet | bytes::Units::of_units(units, wide).bytes();
                continue;
            }
            Op::Set { class, .. } => class,
            Op::Run(run) | Op::MemoRun(run) => program.runs[run as usize].class,
            _ => continue,
        };
        if !std::mem::replace(&mut seen[class as usize], true) {
            let class = &program.classes[class as usize];
            if wide && class.reads_pairs {
                return ByteSet::ALL;
            }
            alphabet = alphabet | bytes::Units::of_class(class, wide).bytes();
        }
    }
    alphabet
}
