//! The code of loops whose body has a fixed width, as `vm/strides.rs` has them.

use super::code::local::*;
use super::code::offset;
use super::generator::{FIRST_VALUE, FRAME_SIZE, Generator, Part, SECOND_VALUE};
use crate::bytecode::{Op, Stride, UNGUARDED};
use crate::plan::UNBOUNDED;

impl Generator<'_> {
    pub fn start_stride(&mut self, stride: &Stride) {
        self.store_local(stride.register, TOP);
        self.code.op().local_get(TOP).local_get(POSITION).i32_store(offset(SECOND_VALUE));
        self.push(self.state(stride.end, Part::Resume));
    }

    pub fn end_stride(&mut self, stride: &Stride) {
        let [width, shortest, longest] = [stride.width, stride.shortest, stride.longest].map(|it| self.code.size(it));
        if stride.longest == UNBOUNDED {
            self.skip_iterations(stride);
        }
        self.code.load_register(stride.register);
        self.code.op().local_tee(TOP).local_get(POSITION).i32_store(offset(FIRST_VALUE));
        if stride.longest != UNBOUNDED {
            self.length_of_stride(stride);
            self.code.op().i32_const(longest).i32_ge_u();
            self.code.go_if(self.label(stride.end, Part::Resume));
        }
        self.code.add(TOP, FRAME_SIZE);
        let body = self.state(stride.start + 1, Part::Start);
        self.code.op().i32_const(body).local_set(STATE);
        self.code.go(self.dispatch);

        // The frame has been popped, and is still in place.
        self.place(stride.end, Part::Resume);
        let back = if stride.backward { width } else { width.wrapping_neg() };
        // A loop with a maximum can get here without a failure, and so without a check of the horizon.
        if stride.guard != UNGUARDED && stride.longest == UNBOUNDED {
            let (done, next) = (self.code.block(), self.code.repeat());
            self.test_guard(stride.guard);
            self.code.go_if(done);
            self.length_of_stride(stride);
            self.code.op().i32_const(shortest).i32_le_u();
            self.code.go_if(done);
            self.code.add(POSITION, back);
            self.code.go(next);
            self.code.end();
            self.code.end();
        }
        self.length_of_stride(stride);
        self.code.op().local_tee(COUNT).i32_const(shortest).i32_lt_u();
        self.code.go_if(self.fail);
        self.code.op().local_get(TOP).local_get(POSITION).i32_const(back).i32_add().i32_store(offset(FIRST_VALUE));
        self.code.op().local_get(COUNT).i32_const(shortest).i32_ne();
        self.code.op().i32_const(FRAME_SIZE).i32_mul().local_get(TOP).i32_add().local_set(TOP);
    }

    /// In a loop such as `(?:(?!-->)[^])*`, passes the iterations that are sure to match.
    fn skip_iterations(&mut self, stride: &Stride) {
        let program = self.program;
        if let Op::LookStart(look) = program.ops[stride.start as usize + 1]
            && let look = &program.looks[look as usize]
            && look.negated
            && look.end + 2 == stride.end
            && let Op::Set { class, backward: false } = program.ops[look.end as usize + 1]
        {
            self.scan_to_terminator(class, look.start + 1, 0);
        }
    }

    /// Pushes the bytes that the loop has consumed.
    fn length_of_stride(&mut self, stride: &Stride) {
        if stride.backward {
            self.code.op().local_get(TOP).i32_load(offset(SECOND_VALUE)).local_get(POSITION).i32_sub();
        } else {
            self.code.op().local_get(POSITION).local_get(TOP).i32_load(offset(SECOND_VALUE)).i32_sub();
        }
    }
}
