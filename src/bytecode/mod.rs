//! The instructions that the interpreter runs and that `jit` translates. They do not depend on the subject's encoding.
//!
//! A matcher has a position, registers, and a stack of frames to go back to. `runtime` has their layout.

mod choice;
mod echo;
mod emit;
mod loops;
mod strides;

pub use emit::emit;

use crate::plan::{Anchor, Class, ClassId, Strings, UnitSet};
use crate::syntax::Span;
use crate::unicode::case::Case;
use std::sync::Arc;

/// The index of an instruction.
pub type Pc = u32;
pub type Register = u32;

/// An index into `Program::guards`: the units that can be next if some path is to succeed.
pub type GuardId = u32;

/// The guard that admits everything.
pub const UNGUARDED: GuardId = 0;

/// What `emit` may do beyond a literal translation. `checks` holds each choice to the reference engine.
#[derive(Clone, Copy, Debug)]
pub struct Strategies {
    /// Look at the next unit before trying an alternative or leaving a loop, and never give back what cannot help.
    pub guards: bool,
    /// When a pattern that starts with a run fails, skip the other starts within that run.
    pub skip_leading_run: bool,
    /// Record failed states, so that none is explored twice.
    pub memoize: bool,
    /// With `memoize`, let the table enforce a loop's maximum. Without caps, states differ by their full counts.
    pub caps: bool,
    /// A loop with a higher maximum takes strides if it can. It must be at least 1.
    pub most_without_strides: u32,
}

impl Strategies {
    pub const NONE: Self =
        Self { guards: false, skip_leading_run: false, memoize: false, caps: false, most_without_strides: u32::MAX };
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// Consumes either of two units.
    Unit {
        units: [u16; 2],
        backward: bool,
    },
    /// Consumes a character of a class.
    Set {
        class: ClassId,
        backward: bool,
    },
    /// Comes before a literal that the prefilter has looked for. Where that has found it, this skips so many of its units.
    Literal(u32),
    /// Consumes several characters of one class: an index into `Program::runs`.
    Run(u32),
    /// Consumes a string of a class, the longest first: an index into `Program::strings`.
    Strings(u32),
    /// A lookaround of one character.
    Peek {
        class: ClassId,
        backward: bool,
        negated: bool,
    },
    Assert(Anchor),
    /// `groups` is a span of `Program::referred`.
    Backreference {
        groups: Span,
        case: Case,
        backward: bool,
    },

    /// Goes to the first target, and if that fails to the second. A target is skipped if its guard rejects the next unit.
    Fork {
        targets: [Pc; 2],
        guards: [GuardId; 2],
    },
    /// Goes to the first alternative that can start with the next unit: an index into `Program::switches`.
    Switch(u32),
    Jump(Pc),
    Match,

    /// Needs no undoing: the group has not matched, and if it had, `Clear` has saved both its ends.
    Open(u32),
    /// `undo` is false where every match passes here, so that a stale value is never seen.
    Close {
        group: u32,
        backward: bool,
        undo: bool,
    },
    /// Makes a span of groups unmatched.
    Clear(Span),

    /// Starts a counted loop. This and the next two are indices into `Program::loops`.
    Enter(u32),
    /// Leaves the loop, starts a mandatory iteration, or goes on to the fork before an optional one.
    Count(u32),
    Increment(u32),
    /// Notes where an optional iteration starts. Nested loops share the register: if the inner one has moved, so has
    /// the outer one.
    Mark(Register),
    /// Fails if an optional iteration has consumed nothing. `counted` is the loop, if it has mandatory iterations.
    Progress {
        mark: Register,
        counted: Option<u32>,
    },

    /// Starts a loop whose body has a fixed width, and ends an iteration of it: indices into `Program::strides`.
    StrideStart(u32),
    StrideEnd(u32),

    /// This and the next are indices into `Program::looks`.
    LookStart(u32),
    LookEnd(u32),

