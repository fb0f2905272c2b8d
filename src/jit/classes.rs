//! Tests of membership: for one character by comparisons or tables, and for a whole vector by comparisons.

use super::code::local::{CHARACTER, TABLES, VECTOR};
use super::code::{Code, offset};
use super::module::IN_RANGES;
use crate::plan::UnitSet;
use crate::unicode::{CharSet, MAX_CODE_UNIT, Range};
use wasm_encoder::{BlockType, InstructionSink, ValType};

const MAX_COMPARED: usize = 2;

/// With more ranges than this above Latin-1, a bitmap is worth its 8 kB.
const MAX_SEARCHED: usize = 16;

#[derive(Clone)]
pub enum Test {
    Compare(Comparison),
    /// A byte per character up to 256, which stands for all that are higher.
    Table(u32),
    /// A byte per key of a `UnitSet`.
    Keyed(u32),
    /// One test below `at`, and another from there on.
    Split {
        at: u32,
        sides: Box<[Test; 2]>,
    },
    Bitmap(u32),
    Search {
        table: u32,
        count: u32,
    },
}

/// `(character | ignored)` is in one of the ranges, or in none.
#[derive(Clone)]
pub struct Comparison {
    ranges: Vec<Range>,
    ignored: u32,
    negated: bool,
}

impl Comparison {
    /// For characters within `domain`, if at most `most` ranges do.
    pub fn new(set: &CharSet, domain: Range, most: usize) -> Option<Self> {
        let domain = CharSet::range(domain.0, domain.1);
        let (inside, outside) = (domain.intersection(set), domain.difference(set));
        let negated = outside.ranges().len() < inside.ranges().len();
        let mut ranges = if negated { outside } else { inside }.ranges().to_vec();
        let mut ignored = 0;
        // The two cases of a letter, or of a range of letters, differ in one bit.
        if let [low, high] = ranges[..]
            && let bit = high.0 - low.0
            && bit.is_power_of_two()
            && low.1 + bit == high.1
            && low.0 & bit == 0
            && low.0 / bit == low.1 / bit
        {
            (ranges, ignored) = (vec![high], bit);
        }
        (ranges.len() <= most).then_some(Self { ranges, ignored, negated })
    }
}

impl Code {
    /// A test for characters up to `max`.
    pub fn set_test(&mut self, set: &CharSet, max: u32) -> Test {
        if let Some(comparison) = Comparison::new(set, (0, max), MAX_COMPARED) {
            return Test::Compare(comparison);
        }
        let low = Test::Table(self.table((0..=256).map(|character| set.contains(character).into()).collect()));
        if max <= 0xFF || Comparison::new(set, (0x100, max), 0).is_some() {
            return low;
        }
        let high = match Comparison::new(set, (0x100, max), MAX_COMPARED) {
            Some(comparison) => Test::Compare(comparison),
            None if set.ranges().len() <= MAX_SEARCHED => self.search_test(set),
            None => {
                let mut bitmap = vec![0; 0x2000];
                set.characters()
                    .take_while(|&it| it <= MAX_CODE_UNIT)
                    .for_each(|it| bitmap[it as usize / 8] |= 1 << (it % 8));
                Test::Split {
                    at: MAX_CODE_UNIT + 1,
                    sides: Box::new([Test::Bitmap(self.table(bitmap)), self.search_test(set)]),
                }
            }
        };
        Test::Split { at: 0x100, sides: Box::new([low, high]) }
    }

    fn search_test(&mut self, set: &CharSet) -> Test {
        let table = set.ranges().iter().flat_map(|range| [range.0, range.1]).flat_map(u32::to_le_bytes).collect();
        Test::Search { table: self.table(table), count: set.ranges().len() as u32 }
    }

    pub fn guard_test(&mut self, guard: &UnitSet) -> Test {
        let above = guard.halves()[1];
        if self.wide && above != [0; 4] && above != [u64::MAX; 4] {
            return Test::Keyed(self.table((0..UnitSet::KEYS).map(|key| guard.has_key(key).into()).collect()));
        }
        self.set_test(&widened(guard), self.max_unit())
    }

    pub fn max_unit(&self) -> u32 {
        if self.wide { MAX_CODE_UNIT } else { 0xFF }
    }

