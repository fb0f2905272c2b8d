//! The operations that build matchers from matchers, sets and groups.

use super::characters::{canonicalize, with_canonical_form};
use super::machine::{FAILURE, Matcher, give};
use super::markers::NOTHING;
use super::pattern::{Compiled, Compiler};
use super::state::{MatchState, RegExpRecord};
use crate::syntax::Direction::{self, Backward, Forward};
use crate::unicode::ClassSet;

impl Compiler<'_> {
    /// <https://tc39.es/ecma262/#sec-emptymatcher>
    pub fn empty_matcher(&mut self) -> Matcher {
        algorithm!("EmptyMatcher", "sec-emptymatcher");
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            step!("1.c", c.resume(x))
        })
    }

    /// <https://tc39.es/ecma262/#sec-matchtwoalternatives>
    pub fn match_two_alternatives(&mut self, m1: Matcher, m2: Matcher) -> Matcher {
        algorithm!("MatchTwoAlternatives", "sec-matchtwoalternatives");
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            machine.then(step!("1.c", m1.call(x, c)), move |_, r| {
                if step!("1.d", r.is_some()) {
                    return give(r);
                }
                step!("1.e", m2.call(x, c))
            })
        })
    }

    /// <https://tc39.es/ecma262/#sec-matchsequence>
    pub fn match_sequence(&mut self, m1: Matcher, m2: Matcher, direction: Direction) -> Compiled {
        algorithm!("MatchSequence", "sec-matchsequence");
        if step!("1", direction == Forward) {
            step!("1.a");
            return Ok(self.matcher(move |machine, input, x, c| {
                check!("1.a.i", x.is_valid(input));
                check!("1.a.ii", machine.is_continuation(c));
                step!("1.a.iii");
                let d = machine.continuation(move |_, input, y| {
                    check!("1.a.iii.1", y.is_valid(input));
                    step!("1.a.iii.2", m2.call(y, c))
                });
                step!("1.a.iv", m1.call(x, d))
            }));
        }
        step!("2");
        check!("2.a", direction == Backward);
        step!("2.b");
        Ok(self.matcher(move |machine, input, x, c| {
            check!("2.b.i", x.is_valid(input));
            check!("2.b.ii", machine.is_continuation(c));
            step!("2.b.iii");
            let d = machine.continuation(move |_, input, y| {
                check!("2.b.iii.1", y.is_valid(input));
                step!("2.b.iii.2", m1.call(y, c))
            });
            step!("2.b.iv", m2.call(x, d))
        }))
    }

    /// <https://tc39.es/ecma262/#sec-runtime-semantics-charactersetmatcher-abstract-operation>
    pub fn character_set_matcher(
        &mut self,
        rer: RegExpRecord,
        a: ClassSet,
        invert: bool,
        direction: Direction,
    ) -> Compiled {
        algorithm!("CharacterSetMatcher", "sec-runtime-semantics-charactersetmatcher-abstract-operation");
        if step!("1", rer.unicode_sets) {
            check!("1.a", !invert);
            check!("1.b", a.strings().is_empty());
        }
        step!("2");
        let only = a.only().unwrap_or(NOTHING);
        Ok(self.matcher(move |machine, input, x, c| {
            check!("2.a", x.is_valid(input));
            check!("2.b", machine.is_continuation(c));
            step!("2.c");
            let e = step!("2.d", x.end_index);
            let f = if step!("2.e", direction == Forward) { e + 1 } else { step!("2.f", e - 1) };
            let input_length = step!("2.g", input.length());
            if step!("2.h", f < 0 || f > input_length) {
                return FAILURE;
            }
            let index = step!("2.i", e.min(f));
            let ch = check!("2.j", input.get(index));
            let cc = step!("2.k", canonicalize(rer, ch)?);
            let found =
                step!("2.l" shows only, with_canonical_form(rer, cc).any(|member| a.characters.contains(member)));
            if step!("2.m" shows invert.into(), !invert && !found) {
                return FAILURE;
            }
            if step!("2.n", invert && found) {
                return FAILURE;
            }
            let cap = step!("2.o", x.captures);
            let y = step!("2.p", MatchState { end_index: f, captures: cap });
            step!("2.q", c.resume(y))
        }))
    }

    /// <https://tc39.es/ecma262/#sec-backreference-matcher>
    pub fn backreference_matcher(&mut self, rer: RegExpRecord, ns: Vec<u32>, direction: Direction) -> Matcher {
        algorithm!("BackreferenceMatcher", "sec-backreference-matcher");
        step!("1");
        self.matcher(move |machine, input, x, c| {
            check!("1.a", x.is_valid(input));
            check!("1.b", machine.is_continuation(c));
            step!("1.c");
            let cap = step!("1.d", x.captures);
            let mut r = step!("1.e", None);
            for &n in step!("1.f", &ns) {
                if let Some(range) = check!("1.f.i" shows n, machine.captures.get(cap, n)) {
                    check!("1.f.i.1", r.is_none());
                    r = step!("1.f.i.2" shows n, Some(range));
                }
            }
            let Some(r) = step!("1.g", r) else { return c.resume(x) };
            let e = step!("1.h", x.end_index);
            let rs = step!("1.i", r.start_index);
            let re = step!("1.j", r.end_index);
            let len = step!("1.k" shows (re - rs) as u32, re - rs);
            let f = if step!("1.l", direction == Forward) { e.saturating_add(len) } else { step!("1.m", e - len) };
            let input_length = step!("1.n", input.length());
            if step!("1.o", f < 0 || f > input_length) {
                return FAILURE;
            }
            let g = step!("1.p", e.min(f));
            for (&a, &b) in check!("1.q", input.part(rs, len).zip(input.part(g, len)).map(|(a, b)| a.iter().zip(b))) {
                machine.compared += 1;
                if canonicalize(rer, a)? != canonicalize(rer, b)? {
                    return FAILURE;
                }
            }
            let y = step!("1.r", MatchState { end_index: f, captures: cap });
            step!("1.s", c.resume(y))
        })
    }
}
