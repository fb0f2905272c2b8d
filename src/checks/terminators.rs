//! Every kind of loop that reads up to a terminator, with every kind of terminator, on texts full of near misses.

use super::agreement::{Check, WITH_VECTORS};
use super::counting::{PLAIN_ALONE, compiled_steps};
use super::patterns::utf16;
use crate::search::Engine;
use crate::syntax::Flags;
use fastrand::Rng;

/// `T` stands for each terminator.
const LOOPS: &[&str] = &[
    "^[^]*?T",
    "(.+?)T",
    "^(?:[ab]*?T)+$",
    "^.*?(?=T)",
    "^.*?(?!T)b",
    "^(?:(?!T)[^])*",
    "^(?:(?!T).)*T",
    "(?:(?!T)[abk]){2,}b",
    "^((?!T).)+a",
    "^(?:(?!T).){1,5}b",
    "^(?:(?!T)[ak])*",
    "^(?:....){1,2}T",
    "^(?:(?=T).)*",
    "^(?:(?!T).a?)*",
    "^(?:(?!T)..)*b",
    "^(?:(?<!T).)*",
    "(?<=^(?:(?!T).)*)b",
];

const TERMINATORS: &[&str] = &[
    "ab",
    "aab",
    "abab",
    "(a)(k)",
    "(?:ab|ba|$)",
    "a$",
    "a\\0",
    "a\\b[^a]b",
    "a.b",
    "a(?!b)[ak]",
    "a(?!ba).a",
    "a(?<=ba)b",
    "a(?=ba)b",
    "ab?k",
    "a(?:ba)+k",
    "aš",
    "a\u{10400}",
    "a\\uDC00",
];

/// The low byte of `š` is that of `a`, and the Kelvin sign folds to `k`.
const ALPHABETS: &[&[&str]] = &[
    &["a", "b"],
    &["a", "a", "a", "b", "b", "k", "K", "\0", "\n"],
    &["a", "a", "a", "b", "b", "š", "\u{212A}", "\u{10400}"],
];

/// In these, some window ends within a terminator or just before it, and what the window has would give another match.
const ACROSS_WINDOWS: &[&str] = &["aabab", "aaaaabaaab"];

#[test]
fn loops_stop_where_the_reference_does() {
    let (mut check, mut random) = (Check::new(WITH_VECTORS), Rng::with_seed(1));
    for source in LOOPS.iter().flat_map(|it| TERMINATORS.iter().map(|terminator| it.replace('T', terminator))) {
        for flags in ["", "iu"] {
            let mut subjects: Vec<_> = ACROSS_WINDOWS.iter().map(|it| utf16(it)).collect();
            for alphabet in ALPHABETS {
                for length in [5, 7, 9, 12, 20, 40] {
                    subjects.push((0..length).flat_map(|_| utf16(random.choice(*alphabet).unwrap())).collect());
                }
            }
            let result = check.run(&utf16(&source), Flags::parse(flags).unwrap(), &subjects);
            assert_eq!(result, Ok(true), "/{source}/{flags}");
        }
    }
    assert!(0 < check.matches && check.matches < check.searches);
}

#[test]
fn near_misses_cost_a_step_for_each_unit() {
    let subject = "a---".repeat(500) + "-->";
    for source in ["^[^]*?-->", "^[^]*?(?=-->|$)", "^(?:(?!-->)[ -~])*-->"] {
        let (steps, _) = compiled_steps(source, &subject, Engine::Compiled, &PLAIN_ALONE);
        assert!((2000..2100).contains(&steps), "/{source}/ takes {steps} steps");
    }
}
