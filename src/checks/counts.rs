//! Surveys and rebuilt captures, on patterns that are larger than the small ones and rarer than random ones would be.

use super::agreement::{Check, WITH_TABLE};
use super::patterns::{bound, utf16};
use crate::syntax::Flags;
use fastrand::Rng;

const ATOMS: &[&str] = &["a", "a", "b", "[ab]", "a?", "a|aa", "ab|a", "|b", "\\b", "\\1", "\\2", "\\3"];
const COUNTS: &[&str] = &["{0,2}", "{1,2}", "{0,3}?", "{1,3}", "{1,2}?", "{2,3}", "{2,4}?", "{2}", "*", "+?", "?"];
const LOOKS: &[&str] = &["(?=", "(?=", "(?<=", "(?!", "(?<!"];

fn pattern(random: &mut Rng, depth: usize) -> String {
    let pick = |random: &mut Rng, items: &[&'static str]| items[random.usize(..items.len())];
    match if depth == 0 { 0 } else { random.u8(1..10) } {
        0 => format!("(?:{})", pick(random, ATOMS)),
        1 | 2 => format!("(?:{}){}", pattern(random, depth - 1), pick(random, COUNTS)),
        3 | 4 => format!("({}){}", pattern(random, depth - 1), pick(random, COUNTS)),
        5..=7 => pattern(random, depth - 1) + &pattern(random, depth - 1),
        8 => format!("({}|{})", pattern(random, depth - 1), pattern(random, depth - 1)),
        _ => format!("{}{})", pick(random, LOOKS), pattern(random, depth)),
    }
}

#[test]
fn nested_counts_lookarounds_and_backreferences_give_the_reference_result() {
    let (mut random, mut check) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), Check::new(WITH_TABLE));
    for _ in 0..bound("CHECK_RANDOM_PATTERNS", 5_000) {
        let depth = random.usize(2..=4);
        let source = pattern(&mut random, depth) + random.choice(["", "$", "b", "c"]).unwrap();
        let letters = random.choice([&b"aaab"[..], b"ab", b"aaaaaaabc"]).unwrap();
        let subjects =
            [5, 9, 14].map(|length| (0..length).map(|_| u16::from(*random.choice(letters).unwrap())).collect());
        check.run(&utf16(&source), Flags::NONE, &subjects).unwrap_or_else(|disagreement| panic!("{disagreement}"));
    }
    assert!(check.matches * 10 > check.searches && check.matches * 10 < check.searches * 9);
}

/// After the `a`, the head of the inner `+` is reached twice with nothing consumed. It fails in an optional iteration of
/// the outer `+`, and must not be taken to fail in a mandatory one.
#[test]
fn the_head_of_a_plus_keeps_the_counts_around_it_apart() {
    let result = Check::new(WITH_TABLE).run(&utf16("(?:(?:(?:a?)+)+b??)*"), Flags::NONE, &[utf16("ab")]);
    assert!(result.unwrap_or_else(|disagreement| panic!("{disagreement}")));
}
