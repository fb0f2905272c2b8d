//! What a Rust program has in place of `jit`. It cannot run generated code, so it compiles no generator.

use crate::bytecode::Program;
use crate::outline::Prefilter;
use crate::runtime::{Job, Stop, Subject, Workspace};
use crate::unicode::utf16::Unit;

pub trait Host {
    const HAS_REFERENCE: bool = false;

    fn compiles(&self) -> bool {
        false
    }
}

pub struct NoHost;

impl Host for NoHost {}

/// There can be none, so the compiler drops every path that would use one.
pub struct Compiled {
    pub function: u32,
    pub context_words: usize,
    pub bytes: usize,
    never: std::convert::Infallible,
}

impl Compiled {
    pub fn new<U: Unit>(_: &Program, _: Option<&Prefilter>, _: usize, _: &mut impl Host) -> Option<Self> {
        None
    }

    pub fn search<U>(&self, _: Subject<U>, _: &mut Job, _: &mut Workspace, _: &mut impl Host) -> Result<bool, Stop> {
        match self.never {}
    }
}
