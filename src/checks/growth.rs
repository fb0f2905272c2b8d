//! Growth by counted steps, on generated backtracking traps.

use super::patterns::{bound, utf16};
use crate::jit::NoHost;
use crate::plan::Growth;
use crate::search::{Options, Request, Search, Searcher, Session, Tuning, Workspace};
use crate::syntax::Flags;
use crate::vm::Subject;
use fastrand::Rng;

/// All of these match a run of `a`, so any nesting of them is ambiguous.
const CORES: &[&str] =
    &["a", "a", "a?", "\\w", ".", "[ab]", "a|aa", "a|\\w", "ab|a", "|a", "[\\q{a|aa|ab}]", "\\p{L}", "\\Ba"];
const LOOPS: &[&str] = &["*", "+", "*?", "+?", "{2,}", "{1,3}", "{0,4}?", "{2}", "?", "{1,1000000}"];
const LOOKS: &[&str] = &["(?=", "(?!", "(?<=", "(?<!"];
const ENDS: &[&str] = &["", "$", "c", "[cd]", "(?!a)b", "c|a", "\\b\\W\\W|."];
const PUMPS: &[&str] = &["a", "a", "ab", "aab", "aaaa ", "\u{10400}"];

fn trap(random: &mut Rng, depth: usize) -> String {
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

/// The steps of a loop over all matches.
fn steps(source: &str, subject: &str) -> i64 {
    let searcher = Searcher::new(&utf16(source), Flags::UNICODE_SETS, &Tuning::STANDARD).unwrap();
    let (units, options) = (utf16(subject), Options { step_limit: 1 << 32, ..Options::default() });
    let (mut session, mut workspace, mut start) = (Session::default(), Workspace::default(), 0);
    while start <= units.len() {
        let request = Request { start, sticky: false };
        let (searcher, subject, options, session) = (&searcher, Subject::whole(&units), &options, &mut session);
        let found =
            Search { searcher, subject, options, session, workspace: &mut workspace, host: &mut NoHost }.find(request);
        let Some(range) =
            found.unwrap_or_else(|why| panic!("{why:?}: /{source}/")).then(|| workspace.group(0).unwrap())
        else {
            break;
        };
        start = range.end + if range.is_empty() { 2 } else { 0 };
    }
    workspace.steps
}

fn assert_linear(source: &str, pump: &str, suffix: &str) -> i64 {
    let [short, long] = [2_000, 20_000].map(|count| steps(source, &(pump.repeat(count) + suffix)));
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
        let plan = Searcher::new(&utf16(&source), Flags::UNICODE_SETS, &Tuning::STANDARD).unwrap().plan();
        if Growth::of(&plan, true).is_linear() {
            let (pump, suffix) = (random.choice(PUMPS).unwrap(), random.choice(["", "!", "!c"]).unwrap());
            traps += usize::from(assert_linear(&source, pump, suffix) > 64 * 20_000);
        }
    }
    assert!(traps > count / 10, "only {traps} patterns spent their budget");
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
    let searcher = Searcher::new(&utf16("a*[bc]"), Flags::STICKY, &Tuning::STANDARD).unwrap();
    for descending in [false, true] {
        let [short, long] = [2_000, 20_000].map(|count| {
            let (units, options) = (vec![b'a'; count], &Options::default());
            let (session, workspace) = (&mut Session::default(), &mut Workspace::default());
            let mut search = Search {
                searcher: &searcher,
                subject: Subject::whole(&units),
                options,
                session,
                workspace,
                host: &mut NoHost,
            };
            for start in (0..count).map(|start| if descending { count - 1 - start } else { start }) {
                assert_eq!(search.find(Request { start, sticky: true }), Ok(false));
            }
            workspace.steps
        });
        assert!(long <= 12 * short, "{short} steps, then {long}");
    }
}

#[test]
fn backreferences_are_polynomial() {
    for source in ["^(a*)*\\1[bc]", "(a|aa)+(a*)\\2\\1[bc]", "^(?=((?:a+)+))(?:a|a)*\\1[bc]"] {
        let [short, long] = [30, 60].map(|count| steps(source, &"a".repeat(count)));
        assert!(long <= 32 * short, "/{source}/: {short} steps, then {long}");
    }
}
