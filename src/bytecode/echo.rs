//! Guards that are known only at run time: a backreference starts with the first unit of its group's text.

use super::{Echo, Op, Pc, Program, RunMode};
use crate::unicode::case::Case;

/// How far after a run a backreference is looked for.
const REACH: usize = 12;

#[inline(never)]
pub fn add_echoes(program: &mut Program) {
    for pc in 0..program.ops.len() {
        if let Op::Run(index) = program.ops[pc]
            && let run = program.runs[index as usize]
            && run.mode != RunMode::Possessive
            && !run.backward
        {
            program.runs[index as usize].echo = echo(program, pc as Pc + 1, run.min > 0);
        }
    }
}

/// Follows the one path from `pc`, for as long as it consumes nothing.
fn echo(program: &Program, mut pc: Pc, has_consumed: bool) -> Option<Echo> {
    let (mut opened, mut closed) = (Vec::new(), Vec::new());
    for _ in 0..REACH {
        pc = match program.ops[pc as usize] {
            Op::Backreference { groups, case: Case::Sensitive, backward: false } => {
                let &[group] = &program.referred[groups.range()] else { return None };
                let is_open = closed.contains(&group);
                return (!opened.contains(&group) && (has_consumed || !is_open)).then_some(Echo { group, is_open });
            }
            Op::Open(group) => {
                opened.push(group);
                pc + 1
            }
            Op::Close { group, .. } => {
                closed.push(group);
                pc + 1
            }
            Op::Assert(_) | Op::Peek { .. } => pc + 1,
            Op::Jump(target) => target,
            Op::Enter(index) if program.loops[index as usize].min > 0 => program.loops[index as usize].body,
            _ => return None,
        };
    }
    None
}
