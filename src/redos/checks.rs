//! Holds the three arguments, "safe", the harmless length and "same", to the reference engine. Findings need no such check: it has made them.

use super::audit::{audit_within, safe_steps};
use super::budget::Budget;
use super::costs::Costs;
use super::diff::Judge;
use super::oracle::Oracle;
use super::samples::Sampler;
use super::{Attack, Comparison, Parsed, Pump, Use, Verdict, audit, diff};
use crate::checks::patterns::{bound, strings, utf16};
use crate::syntax::Flags;
use fastrand::Rng;

const ATOMS: &[&str] = &["a", "a", "b", ".", "[ab]", "[^a]", "", "^", "$", "\\b", "\\B", "\\1", "\\2", "\\n"];
const OPENERS: &[&str] = &["(", "(", "(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?i:"];
const QUANTIFIERS: &[&str] = &["*", "*", "+", "+", "*?", "+?", "?", "??", "{2}", "{0,2}", "{1,5}", "{5,}"];
const FLAGS: &[&str] = &["", "", "g", "g", "m", "y", "gy", "u", "s"];

const USES: [Use; 4] = [Use::Exec, Use::Exec, Use::Test, Use::Split];
/// Parts with many ways, with costs that the model does not follow, or on which a budget runs out.
const HEAVY: &[&str] = &[
    "(?:a|a){6}",
    "(?:a|.){3,9}",
    "(?:|){7}",
    "(?:a?){9}",
    "a{0,90}",
    "(?:(?:a|a){4}){3}",
    "(?<=b.{30}(?:a|.){5})",
    "(?<!ba*)",
    "(?=(?:a|.){5}b)",
    "[ab]*a[ab]{16}c",
    "(?=(a+))\\1",
    "(?=(a|ab|b*c))\\1",
    "(?:\\B){300}",
    "(a|b)\\1",
    "b",
    "^",
    "$",
    "a",
    "|",
    "|",
];

fn pattern(random: &mut Rng, size: usize) -> String {
    let mut pick = |items: &[&'static str]| items[random.usize(..items.len())];
    let (atom, opener, quantifier) = (pick(ATOMS), pick(OPENERS), pick(QUANTIFIERS));
    let left = random.usize(..=size);
    match random.u8(..8) {
        _ if size == 0 => atom.into(),
        4 if random.u8(..4) == 0 => {
            let name = random.u32(..);
            format!("(?=(?<n{name}>{}))\\k<n{name}>", pattern(random, size - 1))
        }
        0 => format!("{opener}{})", pattern(random, size - 1)),
        1 | 2 => format!("(?:{}){quantifier}", pattern(random, size - 1)),
        3 => {
            format!("(?:{}|{})", pattern(random, left.min(size - 1)), pattern(random, (size - 1).saturating_sub(left)))
        }
        _ => format!("{}{}", pattern(random, left.min(size - 1)), pattern(random, (size - 1).saturating_sub(left))),
    }
}

fn parsed(source: &str, flags: &str, usage: Use) -> Option<Parsed> {
    Parsed::new(&utf16(source), Flags::parse(flags).unwrap(), usage).ok()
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
        let Some(parsed) = parsed(&source, flags, USES[random.usize(..4)]) else { continue };
        let (oracle, verdict) = (Oracle::new(&parsed), audit(&parsed).verdict);
        counts[verdict as usize] += 1;
        if verdict == Verdict::Safe {
            assert_eq!(attacks.iter().find(|attack| grows(&oracle, attack)), None, "/{source}/{flags}");
        }
    }
    let [safe, polynomial, exponential, unknown] = counts;
    assert!(safe > total / 2 && polynomial > total / 30 && exponential > 0 && unknown < total / 20, "{counts:?}");
}

/// The steps of the whole search from each `lastIndex` that the pattern can be given, at worst.
fn most_steps(parsed: &Parsed, oracle: &Oracle, text: &[u16], most: usize) -> usize {
    let steps_from = |from| {
        let mut budget = Budget::new(most);
        oracle.matches(&oracle.read(text), from, usize::MAX, &mut budget).map_or(usize::MAX, |_| most - budget.left())
    };
    (0..=if parsed.reads_last_index() { text.len().min(4) } else { 0 }).map(steps_from).max().unwrap()
}

