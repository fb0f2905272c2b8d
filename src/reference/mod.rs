//! The matcher of ECMA-262 22.2.2, step for step. It is the oracle for the other engines, so it shares no matching or
//! optimising code with them, and has no optimisations of its own.
//!
//! Read it beside <https://tc39.es/ecma262/#sec-pattern-semantics>. Names are the standard's, in Rust's case.
//! - `algorithm!` names the algorithm that the next markers belong to, `step!` marks a step, and `check!` marks one
//!   that asserts something or can be undefined. What a marker `shows` is for the trace alone. See `markers`.
//! - Matchers and continuations are closures. A call to one is returned as a value, and `machine` makes it, so no
//!   native stack grows with the pattern or the subject.
//! - The grammar's recursive lists are vectors in the syntax tree, so their rules run in loops.
//!
//! The method is that of De Santo, Barrière and Pit-Claudel, *A Coq Mechanization of JavaScript Regular Expression
//! Semantics* (ICFP 2024).

#[macro_use]
pub mod markers;

mod assertion;
mod atom;
mod char_set;
mod characters;
mod class_set;
mod combinators;
mod exec;
pub mod machine;
mod pattern;
mod quantifier;
mod stack;
mod state;

pub use exec::{Exec, Groups, Limits};
pub use markers::Fault;
pub use pattern::{CompiledPattern, compile_pattern};
pub use state::Input;
#[cfg(test)]
pub use state::{Captures, MatchState};

/// Why a match has no answer. None of these is a mismatch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    StepLimit,
    MemoryLimit,
    Fault(Fault),
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}
