//! The instructions that use the memo table.
//!
//! A state is recorded when its frame is popped, not when it is entered. So the table holds only final verdicts, and
//! stays right when a search stops half-way or succeeds.

use super::interpreter::Next;
use super::shelf::Verdict;
use super::{Interpreter, Memo};
use crate::bytecode::{Look, Op, Pc, RunMode, Site};
use crate::runtime::{BRANCH_STEPS, Frame, Stop};
use crate::unicode::utf16::Unit;

type Position = Result<Option<usize>, Stop>;

/// A look into the table takes about as long as so many steps.
const LOOK_UP_STEPS: usize = 2;

/// A step adds a few bytes to the table at most, so its size is worked out only now and then.
const STEPS_PER_WEIGHING: i64 = 256;

impl<U: Unit> Interpreter<'_, U> {
    pub(super) fn table(&mut self) -> &mut Memo {
        self.memo.as_mut().expect("a memoized program runs with a table")
    }

    #[inline]
    fn context(&mut self, site: u32, at: usize) -> u32 {
        let memo = self.memo.as_mut().expect("a memoized program runs with a table");
        let Site { counted, mark, .. } = self.program.sites[site as usize];
        let (context, steps) = match (counted, mark, self.program.referred_count) {
            (None, None, 0) => (site, 0),
            _ => memo.context(self.program, site, self.registers, at, self.subject.length),
        };
        self.charge(LOOK_UP_STEPS + steps);
        context
    }

    #[inline]
    pub(super) fn check_memory(&mut self) -> Result<(), Stop> {
        if self.fuel > self.next_weighing {
            return Ok(());
        }
        self.next_weighing = self.fuel - STEPS_PER_WEIGHING;
        if self.table().bytes() + self.stack.bytes() > self.stack.limit { Err(Stop::OutOfMemory) } else { Ok(()) }
    }

    #[inline(never)]
    pub(super) fn consult_memo(&mut self, index: u32, at: usize) -> Result<Next, Stop> {
        let (site, context) = (&self.program.sites[index as usize], self.context(index, at));
        if self.is_surveying(site.look) {
            return self.survey(index, context, at);
        }
        let succeeds = match site.cap {
            None => self.table().shelf(context).verdict(context, at).map(|verdict| verdict == Verdict::Succeeded),
            Some(_) => self.allows_counts(site, context, at),
        };
        self.table().hits += i64::from(succeeds.is_some());
        match (succeeds, site.look.filter(|&look| self.rebuilding() != Some(look))) {
            (Some(false), _) => Ok(None),
            (Some(true), Some(look)) => {
                self.recall_spans(self.program.looks[look as usize], context, at);
                self.skip_look(look, at)
            }
            (Some(true), None) => match site.look.filter(|_| site.cap.is_none() && self.program.referred_count == 0) {
                Some(look) => self.rebuild_from(self.program.looks[look as usize], index, context, at),
                None => Ok(Some((site.pc + 1, at))),
            },
            (None, _) if site.cap.is_some() => self.open_state(index, context, at, true),
            (None, _) => self.enter_state(index, context, at),
        }
    }

    pub(super) fn enter_state(&mut self, index: u32, context: u32, at: usize) -> Result<Next, Stop> {
        let pc = self.program.sites[index as usize].pc;
        self.check_memory()?;
        self.stack.push(pc, [at as u32, context])?;
        Ok(Some((pc + 1, at)))
    }

    /// Backtracking has come back to a state.
    #[inline(never)]
    pub(super) fn leave_state(&mut self, context: u32, at: usize) -> Result<Next, Stop> {
        let height = self.stack.frames.len();
        if self.table().survey.has_open(height) {
            self.close_state(context, at)
        } else {
            self.record_failure(context, at).map(|()| None)
        }
    }

    pub(super) fn record_failure(&mut self, context: u32, at: usize) -> Result<(), Stop> {
        self.table().shelf(context).record(context, at, Verdict::Failed);
        self.check_memory()
    }

    /// The states whose frames are still on the stack, from `height` up, have led to the end of the lookaround.
    pub(super) fn record_successes(&mut self, look: Look, height: usize) -> Result<(), Stop> {
        let Some(memo) = &mut self.memo else { return Ok(()) };
        let groups = self.program.referred[look.referred.range()].iter();
        let spans: Vec<u32> = groups.flat_map(|&group| &self.registers[2 * group as usize..][..2]).copied().collect();
        for &Frame { tag, values: [at, context] } in &self.stack.frames[height..] {
            if let Some(Op::Memo(_)) = self.program.ops.get(tag as usize) {
                memo.shelf(context).record(context, at as usize, Verdict::Succeeded);
                if !spans.is_empty() {
                    memo.shelf(context).record_detail(context, at as usize, &spans);
                }
                self.fuel -= (LOOK_UP_STEPS + spans.len()) as i64;
            }
        }
        self.check_memory()
    }

    /// Backreferences need the spans that a lookaround ends with at once, so its successes come with them.
    fn recall_spans(&mut self, look: Look, context: u32, at: usize) {
        let Some(memo) = self.memo.as_mut().filter(|_| !look.referred.is_empty()) else { return };
        let spans = memo.shelf(context).detail(context, at).expect("they were recorded with the success");
        for (&group, span) in self.program.referred[look.referred.range()].iter().zip(spans.chunks(2)) {
            self.registers[2 * group as usize..][..2].copy_from_slice(span);
        }
    }

    #[inline(never)]
    pub(super) fn start_memo_run(&mut self, pc: Pc, index: u32, at: usize) -> Position {
        let run = &self.program.runs[index as usize];
        let Some([shortest, longest]) = self.extent(index, at)? else { return Ok(None) };
        match run.mode {
            RunMode::Possessive => Ok(Some(longest)),
            RunMode::Greedy => self.next_end(pc, index, longest, shortest, false),
            RunMode::Lazy => self.next_end(pc, index, shortest, longest, false),
        }
    }

    #[inline(never)]
    pub(super) fn resume_memo_run(&mut self, pc: Pc, index: u32, at: usize, last: usize) -> Position {
        self.next_end(pc, index, at, last, true)
    }

    /// Where the shortest and the longest run from `at` end. No run reads the same unit twice.
    fn extent(&mut self, index: u32, at: usize) -> Result<Option<[usize; 2]>, Stop> {
        let (run, units) = (&self.program.runs[index as usize], self.subject.units);
        // Positions are negated in a backward run, so that they always ascend.
        let sign = if run.backward { -1 } else { 1 };
        let mut ends = [run.min, run.max].map(|count| at as i64 + sign * i64::from(count));
        if U::WIDE && self.program.classes[run.class as usize].reads_pairs {
            let pairs = &mut self.table().pairs;
            let read = pairs.read(units);
            ends = [run.min, run.max].map(|count| pairs.moved(at, sign * i64::from(count)));
            self.charge(read);
        }
        let [shortest, limit] = ends.map(|end| (sign * end).min(i32::MAX.into()) as i32);
        let mut reached = sign as i32 * at as i32;
        loop {
            self.charge(LOOK_UP_STEPS);
            let members = &self.table().members;
            let from = members.past(index, reached);
            let stop = members.next(index, from).map_or(limit, |next| next.min(limit));
            if from >= limit {
                reached = limit;
                break;
            }
            reached = sign as i32 * self.scan(run, from.unsigned_abs() as usize, stop.abs_diff(from))?.0 as i32;
            if reached == from {
                break;
            }
            self.table().members.insert(index, from, reached);
        }
        Ok((shortest <= reached).then(|| [shortest, reached].map(|end| end.unsigned_abs() as usize)))
    }

    /// The first end from `from` to `last` that is not known to fail. `failed` says that `from` has just failed.
    fn next_end(&mut self, pc: Pc, index: u32, from: usize, last: usize, failed: bool) -> Position {
        let run = &self.program.runs[index as usize];
        let Op::Memo(site) = self.program.ops[pc as usize + 1] else { unreachable!("a Memo follows each MemoRun") };
        let pairs = self.program.classes[run.class as usize].reads_pairs;
        // The run consumes, so the context is the same at each of its ends.
        let context = self.context(site, from);
        // Signed so that the ends to try ascend.
        let sign = if run.backward == (run.mode == RunMode::Greedy) { 1 } else { -1 };
        let mut end = sign * from as i32;
        let (last_end, can_end) = (sign * last as i32, |this: &Self, end: i32| {
            let at = end.unsigned_abs() as usize;
            this.admits(run.guard, at) && !(pairs && this.subject.splits_pair(at))
        });
        let mut failures = i32::from(failed);
        loop {
            let failed_ends = &mut self.table().shelf(context).failed_ends;
            if failures > 0 {
                failed_ends.insert(context, end, end + failures);
            }
            end = failed_ends.past(context, end);
            if end > last_end {
                return self.check_memory().map(|()| None);
            }
            let stop = failed_ends.next(context, end).map_or(last_end + 1, |next| next.min(last_end + 1));
            failures = (end..stop).take_while(|&end| !can_end(self, end)).count() as i32;
            self.charge((BRANCH_STEPS + failures) as usize);
            if failures == 0 {
                self.stack.push(pc, [end.unsigned_abs(), last as u32])?;
                return Ok(Some(end.unsigned_abs() as usize));
            }
        }
    }
}
