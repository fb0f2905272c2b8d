//! The code of a prefilter. With SIMD it tests sixteen positions at once.

use super::abi::Status;
use super::classes::Comparison;
use super::code::local::*;
use super::code::{Label, offset};
use super::generator::Generator;
use crate::outline::{ByteSet, Column, Prefilter};
use crate::runtime::Field;

impl Generator<'_> {
    /// Moves `START` to where a match could start. `POSITION` is the candidate meanwhile.
    pub fn find_start(&mut self, prefilter: &Prefilter) {
        let lead = self.code.size(prefilter.lead.min);
        let ready = self.code.block();
        self.code.op().local_get(START);
        self.code.field(Field::LastStart);
        self.code.op().i32_ge_u();
        self.code.go_if(ready);
        if prefilter.lead.max > 0 {
            self.code.op().local_get(START).local_get(RESCAN).i32_lt_u();
            self.code.go_if(ready);
        }

        // A candidate lies below both the end and the horizon.
        self.code.field(Field::Horizon);
        self.code
            .op()
            .local_tee(BOUND)
            .local_get(END)
            .local_get(BOUND)
            .local_get(END)
            .i32_lt_u()
            .select()
            .local_tee(BOUND);
        self.code.op().local_get(START).i32_sub().i32_const(lead).i32_le_s();
        self.code.go_if(self.exit(Status::NoMatch));
        self.code.op().local_get(START).i32_const(lead).i32_add().local_tee(POSITION).local_set(FROM);
        if self.simd && !prefilter.is_dense() {
            self.find_by_vectors(&prefilter.columns);
        } else {
            self.find_by_units(&prefilter.columns);
        }
        self.code.op().local_get(POSITION).local_get(BOUND).i32_ge_u();
        self.code.when();
        self.code.charge_between(FROM, BOUND);
        self.code.go(self.exit(Status::NoMatch));
        self.code.end();
        self.code.charge_between(FROM, POSITION);

        if prefilter.lead.max > 0 {
            self.walk_back(prefilter);
        } else {
            self.code.op().local_get(POSITION).local_set(START);
        }
        self.code.end();
    }

    /// As `Prefilter::earliest_start` has it.
    fn walk_back(&mut self, prefilter: &Prefilter) {
        let (shortest, longest) = (self.code.size(prefilter.lead.min), self.code.size(prefilter.lead.max));
        let stride = self.code.stride(false);
        self.code.op().local_get(POSITION).i32_const(stride - shortest).i32_add().local_set(RESCAN);
        self.code.op().local_get(POSITION).i32_const(longest).i32_sub().local_get(START);
        self.code
            .op()
            .local_get(POSITION)
            .local_get(START)
            .i32_sub()
            .i32_const(longest)
            .i32_gt_u()
            .select()
            .local_set(START);
        if prefilter.alphabet != ByteSet::ALL {
            let alphabet = self.code.table((0..=255).map(|byte| prefilter.alphabet.contains(byte).into()).collect());
            let (done, next) = (self.code.block(), self.code.repeat());
            self.code.op().local_get(POSITION).local_get(START).i32_eq();
            self.code.go_if(done);
            self.code.op().local_get(POSITION).i32_const(stride).i32_sub().local_tee(POSITION).i32_load8_u(offset(0));
            self.code.look_up(alphabet);
            self.code.go_if(next);
            self.code
                .op()
                .local_get(POSITION)
                .i32_const(stride)
                .i32_add()
                .local_tee(START)
                .local_get(RESCAN)
                .i32_ge_u();
            self.code.go_if(self.attempts);
            self.code.end();
            self.code.end();
        }
    }

    fn find_by_units(&mut self, columns: &[Column]) {
        let (done, next) = (self.code.block(), self.code.repeat());
        for (index, column) in columns.iter().enumerate() {
            let (table, displacement) = (self.code.table(column.table.to_vec()), self.code.size(column.offset) as u32);
            self.code.op().local_get(POSITION).i32_load8_u(offset(displacement));
            self.code.look_up(table);
            if index > 0 {
                self.code.op().i32_and();
            }
        }
        self.code.go_if(done);
        self.advance(1, next);
        self.code.end();
        self.code.end();
    }

    fn find_by_vectors(&mut self, columns: &[Column]) {
        let (done, next) = (self.code.block(), self.code.repeat());
        for (index, column) in columns.iter().enumerate() {
            self.low_bytes(column.offset);
            match column.buckets[..] {
                [only] => self.in_byte_set(only),
                _ => self.in_buckets(&column.buckets),
            }
            if index > 0 {
                self.code.op().v128_and();
            }
        }
        if columns[0].buckets.len() > 1 {
            self.nonzero_lanes();
        }
        self.code.op().i8x16_bitmask().local_tee(COUNT);
        self.code.when();
        self.code.op().local_get(POSITION).local_get(COUNT).i32_ctz();
        self.code.units_to_bytes();
        self.code.op().i32_add().local_set(POSITION);
        self.code.go(done);
        self.code.end();
        self.advance(16, next);
        self.code.end();
        self.code.end();
    }

    fn advance(&mut self, units: u32, next: Label) {
        self.code.add(POSITION, self.code.size(units));
        self.code.op().local_get(POSITION).local_get(BOUND).i32_lt_u();
        self.code.go_if(next);
    }

    /// Puts the low bytes of sixteen units into `VECTOR`.
    fn low_bytes(&mut self, units_ahead: u32) {
        let displacement = self.code.size(units_ahead) as u32;
        if self.code.wide {
            for half in [0, 16] {
                self.code.load_vector(POSITION, displacement + half);
                self.code.splat(0xFF, true);
                self.code.op().v128_and();
            }
            self.code.op().i8x16_narrow_i16x8_u();
        } else {
            self.code.load_vector(POSITION, displacement);
        }
        self.code.op().local_set(VECTOR);
    }

    fn in_byte_set(&mut self, set: ByteSet) {
        if let Some(comparison) = Comparison::new(&set.to_char_set(), (0, 0xFF), 2) {
            return self.code.compare_lanes(&comparison, false, false);
        }
        // With a bucket per high nibble, the test is exact for ASCII.
        self.by_nibbles(set.bytes().map(|byte| (byte, byte >> 4 & 7)));
        self.nonzero_lanes();
    }

    /// Teddy: each lane gets a bit per bucket that both its nibbles pass.
    fn in_buckets(&mut self, buckets: &[ByteSet]) {
        self.by_nibbles((0..).zip(buckets).flat_map(|(bit, bucket)| bucket.bytes().map(move |byte| (byte, bit))));
    }

    fn by_nibbles(&mut self, members: impl Iterator<Item = (u8, u8)>) {
        let (mut low, mut high) = (vec![0; 16], vec![0; 16]);
        for (byte, bit) in members {
            low[usize::from(byte & 15)] |= 1 << bit;
            high[usize::from(byte >> 4)] |= 1 << bit;
        }
        for (table, shifted) in [(low, false), (high, true)] {
            self.code.vector(table);
            self.code.op().local_get(VECTOR);
            if shifted {
                self.code.op().i32_const(4).i16x8_shr_u();
            }
            self.code.splat(15, false);
            self.code.op().v128_and().i8x16_swizzle();
        }
        self.code.op().v128_and();
    }

    /// Sets the top bit of each lane that is not zero.
    fn nonzero_lanes(&mut self) {
        self.code.splat(0x7F, false);
        self.code.op().i8x16_add_sat_u();
    }
}