#[test]
fn a_climb_towards_slow_texts_beats_neither_safe_nor_the_harmless_length() {
    let (mut random, mut safe) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), 0);
    let total = bound("CHECK_RANDOM_PATTERNS", 5_000) / 80;
    for _ in 0..total {
        let source: String = (0..random.usize(2..6)).map(|_| HEAVY[random.usize(..HEAVY.len())]).collect();
        let (flags, usage) = (FLAGS[random.usize(..FLAGS.len())], USES[random.usize(..4)]);
        let parsed = parsed(&source, flags, usage).unwrap();
        let (answer, oracle, costs) = (audit_within(&parsed, 20_000), Oracle::new(&parsed), Costs::new(&parsed));
        safe += usize::from(answer.verdict == Verdict::Safe);
        let if_safe =
            (answer.verdict == Verdict::Safe).then(|| (60, (61.0 * (safe_steps(&costs) * costs.repeats()).0) as usize));
        for (length, most) in if_safe.into_iter().chain(answer.harmless_length.map(|it| (it.min(200), 20_000))) {
            let plans = [&parsed.plan];
            let (mut sampler, mut worst) = (Sampler::new(&plans), (0, vec![97; length]));
            for round in 0..60 {
                let mut text = if round % 10 == 9 { sampler.sample(length).repeat(8) } else { worst.1.clone() };
                (0..round % 3).for_each(|_| sampler.mutate(&mut text));
                text.truncate(length);
                let steps = most_steps(&parsed, &oracle, &text, most);
                assert!(steps <= most, "/{source}/{flags} {usage:?} {answer:?} {text:?}");
                worst = worst.max((steps, text));
            }
        }
    }
    assert!(safe > total / 5 && safe < total, "{safe}");
}

#[test]
fn no_text_of_a_harmless_length_takes_more_than_its_allowance() {
    let texts = strings(&[97, 98, 10], 5);
    let (mut random, mut nearly_reached) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), 0);
    let total = bound("CHECK_RANDOM_PATTERNS", 5_000) / 10;
    for _ in 0..total {
        let size = random.usize(..7);
        let (source, flags) = (pattern(&mut random, size), FLAGS[random.usize(..FLAGS.len())]);
        let Some(parsed) = parsed(&source, flags, USES[random.usize(..4)]) else { continue };
        let (oracle, length) = (Oracle::new(&parsed), random.usize(..=5));
        let within = texts.iter().filter(|text| text.len() <= length);
        let most = within.map(|text| most_steps(&parsed, &oracle, text, 1 << 20)).max().unwrap().min(1 << 20) as u32;
        // This is the sharpest test: with one step too few, that length must not be called harmless.
        let claimed = |allowance| audit_within(&parsed, allowance).harmless_length >= Some(length);
        assert!(!claimed(most - 1), "/{source}/{flags} {:?} takes {most} steps on {length} units", parsed.usage);
        nearly_reached += usize::from(claimed(3 * most));
    }
    assert!(nearly_reached > total / 3, "{nearly_reached}");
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
        let flags =
            [["d", "d"], ["dg", "dg"], ["dgm", "dgm"], ["d", "du"], ["dg", "dgu"], ["dy", "dy"], ["dgy", "dgy"]]
                [random.usize(..7)];
        let usage = USES[random.usize(..4)];
        let [Some(first), Some(second)] = [0, 1].map(|side| parsed(&sources[side], flags[side], usage)) else {
            continue;
        };
        let judge = Judge::new([&first, &second]);
        let differs = |text: &&Vec<u16>| judge.difference(text, &mut Budget::new(usize::MAX)).unwrap().is_some();
        let (answer, shortest) = (diff([&first, &second]), texts.iter().filter(differs).min_by_key(|text| text.len()));
        counts[answer.verdict as usize] += 1;
        let context = format!("{sources:?} {flags:?} {usage:?} {answer:?} {shortest:?}");
        assert_eq!(answer.text.iter().any(|text| differs(&text)), answer.verdict == Comparison::Different, "{context}");
        assert!(shortest.is_none() || answer.verdict == Comparison::Different, "{context}");
        let is_decided = usage == Use::Exec || (usage == Use::Test && flags[0] == flags[1]);
        if is_decided && !sources.iter().any(|source| ["(?=", "(?<", "\\1", "\\2"].iter().any(|it| source.contains(it)))
        {
            assert!(answer.verdict != Comparison::Unknown, "{context}");
            assert!(shortest.zip(answer.text).is_none_or(|(shortest, text)| text.len() <= shortest.len()), "{context}");
        }
    }
    let [same, different, _] = counts;
    assert!(same > total / 10 && different > total / 4, "{counts:?}");
}
