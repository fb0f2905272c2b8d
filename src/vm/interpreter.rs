//! The instruction loop. The other files here have the longer instructions.

use super::Memo;
use crate::bytecode::{GuardId, Loop, Op, Pc, Program, Register};
use crate::outline::Prefilter;
use crate::plan::UnitSet;
use crate::runtime::{
    BRANCH_STEPS, Frame, HEADER_WORDS, INSTRUCTIONS_PER_START, INSTRUCTIONS_PER_STEP, Job, Pause, Stack, Stop, Subject,
    UNSET, Workspace,
};
use crate::syntax::Span;
use crate::unicode::utf16::Unit;

/// Where to go on, or `None` to backtrack.
pub type Next = Option<(Pc, usize)>;

pub struct Interpreter<'run, U> {
    pub(super) program: &'run Program,
    pub(super) subject: Subject<'run, U>,
    pub(super) registers: &'run mut [u32],
    pub(super) stack: &'run mut Stack,
    pub(super) memo: Option<&'run mut Memo>,
    pub(super) fuel: i64,
    /// The fuel at which the memory is next checked.
    pub(super) next_weighing: i64,
    pub(super) place: Pause,
}

impl<'run, U: Unit> Interpreter<'run, U> {
    /// A program with `Memo` instructions needs `memo`.
    pub fn new(
        program: &'run Program,
        subject: Subject<'run, U>,
        Workspace { context, stack }: &'run mut Workspace,
        memo: Option<&'run mut Memo>,
    ) -> Self {
        context.reserve(HEADER_WORDS + program.register_count as usize);
        Self {
            program,
            subject,
            registers: context.registers(),
            stack,
            memo,
            fuel: 0,
            next_weighing: i64::MAX,
            place: Pause::default(),
        }
    }

    /// Whether there is a match. If so, it is in the registers.
    pub fn search(mut self, prefilter: Option<&Prefilter>, job: &mut Job) -> Result<bool, Stop> {
        self.fuel = job.fuel;
        let result = self.try_starts(prefilter.filter(|_| job.start < job.last_start), job);
        job.fuel = self.fuel;
        job.pause = (result == Err(Stop::OutOfFuel)).then_some(self.place);
        result
    }