    /// Pushes the `UnitSet` key of `CHARACTER`.
    pub fn key(&mut self) {
        self.op().local_get(CHARACTER);
        if self.wide {
            self.op()
                .i32_const(0xFF)
                .i32_and()
                .local_get(CHARACTER)
                .i32_const(0xFF)
                .i32_gt_u()
                .i32_const(8)
                .i32_shl()
                .i32_or();
        }
    }

    /// Pushes 1 if `CHARACTER` passes, and 0 if not.
    pub fn test(&mut self, test: &Test) {
        match *test {
            Test::Compare(ref comparison) => self.compare(comparison),
            Test::Table(table) => {
                self.op().local_get(CHARACTER);
                if self.wide {
                    self.op().i32_const(256).local_get(CHARACTER).i32_const(256).i32_lt_u().select();
                }
                self.look_up(table);
            }
            Test::Keyed(table) => {
                self.key();
                self.look_up(table);
            }
            Test::Split { at, ref sides } => {
                self.op().local_get(CHARACTER).i32_const(at as i32).i32_lt_u().if_(BlockType::Result(ValType::I32));
                if let Test::Table(table) = sides[0] {
                    self.op().local_get(CHARACTER);
                    self.look_up(table);
                } else {
                    self.test(&sides[0]);
                }
                self.op().else_();
                self.test(&sides[1]);
                self.op().end();
            }
            Test::Bitmap(table) => {
                self.op().local_get(CHARACTER).i32_const(3).i32_shr_u();
                self.look_up(table);
                self.op().local_get(CHARACTER).i32_const(7).i32_and().i32_shr_u().i32_const(1).i32_and();
            }
            Test::Search { table, count } => {
                self.charge(count.max(1).ilog2() as i32);
                self.op().local_get(CHARACTER).local_get(TABLES).i32_const(table as i32).i32_add();
                self.op().i32_const(count as i32).call(IN_RANGES);
            }
        }
    }

    fn compare(&mut self, Comparison { ranges, ignored, negated }: &Comparison) {
        if ranges.is_empty() {
            self.op().i32_const(0);
        }
        for (index, &(first, last)) in ranges.iter().enumerate() {
            self.op().local_get(CHARACTER);
            if *ignored != 0 {
                self.op().i32_const(*ignored as i32).i32_or();
            }
            if first == last {
                self.op().i32_const(first as i32).i32_eq();
            } else {
                self.op().i32_const(first as i32).i32_sub().i32_const((last - first) as i32).i32_le_u();
            }
            if index > 0 {
                self.op().i32_or();
            }
        }
        if *negated {
            self.op().i32_eqz();
        }
    }

    pub fn splat(&mut self, value: u32, wide: bool) {
        self.vector(if wide { (value as u16).to_le_bytes().repeat(8) } else { vec![value as u8; 16] });
    }

    /// Pushes a vector whose lanes are all ones where those of `VECTOR` pass, or with `invert` where they do not.
    pub fn compare_lanes(&mut self, Comparison { ranges, ignored, negated }: &Comparison, wide: bool, invert: bool) {
        if ranges.is_empty() {
            self.splat(0, wide);
        }
        for (index, &(first, last)) in ranges.iter().enumerate() {
            self.op().local_get(VECTOR);
            if *ignored != 0 {
                self.splat(*ignored, wide);
                self.op().v128_or();
            }
            if first == last {
                self.splat(first, wide);
                self.either(wide, InstructionSink::i16x8_eq, InstructionSink::i8x16_eq);
            } else {
                // With the range moved to the lowest signed values, one comparison does.
                let lowest: u32 = if wide { 0x8000 } else { 0x80 };
                self.splat(lowest.wrapping_sub(first), wide);
                self.either(wide, InstructionSink::i16x8_add, InstructionSink::i8x16_add);
                self.splat(lowest + (last - first) + 1, wide);
                self.either(wide, InstructionSink::i16x8_lt_s, InstructionSink::i8x16_lt_s);
            }
            if index > 0 {
                self.op().v128_or();
            }
        }
        if *negated != invert {
            self.op().v128_not();
        }
    }

    pub fn load_vector(&mut self, local: u32, displacement: u32) {
        self.op().local_get(local).v128_load(offset(displacement));
    }
}

/// The guard's part of Latin-1, and all wider units if it admits any.
pub fn widened(guard: &UnitSet) -> CharSet {
    CharSet::new(guard.keys().map(|key| if key <= 0xFF { (key, key) } else { (0x100, MAX_CODE_UNIT) }).collect())
}
