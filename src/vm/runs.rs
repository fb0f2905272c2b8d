//! Loops over one class. However long the run, it takes one frame.

use super::Interpreter;
use crate::bytecode::{Pc, Run, RunMode, UNGUARDED};
use crate::plan::UnitSet;
use crate::runtime::Stop;
use crate::unicode::utf16::Unit;

type Position = Result<Option<usize>, Stop>;

impl<U: Unit> Interpreter<'_, U> {
    pub(super) fn start_run(&mut self, pc: Pc, run: &Run, at: usize) -> Position {
        let (shortest, count) = self.scan(run, at, run.min)?;
        let optional = run.max - run.min;
        let (longest, more) = if count < run.min || run.mode == RunMode::Lazy {
            (shortest, 0)
        } else {
            self.scan(run, shortest, optional)?
        };
        if run.leading && count + more < run.max {
            self.place.hopeless = longest;
        }
        match run.mode {
            _ if count < run.min => Ok(None),
            RunMode::Possessive => Ok(Some(longest)),
            RunMode::Greedy => self.give_back(pc, run, longest, shortest),
            RunMode::Lazy => self.take_more(pc, run, shortest, optional),
        }
    }

    /// `bound` is the end of the shortest run for a greedy one, and the count left for a lazy one.
    pub(super) fn resume_run(&mut self, pc: Pc, run: &Run, at: usize, bound: u32) -> Position {
        if run.mode == RunMode::Greedy {
            return self.give_back(pc, run, self.one_less(run, at), bound as usize);
        }
        let Some(next) = self.subject.past(&self.program.classes[run.class as usize], at, run.backward) else {
            return Ok(None);
        };
        self.take_more(pc, run, next, bound - 1)
    }

    /// Passes up to `most` characters of the class. Returns the position and their number.
    #[inline(always)]
    pub(super) fn scan(&mut self, run: &Run, from: usize, most: u32) -> Result<(usize, u32), Stop> {
        let class = &self.program.classes[run.class as usize];
        let (mut at, mut count) = (from, 0);
        if run.backward || (U::WIDE && class.reads_pairs) {
            while count < most
                && let Some(next) = self.subject.past(class, at, run.backward)
            {
                (at, count) = (next, count + 1);
            }
        } else {
            let rest = &self.subject.units[from..];
            let rest = &rest[..rest.len().min(most as usize)];
            count = rest.iter().position(|&unit| !class.contains(unit.into())).unwrap_or(rest.len()) as u32;
            at += count as usize;
        }
        self.charge(count as usize);
        self.trust(at)?;
        Ok((at, count))
    }

    #[inline]
    fn can_end(&self, run: &Run, echo: Option<u32>, at: usize) -> bool {
        (run.guard == UNGUARDED || self.admits(run.guard, at))
            && echo.is_none_or(|unit| unit == self.subject.unit_or_zero(at))
    }

    fn one_less(&self, run: &Run, at: usize) -> usize {
        let pairs = self.program.classes[run.class as usize].reads_pairs;
        self.subject.character(at, !run.backward, pairs).map_or(at, |(_, before)| before)
    }

    fn give_back(&mut self, pc: Pc, run: &Run, from: usize, shortest: usize) -> Position {
        let mut at = from;
        let echo = run.echo.and_then(|echo| self.echoed_unit(echo));
        // The usual case gets a loop without the tests for all others.
        if run.guard != UNGUARDED && !run.backward && !(U::WIDE && self.program.classes[run.class as usize].reads_pairs)
        {
            let guard = &self.program.guards[run.guard as usize];
            while at > shortest && !guard.has_key(UnitSet::key(self.subject.unit_or_zero(at))) {
                at -= 1;
            }
        }
        while !self.can_end(run, echo, at) {
            if at == shortest {
                return Ok(None);
            }
            at = self.one_less(run, at);
        }
        if at != shortest {
            self.stack.push(pc, [at as u32, shortest as u32])?;
        }
        Ok(Some(at))
    }

    fn take_more(&mut self, pc: Pc, run: &Run, from: usize, mut left: u32) -> Position {
        let class = &self.program.classes[run.class as usize];
        let mut at = from;
        let echo = run.echo.and_then(|echo| self.echoed_unit(echo));
        let found = loop {
            if self.can_end(run, echo, at) {
                break true;
            }
            match self.subject.past(class, at, run.backward) {
                Some(next) if left > 0 => (at, left) = (next, left - 1),
                _ => break false,
            }
        };
        self.charge(at.abs_diff(from));
        self.trust(at)?;
        if found && left > 0 {
            self.stack.push(pc, [at as u32, left])?;
        }
        Ok(found.then_some(at))
    }
}
