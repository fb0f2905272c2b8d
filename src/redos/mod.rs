//! Questions about all subjects at once: which of them are slow for a pattern, and on which do two patterns differ?
//!
//! Both are answered in two parts. A finite model of the search gives either an argument that there is no such subject,
//! or a candidate. The reference engine then tries the candidate, so no finding rests on the model.
//!
//! `program` and `automaton` build the model's states. `situations` adds what the text on either side of a position
//! means for them.

mod audit;
mod automaton;
mod budget;
#[cfg(test)]
mod checks;
mod diff;
mod graphs;
mod measures;
mod oracle;
mod program;
mod samples;
mod situations;

pub use audit::{Attack, Audit, Pump, Verdict, audit};
pub use diff::{Comparison, Diff, diff};

use crate::plan::{self, Plan};
use crate::syntax::{self, Flags, SyntaxError};

/// A pattern in the forms that the analyses read.
pub struct Parsed {
    source: Vec<u16>,
    tree: syntax::Pattern,
    plan: Plan,
    /// For each node of the tree outside a class, its node in the plan.
    lowered: Vec<plan::NodeId>,
}

impl Parsed {
    pub fn new(source: &[u16], flags: Flags) -> Result<Self, SyntaxError> {
        let tree = syntax::parse(source, flags)?;
        let (plan, lowered) = plan::lower_with_origins(&tree, source)?;
        Ok(Self { source: source.to_vec(), tree, plan, lowered })
    }

    fn has(&self, flags: Flags) -> bool {
        self.tree.flags.has(flags)
    }
}
