//! The loop over start positions of <https://tc39.es/ecma262/#sec-regexpbuiltinexec>. `js/` has its other steps.

use super::machine::{Call, Focus, History, Machine};
use super::state::{Captures, Input, MatchState};
use super::{CompiledPattern, Fault, Halt};

/// The start and the end of each group in code units, the whole match first.
pub type Groups = Vec<Option<[u32; 2]>>;

#[derive(Clone, Copy)]
pub struct Limits {
    /// A step is one call or return of a matcher or a continuation.
    pub steps: i64,
    pub bytes: usize,
}

/// A search that can stop after any call, so that a trace can be lazy.
pub struct Exec {
    last_index: usize,
    sticky: bool,
    /// Whether anyone looks at the search between calls.
    watched: bool,
    attempt: Option<Attempt>,
    steps: i64,
}

struct Attempt {
    machine: Machine,
    input_index: i32,
    next: Call,
}

impl Exec {
    pub fn new(last_index: usize, sticky: bool) -> Self {
        Self { last_index, sticky, watched: true, attempt: None, steps: 0 }
    }

    pub fn steps(&self) -> i64 {
        self.steps
    }

    /// The characters that backreferences have compared.
    pub fn compared(&self) -> usize {
        self.attempt.as_ref().map_or(0, |attempt| attempt.machine.compared)
    }

    pub fn finish(&mut self, pattern: &CompiledPattern, input: &Input, limits: Limits) -> Result<Option<Groups>, Halt> {
        self.watched = false;
        loop {
            if let Some(result) = self.advance(pattern, input, limits)? {
                return Ok(result);
            }
        }
    }

    /// Makes one call, and returns the result if the search is over.
    #[inline]
    pub fn advance(
        &mut self,
        pattern: &CompiledPattern,
        input: &Input,
        limits: Limits,
    ) -> Result<Option<Option<Groups>>, Halt> {
        self.steps += 1;
        if self.steps > limits.steps {
            return Err(Halt::StepLimit);
        }
        match &mut self.attempt {
            Some(Attempt { machine, next, .. }) if machine.result(*next).is_none() => {
                *next = machine.advance(*next, pattern, input)?;
                if machine.bytes() > limits.bytes { Err(Halt::MemoryLimit) } else { Ok(None) }
            }
            _ => Ok(self.between_attempts(pattern, input)?),
        }
    }

    fn between_attempts(&mut self, pattern: &CompiledPattern, input: &Input) -> Result<Option<Option<Groups>>, Fault> {
        algorithm!("RegExpBuiltinExec", "sec-regexpbuiltinexec");
        if let Some(Attempt { machine, input_index, next }) = &mut self.attempt
            && let Some(r) = machine.result(*next)
        {
            machine.focus.span = pattern.span;
            if !step!("13.d", r.is_none()) {
                machine.focus.state = check!("13.e.i", r);
                return Ok(Some(Some(self.groups(pattern, input))));
            }
            machine.focus.state = MatchState { end_index: *input_index, captures: Captures::UNDEFINED };
            if step!("13.d.i", self.sticky) {
                return step!("13.d.i.2", Ok(Some(None)));
            }
            self.last_index = step!("13.d.ii", input.string_index(*input_index + 1) as usize);
        }
        if step!("13.a", self.last_index > input.string_index(input.length()) as usize) {
            return step!("13.a.ii", Ok(Some(None)));
        }
        let input_index = step!("13.b", input.character_index(self.last_index));
        let mut machine = Machine::new(pattern, MatchState { end_index: input_index, captures: Captures::UNDEFINED });
        machine.compared = self.compared();
        machine.history = self.watched.then(History::default);
        let next = step!("13.c", pattern.start(&mut machine, input, input_index)?);
        self.attempt = Some(Attempt { machine, input_index, next });
        Ok(None)
    }

    /// Of the latest call's `Focus`: the ends of its span, its origin in code units, and its iterations.
    pub fn focus(&self, input: &Input) -> [u32; 4] {
        let Some(Attempt { machine, .. }) = &self.attempt else { return [0; 4] };
        let Focus { span, origin, iterations, .. } = machine.focus;
        [span.start, span.end, input.string_index(origin), iterations]
    }

    /// The groups in the state of the latest call. The whole match runs from the attempt's start to the position.
    pub fn groups(&self, pattern: &CompiledPattern, input: &Input) -> Groups {
        let Some(Attempt { machine, input_index, .. }) = &self.attempt else { return Vec::new() };
        let MatchState { end_index, captures } = machine.focus.state;
        let ranges =
            (1..=pattern.rer.capturing_groups_count).map(|group| machine.captures.get(captures, group).flatten());
        let groups = ranges.map(|range| range.map(|range| [range.start_index, range.end_index]));
        let all = std::iter::once(Some([*input_index, end_index])).chain(groups);
        all.map(|ends| ends.map(|ends| ends.map(|index| input.string_index(index)))).collect()
    }
}
