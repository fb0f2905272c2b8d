//! The code of backreferences, and of the echoes by which runs see them coming.

use super::code::Label;
use super::code::local::*;
use super::generator::Generator;
use super::module::EQUAL_IGNORING_CASE;
use crate::bytecode::{Echo, Run};
use crate::runtime::{Field, UNSET};
use crate::syntax::Span;
use crate::unicode::case::Case;

impl Generator<'_> {
    /// Pushes the address of one end of a group.
    fn address_in(&mut self, register: u32) {
        self.code.load_register(register);
        self.code.units_to_bytes();
        self.code.field(Field::Base);
        self.code.op().i32_add();
    }

    #[inline(never)]
    pub fn backreference(&mut self, groups: Span, case: Case, backward: bool) {
        self.code.charge(groups.range().len() as i32);
        let (done, found) = (self.code.block(), self.code.block());
        for &group in &self.program.referred[groups.range()] {
            for (side, local) in [(u32::from(backward), FROM), (u32::from(!backward), BOUND)] {
                self.address_in(2 * group + side);
                self.code.op().local_set(local);
            }
            self.code.load_register(2 * group + 1);
            self.code.op().i32_const(UNSET as i32).i32_ne();
            self.code.go_if(found);
        }
        self.code.go(done);
        self.code.end();
        if self.simd && case == Case::Sensitive && !backward {
            self.compare_vectors();
        } else {
            self.compare_characters(case, backward, done);
        }
        self.code.end();
    }

    /// Compares the text from `FROM` to `BOUND` with what follows the position, and moves past it.
    fn compare_vectors(&mut self) {
        self.code.op().local_get(BOUND).local_get(FROM).i32_sub().local_tee(NEXT);
        self.code.op().local_get(END).local_get(POSITION).i32_sub().i32_gt_u();
        self.code.when();
        // A failure there asks for more input, if there is any.
        self.code.op().local_get(END).local_set(POSITION);
        self.code.go(self.fail);
        self.code.end();

        self.code.op().local_get(POSITION).local_tee(BOUND).local_get(NEXT).i32_add().local_set(NEXT);
        let (stopped, next) = (self.code.block(), self.code.repeat());
        self.code.load_vector(FROM, 0);
        self.code.load_vector(POSITION, 0);
        self.code.op().i8x16_ne().i8x16_bitmask().local_tee(COUNT);
        self.code.go_if(stopped);
        self.code.add(FROM, 16);
        self.code.add(POSITION, 16);
        self.code.op().local_get(POSITION).local_get(NEXT).i32_lt_u();
        self.code.go_if(next);
        self.code.end();
        self.code.end();
        // `COUNT` becomes where the texts first differ. Without a difference in the last vector, that lies beyond them.
        self.code.op().local_get(COUNT).i32_ctz().local_get(POSITION).i32_add().local_tee(COUNT);
        self.code.op().local_get(NEXT).local_get(COUNT).local_get(NEXT).i32_lt_u().select().local_set(COUNT);
        self.code.charge_between(BOUND, COUNT);
        self.code.op().local_get(COUNT).local_get(NEXT).i32_ne();
        self.code.go_if(self.fail);
        self.code.op().local_get(NEXT).local_set(POSITION);
        if self.program.unicode && self.code.wide {
            self.code.splits_pair(POSITION);
            self.code.go_if(self.fail);
        }
    }

    fn compare_characters(&mut self, case: Case, backward: bool, done: Label) {
        let next = self.code.repeat();
        self.code.op().local_get(FROM).local_get(BOUND).i32_eq();
        self.code.go_if(done);
        self.code.at_edge(POSITION, backward);
        self.code.go_if(self.fail);
        self.code.charge(1);
        self.code.read(FROM, backward, self.program.unicode);
        self.code.op().local_get(NEXT).local_set(FROM).local_get(CHARACTER).local_set(COUNT);
        self.code.read(POSITION, backward, self.program.unicode);
        self.code.op().local_get(NEXT).local_set(POSITION).local_get(CHARACTER).local_get(COUNT).i32_eq();
        self.code.go_if(next);
        if case != Case::Sensitive {
            self.code.op().local_get(CHARACTER).local_get(COUNT).i32_const((case == Case::Folding).into());
            self.code.op().call(EQUAL_IGNORING_CASE);
            self.code.go_if(next);
        }
        self.code.go(self.fail);
        self.code.end();
    }

    /// As `Interpreter::echoed_unit` has it.
    pub fn load_echo(&mut self, run: &Run) {
        let Some(Echo { group, is_open }) = run.echo else { return };
        if !is_open {
            self.code.op().i32_const(-1).local_set(ECHO);
            self.code.load_register(2 * group + 1);
            self.code.op().local_tee(COUNT).i32_const(0).i32_gt_s();
            self.code.load_register(2 * group);
            self.code.op().local_get(COUNT).i32_lt_s().i32_and();
            self.code.when();
        }
        self.address_in(2 * group);
        self.code.load_unit();
        self.code.op().local_set(ECHO);
        if !is_open {
            self.code.end();
        }
    }

    /// Pushes whether the next unit is one that the echo allows.
    pub fn hears_echo(&mut self, echo: Echo) {
        self.code.unit_at(POSITION, false);
        self.code.op().local_get(ECHO).i32_eq();
        if !echo.is_open {
            self.code.op().local_get(ECHO).i32_const(0).i32_lt_s().i32_or();
        }
    }
}
