//! The code of each instruction but runs, strides and backreferences.

use super::abi::Status;
use super::code::local::*;
use super::code::{Code, offset, register};
use super::generator::{FAIL_STATE, FIRST_VALUE, Generator, Part};
use super::tolls::tolls;
use crate::bytecode::{GuardId, Look, Loop, Op, Pc, Register, Switch, UNGUARDED};
use crate::plan::{Anchor, UNBOUNDED};
use crate::runtime::{Field, INSTRUCTIONS_PER_STEP, UNSET};
use crate::syntax::Span;
use crate::unicode::LINE_TERMINATORS;

impl Generator<'_> {
    pub fn instructions(&mut self) {
        let (mut pc, tolls) = (0, tolls(self.program));
        while let Some(&op) = self.program.ops.get(pc as usize) {
            self.place(pc, Part::Start);
            // A place that is jumped to is charged after its label. The rest of a literal is charged if it matches.
            self.code.charge(tolls[pc as usize].into());
            let count = self.literal(pc).unwrap_or_else(|| {
                self.instruction(pc, op);
                1
            });
            self.code.charge(tolls[pc as usize..][1..count as usize].iter().map(|&toll| i32::from(toll)).sum());
            pc += count;
        }
    }

    /// Compares up to eight bytes of literal text at once, and says how many instructions that covers. None of its
    /// units is zero, so the zero after the subject makes it fail there.
    fn literal(&mut self, first: Pc) -> Option<u32> {
        let (bits, max) = (8 * self.code.size(1) as u32, self.code.max_unit());
        let (mut count, mut value, mut ignored) = (0, 0_u64, 0_u64);
        while count * bits < 64
            && (count as usize) < self.margin
            && (count == 0 || !self.is_target(first + count))
            && let Op::Unit { units: [low @ 1..=u16::MAX, high], backward: false } =
                self.program.ops[(first + count) as usize]
            && (low ^ high).count_ones() <= 1
            && u32::from(high) <= max
        {
            value |= u64::from(high) << (count * bits);
            ignored |= u64::from(low ^ high) << (count * bits);
            count += 1;
        }
        if count == 0 {
            return None;
        }
        let mask = u64::MAX >> (64 - count * bits) & !ignored;
        self.code.op().local_get(POSITION);
        if count * bits > 32 {
            self.code
                .op()
                .i64_load(offset(0))
                .i64_const(mask as i64)
                .i64_and()
                .i64_const((value & mask) as i64)
                .i64_ne();
        } else {
            self.code
                .op()
                .i32_load(offset(0))
                .i32_const(mask as i32)
                .i32_and()
                .i32_const((value & mask) as i32)
                .i32_ne();
        }
        self.code.go_if(self.fail);
        self.code.add(POSITION, self.code.size(count));
        Some(count)
    }

    #[inline(never)]
    fn instruction(&mut self, pc: Pc, op: Op) {
        let program = self.program;
        match op {
            Op::Unit { units, backward } => self.unit(units, backward),
            Op::Set { class, backward } => self.consume_class(class, backward, self.fail),
            Op::Run(run) => self.run(pc, &program.runs[run as usize]),
            Op::Peek { class, backward, negated: false } => self.expect_class(class, backward, self.fail),
            Op::Peek { class, backward, negated: true } => {
                let absent = self.code.block();
                self.expect_class(class, backward, absent);
                self.code.go(self.fail);
                self.code.end();
            }
            Op::Assert(anchor) => self.assert(anchor),
            Op::Backreference { groups, case, backward } => self.backreference(groups, case, backward),
            Op::Fork { targets, guards } => self.fork(targets, guards),
            Op::Switch(switch) => self.switch(&program.switches[switch as usize]),
            Op::Jump(target) if target > pc => self.code.go(self.label(target, Part::Start)),
            Op::Jump(target) => {
                let state = self.state(target, Part::Start);
                self.code.op().i32_const(state).local_set(STATE).local_get(TOP);
                self.code.field(Field::StackLimit);
                self.code.op().i32_lt_u();
                self.code.go_if(self.dispatch);
                self.code.go(self.exit(Status::StackFull));
            }
            Op::Match => {
                self.trust(POSITION);
                self.store_index(0, START);
                self.store_index(1, POSITION);
                self.code.field(Field::Room);
                self.code.go_unless(self.exit(Status::Match));
                self.add_to_batch();
            }
            Op::Open(group) => self.store_index(2 * group, POSITION),
            Op::Close { group, backward, undo } => {
                if undo {
                    self.save(2 * group);
                }
                if backward {
                    self.store(2 * group + 1, |code| code.load_register(2 * group));
                }
                self.store_index(2 * group + u32::from(!backward), POSITION);
            }
            Op::Clear(groups) => self.clear(groups),
            Op::Enter(index) => self.enter(&program.loops[index as usize]),
            Op::Count(index) => self.count(&program.loops[index as usize]),
            Op::Increment(index) => {
                let counter = program.loops[index as usize].counter;
                self.save(counter);
                self.store(counter, |code| {
                    code.load_register(counter);
                    code.op().i32_const(1).i32_add();
                });
            }
            Op::Mark(mark) => {
                self.save(mark);
                self.store_local(mark, POSITION);
            }
            Op::Progress { mark, counted } => {
                self.code.load_register(mark);
                self.code.op().local_get(POSITION).i32_eq();
                if let Some(Loop { counter, min, .. }) = counted.map(|index| program.loops[index as usize]) {
                    self.code.load_register(counter);
                    self.code.op().i32_const(min as i32).i32_ge_u().i32_and();
                }
                self.code.go_if(self.fail);
            }
            Op::StrideStart(stride) => self.start_stride(&program.strides[stride as usize]),
            Op::StrideEnd(stride) => self.end_stride(&program.strides[stride as usize]),
            Op::LookStart(look) => {
                let look = program.looks[look as usize];
                if self.looks_behind {
                    self.trust(POSITION);
                }
                self.store_local(look.register, TOP);
                self.push(if look.negated { self.state(look.end + 1, Part::Start) } else { FAIL_STATE });
            }
            Op::LookEnd(look) => self.end_look(program.looks[look as usize]),
            Op::Memo(_) | Op::MemoRun(_) | Op::Strings(_) | Op::Literal(_) => {
                unreachable!("a program with these is interpreted")
            }
        }
    }

    fn store(&mut self, number: Register, value: impl FnOnce(&mut Code)) {
        self.code.op().local_get(CONTEXT);
        value(&mut self.code);
        self.code.op().i32_store(register(number));
    }

    pub fn store_local(&mut self, number: Register, local: u32) {
        self.code.op().local_get(CONTEXT).local_get(local).i32_store(register(number));
    }

    fn store_index(&mut self, number: Register, local: u32) {
        self.store(number, |code| {
            code.op().local_get(local);
            code.field(Field::Base);
            code.op().i32_sub();
            code.bytes_to_units();
        });
    }

    /// All but the groups that every match sets.
    pub fn unmatch_groups(&mut self) {
        let mut optional = vec![true; self.program.group_count as usize + 1];
        for op in &self.program.ops {
            if let Op::Close { group, undo: false, .. } = *op {
                optional[group as usize] = false;
            }
        }
        (1..=self.program.group_count).filter(|&group| optional[group as usize]).for_each(|group| self.unmatch(group));
        self.code.charge((self.program.group_count / INSTRUCTIONS_PER_STEP) as i32);
    }

    fn unmatch(&mut self, group: u32) {
        self.code.op().local_get(CONTEXT).i32_const(UNSET as i32).i32_store(register(2 * group + 1));
    }

    fn unit(&mut self, units: [u16; 2], backward: bool) {
        if units[0] == 0 {
            self.code.at_edge(POSITION, backward);
            self.code.go_if(self.fail);
        }
        self.code.unit_at(POSITION, backward);
        self.code.op().local_tee(CHARACTER).i32_const(units[0].into()).i32_ne();
        self.code.op().local_get(CHARACTER).i32_const(units[1].into()).i32_ne().i32_and();
        self.code.go_if(self.fail);
        self.code.add(POSITION, self.code.stride(backward));
    }

    #[inline(never)]
    fn assert(&mut self, anchor: Anchor) {
        let backward = matches!(anchor, Anchor::TextStart | Anchor::LineStart);
        match anchor {
            Anchor::TextStart | Anchor::TextEnd => self.code.at_edge(POSITION, backward),
            Anchor::LineStart | Anchor::LineEnd => {
                self.code.read(POSITION, backward, false);
                let terminators = self.code.set_test(&LINE_TERMINATORS.into(), self.code.max_unit());
                self.code.test(&terminators);
                self.code.at_edge(POSITION, backward);
                self.code.op().i32_or();
            }
            Anchor::Boundary { word, negated } => {
                for backward in [true, false] {
                    self.code.read(POSITION, backward, false);
                    self.test_class(word);
                }
                self.code.op().i32_xor().i32_const(negated.into()).i32_xor();
            }
        }
        self.code.go_unless(self.fail);
    }

    #[inline(never)]
    fn fork(&mut self, targets: [Pc; 2], guards: [GuardId; 2]) {
        if guards[0] != UNGUARDED {
            self.test_guard(guards[0]);
            self.code.go_unless(self.label(targets[1], Part::Start));
        }
        let first = self.label(targets[0], Part::Start);
        if self.program.overlap(guards) {
            let [preferred, other] = guards.map(|guard| self.program.guards[guard as usize]);
            if preferred & other != preferred {
                self.test_guard(guards[1]);
                self.code.go_unless(first);
            }
            self.push(self.state(targets[1], Part::Start));
        }
        self.code.go(first);
    }

    #[inline(never)]
    fn switch(&mut self, switch: &Switch) {
        let keys = &switch.by_key[..if self.code.wide { switch.by_key.len() } else { 256 }];
        let table = self.code.table(keys.iter().flat_map(|index| index.to_le_bytes()).collect());
        self.code.read(POSITION, false, false);
        self.code.key();
        self.code.op().i32_const(1).i32_shl().local_get(TABLES).i32_add().i32_load16_u(offset(table));
        let distances: Vec<u32> =
            switch.targets.iter().map(|&to| self.code.distance(self.label(to, Part::Start))).collect();
        let none = self.code.distance(self.fail);
        self.code.op().br_table(distances, none);
    }

    #[inline(never)]
    fn clear(&mut self, groups: Span) {
        for group in groups.start..groups.end {
            self.code.load_register(2 * group + 1);
            self.code.op().i32_const(UNSET as i32).i32_ne();
            self.code.when();
            self.save(2 * group);
            self.unmatch(group);
            self.code.end();
        }
        self.code.charge(groups.range().len() as i32);
    }

    /// As `Loop::initial_count` has it.
    fn enter(&mut self, &Loop { counter, min, .. }: &Loop) {
        self.save(counter);
        self.store(counter, |code| {
            code.op().i32_const(min as i32 - 2);
            code.field(Field::Length);
            code.op().i32_sub().local_tee(COUNT).i32_const(0).local_get(COUNT).i32_const(0).i32_gt_s().select();
        });
    }

    fn count(&mut self, &Loop { counter, min, max, body, exit, .. }: &Loop) {
        self.code.load_register(counter);
        self.code.op().local_tee(COUNT).i32_const(min as i32).i32_lt_u();
        self.code.go_if(self.label(body, Part::Start));
        if max != UNBOUNDED {
            self.code.op().local_get(COUNT).i32_const(max as i32).i32_eq();
            self.code.go_if(self.label(exit, Part::Start));
        }
    }

    #[inline(never)]
    fn end_look(&mut self, look: Look) {
        self.trust(POSITION);
        self.code.load_register(look.register);
        self.code.op().local_tee(TOP).i32_load(offset(FIRST_VALUE)).local_set(POSITION);
        self.code.charge(look.groups.range().len() as i32 / 2);
        // Its groups were all unmatched when it started, so this stands in for the frames that were cut.
        for group in look.groups.start..look.groups.end {
            if look.negated {
                self.unmatch(group);
            } else {
                self.push_restore(2 * group, |code, _| _ = code.op().i32_const(UNSET as i32));
            }
        }
        if look.negated {
            self.code.go(self.fail);
        } else {
            self.pause_if_out_of_fuel(look.end + 1, Part::Start);
        }
    }
}
