//! CompileAssertion: <https://tc39.es/ecma262/#sec-compileassertion>

use super::Fault;
use super::characters::word_characters;
use super::machine::{FAILURE, Matcher, give};
use super::pattern::{Compiled, Compiler};
use super::state::{Input, MatchState, RegExpRecord};
use crate::syntax::{Assertion, Direction, Kind, NodeId};
use crate::unicode::{self, LINE_TERMINATORS};

impl Compiler<'_> {
    pub fn compile_assertion(&mut self, node: NodeId, rer: RegExpRecord) -> Compiled {
        Ok(match self.pattern.node(node).kind {
            Kind::Assertion(Assertion::Start) => self.start(rer),
            Kind::Assertion(Assertion::End) => self.end(rer),
            Kind::Assertion(assertion) => self.word_boundary(rer, assertion == Assertion::NotWordBoundary),
            Kind::Look { direction, negated: false, body, .. } => self.positive_look(body, rer, direction),
            Kind::Look { direction, negated: true, body, .. } => self.negative_look(body, rer, direction),
            _ => return Err(Fault::Malformed),
        })
    }

    /// `^`
    fn start(&mut self, rer: RegExpRecord) -> Matcher {
        algorithm!("CompileAssertion", "sec-compileassertion", 1);
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            step!("1.c");
            let e = step!("1.d", x.end_index);
            if check!("1.e", if e == 0 { Some(true) } else { ends_line(rer, input, e - 1) }) {
                return step!("1.e.i", c.resume(x));
            }
            step!("1.f", FAILURE)
        })
    }

    /// `$`
    fn end(&mut self, rer: RegExpRecord) -> Matcher {
        algorithm!("CompileAssertion", "sec-compileassertion", 2);
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            step!("1.c");
            let e = step!("1.d", x.end_index);
            let input_length = step!("1.e", input.length());
            if check!("1.f", if e == input_length { Some(true) } else { ends_line(rer, input, e) }) {
                return step!("1.f.i", c.resume(x));
            }
            step!("1.g", FAILURE)
        })
    }

    /// `\b` and `\B`
    fn word_boundary(&mut self, rer: RegExpRecord, negated: bool) -> Matcher {
        algorithm!("CompileAssertion", "sec-compileassertion", [3, 4][negated]);
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            step!("1.c");
            let e = step!("1.d", x.end_index);
            let a = step!("1.e", is_word_char(rer, input, e - 1)?);
            let b = step!("1.f", is_word_char(rer, input, e)?);
            if step!("1.g", if negated { a == b } else { a != b }) {
                return c.resume(x);
            }
            step!("1.h", FAILURE)
        })
    }

    /// `(?=…)` and `(?<=…)`
    fn positive_look(&mut self, disjunction: NodeId, rer: RegExpRecord, direction: Direction) -> Matcher {
        algorithm!("CompileAssertion", "sec-compileassertion", [5, 7][direction]);
        let m = step!("1", self.compile_subpattern(disjunction, rer, direction));
        step!("2");
        self.matcher(move |machine, input, x, c| {
            check!("2.a", x.is_valid(input));
            check!("2.b", machine.is_continuation(c));
            step!("2.c");
            let d = machine.continuation(move |_, input, y| {
                check!("2.c.i", y.is_valid(input));
                step!("2.c.ii", give(Some(y)))
            });
            machine.then(step!("2.d", m.call(x, d)), move |_, r| {
                if step!("2.e", r.is_none()) {
                    return FAILURE;
                }
                let r = check!("2.f", r);
                let cap = step!("2.g", r.captures);
                step!("2.h");
                let xe = step!("2.i", x.end_index);
                let z = step!("2.j", MatchState { end_index: xe, captures: cap });
                step!("2.k", c.resume(z))
            })
        })
    }

    /// `(?!…)` and `(?<!…)`
    fn negative_look(&mut self, disjunction: NodeId, rer: RegExpRecord, direction: Direction) -> Matcher {
        algorithm!("CompileAssertion", "sec-compileassertion", [6, 8][direction]);
        let m = step!("1", self.compile_subpattern(disjunction, rer, direction));
        step!("2");
        self.matcher(move |machine, input, x, c| {
            check!("2.a", x.is_valid(input));
            check!("2.b", machine.is_continuation(c));
            step!("2.c");
            let d = machine.continuation(move |_, input, y| {
                check!("2.c.i", y.is_valid(input));
                step!("2.c.ii", give(Some(y)))
            });
            machine.then(step!("2.d", m.call(x, d)), move |_, r| {
                if step!("2.e", r.is_some()) {
                    return FAILURE;
                }
                step!("2.f", c.resume(x))
            })
        })
    }
}

fn ends_line(rer: RegExpRecord, input: &Input, index: i32) -> Option<bool> {
    Some(rer.multiline && unicode::contains(LINE_TERMINATORS, input.get(index)?))
}

/// <https://tc39.es/ecma262/#sec-runtime-semantics-iswordchar-abstract-operation>
fn is_word_char(rer: RegExpRecord, input: &Input, e: i32) -> Result<bool, Fault> {
    algorithm!("IsWordChar", "sec-runtime-semantics-iswordchar-abstract-operation");
    let input_length = step!("1", input.length());
    if step!("2", e == -1 || e == input_length) {
        return Ok(false);
    }
    let c = check!("3", input.get(e));
    if step!("4", word_characters(rer)?.contains(c)) {
        return Ok(true);
    }
    step!("5", Ok(false))
}
