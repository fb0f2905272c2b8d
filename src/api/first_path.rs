//! Matching UTF-8 in place, for as long as no backtracking is needed.
//!
//! Most attempts of most patterns are settled by the first path that the interpreter would take: it matches, or it fails
//! without having passed a choice. Following it takes no stack, window or account, which are most of a short call's cost.
//! Anything else is left open, and so is an attempt that meets a character above U+FFFF, which is two units.
//!
//! A path never goes back, and a search may waste only so much on attempts that fail. So the work is linear.

use super::groups::{FEW, FewGroups};
use super::scanner::boundary_after;
use super::starts::Starts;
use crate::bytecode::{Op, Program, Run, RunMode};
use crate::outline::Outline;
use crate::plan::{Anchor, Class, UnitSet};
use crate::runtime::{BRANCH_STEPS, UNSET};
use crate::search::Searcher;
use crate::unicode::{self, LINE_TERMINATORS};

/// The least first byte of a character above U+FFFF.
const FIRST_OF_FOUR: u8 = 0xF0;

pub struct FirstPath {
    program: Program,
    starts: Starts,
    most_waste: usize,
}

pub enum Verdict {
    Match,
    NoMatch,
    /// No match starts before this offset.
    Open(usize),
}

impl FirstPath {
    /// `None` if the pattern needs any register but the ends of a few groups.
    pub fn of(searcher: &Searcher, most_waste: usize) -> Option<Self> {
        let program = &searcher.optimized(false).program;
        let is_followed = |op: &Op| match *op {
            Op::Run(run) => program.runs[run as usize].mode != RunMode::Lazy,
            Op::Unit { .. } | Op::Set { .. } | Op::Peek { .. } | Op::Assert(_) => true,
            Op::Fork { .. } | Op::Switch(_) | Op::Jump(_) | Op::Match => true,
            Op::Open(_) | Op::Close { .. } | Op::Clear(_) => true,
            _ => false,
        };
        ((program.group_count as usize) < FEW && program.ops.iter().all(is_followed)).then(|| Self {
            program: program.clone(),
            starts: Starts::of(&Outline::of(&searcher.plan())),
            most_waste,
        })
    }

    /// Tries `start`, which must be the boundary of a character, and unless `is_last` those after it. A match is put
    /// into `groups`, which must all be unmatched.
    #[inline]
    pub fn search(&self, text: &str, mut start: usize, is_last: bool, groups: &mut FewGroups) -> Verdict {
        let (bytes, mut waste) = (text.as_bytes(), 0);
        loop {
            if !self.starts.admit(bytes, start) {
                let next = if is_last { None } else { self.starts.next(bytes, start) };
                let Some(next) = next else { return Verdict::NoMatch };
                start = next;
            }
            // The next start could lie between the two units.
            let meets_pair = bytes.get(start).is_some_and(|&byte| byte >= FIRST_OF_FOUR);
            let mut attempt = Attempt { text, at: start, hopeless: start, has_choice: false, meets_pair };
            let is_match = attempt.follow(&self.program, groups);
            if is_match && !attempt.meets_pair {
                groups[0] = [start as u32, attempt.at as u32];
                return Verdict::Match;
            }
            let is_settled = !attempt.has_choice && !attempt.meets_pair;
            if is_settled && (is_last || attempt.hopeless == text.len()) {
                return Verdict::NoMatch;
            }
            waste += attempt.at - start + BRANCH_STEPS as usize;
            if !is_settled || waste > self.most_waste {
                return Verdict::Open(start);
            }
            *groups = [[UNSET; 2]; FEW];
            start = boundary_after(text, attempt.hopeless + 1);
        }
    }
}

struct Attempt<'text> {
    text: &'text str,
    at: usize,
    /// If this attempt fails, so do all that start up to here.
    hopeless: usize,
    /// Whether the interpreter might have another path to try.
    has_choice: bool,
    /// Whether it has seen a character above U+FFFF. Its result then means nothing.
    meets_pair: bool,
}

