//! Holds the two arguments, "safe" and "same", to the reference engine. Findings need no such check: it has made them.

use super::budget::Budget;
use super::oracle::Oracle;
use super::{Attack, Comparison, Parsed, Pump, Verdict, audit, diff};
use crate::checks::patterns::{bound, strings, utf16};
use crate::syntax::Flags;
use fastrand::Rng;

const ATOMS: &[&str] = &["a", "a", "b", ".", "[ab]", "[^a]", "", "^", "$", "\\b", "\\B", "\\1", "\\2", "\\n"];
const OPENERS: &[&str] = &["(", "(", "(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?i:"];
const QUANTIFIERS: &[&str] = &["*", "*", "+", "+", "*?", "+?", "?", "??", "{2}", "{0,2}", "{1,5}", "{5,}"];
const FLAGS: &[&str] = &["", "", "g", "g", "m", "y", "gy", "u", "s"];

fn pattern(random: &mut Rng, size: usize) -> String {
    let mut pick = |items: &[&'static str]| items[random.usize(..items.len())];
    let (atom, opener, quantifier) = (pick(ATOMS), pick(OPENERS), pick(QUANTIFIERS));
    let left = random.usize(..=size);
    match random.u8(..8) {
        _ if size == 0 => atom.into(),
        0 => format!("{opener}{})", pattern(random, size - 1)),
        1 | 2 => format!("(?:{}){quantifier}", pattern(random, size - 1)),
        3 => {
            format!("(?:{}|{})", pattern(random, left.min(size - 1)), pattern(random, (size - 1).saturating_sub(left)))
        }
        _ => format!("{}{}", pattern(random, left.min(size - 1)), pattern(random, (size - 1).saturating_sub(left))),
    }
}

fn parsed(source: &str, flags: &str) -> Option<Parsed> {
    Parsed::new(&utf16(source), Flags::parse(flags).unwrap()).ok()
}

/// Whether the steps for each unit still grow by half when a long text is doubled.
fn grows(oracle: &Oracle, attack: &Attack) -> bool {
    let steps = |repeats| oracle.steps(&attack.text(repeats), 3_000_000);
    let is_curved = |repeats| steps(repeats).zip(steps(2 * repeats)).is_none_or(|(short, long)| long > 3 * short);
    is_curved(24) && is_curved(96)
}

#[test]
fn no_short_pump_slows_a_pattern_that_is_called_safe() {
    let words = strings(&[97, 98, 10], 2);
    let ends = &words[..4];
    let attacks: Vec<Attack> = (ends.iter().flat_map(|prefix| words[1..].iter().map(move |pump| (prefix, pump))))
        .map(|(prefix, pump)| vec![Pump { prefix: prefix.clone(), pump: pump.clone() }])
        .flat_map(|pumps| ends.iter().map(move |suffix| Attack { pumps: pumps.clone(), suffix: suffix.clone() }))
        .collect();
    let (mut random, mut counts) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), [0; 4]);
    let total = bound("CHECK_RANDOM_PATTERNS", 5_000) / 25;
    for _ in 0..total {
        let size = random.usize(2..9);
        let (source, flags) = (pattern(&mut random, size), FLAGS[random.usize(..FLAGS.len())]);
        let Some(parsed) = parsed(&source, flags) else { continue };
        let (oracle, verdict) = (Oracle::new(&parsed), audit(&parsed).verdict);
        counts[verdict as usize] += 1;
        if verdict == Verdict::Safe {
            assert_eq!(attacks.iter().find(|attack| grows(&oracle, attack)), None, "/{source}/{flags}");
        }
    }
    let [safe, polynomial, exponential, unknown] = counts;
    assert!(safe > total / 2 && polynomial > total / 30 && exponential > 0 && unknown < total / 20, "{counts:?}");
}

#[test]
fn patterns_that_are_called_the_same_agree_on_all_short_texts_and_a_difference_is_a_shortest() {
    let texts = [strings(&[97, 98, 10], 5), strings(&[97, 65, 0xD83D, 0xDE00], 3)].concat();
    let (mut random, mut counts) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), [0; 3]);
    let total = bound("CHECK_RANDOM_PATTERNS", 5_000) / 16;
    for _ in 0..total {
        // Two patterns that differ in one part are often the same.
        let [before, after, first, second] = [3, 3, 2, 2].map(|most| {
            let size = random.usize(..=most);
            pattern(&mut random, size)
        });
        let quantifier = ["", "", "*", "?", "+?"][random.usize(..5)];
        let sources = [first, second].map(|part| format!("(?:{before}{part}){quantifier}{after}"));
        let flags = [["d", "d"], ["d", "d"], ["dm", "dm"], ["d", "du"], ["dy", "dy"]][random.usize(..5)];
        let (Some(first), Some(second)) = (parsed(&sources[0], flags[0]), parsed(&sources[1], flags[1])) else {
            continue;
        };
        let oracles = [&first, &second].map(Oracle::new);
        let differs = |text: &&Vec<u16>| {
            let [first, second] = oracles.each_ref().map(|it| it.first_match(text, &mut Budget::new(1 << 24)).unwrap());
            first != second
        };
        let (answer, shortest) = (diff([&first, &second]), texts.iter().filter(differs).min_by_key(|text| text.len()));
        counts[answer.verdict as usize] += 1;
        let context = format!("{sources:?} {flags:?} {answer:?} {shortest:?}");
        assert_eq!(answer.text.iter().any(|text| differs(&text)), answer.verdict == Comparison::Different, "{context}");
        assert!(shortest.is_none() || answer.verdict == Comparison::Different, "{context}");
        if !sources.iter().any(|source| ["(?=", "(?<", "\\1", "\\2"].iter().any(|it| source.contains(it))) {
            assert!(answer.verdict != Comparison::Unknown, "{context}");
            assert!(shortest.zip(answer.text).is_none_or(|(shortest, text)| text.len() <= shortest.len()), "{context}");
        }
    }
    let [same, different, _] = counts;
    assert!(same > total / 10 && different > total / 4, "{counts:?}");
}