    fn try_starts(&mut self, prefilter: Option<&Prefilter>, job: &mut Job) -> Result<bool, Stop> {
        let units = self.subject.units;
        if let Some(pause) = job.pause {
            self.place = pause;
            if self.finish_attempt(job)? {
                return Ok(true);
            }
        } else {
            self.start_afresh();
        }
        while job.start <= job.last_start {
            if let Some(prefilter) = prefilter.filter(|_| job.start >= self.place.rescan) {
                let from = job.start + prefilter.lead.min as usize;
                let end = self.subject.horizon.min(units.len());
                let candidate = prefilter.candidate(units, from, end, self.place.candidate);
                self.place.candidate = candidate;
                self.charge(candidate.unwrap_or(end).saturating_sub(from));
                let Some(candidate) = candidate else { return Ok(false) };
                job.start = prefilter.earliest_start(units, job.start, candidate);
                self.place.rescan = candidate + 1 - prefilter.lead.min as usize;
                if job.start >= self.place.rescan {
                    continue;
                }
            }
            if self.program.unicode && self.subject.splits_pair(job.start) {
                job.start += 1;
                continue;
            }
            (self.place.next, self.place.hopeless) = (Some((0, job.start)), job.start);
            job.fuel_before_attempt = self.fuel;
            self.charge(BRANCH_STEPS as usize);
            self.pause_if_out_of_fuel(self.place.next)?;
            if self.finish_attempt(job)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn start_afresh(&mut self) {
        self.stack.frames.clear();
        self.unmatch(1..self.program.group_count as usize + 1);
        if let Some(memo) = &mut self.memo {
            memo.start_afresh();
        }
    }

    /// Whether the attempt matches. If not, the job moves on.
    #[inline(always)]
    fn finish_attempt(&mut self, job: &mut Job) -> Result<bool, Stop> {
        if self.rebuilding().is_none() {
            let Some(end) = self.run(self.place.next)? else {
                job.start = self.place.hopeless + 1;
                if let Some(memo) = &mut self.memo {
                    memo.start_afresh();
                }
                return Ok(false);
            };
            self.registers[..2].copy_from_slice(&[job.start as u32, end as u32]);
        }
        if self.memo.is_some() { self.rebuild_captures().map(|()| true) } else { Ok(true) }
    }

    /// Runs to the end of the pattern, or of the lookaround being rebuilt, and returns the position there.
    pub(super) fn run(&mut self, from: Next) -> Result<Option<usize>, Stop> {
        let (program, subject) = (self.program, self.subject);
        let class = |id: u32| &program.classes[id as usize];
        let Some((mut pc, mut at)) = from.map_or_else(|| self.backtrack(0), |from| Ok(Some(from)))? else {
            return Ok(None);
        };
        let mut until_step = INSTRUCTIONS_PER_START;
        loop {
            until_step -= 1;
            if until_step == 0 {
                until_step = INSTRUCTIONS_PER_STEP;
                self.charge(1);
                self.pause_if_out_of_fuel(Some((pc, at)))?;
            }
            let onward = move |at: usize| (pc + 1, at);
            let next: Next = match program.ops[pc as usize] {
                Op::Unit { units, backward } => {
                    subject.unit(at, backward).filter(|it| units.contains(&(it.0 as u16))).map(|it| onward(it.1))
                }
                Op::Set { class: id, backward } => subject.past(class(id), at, backward).map(onward),
                Op::Run(run) => {
                    let end = self.start_run(pc, &program.runs[run as usize], at)?;
                    if end.is_some() {
                        self.pause_if_out_of_fuel(end.map(onward))?;
                    }
                    end.map(onward)
                }
                Op::Peek { class: id, backward, negated } => {
                    (subject.past(class(id), at, backward).is_some() != negated).then_some(onward(at))
                }
                Op::Assert(anchor) => subject.holds(anchor, at, &program.classes).then_some(onward(at)),
                Op::Fork { targets, guards } => match guards.map(|guard| self.admits(guard, at)) {
                    [true, true] => {
                        self.stack.push(pc, [at as u32, 0])?;
                        Some((targets[0], at))
                    }
                    [true, false] => Some((targets[0], at)),
                    [false, true] => Some((targets[1], at)),
                    [false, false] => None,
                },
                Op::Switch(switch) => {
                    let switch = &program.switches[switch as usize];
                    let index = switch.by_key[UnitSet::key(subject.unit_or_zero(at)) as usize];
                    switch.targets.get(usize::from(index)).map(|&target| (target, at))
                }
                Op::Jump(target) => {
                    if target < pc {
                        self.charge(BRANCH_STEPS as usize);
                    }
                    Some((target, at))
                }
                Op::Match if !self.is_surveying(None) => return self.trust(at).map(|()| Some(at)),
                Op::Open(group) => {
                    self.note_fresh(group..group + 1)?;
                    self.registers[2 * group as usize] = at as u32;
                    Some(onward(at))
                }
                Op::Close { group, backward, undo } => {
                    if undo {
                        self.save(2 * group)?;
                    }
                    let ends = &mut self.registers[2 * group as usize..][..2];
                    ends[1] = at as u32;
                    if backward {
                        ends.reverse();
                    }
                    Some(onward(at))
                }
                Op::LookEnd(look) if self.rebuilding() == Some(look) && !self.is_surveying(Some(look)) => {
                    return self.trust(at).map(|()| Some(at));
                }
                _ => self.rarer_instruction(pc, at)?,
            };
            let Some(next) = next.map_or_else(|| self.backtrack(at), |next| Ok(Some(next)))? else { return Ok(None) };
            (pc, at) = next;
        }
    }

    /// The instructions that most patterns lack. They are out of line because a WebAssembly host compiles `run` whole,
    /// and takes more than twice as long for a function of twice the size.
    #[inline(never)]
    fn rarer_instruction(&mut self, pc: Pc, at: usize) -> Result<Next, Stop> {
        let (program, subject) = (self.program, self.subject);
        let onward = move |at: usize| (pc + 1, at);
        Ok(match program.ops[pc as usize] {
            Op::Strings(strings) => self.longest_string(pc, strings, at, usize::MAX)?.map(onward),
            Op::Literal(count) => match self.place.candidate {
                Some(first) if at < first => None,
                // A candidate at the end of the window may be cut off.
                Some(first) if at == first && at + count as usize <= subject.units.len() => {
                    Some((pc + 1 + count, at + count as usize))
                }
                _ => Some(onward(at)),
            },
            Op::Backreference { groups, case, backward } => self.backreference(groups, case, backward, at)?.map(onward),
            Op::Match => self.trust(at).and_then(|()| self.offer(None))?,
            Op::LookEnd(look) if self.is_surveying(Some(look)) => self.trust(at).and_then(|()| self.offer(None))?,
            Op::Clear(groups) => self.clear(groups).map(|()| Some(onward(at)))?,
            Op::Enter(index) => {
                let counted = &program.loops[index as usize];
                self.assign(counted.counter, counted.initial_count(subject.length as u32))?;
                Some(onward(at))
            }
            Op::Count(index) => match (&program.loops[index as usize], self.count(index)) {
                (counted, count) if count < counted.min => {
                    self.has_room(counted, count, at).then_some((counted.body, at))
                }
                (counted, count) if count == counted.max => Some((counted.exit, at)),
                _ => Some(onward(at)),
            },
            Op::Increment(index) => {
                self.assign(program.loops[index as usize].counter, self.count(index) + 1)?;
                Some(onward(at))
            }
            Op::Mark(mark) => self.assign(mark, at as u32).map(|()| Some(onward(at)))?,
            Op::Progress { mark, counted } => {
                let mandatory = counted.is_some_and(|index| self.count(index) < program.loops[index as usize].min);
                (mandatory || self.registers[mark as usize] != at as u32).then_some(onward(at))
            }
            Op::StrideStart(stride) => self.start_stride(stride, at).map(|()| Some(onward(at)))?,
            Op::StrideEnd(stride) => self.end_stride(stride, at),
            Op::LookStart(look) => self.start_look(look, at).map(|()| Some(onward(at)))?,
            Op::LookEnd(look) => self.end_look(look, at)?,
            Op::Memo(site) => self.consult_memo(site, at)?,
            Op::MemoRun(run) => self.start_memo_run(pc, run, at)?.map(onward),
            _ => unreachable!("`run` has the others"),
        })
    }

    #[inline(never)]
    fn resume_rarer_instruction(&mut self, tag: Pc, values: [u32; 2]) -> Result<Next, Stop> {
        let (at, onward) = (values[0] as usize, |at| (tag + 1, at));
        Ok(match self.program.ops[tag as usize] {
            Op::Strings(strings) => self.longest_string(tag, strings, at, values[1] as usize)?.map(onward),
            Op::StrideStart(stride) => self.leave_stride(stride, at, values[1])?,
            Op::LookStart(look) => self.fail_look(look, at),
            Op::LookEnd(look) => self.undo_look(look),
            Op::Memo(_) => self.leave_state(values[1], at)?,
            Op::MemoRun(run) => self.resume_memo_run(tag, run, at, values[1] as usize)?.map(onward),
            _ => unreachable!("no other instruction pushes a frame"),
        })
    }

    /// Pops frames until one offers another way.
    #[inline(always)]
    fn backtrack(&mut self, failed_at: usize) -> Result<Next, Stop> {
        self.trust(failed_at)?;
        while let Some(Frame { tag, values }) = self.stack.frames.pop() {
            if tag >= Frame::RESTORE {
                self.restore(tag, values);
                continue;
            }
            self.charge(BRANCH_STEPS as usize);
            let (at, program) = (values[0] as usize, self.program);
            let onward = |at| (tag + 1, at);
            let next = match program.ops[tag as usize] {
                Op::Fork { targets, .. } => Some((targets[1], at)),
                Op::Run(run) => self.resume_run(tag, &program.runs[run as usize], at, values[1])?.map(onward),
                _ => self.resume_rarer_instruction(tag, values)?,
            };
            self.pause_if_out_of_fuel(next)?;
            if next.is_some() {
                return Ok(next);
            }
        }
        Ok(None)
    }

    #[inline]
    pub(super) fn charge(&mut self, steps: usize) {
        self.fuel -= steps as i64;
    }

    #[inline]
    fn pause_if_out_of_fuel(&mut self, next: Next) -> Result<(), Stop> {
        if self.fuel >= 0 {
            return Ok(());
        }
        self.place.next = next;
        Err(Stop::OutOfFuel)
    }

    /// Checks that what was seen at `at` is what the whole subject has there. A scan must be charged first, or the
    /// window would grow to the end of the subject under any limit on steps.
    #[inline]
    pub(super) fn trust(&self, at: usize) -> Result<(), Stop> {
        match at {
            _ if at >= self.subject.horizon => Err(Stop::NeedsInput),
            _ if at < self.subject.floor() => Err(Stop::NeedsEarlierInput),
            _ => Ok(()),
        }
    }

    /// Whether the subject is long enough for the mandatory iterations that a loop has left.
    fn has_room(&self, counted: &Loop, count: u32, at: usize) -> bool {
        let needed = u64::from(counted.min - count) * u64::from(counted.shortest);
        match counted.backward {
            false => needed <= (self.subject.length - at) as u64,
            true => needed <= at as u64 || self.subject.skipped > 0,
        }
    }

    #[inline]
    pub(super) fn admits(&self, guard: GuardId, at: usize) -> bool {
        self.program.guards[guard as usize].has_key(UnitSet::key(self.subject.unit_or_zero(at)))
    }

    fn count(&self, index: u32) -> u32 {
        self.registers[self.program.loops[index as usize].counter as usize]
    }

    pub(super) fn save(&mut self, register: Register) -> Result<(), Stop> {
        let pair = &self.registers[register as usize..][..2];
        self.stack.push(Frame::RESTORE + register, [pair[0], pair[1]])
    }

    #[inline]
    pub(super) fn restore(&mut self, tag: u32, values: [u32; 2]) {
        self.registers[(tag - Frame::RESTORE) as usize..][..2].copy_from_slice(&values);
    }

    fn assign(&mut self, register: Register, value: u32) -> Result<(), Stop> {
        self.save(register)?;
        self.registers[register as usize] = value;
        Ok(())
    }

    fn clear(&mut self, groups: Span) -> Result<(), Stop> {
        for group in groups.start..groups.end {
            if self.registers[2 * group as usize + 1] != UNSET {
                self.save(2 * group)?;
                self.registers[2 * group as usize + 1] = UNSET;
            }
        }
        self.charge(groups.range().len());
        self.note_fresh(groups.start..groups.end)
    }

    pub(super) fn unmatch(&mut self, groups: std::ops::Range<usize>) {
        self.charge(groups.len() / INSTRUCTIONS_PER_STEP as usize);
        groups.for_each(|group| self.registers[2 * group + 1] = UNSET);
    }
}
