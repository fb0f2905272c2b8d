//! The memo table: which states have failed, and which have succeeded within a lookaround or a survey.
//!
//! A state is a position and a *context*: a site of the program, and the registers that decide what happens next. The
//! entries hold for any start position, so the table lasts as long as the pattern and the subject stay the same.

use super::intervals::Intervals;
use super::pairs::Pairs;
use super::shelf::Shelf;
use super::survey::Survey;
use crate::bytecode::{Op, Pc, Program, Site};
use crate::plan::UNBOUNDED;
use crate::runtime::{Thresholds, UNSET};
use std::ops::Range;

/// The bit of a context that holds the span of a group.
const SPANNED: u32 = 1 << 31;

#[derive(Default)]
pub struct Memo {
    /// For contexts without a span, and with one. Every path to one of the second comes from one of the first, which is
    /// explored only once. So the second shelf can be emptied between starts, and the bound on time stays.
    shelves: [Shelf; 2],
    /// How large the second may stay.
    kept_bytes: usize,
    /// A longer text of a group is compared through `repeats`.
    pub longest_compared: usize,
    pub referred: Vec<ReferredGroup>,
    /// For each bounded run, where the subject is known to hold characters of its class.
    pub members: Intervals,
    /// For each distance and treatment of case, where the subject is known to repeat at that distance.
    pub repeats: Intervals,
    pub pairs: Pairs,
    /// How often it has known a state.
    pub hits: i64,
    pub survey: Survey,
    /// The lookaround that is being run again for its captures.
    pub rebuilding: Option<u32>,
    /// For the states on the paths of such runs, what the rest of the path does to the groups.
    pub captures: Shelf,
}

pub struct ReferredGroup {
    pub group: usize,
    pub body: Range<Pc>,
    /// The last instruction that depends on its span.
    last_use: Pc,
}

impl Memo {
    pub fn new(program: &Program, thresholds: &Thresholds) -> Self {
        let groups = program.referred_groups();
        let mut referred: Vec<_> =
            groups.iter().map(|&group| ReferredGroup { group: group as usize, body: 0..0, last_use: 0 }).collect();
        for (pc, op) in (0..).zip(if groups.is_empty() { &[] } else { &program.ops[..] }) {
            let mut each = |named: &[u32], change: fn(&mut ReferredGroup, Pc)| {
                named.iter().flat_map(|group| groups.binary_search(group)).for_each(|it| change(&mut referred[it], pc));
            };
            let is_used = |it: &mut ReferredGroup, pc| it.last_use = pc;
            match *op {
                Op::Open(group) => each(&[group], |it, pc| it.body.start = pc),
                Op::Close { group, .. } => each(&[group], |it, pc| it.body.end = pc),
                Op::Backreference { groups, .. } => each(&program.referred[groups.range()], is_used),
                Op::LookEnd(look) => each(&program.referred[program.looks[look as usize].referred.range()], is_used),
                _ => {}
            }
        }
        Self {
            kept_bytes: thresholds.memo_across_starts,
            longest_compared: thresholds.longest_compared,
            referred,
            ..Self::default()
        }
    }

    /// For the start of an attempt.
    pub fn start_afresh(&mut self) {
        self.rebuilding = None;
        self.survey.clear();
        if self.shelves[1].bytes() > self.kept_bytes {
            self.shelves[1] = Shelf::default();
        }
    }

    #[inline]
    pub fn shelf(&mut self, context: u32) -> &mut Shelf {
        &mut self.shelves[usize::from(context >= SPANNED)]
    }

    /// A site's context, and the steps that it took to find. A context without registers is the index of its site. It
    /// leaves out what cannot matter, since each distinction multiplies the states.
    ///
    /// Without backreferences, no capture matters. Proved as `success_ignores_captures` in `proofs/Theorems.v`.
    /// With them, only their groups do. Proved as `success_depends_only_on_referred_groups` in `proofs/Theorems.v`.
    pub fn context(
        &mut self,
        program: &Program,
        index: u32,
        registers: &[u32],
        at: usize,
        length: usize,
    ) -> (u32, usize) {
        let Site { pc, counted, mark, earliest, .. } = program.sites[index as usize];
        let (mut context, mut steps) = (index, self.referred.len());
        let mut distinguish = |[first, second]: [u32; 2], spanned: u32| {
            let spanned = spanned | (context & SPANNED);
            let contexts = &mut self.shelves[usize::from(spanned != 0)].contexts;
            let next = spanned | (program.sites.len() + contexts.count()) as u32;
            context = *contexts.get_or_insert([context, first, second], next);
            steps += 4;
        };
        // A distinction's first word says what it is about. Spans are on a shelf of their own.
        let mut must_consume = mark.is_some_and(|mark| registers[mark as usize] == at as u32);
        if must_consume {
            distinguish([0, 0], 0);
        }
        let enclosing = |index: Option<u32>| index.map(|index| &program.loops[index as usize]);
        let mut depth = 0;
        for counted in std::iter::successors(enclosing(counted), |inner| enclosing(inner.outer)) {
            let count = registers[counted.counter as usize];
            let relevant = if (counted.min, counted.max) == (1, UNBOUNDED) {
                // The count of `r+` only says whether this iteration may be empty. At its head, none is under way.
                let is_in_body = pc >= counted.body;
                must_consume &= count == 0 || !is_in_body;
                must_consume && is_in_body
            } else {
                // Each optional iteration consumes, so a maximum that is this far off is never reached.
                // Proved as `distant_maximum_is_none` in `proofs/Theorems.v`.
                count < counted.min || (counted.max - count) as usize <= length
            };
            if relevant {
                distinguish([counted.counter, count], 0);
            }
            depth += 1;
        }
        for (number, group) in (SPANNED..).zip(&self.referred).filter(|(_, group)| group.last_use >= earliest) {
            let [start, end] = [0, 1].map(|side| registers[2 * group.group + side]);
            if end != UNSET || group.body.contains(&pc) {
                if self.referred.len() > 1 {
                    distinguish([number, 0], SPANNED);
                }
                distinguish([start, end], SPANNED);
            }
        }
        (context, steps + depth)
    }

    pub fn bytes(&self) -> usize {
        let of_subject = self.members.bytes() + self.repeats.bytes() + self.pairs.bytes();
        self.shelves[0].bytes() + self.shelves[1].bytes() + self.captures.bytes() + self.survey.bytes() + of_subject
    }
}
