//! Patterns as states with ordered choices, and the search around them.
//!
//! What a finite model cannot know becomes a `Doubt`: a state that may let a path pass, or may not. So the model always
//! has at least the paths of the real search, and it never counts on a success that the real search might lack.

mod atomic;
mod backreferences;
mod builder;
mod characters;
mod hosts;
mod loops;

use super::graphs::Numbering;
use crate::plan::NodeId;
use crate::syntax::Span;
use crate::unicode::case::Case;
use crate::unicode::{CharSet, MAX_CODE_POINT, MAX_CODE_UNIT};

pub use atomic::atomic_group;

pub type StateId = usize;

/// What a state costs, in steps.
pub const STATE_COST: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub op: Op,
    pub next: StateId,
    pub other: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Fail,
    /// The body of a lookaround has matched, or a search is over.
    Found,
    /// Tries `next` as one attempt, and goes to `other` if that fails.
    Search,
    /// Passes one character between two attempts.
    Skip,
    /// A match. The search for the next one goes on at `next`, or at `other` if this one is empty.
    Accept,
    /// Takes one character of a set, for a node of the plan.
    Read {
        set: usize,
        backward: bool,
        node: NodeId,
    },
    /// Tries `next`, and then `other`.
    Split,
    /// Goes to `next` or to `other`, and never back to try the other one. The model does not know which.
    Either,
    /// Its body starts at `other`.
    Look {
        negated: bool,
        backward: bool,
    },
    /// Goes on if `other` would fail. The real search knows that by then, so this is a lookahead that costs nothing.
    Unless,
    Doubt,
    Jump,
    /// Notes the position. Group `n` has the registers `2n` and `2n + 1`.
    Save(u32),
    /// Unsets groups.
    Clear(Span),

    // The automaton has none of the rest: their effect is in its states.
    /// So many steps of the reference engine.
    Pay(u32),
    /// The ends of an optional iteration, which fails if it has consumed nothing.
    Begin,
    End,
    /// The ends of a group whose text is remembered, one character of it, and a reference to it.
    Open(u32),
    Close(u32),
    Remember(u32),
    Recall {
        groups: (u32, u32),
        case: Case,
        backward: bool,
        node: NodeId,
    },
}

/// How the model treats counts such as `{2,40}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counts {
    /// A copy of the body for each iteration. That is exact, but can be large, and it hides growth up to the maximum.
    WrittenOut,
    /// A loop that may end at any time.
    Relaxed,
}

pub struct Program {
    pub states: Vec<State>,
    pub sets: Numbering<CharSet>,
    /// Lists of groups, for `Recall`.
    pub groups: Vec<u32>,
    /// The highest character: a code unit, or a code point.
    pub last_character: u32,
    /// Whether the real search does no work that the paths of the model leave out.
    pub covers_all_work: bool,
    pub has_relaxed_counts: bool,
}

pub const FAIL: StateId = 0;
pub const FOUND: StateId = 1;

/// Whose reading of a pattern the model must cover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Standard,
    /// Also those of the hosts that are known to depart from it: see `hosts.rs`.
    AnyHost,
}

/// The search around a pattern.
#[derive(Clone, Copy)]
pub struct Search {
    pub counts: Counts,
    pub reading: Reading,
    pub finds_all: bool,
}

impl Program {
    pub fn new(code_points: bool) -> Self {
        Self {
            states: [Op::Fail, Op::Found].map(|op| State { op, next: FAIL, other: FAIL }).into(),
            sets: Numbering::default(),
            groups: Vec::new(),
            last_character: if code_points { MAX_CODE_POINT } else { MAX_CODE_UNIT },
            covers_all_work: true,
            has_relaxed_counts: false,
        }
    }
}
