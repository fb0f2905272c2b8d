//! The instructions that use the memo table.
//!
//! A state is recorded when its frame is popped, not when it is entered. So the table holds only final verdicts, and
//! stays right when a search stops half-way or succeeds.

use super::interpreter::Next;
use super::memo::{RunCache, Verdict};
use super::{BRANCH_STEPS, Frame, Interpreter, Memo, Stop};
use crate::bytecode::{Look, Op, Pc, Run, RunMode};
use crate::unicode::utf16::Unit;

type Position = Result<Option<usize>, Stop>;

/// States that hold the spans of groups are rarely met again from a later start.
const MAX_BYTES_ACROSS_STARTS: usize = 16 << 20;

impl<U: Unit> Interpreter<'_, U> {
    fn table(&mut self) -> &mut Memo {
        self.memo.as_mut().expect("a memoized program runs with a table")
    }

    fn context(&mut self, site: u32, at: usize) -> u32 {
        let memo = self.memo.as_mut().expect("a memoized program runs with a table");
        memo.context(self.program, site, self.registers, at, self.subject.length)
    }

    fn check_memory(&mut self) -> Result<(), Stop> {
        if self.table().bytes() + self.stack.bytes() > self.stack.limit { Err(Stop::OutOfMemory) } else { Ok(()) }
    }

    pub(super) fn forget_if_large(&mut self) {
        let has_backreferences = !self.program.referred.is_empty();
        if let Some(memo) =
            self.memo.as_mut().filter(|memo| has_backreferences && memo.bytes() > MAX_BYTES_ACROSS_STARTS)
        {
            **memo = Memo::new(self.program);
        }
    }

    pub(super) fn consult_memo(&mut self, index: u32, at: usize) -> Result<Next, Stop> {
        let (site, context) = (self.program.sites[index as usize], self.context(index, at));
        match (self.table().verdict(context, at), site.look) {
            (Some(Verdict::Failed), _) => Ok(None),
            (Some(Verdict::Succeeded), Some(look)) if self.rebuilding != site.look => self.end_look(look, at, true),
            _ => {
                self.check_memory()?;
                self.stack.push(site.pc, [at as u32, context])?;
                Ok(Some((site.pc + 1, at)))
            }
        }
    }

    pub(super) fn record_failure(&mut self, context: u32, at: usize) -> Result<(), Stop> {
        self.table().record(context, at, Verdict::Failed);
        self.check_memory()
    }

    /// The states whose frames are still on the stack, from `height` up, have led to the end of the lookaround.
    pub(super) fn record_successes(&mut self, look: Look, height: usize) -> Result<(), Stop> {
        // A backreference needs captures now, and they can only be rebuilt after the match.
        let needs_captures = !look.negated && !look.groups.is_empty() && !self.program.referred.is_empty();
        let Some(memo) = self.memo.as_mut().filter(|_| !needs_captures) else { return Ok(()) };
        for &Frame { tag, values: [at, context] } in &self.stack.frames[height..] {
            if let Some(Op::Memo(_)) = self.program.ops.get(tag as usize) {
                memo.record(context, at as usize, Verdict::Succeeded);
            }
        }
        self.check_memory()
    }

    pub(super) fn start_memo_run(&mut self, pc: Pc, index: u32, at: usize) -> Position {
        let run = &self.program.runs[index as usize];
        let Some([shortest, longest]) = self.extent(index, at)? else { return Ok(None) };
        match run.mode {
            RunMode::Possessive => Ok(Some(longest)),
            RunMode::Greedy => self.next_end(pc, index, longest, shortest, false),
            RunMode::Lazy => self.next_end(pc, index, shortest, longest, false),
        }
    }

    pub(super) fn resume_memo_run(&mut self, pc: Pc, index: u32, at: usize, last: usize) -> Position {
        self.next_end(pc, index, at, last, true)
    }

    /// Where the shortest and the longest run from `at` end. From one start to the next, only the difference is read.
    fn extent(&mut self, index: u32, at: usize) -> Result<Option<[usize; 2]>, Stop> {
        let run = &self.program.runs[index as usize];
        let sign = if run.backward { -1 } else { 1 };
        let (from, known) = (sign * at as i64, self.table().runs[index as usize].members.clone());
        let (mut reached, limit) = (from, from + i64::from(run.max));
        if from < known.start {
            reached = self.scan_units(run, from, limit.min(known.start))?.unwrap_or(i64::MIN);
        }
        let joins = (known.start..=known.end).contains(&reached);
        if reached != i64::MIN {
            let resume = if joins { known.end } else { reached };
            reached = self.scan_units(run, resume, limit.max(resume))?.unwrap_or(i64::MIN);
        }
        if reached == i64::MIN {
            let (shortest, count) = self.scan(run, at, run.min)?;
            return Ok((count == run.min).then_some([shortest, self.scan(run, shortest, run.max - run.min)?.0]));
        }
        self.table().runs[index as usize].members = if joins { from.min(known.start) } else { from }..reached;
        let ends = [from + i64::from(run.min), reached.min(limit)];
        Ok((ends[0] <= ends[1]).then(|| ends.map(|end| end.unsigned_abs() as usize)))
    }

    /// `scan` between signed positions. `None` if it passes a pair, so that counts and distances differ.
    fn scan_units(&mut self, run: &Run, from: i64, to: i64) -> Result<Option<i64>, Stop> {
        let at = from.unsigned_abs() as usize;
        let (end, count) = self.scan(run, at, (to - from) as u32)?;
        Ok((end.abs_diff(at) == count as usize).then_some(from + i64::from(count)))
    }

    /// The first end from `from` to `last` that is not known to fail. `failed` says that `from` has just failed.
    fn next_end(&mut self, pc: Pc, index: u32, from: usize, last: usize, mut failed: bool) -> Position {
        let run = &self.program.runs[index as usize];
        let Op::Memo(site) = self.program.ops[pc as usize + 1] else { unreachable!("a Memo follows each MemoRun") };
        let pairs = self.program.classes[run.class as usize].reads_pairs;
        // Signed so that the ends to try ascend.
        let sign = if run.backward == (run.mode == RunMode::Greedy) { 1 } else { -1 };
        let mut end = sign * from as i64;
        while end <= sign * last as i64 {
            let at = end.unsigned_abs() as usize;
            let context = self.context(site, at);
            let impossible = !self.admits(run.guard, at) || (pairs && self.subject.splits_pair(at));
            let RunCache { failed: known, context: known_context, .. } = &mut self.table().runs[index as usize];
            if *known_context != context || !(known.start - 1..=known.end).contains(&end) {
                if !(failed || impossible) {
                    break;
                }
                (*known, *known_context) = (end..end + 1, context);
            } else if failed || impossible {
                *known = known.start.min(end)..known.end.max(end + 1);
            } else if !known.contains(&end) {
                break;
            }
            (end, failed) = (known.end, false);
            self.charge(BRANCH_STEPS.into())?;
        }
        if end > sign * last as i64 {
            return Ok(None);
        }
        self.stack.push(pc, [end.unsigned_abs() as u32, last as u32])?;
        Ok(Some(end.unsigned_abs() as usize))
    }
}
