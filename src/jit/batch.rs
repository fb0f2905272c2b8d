//! The code that keeps a match in a batch, as `search/batch.rs` describes it, and goes on to the next.

use super::abi::Status;
use super::code::local::*;
use super::code::register;
use super::generator::Generator;
use crate::runtime::Field;

impl Generator<'_> {
    #[inline(never)]
    pub fn add_to_batch(&mut self) {
        let (first, ends) = (self.program.register_count, 2 * self.program.group_count + 2);
        self.code.field(Field::Filled);
        self.code.op().local_get(CONTEXT).i32_add().local_set(FROM);
        self.code.add_to_field(Field::Filled, 4 * (ends as i32 + 1), COUNT);
        for end in 0..ends {
            self.code.op().local_get(FROM);
            self.code.load_register(end);
            self.code.op().i32_store(register(first + end));
        }

        self.move_past_match();
        self.code.op().local_get(FROM).local_get(START);
        self.code.field(Field::Base);
        self.code.op().i32_sub();
        self.code.bytes_to_units();
        self.code.op().i32_store(register(first + ends));

        self.code.add_to_field(Field::Room, -1, COUNT);
        self.code.op().local_get(START);
        self.code.field(Field::LastStart);
        self.code.op().i32_gt_u();
        self.code.go_if(self.exit(Status::NoMatch));
        self.code.op().local_get(COUNT);
        self.code.go_unless(self.exit(Status::BatchFull));
        self.code.field(Field::Stack);
        self.code.op().local_set(TOP);
        self.unmatch_groups();
        self.code.go(self.attempts);
    }

    /// As `next_start` has it.
    fn move_past_match(&mut self) {
        let stride = self.code.stride(false);
        self.code.op().local_get(POSITION).local_get(START).i32_eq().local_get(POSITION).local_set(START);
        self.code.when();
        self.code.add(START, stride);
        if self.program.unicode && self.code.wide {
            self.code.splits_pair(START);
            self.code.op().i32_const(stride).i32_mul().local_get(START).i32_add().local_set(START);
        }
        self.code.end();
    }
}
