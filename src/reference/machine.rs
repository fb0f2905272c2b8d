//! Makes the calls between matchers and continuations, with its stack on the heap.
//!
//! Where the standard returns the result of a call, the code returns `m.call(x, c)`. Where it goes on with the result of a
//! call, the code hands the rest of its steps to `Machine::then`.

use super::stack::Stack;
use super::state::{CaptureStore, Input, MatchState};
use super::{CompiledPattern, Fault};
use crate::syntax::Span;

/// A MatchState, or `None` for failure.
pub type MatchResult = Option<MatchState>;

pub type Outcome = Result<Call, Fault>;

pub const FAILURE: Outcome = Ok(Call::Return(None));

/// An index into `CompiledPattern::matchers`.
#[derive(Clone, Copy, Debug)]
pub struct Matcher(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct MatcherContinuation(u32);

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Matcher(Matcher, MatchState, MatcherContinuation),
    Continuation(MatcherContinuation, MatchState),
    Return(MatchResult),
}

impl Matcher {
    pub fn call(self, x: MatchState, c: MatcherContinuation) -> Outcome {
        Ok(Call::Matcher(self, x, c))
    }
}

impl MatcherContinuation {
    pub fn resume(self, y: MatchState) -> Outcome {
        Ok(Call::Continuation(self, y))
    }
}

pub fn give(result: MatchResult) -> Outcome {
    Ok(Call::Return(result))
}

/// The part of the pattern that a step belongs to, and the state that it works on.
#[derive(Clone, Copy)]
pub struct Focus {
    pub span: Span,
    pub state: MatchState,
    /// The position at which this part started, or this iteration of it.
    pub origin: i32,
    /// For a loop, the iterations that have ended. The standard only counts its bounds down.
    pub iterations: u32,
}

impl Focus {
    fn new(span: Span, state: MatchState) -> Self {
        Self { span, state, origin: state.end_index, iterations: 0 }
    }

    /// Back at this part, after the matchers that it has called.
    fn resumed(self, state: MatchState) -> Self {
        Self { state, origin: self.state.end_index, ..self }
    }
}

type Continuation = dyn Fn(&mut Machine, &Input, MatchState) -> Outcome;
type Rest = dyn FnOnce(&mut Machine, MatchResult) -> Outcome;

/// An algorithm that waits for the result of a call.
struct Waiting {
    rest: Box<Rest>,
    /// How much existed before the call. If it fails, nothing refers to what it made.
    continuations: u32,
    capture_nodes: u32,
}

/// The focus that each continuation and each waiting algorithm goes back to. Only a trace needs it.
#[derive(Default)]
pub struct History {
    continuations: Vec<Focus>,
    waiting: Vec<Focus>,
}

/// What a closure takes, at most, with its place on a stack and in the history.
const CLOSURE_BYTES: usize = 96;

pub struct Machine {
    pub captures: CaptureStore,
    pub focus: Focus,
    pub history: Option<History>,
    /// The characters that backreferences have compared, any number of which can be one call.
    pub compared: usize,
    /// A continuation leaves its place while it runs.
    continuations: Stack<Option<Box<Continuation>>>,
    waiting: Stack<Waiting>,
}

impl Machine {
    pub fn new(pattern: &CompiledPattern, state: MatchState) -> Self {
        let captures = CaptureStore::new(pattern.rer.capturing_groups_count);
        let focus = Focus::new(pattern.span, state);
        Self { captures, focus, history: None, compared: 0, continuations: Stack::new(), waiting: Stack::new() }
    }

    pub fn continuation(
        &mut self,
        steps: impl Fn(&mut Self, &Input, MatchState) -> Outcome + 'static,
    ) -> MatcherContinuation {
        self.continuations.push(Some(Box::new(steps)));
        if let Some(history) = &mut self.history {
            history.continuations.push(self.focus);
        }
        MatcherContinuation(self.continuations.len() as u32 - 1)
    }

    /// Makes `call`, and then goes on with `rest` and its result.
    pub fn then(&mut self, call: Outcome, rest: impl FnOnce(&mut Self, MatchResult) -> Outcome + 'static) -> Outcome {
        let (continuations, capture_nodes) = (self.continuations.len() as u32, self.captures.nodes.len() as u32);
        self.waiting.push(Waiting { rest: Box::new(rest), continuations, capture_nodes });
        if let Some(history) = &mut self.history {
            history.waiting.push(self.focus);
        }
        call
    }

    pub fn is_continuation(&self, c: MatcherContinuation) -> bool {
        (c.0 as usize) < self.continuations.len()
    }

    /// The result of the whole match, if `call` returns it.
    pub fn result(&self, call: Call) -> Option<MatchResult> {
        match call {
            Call::Return(result) if self.waiting.is_empty() => Some(result),
            _ => None,
        }
    }

    /// Makes one call, and returns the next.
    #[inline]
    pub fn advance(&mut self, call: Call, pattern: &CompiledPattern, input: &Input) -> Outcome {
        match call {
            Call::Matcher(m, x, c) => {
                let matcher = &pattern.matchers[m.0 as usize];
                self.focus = Focus::new(matcher.span, x);
                matcher.call(self, input, x, c)
            }
            Call::Continuation(c, y) => {
                let index = c.0 as usize;
                if let Some(history) = &self.history {
                    self.focus = history.continuations[index].resumed(y);
                }
                let steps = self.place(index).take().expect("only the machine calls a continuation, one at a time");
                let outcome = steps(self, input, y);
                *self.place(index) = Some(steps);
                outcome
            }
            Call::Return(result) => {
                let Some(waiting) = self.waiting.pop() else { return Ok(call) };
                if result.is_none() {
                    self.continuations.truncate(waiting.continuations as usize);
                    self.captures.nodes.truncate(waiting.capture_nodes as usize);
                }
                if let Some(history) = &mut self.history
                    && let Some(focus) = history.waiting.pop()
                {
                    history.continuations.truncate(self.continuations.len());
                    self.focus = focus.resumed(result.unwrap_or(focus.state));
                }
                (waiting.rest)(self, result)
            }
        }
    }

    fn place(&mut self, index: usize) -> &mut Option<Box<Continuation>> {
        self.continuations.get_mut(index).expect("a continuation outlives what refers to it")
    }

    pub fn bytes(&self) -> usize {
        (self.continuations.len() + self.waiting.len()) * CLOSURE_BYTES
            + self.captures.nodes.capacity() * size_of::<[u32; 2]>()
    }
}

impl MatchState {
    pub fn is_valid(self, input: &Input) -> bool {
        (0..=input.length()).contains(&self.end_index)
    }
}
