//! The code of loops over one class.

use super::classes::{Comparison, widened};
use super::code::local::*;
use super::code::{Label, offset};
use super::generator::{FRAME_SIZE, Generator, Part, SECOND_VALUE};
use crate::bytecode::{Pc, Run, RunMode, UNGUARDED};
use crate::plan::UNBOUNDED;
use crate::unicode::{CharSet, MAX_CODE_POINT, utf16};

/// A vector compares against at most this many ranges.
const MAX_VECTOR_RANGES: usize = 4;

/// A run that cannot be longer than this is quicker unit by unit.
const MAX_SCALAR_RUN: u32 = 4;

impl Generator<'_> {
    #[inline(never)]
    pub fn run(&mut self, pc: Pc, run: &Run) {
        let most = if run.mode == RunMode::Lazy { run.min } else { run.max };
        if self.goes_by_units(run) && (run.mode != RunMode::Lazy || !self.reads_pairs(run.class)) {
            self.take_units(run, most);
        } else {
            self.take_characters(run, most);
        }
        match run.mode {
            RunMode::Possessive => {}
            RunMode::Greedy => self.give_back(pc, run),
            RunMode::Lazy => self.take_more(pc, run),
        }
    }

    /// Whether the run can be found without decoding: also if it takes every pair and need not count them.
    fn goes_by_units(&self, run: &Run) -> bool {
        let beyond_units = CharSet::new(vec![utf16::SURROGATES, (0x10000, MAX_CODE_POINT)]);
        let takes_every_pair = || beyond_units.difference(&self.program.classes[run.class as usize].set).is_empty();
        !run.backward && (!self.reads_pairs(run.class) || (run.min <= 1 && run.max == UNBOUNDED && takes_every_pair()))
    }

    /// Passes up to `most` units of the class, and fails if there are too few. Leaves the shortest end in `BOUND`.
    fn take_units(&mut self, run: &Run, most: u32) {
        let program = self.program;
        if most > 0 {
            self.scan_units(&program.classes[run.class as usize].set, most);
        } else {
            self.code.op().local_get(POSITION).local_set(FROM);
        }
        let (shortest, longest) = (self.code.size(run.min), self.code.size(run.max));
        if run.leading {
            self.code.op().local_get(POSITION).local_get(HOPELESS);
            self.code
                .op()
                .local_get(POSITION)
                .local_get(FROM)
                .i32_sub()
                .i32_const(longest)
                .i32_lt_u()
                .select()
                .local_set(HOPELESS);
        }
        if run.min > 0 {
            self.code.op().local_get(POSITION).local_get(FROM).i32_sub().i32_const(shortest).i32_lt_u();
            self.code.go_if(self.fail);
        }
        self.code.op().local_get(FROM).i32_const(shortest).i32_add().local_set(BOUND);
    }

    /// Moves forward over up to `most` units of `set`. Leaves the old position in `FROM`.
    fn scan_units(&mut self, set: &CharSet, most: u32) {
        // The zero after the subject ends any run that does not take it.
        let limit = (most != UNBOUNDED).then_some(BOUND).or(set.contains(0).then_some(END));
        self.code.op().local_get(POSITION).local_set(FROM);
        if most != UNBOUNDED {
            let longest = self.code.size(most);
            self.code.op().local_get(POSITION).i32_const(longest).i32_add().local_get(END);
            self.code
                .op()
                .local_get(END)
                .local_get(POSITION)
                .i32_sub()
                .i32_const(longest)
                .i32_gt_u()
                .select()
                .local_set(BOUND);
        }
        let max = self.code.max_unit();
        match self.vector_test(set).filter(|_| most > MAX_SCALAR_RUN) {
            Some(comparison) => _ = self.scan_vectors(&comparison, limit, None),
            None => {
                let (test, stride) = (self.code.set_test(set, max), self.code.stride(false));
                let (done, next) = (self.code.block(), self.code.repeat());
                if let Some(limit) = limit {
                    self.code.op().local_get(POSITION).local_get(limit).i32_eq();
                    self.code.go_if(done);
                }
                self.code.read(POSITION, false, false);
                self.code.test(&test);
                self.code.go_unless(done);
                self.code.add(POSITION, stride);
                self.code.go(next);
                self.code.end();
                self.code.end();
            }
        }
        self.end_scan();
    }

    pub fn end_scan(&mut self) {
        self.code.charge_between(FROM, POSITION);
        self.trust(POSITION);
    }

    /// How to test a vector of units, if the host can and the set is simple enough.
    pub fn vector_test(&self, set: &CharSet) -> Option<Comparison> {
        self.simd.then(|| Comparison::new(set, (0, self.code.max_unit()), MAX_VECTOR_RANGES))?
    }

    /// Returns how many units of the terminator it tests.
    pub fn scan_vectors(&mut self, comparison: &Comparison, limit: Option<u32>, terminator: Option<Pc>) -> u32 {
        let (done, next) = (self.code.block(), self.code.repeat());
        self.code.load_vector(POSITION, 0);
        self.code.op().local_set(VECTOR);
        self.code.compare_lanes(comparison, self.code.wide, true);
        let columns = terminator.map_or(0, |terminator| self.add_terminator(terminator));
        self.code.op().i8x16_bitmask().local_tee(COUNT);
        self.code.when();
        self.code.op().local_get(POSITION).local_get(COUNT).i32_ctz().i32_add().local_set(POSITION);
        self.code.go(done);
        self.code.end();
        self.code.add(POSITION, 16);
        if let Some(limit) = limit {
            self.code.op().local_get(POSITION).local_get(limit).i32_lt_u();
            self.code.go_if(next);
        } else {
            self.code.go(next);
        }
        self.code.end();
        self.code.end();
        if let Some(limit) = limit {
            self.code
                .op()
                .local_get(POSITION)
                .local_get(limit)
                .local_get(POSITION)
                .local_get(limit)
                .i32_lt_u()
                .select();
            self.code.op().local_set(POSITION);
        }
        columns
    }

    /// `take_units` for code points, and for either direction.
    fn take_characters(&mut self, run: &Run, most: u32) {
        self.code.op().local_get(POSITION).local_tee(FROM).local_set(BOUND).i32_const(0).local_set(COUNT);
        let (done, stopped, next) = (self.code.block(), self.code.block(), self.code.repeat());
        if most != UNBOUNDED {
            self.code.op().local_get(COUNT).i32_const(most as i32).i32_eq();
            self.code.go_if(done);
        }
        self.consume_class(run.class, run.backward, stopped);
        self.code.add(COUNT, 1);
        if run.min > 0 && run.mode == RunMode::Greedy {
            self.code
                .op()
                .local_get(POSITION)
                .local_get(BOUND)
                .local_get(COUNT)
                .i32_const(run.min as i32)
                .i32_eq()
                .select();
            self.code.op().local_set(BOUND);
        }
        self.code.go(next);
        self.code.end();
        self.code.end();
        if run.leading {
            self.code.op().local_get(POSITION).local_set(HOPELESS);
        }
        self.code.end();
        if run.backward {
            self.code.charge_between(POSITION, FROM)
        } else {
            self.code.charge_between(FROM, POSITION)
        }
        self.trust(POSITION);
        self.code.op().local_get(COUNT).i32_const(run.min as i32).i32_lt_u();
        self.code.go_if(self.fail);
    }

    /// The first try and each later one share their code, so the first starts one unit too far.
    fn give_back(&mut self, pc: Pc, run: &Run) {
        let stride = self.code.stride(run.backward);
        self.code.op().local_get(TOP).local_get(BOUND).i32_store(offset(SECOND_VALUE));
        self.code.add(POSITION, stride);
        self.pause_if_out_of_fuel(pc, Part::Resume);
        self.place(pc, Part::Resume);
        self.code.op().local_get(TOP).i32_load(offset(SECOND_VALUE)).local_set(BOUND);
        let found = self.label(pc, Part::Check);
        self.load_echo(run);
        let next = self.code.repeat();
        self.code.add(POSITION, -stride);
        self.go_if_run_can_end(run, found);
        self.code.op().local_get(POSITION).local_get(BOUND).i32_ne();
        self.code.go_if(next);
        self.code.end();
        self.code.go(self.fail);
        self.place(pc, Part::Check);
        self.code.op().local_get(POSITION).local_get(BOUND).i32_ne();
        self.push_run_if(pc);
    }

    fn go_if_run_can_end(&mut self, run: &Run, label: Label) {
        if run.guard == UNGUARDED {
            self.code.op().i32_const(1);
        } else {
            self.test_guard(run.guard);
        }
        if let Some(echo) = run.echo {
            self.hears_echo(echo);
            self.code.op().i32_and();
        }
        if self.reads_pairs(run.class) {
            self.code.splits_pair(POSITION);
            self.code.op().i32_eqz().i32_and();
        }
        self.code.go_if(label);
    }

    /// Pushes the run's frame, whose second value is in place, if the value on the stack is 1.
    fn push_run_if(&mut self, pc: Pc) {
        self.fill_frame(self.state(pc, Part::Resume));
        self.code.op().i32_const(FRAME_SIZE).i32_mul().local_get(TOP).i32_add().local_set(TOP);
    }

    /// The frame holds how many more characters the run may take.
    fn take_more(&mut self, pc: Pc, run: &Run) {
        let program = self.program;
        self.code.op().i32_const((run.max - run.min) as i32).local_set(BOUND);
        self.code.go(self.label(pc, Part::Check));
        self.place(pc, Part::Resume);
        self.code.op().local_get(TOP).i32_load(offset(SECOND_VALUE)).i32_const(1).i32_sub().local_set(BOUND);
        self.consume_class(run.class, run.backward, self.fail);
        let scans = run.guard != UNGUARDED && run.max == UNBOUNDED && self.goes_by_units(run);
        // A scan by the guard alone is quicker, so this one starts only once that has stopped in vain.
        let has_terminator = scans && self.scan_to_terminator(run.class, pc + 1, 1);
        self.place(pc, Part::Check);

        self.load_echo(run);
        let found = self.code.block();
        if has_terminator {
            // Spares a second scan, which would stop at once.
            self.go_if_run_can_end(run, found);
        }
        let next = self.code.repeat();
        if scans {
            let unremarkable =
                program.classes[run.class as usize].set.difference(&widened(&program.guards[run.guard as usize]));
            self.scan_units(&unremarkable, UNBOUNDED);
        }
        self.go_if_run_can_end(run, found);
        self.code.op().local_get(BOUND);
        self.code.go_unless(self.fail);
        self.consume_class(run.class, run.backward, self.fail);
        self.code.add(BOUND, -1);
        self.code.charge(1);
        self.code.go(next);
        self.code.end();
        self.code.end();
        self.code
            .op()
            .local_get(TOP)
            .local_get(BOUND)
            .i32_store(offset(SECOND_VALUE))
            .local_get(BOUND)
            .i32_const(0)
            .i32_ne();
        self.push_run_if(pc);
    }
}
