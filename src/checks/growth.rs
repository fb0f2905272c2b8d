//! Growth by counted steps, on generated backtracking traps.

use super::agreement::MEMOIZED;
use super::counting::{PLAIN_ALONE, UNREFUTED, compiled_steps, interpreted_steps, meter_after_loop, searcher};
use super::patterns::bound;
use crate::jit::NoHost;
use crate::plan::Growth;
use crate::runtime::{Meter, Subject, Workspace};
use crate::search::{Engine, Request, Search, Session, Tuning};
use fastrand::Rng;

/// All of these match a run of `a`, so any nesting of them is ambiguous.
const CORES: &[&str] =
    &["a", "a", "a?", "\\w", ".", "[ab]", "a|aa", "a|\\w", "ab|a", "|a", "[\\q{a|aa|ab}]", "\\p{L}", "\\Ba"];
const LOOPS: &[&str] = &["*", "+", "*?", "+?", "{2,}", "{1,3}", "{0,4}?", "{2}", "?", "{1,1000000}", "{0,30}"];
const LOOKS: &[&str] = &["(?=", "(?!", "(?<=", "(?<!"];
pub const ENDS: &[&str] = &["", "$", "c", "[cd]", "(?!a)b", "c|a", "\\b\\W\\W|."];
pub const PUMPS: &[&str] = &["a", "a", "ab", "aab", "aaaa ", "\u{10400}"];

const TABLE_ALONE: Tuning = Tuning { thresholds: MEMOIZED, ..UNREFUTED };

