//! Loops that read up to a *terminator*, as lexers do: `[^]*?-->`, and `(?:(?!-->)[^])*`.
//!
//! A guard knows only the first unit of the terminator, which may be frequent. So with SIMD, a scan tests its first few
//! units at once. It only passes positions where the terminator cannot match, and the usual code decides at the others.

use super::code::local::*;
use super::generator::Generator;
use crate::bytecode::{Op, Pc};
use crate::plan::{Anchor, ClassId};
use crate::unicode::CharSet;

/// How many units of a terminator are tested. A scan must stop below the horizon, so each position that it passes is at
/// least two before that, and these units lie within even the narrowest margin.
const COLUMNS: u32 = 3;

/// How many instructions of a terminator are looked at, on all its paths together.
const REACH: u32 = 24;

impl Generator<'_> {
    /// Moves forward over units of a class, up to where the instructions from `terminator` on may match. Returns false, and
    /// emits nothing, unless it can test more than the `known` units that the caller tests anyway.
    pub fn scan_to_terminator(&mut self, class: ClassId, terminator: Pc, known: u32) -> bool {
        let Some(comparison) = self.vector_test(&self.program.classes[class as usize].set) else { return false };
        let before = self.code.bytes.len();
        self.code.op().local_get(POSITION).local_set(FROM);
        let columns = self.scan_vectors(&comparison, Some(END), Some(terminator));
        self.end_scan();
        if columns <= known {
            self.code.bytes.truncate(before);
        }
        columns > known
    }

    /// Adds the lanes where a terminator may match to the vector on the stack. Returns the fewest units that it tests on
    /// any path.
    pub fn add_terminator(&mut self, terminator: Pc) -> u32 {
        let columns = self.may_match(terminator, 0, REACH);
        self.code.op().v128_or();
        columns
    }

    /// Pushes the lanes where the instructions from `pc` on may match, `column` units ahead.
    fn may_match(&mut self, pc: Pc, column: u32, reach: u32) -> u32 {
        let (program, rest) = (self.program, reach.saturating_sub(1));
        let units = match program.ops[pc as usize] {
            _ if reach == 0 || column == COLUMNS => None,
            Op::Unit { units, backward: false } => self.vector_test(&CharSet::of(units.map(u32::from))),
            Op::Set { class, backward: false } if !self.reads_pairs(class) => {
                self.vector_test(&program.classes[class as usize].set)
            }
            Op::Assert(Anchor::TextEnd) => self.vector_test(&CharSet::range(0, 0)),
            Op::Fork { targets, .. } => {
                let first = self.may_match(targets[0], column, rest / 2);
                let second = self.may_match(targets[1], column, rest / 2);
                self.code.op().v128_or();
                return first.min(second);
            }
            Op::Jump(target) => return self.may_match(target, column, rest),
            Op::LookStart(look) if program.looks[look as usize].negated => None,
            Op::LookStart(_) | Op::Open(_) | Op::Close { .. } | Op::Assert(_) | Op::Peek { .. } => {
                return self.may_match(pc + 1, column, rest);
            }
            _ => None,
        };
        let Some(units) = units else {
            self.code.splat(0xFF, false);
            return column;
        };
        self.code.load_vector(POSITION, self.code.size(column) as u32);
        self.code.op().local_set(VECTOR);
        self.code.compare_lanes(&units, self.code.wide, false);
        // The end of the subject reads as zero, and there is nothing to test beyond it.
        let next = if matches!(program.ops[pc as usize], Op::Assert(_)) { COLUMNS } else { column + 1 };
        let columns = self.may_match(pc + 1, next, rest);
        self.code.op().v128_and();
        columns
    }
}