impl Attempt<'_> {
    #[inline(always)]
    fn follow(&mut self, program: &Program, groups: &mut FewGroups) -> bool {
        let class = |id: u32| &program.classes[id as usize];
        let mut pc = 0;
        loop {
            let op = &program.ops[pc as usize];
            pc += 1;
            let goes_on = match *op {
                Op::Unit { units, .. } => self.consume(|unit| units.contains(&(unit as u16))),
                Op::Set { class: id, .. } => self.consume(|unit| class(id).contains(unit)),
                Op::Run(run) => {
                    let run = &program.runs[run as usize];
                    self.run(run, class(run.class))
                }
                Op::Peek { class: id, backward, negated } => self.is_beside(class(id), backward) != negated,
                Op::Assert(anchor) => self.holds(anchor, &program.classes),
                Op::Fork { targets, guards } => {
                    let key = self.key();
                    let [first, second] = guards.map(|guard| program.guards[guard as usize].has_key(key));
                    self.has_choice |= first && second;
                    pc = targets[usize::from(!first)];
                    first || second
                }
                Op::Switch(switch) => {
                    let switch = &program.switches[switch as usize];
                    let target = switch.targets.get(usize::from(switch.by_key[self.key() as usize]));
                    target.inspect(|&&target| pc = target).is_some()
                }
                Op::Jump(target) => {
                    pc = target;
                    continue;
                }
                Op::Open(group) => {
                    groups[group as usize][0] = self.at as u32;
                    continue;
                }
                Op::Close { group, .. } => {
                    groups[group as usize][1] = self.at as u32;
                    continue;
                }
                Op::Clear(span) => {
                    groups[span.range()].fill([UNSET; 2]);
                    continue;
                }
                Op::Match => return true,
                _ => unreachable!("a program with any other instruction has no first path"),
            };
            if !goes_on || self.meets_pair {
                return false;
            }
        }
    }

    /// Takes the longest run, and says whether that is long enough.
    #[inline(always)]
    fn run(&mut self, run: &Run, class: &Class) -> bool {
        let mut count = 0;
        while count < run.max && self.consume(|unit| class.contains(unit)) {
            count += 1;
        }
        if run.leading && count < run.max {
            self.hopeless = self.at;
        }
        self.has_choice |= run.mode == RunMode::Greedy && count > run.min;
        count >= run.min
    }

    #[inline(always)]
    fn consume(&mut self, accepts: impl FnOnce(u32) -> bool) -> bool {
        match self.text.as_bytes().get(self.at) {
            Some(&byte) if byte.is_ascii() => accepts(byte.into()).then(|| self.at += 1).is_some(),
            _ => self.beside(false).filter(|&it| accepts(it.into())).map(|it| self.at += it.len_utf8()).is_some(),
        }
    }

    /// The character after the position, or that before it.
    #[inline(always)]
    fn beside(&mut self, backward: bool) -> Option<char> {
        let byte = *self.text.as_bytes().get(self.at.wrapping_sub(backward.into()))?;
        if byte.is_ascii() {
            return Some(byte.into());
        }
        let character =
            if backward { self.text[..self.at].chars().next_back() } else { self.text[self.at..].chars().next() }?;
        self.meets_pair |= character.len_utf16() == 2;
        Some(character)
    }

    #[inline(always)]
    fn is_beside(&mut self, class: &Class, backward: bool) -> bool {
        self.beside(backward).is_some_and(|it| class.contains(it.into()))
    }

    #[inline(always)]
    fn key(&mut self) -> u32 {
        UnitSet::key(self.beside(false).map_or(0, u32::from))
    }

    #[inline(always)]
    fn holds(&mut self, anchor: Anchor, classes: &[Class]) -> bool {
        let ends_line =
            |character: Option<char>| character.is_none_or(|it| unicode::contains(LINE_TERMINATORS, it.into()));
        match anchor {
            Anchor::TextStart => self.at == 0,
            Anchor::TextEnd => self.at == self.text.len(),
            Anchor::LineStart => ends_line(self.beside(true)),
            Anchor::LineEnd => ends_line(self.beside(false)),
            Anchor::Boundary { word, negated } => {
                let word = &classes[word as usize];
                (self.is_beside(word, true) != self.is_beside(word, false)) != negated
            }
        }
    }
}