    /// Fails at once in a state that has failed before: an index into `Program::sites`.
    Memo(u32),
    /// A bounded `Run` that remembers what it has scanned and which ends have failed. A `Memo` follows it.
    MemoRun(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub class: ClassId,
    pub min: u32,
    pub max: u32,
    pub mode: RunMode,
    pub backward: bool,
    /// What can follow the run.
    pub guard: GuardId,
    /// Whether the next attempt may start after this run, if this attempt fails.
    pub leading: bool,
    /// The backreference that follows it, if that is the next thing to consume.
    pub echo: Option<Echo>,
}

/// A run can end only where the subject has the first unit of a group's text again.
#[derive(Clone, Copy, Debug)]
pub struct Echo {
    pub group: u32,
    /// Whether the group ends with the run. Its text is then not empty.
    pub is_open: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunMode {
    Greedy,
    Lazy,
    /// Takes all it can, and no shorter run could succeed.
    Possessive,
}

#[derive(Clone, Debug)]
pub struct Switch {
    /// For each key of a `UnitSet`, an index into `targets`. One past the last means that none can match.
    pub by_key: Box<[u16]>,
    pub targets: Vec<Pc>,
}

#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub counter: Register,
    pub min: u32,
    pub max: u32,
    /// The fewest units that an iteration consumes.
    pub shortest: u32,
    pub backward: bool,
    /// Where a mandatory iteration starts.
    pub body: Pc,
    pub exit: Pc,
    /// The counted loop around this one, within the same lookaround.
    pub outer: Option<u32>,
}

/// A greedy loop whose iterations all have one width. Like a `Run`, it takes one frame: see `strides.rs`.
#[derive(Clone, Copy, Debug)]
pub struct Stride {
    /// The units of an iteration, and the fewest and the most of the whole loop.
    pub width: u32,
    pub shortest: u32,
    pub longest: u32,
    pub backward: bool,
    /// What can follow the loop, if it has any iteration to give back.
    pub guard: GuardId,
    /// Holds the height of the stack at the start.
    pub register: Register,
    /// Where its `StrideStart` and its `StrideEnd` are.
    pub start: Pc,
    pub end: Pc,
}

/// The maximum of a loop that the memo table enforces, in place of `Count`: see `vm/survey.rs`.
#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub counter: Register,
    pub max: u32,
    /// The cap around this one, within the same lookaround, and how many there are with this one.
    pub outer: Option<u32>,
    pub depth: u32,
}

impl Loop {
    /// Where the counter starts. Only so many mandatory iterations can consume anything, and a second empty one in a
    /// row changes nothing, so the rest are skipped.
    pub fn initial_count(&self, subject_length: u32) -> u32 {
        self.min.saturating_sub(subject_length + 2)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub negated: bool,
    pub backward: bool,
    pub groups: Span,
    /// Those of its groups that backreferences name, as a span of `Program::referred`. Empty if it is negated.
    pub referred: Span,
    /// The first of its other groups.
    pub first_unreferred: Option<u32>,
    /// Holds the height of the stack at the start.
    pub register: Register,
    /// Where its `LookStart` and its `LookEnd` are.
    pub start: Pc,
    pub end: Pc,
}

/// What, beside the position, decides whether a path from a `Memo` succeeds.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub pc: Pc,
    /// The innermost counted loop, cap and lookaround around it.
    pub counted: Option<u32>,
    pub cap: Option<u32>,
    pub look: Option<u32>,
    /// Whether each iteration of that cap's loop ends here.
    pub is_head: bool,
    /// The register of `Mark`, if a loop around it checks for progress.
    pub mark: Option<Register>,
    /// The first instruction that a path from here can reach.
    pub earliest: Pc,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub ops: Vec<Op>,
    pub classes: Vec<Class>,
    /// The end of the subject counts as the unit 0 here.
    pub guards: Vec<UnitSet>,
    pub strings: Vec<Arc<Strings>>,
    pub runs: Vec<Run>,
    pub strides: Vec<Stride>,
    pub switches: Vec<Switch>,
    pub loops: Vec<Loop>,
    pub caps: Vec<Cap>,
    pub looks: Vec<Look>,
    pub sites: Vec<Site>,
    /// The groups that backreferences name, ascending, and then the list for each backreference.
    pub referred: Vec<u32>,
    pub referred_count: usize,
    pub group_count: u32,
    /// One more than are used, because registers are saved in pairs.
    pub register_count: u32,
    pub unicode: bool,
}

impl Program {
    pub fn referred_groups(&self) -> &[u32] {
        &self.referred[..self.referred_count]
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        fn of<T>(list: &Vec<T>) -> usize {
            size_of::<T>() * list.capacity()
        }
        let ranges: usize = self.classes.iter().map(|class| class.set.own_bytes()).sum();
        let strings: usize = self.strings.iter().map(|strings| strings.own_bytes).sum();
        let switches: usize = self.switches.iter().map(|it| size_of_val(&*it.by_key) + of(&it.targets)).sum();
        let loops = of(&self.runs) + of(&self.strides) + of(&self.loops) + of(&self.caps) + of(&self.sites);
        of(&self.ops) + of(&self.classes) + of(&self.guards) + of(&self.looks) + loops + ranges + strings + switches
    }

    /// How many caps are around a site.
    pub fn depth(&self, site: &Site) -> usize {
        site.cap.map_or(0, |cap| self.caps[cap as usize].depth as usize)
    }

    /// Whether some unit passes both guards.
    pub fn overlap(&self, guards: [GuardId; 2]) -> bool {
        self.guards[guards[0] as usize] & self.guards[guards[1] as usize] != UnitSet::NONE
    }
}