pub fn trap(random: &mut Rng, depth: usize) -> String {
    let pick = |random: &mut Rng, items: &[&'static str]| items[random.usize(..items.len())];
    match if depth == 0 { 0 } else { random.u8(1..9) } {
        0 => format!("(?:{})", pick(random, CORES)),
        1..=3 => format!("(?:{}){}", trap(random, depth - 1), pick(random, LOOPS)),
        4 => format!("({}){}", trap(random, depth - 1), pick(random, LOOPS)),
        5 | 6 => trap(random, depth - 1) + &trap(random, depth - 1),
        7 => format!("(?:{}|{})", trap(random, depth - 1), trap(random, depth - 1)),
        _ => format!("{}{}{})", pick(random, LOOKS), trap(random, depth - 1), pick(random, ENDS)),
    }
}

fn assert_linear(source: &str, pump: &str, suffix: &str) -> i64 {
    let [short, long] = [2_000, 20_000].map(|count| interpreted_steps(source, &(pump.repeat(count) + suffix)));
    assert!(long <= 12 * short + 1000, "/{source}/ on {pump:?} and {suffix:?}: {short} steps, then {long}");
    long
}

#[test]
fn ten_times_the_subject_takes_about_ten_times_the_steps() {
    let (mut random, mut traps) = (Rng::with_seed(bound("CHECK_SEED", 1) as u64), 0);
    let count = bound("CHECK_TRAPS", 600);
    for _ in 0..count {
        let depth = random.usize(1..=4);
        let source =
            format!("{}{}{}", ["", "^"][random.usize(..2)], trap(&mut random, depth), random.choice(ENDS).unwrap());
        let plan = searcher(&source, &Tuning::STANDARD).plan();
        if Growth::of(&plan, true).is_linear() {
            let (pump, suffix) = (random.choice(PUMPS).unwrap(), random.choice(["", "!", "!c"]).unwrap());
            traps += usize::from(assert_linear(&source, pump, suffix) > 64 * 20_000);
            if random.u8(..6) == 0 {
                let steps =
                    |count| compiled_steps(&source, &(pump.repeat(count) + suffix), Engine::Compiled, &UNREFUTED).0;
                // This count includes attempts that start over on a larger stack.
                let (short, long) = (steps(800), steps(8_000));
                assert!(long <= 24 * short + 1000, "/{source}/ on {pump:?} and {suffix:?}: {short} steps, then {long}");
            }
        }
    }
    assert!(traps > count / 10, "only {traps} patterns spent their allowance");
}

#[test]
fn large_counts_and_deep_nesting_stay_linear() {
    let nested = format!("{}a*{}[bc]", "(?:".repeat(24), ")+".repeat(24));
    for source in [
        "a{0,1000000}[bc]",
        "a{1,1500}?[bc]",
        "(?<=[bc]a{1,1000000})",
        "a{1000,}[bc]",
        "(?:a{1,500})+[bc]",
        "(?:(?:a{1,1000000}){2})*?[bc]",
        &nested,
    ] {
        assert_linear(source, "a", "");
        assert_linear(&source.replace('a', "\\p{Ll}"), "a\u{10428}", "");
    }
}

#[test]
fn a_sticky_search_at_every_position_is_linear_in_either_order() {
    let searcher = searcher("a*[bc]", &UNREFUTED);
    for descending in [false, true] {
        let [short, long] = [2_000, 20_000].map(|count| {
            let (units, meter) = (vec![b'a'; count], &mut Meter::default());
            let (session, workspace) = (&mut Session::default(), &mut Workspace::default());
            let mut search = Search {
                searcher: &searcher,
                subject: Subject::whole(&units),
                engine: Engine::Auto,
                meter,
                session,
                workspace,
                host: &mut NoHost,
            };
            for start in (0..count).map(|start| if descending { count - 1 - start } else { start }) {
                assert_eq!(search.find(Request::new(start, true)), Ok(false));
            }
            meter.total_steps
        });
        assert!(long <= 12 * short, "{short} steps, then {long}");
    }
}

/// Each shape, with `N` as a small and a large maximum, on a subject that both are too small for.
#[test]
fn a_larger_maximum_takes_no_more_steps() {
    let shapes = [
        ("^(?:\\w+\\W*){0,N}$", "word ", ""),
        ("(?:a|aa){1,N}[bc]", "aaaa", ""),
        ("(?:a|aa){1,N}[bc]", "aaaa", "b"),
        ("(?:aa|a){0,N}?[bc]", "aaaa", "b"),
        ("(a?b?){3,N}c", "abab", "c"),
        ("(?=(?:a|aa){1,N}b)a", "aaaa", "b"),
        ("(?<=b(?:a|aa){1,N})!", "aaaa", "!"),
        ("(?:a{1,N}-?){1,N}b", "aaa-", "b"),
        ("(?:(?:[a-z]-*){1,N}\\.?){1,N}\\.org\\b", "abab", ".organ"),
        ("(?:(?:a|aa){1,N}-?){1,5}b", "aaaa", "b"),
        ("(?:(?:(?:a|aa){1,3}-?){0,N}=?){1,2}b", "aaaa", "b"),
    ];
    for (shape, pump, suffix) in shapes {
        let subject = pump.repeat(3000) + suffix;
        let [few, many] = ["20", "800"].map(|most| interpreted_steps(&shape.replace('N', most), &subject));
        assert!(many <= 2 * few && many < 1500 * subject.len() as i64, "/{shape}/: {few} steps, then {many}");
    }
}

/// Doubling the subject may multiply the steps by two, and by four more for each group that is referred to.
#[test]
fn each_group_that_is_referred_to_adds_at_most_two_to_the_degree() {
    let nested = |innermost: &str| (0..5).fold(innermost.into(), |body, _| format!("(?:(?=({body}))a)*"));
    let cases = [
        ("^(a*)*\\1[bc]".into(), 1, 60),
        ("(a|aa)+(a*)\\2\\1[bc]".into(), 2, 30),
        ("^(?=((?:a+)+))(?:a|a)*\\1[bc]".into(), 1, 60),
        ("(.*).*\\1[bc]".into(), 1, 150),
        ("(.*).*(?i:\\1)[bc]".into(), 1, 150),
        (format!("^(){}\\1", nested("a*")), 1, 100),
        (format!("^{}\\k<n>", nested("(?<n>a*)")), 1, 60),
    ];
    for (source, groups, count) in cases {
        let searcher = searcher(&source, &TABLE_ALONE);
        let steps = |count| meter_after_loop(&searcher, &"a".repeat(count), Engine::Auto, &mut NoHost).steps;
        let (short, long, with_turns) =
            (steps(count), steps(2 * count), interpreted_steps(&source, &"a".repeat(2 * count)));
        assert!(8 * long <= (9 << (1 + 2 * groups)) * short, "/{source}/: {short} steps, then {long}");
        assert!(with_turns <= 100 * long, "/{source}/: {with_turns} steps with turns, and {long} without");
    }
}

#[test]
fn a_small_count_beside_a_backreference_stays_linear() {
    assert_linear("(a)(?:a|aa){1,6}\\1b", "a", "!b");
}

#[test]
fn a_table_without_hits_gets_a_small_share() {
    let mut random = Rng::with_seed(1);
    let letters: String = (0..3000).map(|_| random.lowercase()).collect();
    // Each of these attempts is long, but none takes much of the allowance.
    let primes = format!("-{};", "x".repeat(499)).repeat(10);
    for (source, subject) in [("(.{4,}?)\\1{2,}", letters), ("-(xx+?)\\1+;", primes)] {
        let plain = meter_after_loop(&searcher(source, &PLAIN_ALONE), &subject, Engine::Auto, &mut NoHost).steps;
        let protected = interpreted_steps(source, &subject);
        assert!(plain < protected && protected < plain + plain / 20, "{plain} steps, and {protected} with the table");
    }
}

#[test]
fn a_runaway_ends_at_once_if_the_subject_lacks_a_needle() {
    for end in ["c?ж", "ab", "[bc]", "(?:b|cd)", "(?=a*b)", "b+"] {
        let searcher = searcher(&format!("^(?:(a*)a\\1?){{3,40}}{end}"), &Tuning::STANDARD);
        let steps = meter_after_loop(&searcher, &"a".repeat(2000), Engine::Auto, &mut NoHost).steps;
        assert!(steps < 2 * (32_768 + 64 * 2000), "{end}: {steps} steps");
    }
}
