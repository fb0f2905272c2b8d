//! The growth checks trust the count of steps. These check the count itself, and the bound that `analyze` gives for it.

use super::counting::{PLAIN_ALONE, UNREFUTED, compiled_steps, meter_after_loop, searcher};
use super::emulator::Emulator;
use super::growth::{ENDS, PUMPS, trap};
use super::patterns::{bound, random_cases};
use crate::jit::NoHost;
use crate::plan::Growth;
use crate::search::{Bound, Engine, Searcher, Tuning};
use fastrand::Rng;

/// The emulator counts WebAssembly instructions, those that a branch passes over included. So each pattern here runs most
/// of its code. One of our instructions takes up to some twenty-five, and eight are a step.
const MOST_INSTRUCTIONS_PER_STEP: u64 = 200;

#[test]
fn no_kind_of_work_is_free() {
    let sources = [
        "[ab]a".repeat(300) + "c",
        "a".repeat(900) + "[bc]",
        "\\B".repeat(600) + "[bc]",
        "(?=a)".repeat(600) + "[bc]",
        "(?=aa)".repeat(200) + "[bc]",
        "(a)".repeat(300) + "[bc]",
        "b?".repeat(400) + "[bc]",
        "(?:b|\\B)".repeat(200) + "[bc]",
        "()".repeat(400) + "a",
        format!("(?!{})a[bc]", "(b)?".repeat(200) + "a"),
        format!("(a){}[bc]", "\\1".repeat(300)),
        format!("(a{{200}}){}[bc]", "(?=\\1)".repeat(5)),
        format!("(?:{}|a)\\k<n>[bc]", vec!["(?<n>b)"; 200].join("|")),
        "(?<=a{0,300})[bc]|.{0,300}?\\p{Lu}".into(),
    ];
    let subject = "a".repeat(1500);
    for source in sources {
        let (steps, instructions) = compiled_steps(&source, &subject, Engine::Compiled, &PLAIN_ALONE);
        let interpreted =
            meter_after_loop(&searcher(&source, &PLAIN_ALONE), &subject, Engine::Interpreter, &mut NoHost);
        for steps in [steps, interpreted.total_steps] {
            let name = &source[..source.len().min(24)];
            assert!(
                instructions <= MOST_INSTRUCTIONS_PER_STEP * steps as u64,
                "/{name}…/: {instructions} in {steps} steps"
            );
        }
    }
}

/// Returns whether the bound is finite.
fn assert_within_bound(searcher: &Searcher, subjects: &[String]) -> bool {
    let plan = searcher.plan();
    if !Growth::of(&plan, true).is_linear() {
        return false;
    }
    let Bound { steps_per_unit, .. } = Bound::of(searcher, &plan);
    for subject in subjects {
        let units = subject.encode_utf16().count().max(1) as f64;
        // Generated code belongs to one emulator, so each run has a searcher of its own.
        let fresh = || Searcher::new(searcher.source(), searcher.flags, searcher.tuning).unwrap();
        let interpreted = meter_after_loop(&fresh(), subject, Engine::Auto, &mut NoHost);
        let compiled = meter_after_loop(&fresh(), subject, Engine::Compiled, &mut Emulator::for_one_subject());
        for steps in [interpreted.steps, compiled.steps] {
            let source = String::from_utf16_lossy(searcher.source());
            assert!(
                steps as f64 <= steps_per_unit * units,
                "/{source}/: {steps} steps on {units} units, at {steps_per_unit}"
            );
        }
    }
    true
}

#[test]
fn traps_stay_within_their_steps_per_unit() {
    let mut random = Rng::with_seed(bound("CHECK_SEED", 1) as u64);
    let count = bound("CHECK_TRAPS", 600) / 2;
    let finite = (0..count).filter(|_| {
        let depth = random.usize(1..=4);
        let source = trap(&mut random, depth) + random.choice(ENDS).unwrap();
        let pump = random.choice(PUMPS).unwrap();
        assert_within_bound(&searcher(&source, &UNREFUTED), &[0, 1, 3, 9, 25, 400].map(|count| pump.repeat(count)))
    });
    assert!(finite.count() > count / 2);
}

#[test]
fn random_patterns_stay_within_their_steps_per_unit() {
    let finite = random_cases().step_by(4).filter(|(source, flags, subjects)| {
        let subjects: Vec<_> = subjects.iter().map(|subject| String::from_utf16_lossy(subject)).collect();
        Searcher::new(source, *flags, &Tuning::STANDARD).is_ok_and(|searcher| assert_within_bound(&searcher, &subjects))
    });
    assert!(finite.count() > bound("CHECK_RANDOM_PATTERNS", 5_000) / 10);
}

#[test]
fn the_bound_tells_cheap_patterns_from_dear_ones_and_names_the_cause() {
    let of = |source: &str| {
        let searcher = searcher(source, &Tuning::STANDARD);
        Bound::of(&searcher, &searcher.plan())
    };
    assert!(of("abc").steps_per_unit < 100.0 && of("abc").cause.is_none());
    assert_eq!(of("(?:a|aa){1,100}b").steps_per_unit, of("(?:a|aa){1,100000}b").steps_per_unit);
    for (source, least, cause) in [
        (format!("{}a?{}", "(?:".repeat(40), "b?){2}".repeat(40)), 1e12, "minimum counts"),
        ("(?:(?:a|aa){1,63}b?){1,127}c".into(), 1e4, "nested maximum counts can combine in 64 ways"),
        ("(?=((?:a|aa){0,5000}))".into(), 1e5, "read 10000 units"),
        ("[ab]a".repeat(25_000), 5e4, "50001 parts"),
    ] {
        let bound = of(&source);
        assert!(bound.steps_per_unit > least && bound.cause.as_ref().unwrap().contains(cause), "{:?}", bound.cause);
    }
}
