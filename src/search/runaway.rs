//! A search whose plain backtracking has spent its allowance.
//!
//! It first tries to rule a match out: see `refute.rs`. Then it goes on with the memo table.
//!
//! With backreferences that is mostly pure cost, because ordinary patterns meet no state twice. So there the table and plain
//! backtracking take turns, each going on from where it was, and the first to finish answers.

use super::driver::{Answer, Search};
use super::matcher::Matcher;
use super::{Interruption, Request};
use crate::jit::Host;
use crate::runtime::{Job, Workspace};
use crate::unicode::utf16::Unit;
use crate::vm::Memo;
use std::mem::{swap, take};

/// The table is useful if it knows a state once in so many of its steps.
const STEPS_PER_HIT: i64 = 256;

/// A step of generated code is so many times quicker than one of the interpreter.
const SPEED_OF_COMPILED: i64 = 4;

pub struct Runaway {
    pub memo: Memo,
    pub relaxed_memo: Memo,
    /// Where the latest match of the relaxed pattern has ended. Trying that again from before here could be quadratic.
    pub relaxed_until: usize,
    /// The first start from which the subject lacks a needle, once that has been looked for.
    pub hopeless: Option<usize>,
    /// The steps of the table's turn. They grow, so that it gets through an attempt before it is overtaken.
    turn: i64,
    is_tables_turn: bool,
    steps_left: i64,
}

impl Runaway {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.memo.bytes() + self.relaxed_memo.bytes()
    }
}

impl<'search, U: Unit, H: Host> Search<'search, U, H> {
    #[cold]
    pub(super) fn rescue(&mut self, request: Request, mut job: Job, mut plain: Matcher<'search>) -> Answer {
        let (searcher, thresholds) = (self.searcher, self.thresholds());
        let Some(rescue) = self.optimize().and_then(|()| self.built(&searcher.rescue, || _ = searcher.rescue())) else {
            // The call has too little time left to build the table's program.
            return self.finish(plain, &mut job);
        };
        self.session.runaway.get_or_insert_with(|| {
            self.meter.runaways = self.meter.runaways.wrapping_add(1);
            Box::new(Runaway {
                memo: Memo::new(&rescue.memoized, thresholds),
                relaxed_memo: Memo::default(),
                relaxed_until: if rescue.relaxed.is_some() { 0 } else { usize::MAX },
                hopeless: None,
                turn: thresholds.first_turn,
                is_tables_turn: true,
                steps_left: thresholds.first_turn,
            })
        });
        if request.reports {
            return Err(Interruption::Runaway);
        }
        let takes_turns = searcher.literal.referred_count > 0 && thresholds.plain_turn[0] > 0;
        // The job and the workspace of the matcher that waits.
        let (mut other_job, mut other_workspace) = (Job::new(job.start, job.last_start), Workspace::default());
        let mut is_table = !takes_turns;
        job.pause = job.pause.filter(|_| takes_turns);
        loop {
            let hopeless = self.hopeless(if is_table { &job } else { &other_job })?;
            if job.start >= hopeless {
                return Ok(false);
            }
            if job.pause.is_none() && job.start >= self.runaway().relaxed_until && !self.skip_relaxed(&mut job)? {
                return Ok(false);
            }
            if takes_turns && is_table != self.runaway().is_tables_turn {
                is_table = !is_table;
                swap(&mut job, &mut other_job);
                swap(self.workspace, &mut other_workspace);
                self.workspace.stack.limit = self.meter.limits.bytes.saturating_sub(other_workspace.stack.bytes());
                if job.start < other_job.start {
                    job = Job::new(other_job.start, job.last_start);
                }
            }
            job.last_start = job.last_start.min(hopeless - 1);
            let (matcher, steps) = if is_table {
                (Matcher::Memoized, i64::MAX)
            } else {
                let steps = self.upgrade(&mut plain, &mut job);
                (plain, steps)
            };
            let steps = if takes_turns { steps.min(self.runaway().steps_left) } else { steps };
            let before = self.meter.total_steps;
            let answer = self.take_turn(matcher, steps, &mut job);
            if takes_turns {
                self.count_turn(self.meter.total_steps - before, if is_table { &other_job } else { &job });
            }
            if let Some(answer) = answer {
                return answer;
            }
        }
    }

    /// Runs a matcher until it answers.
    pub(super) fn finish(&mut self, matcher: Matcher, job: &mut Job) -> Answer {
        loop {
            if let Some(answer) = self.take_turn(matcher, i64::MAX, job) {
                return answer;
            }
        }
    }

    /// `try_matcher` is always inlined, and one copy is enough for runaways.
    #[inline(never)]
    fn take_turn(&mut self, matcher: Matcher, steps: i64, job: &mut Job) -> Option<Answer> {
        self.try_matcher(matcher, steps, job)
    }

    pub(super) fn runaway(&mut self) -> &mut Runaway {
        self.session.runaway.as_mut().expect("the search has run away")
    }

    fn count_turn(&mut self, steps: i64, plain: &Job) {
        let allowance = self.searcher.allowance(self.subject.units.len());
        let speed = if self.compiled().is_some() { SPEED_OF_COMPILED } else { 1 };
        let [beside_useful, beside_useless] = self.thresholds().plain_turn;
        let Some(runaway) = &mut self.session.runaway else { return };
        runaway.steps_left -= steps;
        if runaway.steps_left > 0 {
            return;
        }
        runaway.is_tables_turn = !runaway.is_tables_turn;
        runaway.steps_left = if runaway.is_tables_turn {
            runaway.turn += runaway.turn / 2 + 1;
            runaway.turn
        } else {
            // It has no hits on its first way through a long attempt. While plain backtracking is stuck in one, it gets
            // some credit.
            let has_credit = plain.attempt_steps() > allowance / 4 && runaway.turn < allowance / 2;
            let is_useful = take(&mut runaway.memo.hits) * STEPS_PER_HIT >= runaway.turn || has_credit;
            runaway.turn * speed * if is_useful { beside_useful } else { beside_useless }
        };
    }
}
