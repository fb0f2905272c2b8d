//! Runs the reference engine, which backtracks plainly, as the standard describes and as most engines do.

use super::Parsed;
use super::budget::{Budget, Spent};
use crate::reference::{CompiledPattern, Exec, Groups, Input, Limits, compile_pattern};
use crate::syntax::Flags;

const MAX_BYTES: usize = 1 << 28;

pub struct Oracle {
    pattern: CompiledPattern,
    flags: Flags,
}

impl Oracle {
    pub fn new(parsed: &Parsed) -> Self {
        let pattern = compile_pattern(&parsed.tree).expect("the standard compiles every pattern that parses");
        Self { pattern, flags: parsed.tree.flags }
    }

    /// What `exec` finds from the start of the text.
    pub fn first_match(&self, text: &[u16], budget: &mut Budget) -> Result<Option<Groups>, Spent> {
        budget.spend(text.len())?;
        self.exec(&Input::new(text, self.flags.reads_code_points()), 0, budget)
    }

    /// The steps of one `exec`, or under the flag `g` of all matches, unless they are more than `most`.
    pub fn steps(&self, text: &[u16], most: usize) -> Option<usize> {
        let (input, mut budget) = (Input::new(text, self.flags.reads_code_points()), Budget::new(most));
        let mut from = 0;
        while let Some(groups) = self.exec(&input, from, &mut budget).ok()? {
            let Some([start, end]) = groups[0].filter(|_| self.flags.has(Flags::GLOBAL)) else { break };
            from = if start < end { end } else { input.string_index(input.character_index(end as usize) + 1) } as usize;
        }
        Some(most - budget.left())
    }

    fn exec(&self, input: &Input, from: usize, budget: &mut Budget) -> Result<Option<Groups>, Spent> {
        let mut exec = Exec::new(from, self.flags.has(Flags::STICKY));
        let result = exec.finish(&self.pattern, input, Limits { steps: budget.left() as i64, bytes: MAX_BYTES });
        budget.spend(exec.steps() as usize + exec.compared())?;
        result.map_err(|_| Spent)
    }
}
