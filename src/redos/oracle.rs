//! Runs the reference engine, which backtracks plainly, as the standard describes and as most engines do.

use super::budget::{Budget, Spent};
use super::{Parsed, Use};
use crate::reference::{CompiledPattern, Exec, Groups, Input, Limits, compile_pattern};
use crate::syntax::Flags;

const MAX_BYTES: usize = 1 << 27;

pub struct Oracle {
    pattern: CompiledPattern,
    flags: Flags,
    usage: Use,
}

impl Oracle {
    pub fn new(parsed: &Parsed) -> Self {
        let pattern = compile_pattern(&parsed.tree).expect("the standard compiles every pattern that parses");
        Self { pattern, flags: parsed.tree.flags, usage: parsed.usage }
    }

    pub fn read(&self, text: &[u16]) -> Input {
        Input::new(text, self.flags.reads_code_points())
    }

    /// The first `most` of the matches from `from` on: one, or all under the flag `g`, or those at which `split` cuts.
    pub fn matches(
        &self,
        input: &Input,
        mut from: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Groups>, Spent> {
        if self.usage == Use::Split {
            return self.separators(input, budget);
        }
        let (mut all, most) = (Vec::new(), if self.flags.has(Flags::GLOBAL) { most } else { 1 });
        while all.len() < most
            && let Some(groups) = self.exec(input, from, self.flags.has(Flags::STICKY), budget)?
        {
            let [start, end] = whole(&groups);
            from = if start < end { end } else { after(input, end) };
            all.push(groups);
        }
        Ok(all)
    }

    /// The steps of finding all of those from the start of a text, unless they are more than `most`.
    pub fn steps(&self, text: &[u16], most: usize) -> Option<usize> {
        let mut budget = Budget::new(most);
        self.matches(&self.read(text), 0, usize::MAX, &mut budget).ok().map(|_| most - budget.left())
    }

    /// <https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.split%>
    fn separators(&self, input: &Input, budget: &mut Budget) -> Result<Vec<Groups>, Spent> {
        let size = input.string_index(input.length()) as usize;
        if size == 0 {
            return Ok(self.exec(input, 0, true, budget)?.into_iter().collect());
        }
        let (mut all, mut piece, mut at) = (Vec::new(), 0, 0);
        while at < size {
            match self.exec(input, at, true, budget)?.filter(|groups| whole(groups)[1] != piece) {
                Some(groups) => {
                    piece = whole(&groups)[1];
                    at = piece;
                    all.push(groups);
                }
                None => at = after(input, at),
            }
        }
        Ok(all)
    }

    fn exec(&self, input: &Input, from: usize, is_sticky: bool, budget: &mut Budget) -> Result<Option<Groups>, Spent> {
        let mut exec = Exec::new(from, is_sticky);
        let result = exec.finish(&self.pattern, input, Limits { steps: budget.left() as i64, bytes: MAX_BYTES });
        // A result with very many groups takes more time and memory than its steps show.
        let groups = result.as_ref().ok().and_then(Option::as_ref).map_or(0, |groups| groups.len() / 64 * 16);
        budget.spend(exec.steps() as usize + exec.compared() + groups)?;
        result.map_err(|_| Spent)
    }
}

/// The start and the end of a match.
pub fn whole(groups: &Groups) -> [usize; 2] {
    groups[0].expect("a match has a place").map(|end| end as usize)
}

/// The index of the next character.
fn after(input: &Input, index: usize) -> usize {
    input.string_index(input.character_index(index) + 1) as usize
}
