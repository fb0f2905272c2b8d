//! A matcher pays for what it has read before it asks for more input. Otherwise a call would copy and scan the whole of a
//! huge subject under any limit on its steps.

use super::agreement::{VARIANTS, Variant};
use super::emulator::Emulator;
use super::patterns::utf16;
use crate::runtime::{Limit, Limits, Meter, Subject, Workspace};
use crate::search::{Interruption, Request, Search, Searcher, Session};
use crate::syntax::Flags;
use crate::unicode::utf16::Unit;

const WINDOW: usize = 600;

/// Each reads from the start of a window of `a` to its end.
const FORWARD: &[&str] = &[
    "^a+$",
    "^\\p{L}+$",
    "^[^b]{2,9999}$",
    "^a{9999}",
    "^.*?b",
    "^.{0,9999}?b",
    "^.*?aab",
    "^(?:aa)*$",
    "^(?:(?!bc)[a-z])*$",
    "^(?:a|bc)*$",
    "^(a{9})\\1*$",
    "bc",
];

/// Each reads from the end to the start.
const BACKWARD: &[&str] = &["(?<=^a*)", "(?<=^\\p{L}+)", "(?<=b.*?)", "(?<=^(?:aa)*)", "(?<=^\\1*(a{9}))"];

fn assert_charged<U: Unit>(variant: &'static Variant, source: &str, subject: Subject<U>, request: Request) {
    let searcher = &Searcher::new(&utf16(source), Flags::UNICODE, &variant.tuning).unwrap();
    let host = &mut Emulator::new(variant.simd);
    let mut find = |steps| {
        let meter = &mut Meter::new(Limits { steps, ..Limits::default() }, None);
        let (session, workspace) = (&mut Session::default(), &mut Workspace::default());
        Search { searcher, subject, engine: variant.engine, meter, session, workspace, host }.find(request)
    };
    let place = format!("/{source}/ with {}, on units of {} bytes", variant.name, size_of::<U>());
    let asks = matches!(find(i64::MAX), Err(Interruption::NeedsInput { .. } | Interruption::NeedsEarlierInput));
    assert!(asks, "{place} does not reach the edge of the window");
    assert_eq!(find(WINDOW as i64 / 2), Err(Interruption::Limit(Limit::Steps)), "{place}");
}

fn assert_all_charged<U: Unit>(units: &[U]) {
    for variant in VARIANTS {
        let opening = Subject::part(units, 1 << 20, variant.tuning.thresholds.margin);
        FORWARD.iter().for_each(|source| assert_charged(variant, source, opening, Request::new(0, false)));
        let ending = Subject::whole(units).after(1 << 20);
        BACKWARD.iter().for_each(|source| assert_charged(variant, source, ending, Request::new(WINDOW, true)));
    }
}

#[test]
fn a_scan_to_the_edge_of_a_window_passes_a_lower_limit_on_steps() {
    assert_all_charged(&[b'a'; WINDOW]);
    assert_all_charged(&[u16::from(b'a'); WINDOW]);
}
