//! The frame of the search function: the loop over starts, the dispatcher, and backtracking.
//!
//! ```text
//! loop attempts
//!     find the next start                                      (scan.rs)
//!     loop dispatch
//!         block fail
//!             block … block   go to STATE   end  code … end  code      (ops.rs, runs.rs)
//!         end
//!         pop a frame and dispatch, or go on to the next start
//! ```
//!
//! Each place that is jumped to ends one block, so a forward jump is a plain branch. Only backward jumps and
//! backtracking go through the dispatcher.

use super::abi::Status;
use super::classes::Test;
use super::code::local::*;
use super::code::{Code, Label, METERED, offset, register};
use crate::bytecode::{GuardId, Op, Pc, Program, Register, RunMode};
use crate::outline::Prefilter;
use crate::plan::ClassId;
use crate::runtime::{BRANCH_STEPS, Field, Frame};
use crate::unicode::MAX_CODE_POINT;

pub const FRAME_SIZE: i32 = size_of::<Frame>() as i32;
pub const FIRST_VALUE: u32 = std::mem::offset_of!(Frame, values) as u32;
pub const SECOND_VALUE: u32 = FIRST_VALUE + 4;

/// The state that backtracks further. State 0 starts an attempt, and the rest are entry points.
pub const FAIL_STATE: i32 = 1;

const KEPT_IN_A_PAUSE: [(Field, u32); 5] = [
    (Field::State, STATE),
    (Field::Position, POSITION),
    (Field::Top, TOP),
    (Field::Hopeless, HOPELESS),
    (Field::Rescan, RESCAN),
];

/// A place in the code of an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Start,
    /// Where backtracking into a run or a stride goes on.
    Resume,
    /// Where a lazy run looks at what follows.
    Check,
}

#[derive(Clone, Copy, Default)]
struct Point {
    is_target: bool,
    label: Label,
    /// Not 0 if the dispatcher can go here.
    state: i32,
}

pub struct Generator<'program> {
    pub program: &'program Program,
    pub code: Code,
    pub simd: bool,
    /// How many units an instruction may look at.
    pub margin: usize,
    /// Whether the position can get before the start of an attempt.
    pub looks_behind: bool,
    pub fail: Label,
    pub dispatch: Label,
    pub attempts: Label,
    exits: [Label; Status::ALL.len()],
    /// For each instruction, its parts.
    points: Vec<[Point; 3]>,
    class_tests: Vec<Option<Test>>,
    guard_tests: Vec<Option<Test>>,
}

pub struct Generated {
    pub body: Vec<u8>,
    pub tables: Vec<u8>,
    pub simd: bool,
}

pub fn generate(program: &Program, prefilter: Option<&Prefilter>, margin: usize, wide: bool, simd: bool) -> Generated {
    let mut generator = Generator {
        program,
        code: Code::new(wide),
        simd,
        margin,
        looks_behind: program.looks.iter().any(|look| look.backward),
        fail: Label::default(),
        dispatch: Label::default(),
        attempts: Label::default(),
        exits: Default::default(),
        points: points(program),
        class_tests: vec![None; program.classes.len()],
        guard_tests: vec![None; program.guards.len()],
    };
    generator.function(prefilter);
    Generated { body: generator.code.bytes, tables: generator.code.tables, simd }
}

fn points(program: &Program) -> Vec<[Point; 3]> {
    let mut points = vec![[Point::default(); 3]; program.ops.len()];
    let mut target = |pc: Pc, part: Part, dispatched: bool| {
        let point = &mut points[pc as usize][part as usize];
        (point.is_target, point.state) = (true, point.state | i32::from(dispatched));
    };
    for (pc, op) in (0..).zip(&program.ops) {
        match *op {
            Op::Fork { targets, guards } => {
                target(targets[0], Part::Start, false);
                target(targets[1], Part::Start, program.overlap(guards));
            }
            Op::Jump(to) => target(to, Part::Start, to < pc),
            Op::Switch(switch) => {
                program.switches[switch as usize].targets.iter().for_each(|&to| target(to, Part::Start, false))
            }
            Op::Count(index) => {
                target(program.loops[index as usize].body, Part::Start, false);
                target(program.loops[index as usize].exit, Part::Start, false);
            }
            Op::StrideStart(_) => target(pc + 1, Part::Start, true),
            Op::StrideEnd(_) => target(pc, Part::Resume, true),
            Op::LookEnd(_) => target(pc + 1, Part::Start, true),
            Op::Run(run) if program.runs[run as usize].mode != RunMode::Possessive => {
                target(pc, Part::Resume, true);
                target(pc, Part::Check, false);
            }
            _ => {}
        }
    }
    let dispatched = points.iter_mut().flatten().filter(|point| point.state != 0);
    dispatched.zip(FAIL_STATE + 1..).for_each(|(point, state)| point.state = state);
    points
}

