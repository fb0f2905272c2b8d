//! Questions about all subjects at once: which of them are slow for a pattern, and on which do two patterns differ?
//!
//! Both are answered in two parts. A finite model of the search gives either an argument that there is no such subject,
//! or a candidate. The reference engine then tries the candidate, so no finding rests on the model.
//!
//! `program` and `automaton` build the model's states. `situations` adds what the text on either side of a position
//! means for them.
//!
//! Every approximation errs on one side, which is that of saying less:
//!
//! - A search that runs out of budget returns `Spent`, from which no verdict can be made.
//! - What a model cannot know is `Truth::Maybe`, so it has at least the paths of the real search.
//! - A number that stands for steps on all texts is an `AtMost`.
//! - A cap on candidates, samples or trials can lose a finding, which gives `Unknown`. It takes no part in an argument.

mod audit;
mod automaton;
mod budget;
#[cfg(test)]
mod checks;
mod costs;
mod diff;
mod graphs;
mod measures;
mod oracle;
mod program;
mod repair;
mod samples;
mod situations;

#[cfg(feature = "internals")]
pub use audit::longest_quick_text;
pub use audit::{Attack, Audit, Pump, Verdict, audit};
pub use diff::{Comparison, Diff, ShortTexts, compare_short_texts, diff};
pub use repair::{Repair, repair};

use crate::plan::{self, Plan};
use crate::syntax::{self, Flags, SyntaxError};

/// What a program does with a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Use {
    /// It finds one match; or all of them under the flag `g`; from any `lastIndex` under `y`.
    #[default]
    Exec,
    /// It asks only whether there is a match. Under `g` or `y`, it also sees where that ends, from any `lastIndex`.
    Test,
    /// It splits a text, which finds all matches whatever the flags `g` and `y` say.
    Split,
}

/// A pattern in the forms that the analyses read.
pub struct Parsed {
    source: Vec<u16>,
    tree: syntax::Pattern,
    plan: Plan,
    /// For each node of the tree outside a class, its node in the plan.
    lowered: Vec<plan::NodeId>,
    usage: Use,
}

impl Parsed {
    pub fn new(source: &[u16], flags: Flags, usage: Use) -> Result<Self, SyntaxError> {
        let as_split = flags.with(Flags::GLOBAL).without(Flags::STICKY).without(Flags::HAS_INDICES);
        let tree = syntax::parse(source, if usage == Use::Split { as_split } else { flags })?;
        let (plan, lowered) = plan::lower_with_origins(&tree, source)?;
        Ok(Self { source: source.to_vec(), tree, plan, lowered, usage })
    }

    fn has(&self, flags: Flags) -> bool {
        self.tree.flags.has(flags)
    }

    fn reads_last_index(&self) -> bool {
        self.usage != Use::Split && (self.has(Flags::GLOBAL) || self.has(Flags::STICKY))
    }
}