impl Generator<'_> {
    fn function(&mut self, prefilter: Option<&Prefilter>) {
        self.code.op().local_get(CONTEXT).i64_load(offset(4 * Field::Fuel as u32)).local_set(FUEL);
        for (field, local) in [(Field::Start, START), (Field::End, END), (Field::Stack, TOP), (Field::Tables, TABLES)] {
            self.code.field(field);
            self.code.op().local_set(local);
        }
        self.code.field(Field::IsPaused);
        self.code.op().i32_eqz();
        self.code.when();
        self.unmatch_groups();
        self.code.end();
        let done = self.code.block();
        self.exits = Status::ALL.map(|_| self.code.block());
        self.attempts(prefilter);
        for status in Status::ALL.into_iter().rev() {
            self.code.end();
            if let Status::OutOfFuel = status {
                for (field, local) in KEPT_IN_A_PAUSE {
                    self.code.op().local_get(CONTEXT).local_get(local).i32_store(offset(4 * field as u32));
                }
            }
            self.code.op().i32_const(status as i32).local_set(STATE);
            self.code.go(done);
        }
        self.code.end();
        self.code.op().local_get(CONTEXT).local_get(FUEL).i64_store(offset(4 * Field::Fuel as u32));
        self.code.op().local_get(CONTEXT).local_get(START).i32_store(offset(4 * Field::Start as u32));
        self.code.op().local_get(STATE).end();
    }

    fn attempts(&mut self, prefilter: Option<&Prefilter>) {
        self.attempts = self.code.repeat();
        let (next, ready) = (self.code.block(), self.code.block());
        self.resume_if_paused(ready);
        if let Some(prefilter) = prefilter {
            self.find_start(prefilter);
        }
        self.code.op().local_get(START).local_tee(POSITION).local_set(HOPELESS).i32_const(0).local_set(STATE);
        if METERED {
            self.code.op().local_get(CONTEXT).local_get(FUEL).i64_store(offset(4 * Field::FuelBeforeAttempt as u32));
        }
        if self.program.unicode && self.code.wide {
            self.code.splits_pair(START);
            self.code.go_if(next);
        }
        self.code.end();
        self.dispatch = self.code.repeat();
        if METERED {
            self.code.charge(BRANCH_STEPS);
            self.code.op().local_get(FUEL).i64_const(0).i64_lt_s();
            self.code.go_if(self.exit(Status::OutOfFuel));
        }
        self.fail = self.code.block();
        self.dispatcher();
        self.instructions();
        self.code.end();
        self.backtrack(next);
        self.code.end();
        self.code.end();

        let stride = self.code.stride(false);
        self.code.op().local_get(HOPELESS).i32_const(stride).i32_add().local_tee(START);
        self.code.field(Field::LastStart);
        self.code.op().i32_le_u();
        self.code.go_if(self.attempts);
        self.code.go(self.exit(Status::NoMatch));
        self.code.end();
    }

    fn resume_if_paused(&mut self, ready: Label) {
        self.code.field(Field::IsPaused);
        self.code.when();
        self.code.op().local_get(CONTEXT).i32_const(0).i32_store(offset(4 * Field::IsPaused as u32));
        for (field, local) in KEPT_IN_A_PAUSE {
            self.code.field(field);
            self.code.op().local_set(local);
        }
        self.code.go(ready);
        self.code.end();
    }

    /// For where the position goes back without the dispatcher, so that no unit is scanned twice between two looks at
    /// the fuel. The code must go on at this place.
    pub fn pause_if_out_of_fuel(&mut self, pc: Pc, part: Part) {
        if METERED {
            let state = self.state(pc, part);
            self.code.op().i32_const(state).local_set(STATE).local_get(FUEL).i64_const(0).i64_lt_s();
            self.code.go_if(self.exit(Status::OutOfFuel));
        }
    }

    fn dispatcher(&mut self) {
        for point in self.points.iter_mut().flatten().rev().filter(|point| point.is_target) {
            point.label = self.code.block();
        }
        let first = self.code.block();
        self.code.op().local_get(STATE);
        self.code.go_unless(first);
        let entries = self.points.iter().flatten().filter(|point| point.state != 0).map(|point| point.label);
        let labels = [self.fail, self.fail].into_iter().chain(entries);
        let distances: Vec<u32> = labels.map(|label| self.code.distance(label)).collect();
        let default = distances[0];
        self.code.op().local_get(STATE).br_table(distances, default);
        self.code.end();
    }

    fn backtrack(&mut self, next_start: Label) {
        self.trust(POSITION);
        let pop = self.code.repeat();
        self.code.op().local_get(TOP);
        self.code.field(Field::Stack);
        self.code.op().i32_eq();
        self.code.go_if(next_start);
        self.code.add(TOP, -FRAME_SIZE);
        self.code.op().local_get(TOP).i32_load(offset(0)).local_tee(STATE).i32_const(0).i32_lt_s();
        self.code.when();
        // The shift drops the `RESTORE` bit.
        self.code.op().local_get(CONTEXT).local_get(STATE).i32_const(2).i32_shl().i32_add();
        self.code.op().local_tee(NEXT).local_get(TOP).i32_load(offset(FIRST_VALUE)).i32_store(register(0));
        self.code.op().local_get(NEXT).local_get(TOP).i32_load(offset(SECOND_VALUE)).i32_store(register(1));
        self.code.go(pop);
        self.code.end();
        self.code.end();
        self.code.op().local_get(TOP).i32_load(offset(FIRST_VALUE)).local_set(POSITION);
        self.code.go(self.dispatch);
    }

    pub fn exit(&self, status: Status) -> Label {
        self.exits[status as usize]
    }

    pub fn is_target(&self, pc: Pc) -> bool {
        self.points[pc as usize][Part::Start as usize].is_target
    }

    pub fn label(&self, pc: Pc, part: Part) -> Label {
        self.points[pc as usize][part as usize].label
    }

    pub fn state(&self, pc: Pc, part: Part) -> i32 {
        self.points[pc as usize][part as usize].state
    }

    /// Ends the block of a place, if it has one.
    pub fn place(&mut self, pc: Pc, part: Part) {
        if self.points[pc as usize][part as usize].is_target {
            self.code.end();
        }
    }

    /// Stops if what was seen at the position in `local` may not be what the whole subject has there. A scan must
    /// be charged first, as for `Interpreter::trust`.
    pub fn trust(&mut self, local: u32) {
        self.code.op().local_get(local);
        self.code.field(Field::Horizon);
        self.code.op().i32_ge_u();
        self.code.go_if(self.exit(Status::NeedsInput));
        if self.looks_behind {
            self.code.op().local_get(local);
            self.code.field(Field::Floor);
            self.code.op().i32_lt_u();
            self.code.go_if(self.exit(Status::NeedsEarlierInput));
        }
    }

    /// Fills the next free frame, without pushing it.
    pub fn fill_frame(&mut self, state: i32) {
        self.code.op().local_get(TOP).i32_const(state).i32_store(offset(0));
        self.code.op().local_get(TOP).local_get(POSITION).i32_store(offset(FIRST_VALUE));
    }

    pub fn push(&mut self, state: i32) {
        self.fill_frame(state);
        self.code.add(TOP, FRAME_SIZE);
    }

    /// Pushes a frame that sets a register and the one after it to what `value` computes for each.
    pub fn push_restore(&mut self, number: Register, value: impl Fn(&mut Code, Register)) {
        self.code.op().local_get(TOP).i32_const((Frame::RESTORE + number) as i32).i32_store(offset(0));
        // One at a time, as they are stored: a load that spans two recent stores stalls.
        for (number, place) in [(number, FIRST_VALUE), (number + 1, SECOND_VALUE)] {
            self.code.op().local_get(TOP);
            value(&mut self.code, number);
            self.code.op().i32_store(offset(place));
        }
        self.code.add(TOP, FRAME_SIZE);
    }

    pub fn save(&mut self, number: Register) {
        self.push_restore(number, Code::load_register);
    }

    /// Whether the class must be read by code points in this encoding.
    pub fn reads_pairs(&self, class: ClassId) -> bool {
        self.code.wide && self.program.classes[class as usize].reads_pairs
    }

    /// Pushes whether `CHARACTER` is in a class.
    pub fn test_class(&mut self, class: ClassId) {
        let max = if self.reads_pairs(class) { MAX_CODE_POINT } else { self.code.max_unit() };
        let set = &self.program.classes[class as usize].set;
        let test = self.class_tests[class as usize].get_or_insert_with(|| self.code.set_test(set, max));
        self.code.test(test);
    }

    /// Pushes whether a guard admits the next unit.
    pub fn test_guard(&mut self, guard: GuardId) {
        self.code.unit_at(POSITION, false);
        self.code.op().local_set(CHARACTER);
        let units = &self.program.guards[guard as usize];
        let test = self.guard_tests[guard as usize].get_or_insert_with(|| self.code.guard_test(units));
        self.code.test(test);
    }

    /// Goes to `otherwise` unless the next character is in a class. Leaves the position past it in `NEXT`.
    pub fn expect_class(&mut self, class: ClassId, backward: bool, otherwise: Label) {
        // The zero beside the subject stops every other class.
        if self.program.classes[class as usize].contains(0) {
            self.code.at_edge(POSITION, backward);
            self.code.go_if(otherwise);
        }
        self.code.read(POSITION, backward, self.reads_pairs(class));
        self.test_class(class);
        self.code.go_unless(otherwise);
    }

    pub fn consume_class(&mut self, class: ClassId, backward: bool, otherwise: Label) {
        self.expect_class(class, backward, otherwise);
        self.code.op().local_get(NEXT).local_set(POSITION);
    }
}
