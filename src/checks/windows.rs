//! No answer may depend on a unit outside the window. With a margin of one unit, all short subjects meet every window, and
//! between them they have all that could lie beyond it.

use super::agreement::{Check, NARROW_MARGIN};
use super::patterns::{strings, trees, utf16};
use crate::syntax::Flags;

/// Ways to get to the end of a window.
const WALKS: &[&str] = &["...", "(?:..)*", "(?:a|b.)+?", "(.)\\1?.", ".*"];

/// Ways to get back from there. `R` stands for each small pattern.
const RETURNS: &[&str] = &["(?<=R..)", "(?<!R..)", "(?<=(?=R)..)", "(?=R)", "(?!R)", "(?:R|)(?<=a.+)"];

fn check_all(sources: impl IntoIterator<Item = String>, flags: Flags, subjects: &[Vec<u16>]) {
    let mut check = Check::new(NARROW_MARGIN);
    for source in sources {
        check.run(&utf16(&source), flags, subjects).unwrap_or_else(|disagreement| panic!("{disagreement}"));
    }
    assert!(0 < check.matches && check.matches < check.searches);
}

#[test]
fn every_way_back_from_the_end_of_a_window_gives_the_reference_result() {
    let frames = WALKS.iter().flat_map(|walk| RETURNS.iter().map(move |back| format!("{walk}{back}")));
    let bodies = trees(2);
    let sources = frames.flat_map(|frame| bodies.iter().map(move |body| frame.replace('R', body)));
    let mut subjects = strings(&[97, 98], 4);
    subjects.retain(|subject| subject.len() > 2);
    check_all(sources, Flags::NONE, &subjects);
}

#[test]
fn a_pair_may_lie_across_the_end_of_a_window_or_beyond_it() {
    let sources =
        ["\u{10400}", "\u{10400}$", ".a", "[^a]{2}", "(?<=\u{10400}).", "(.)\\1", "(?!.)", "\\uD801", ".{1,2}?$"];
    check_all(sources.map(String::from), Flags::UNICODE, &strings(&[97, 0xD801, 0xDC00], 5));
}

#[test]
fn a_literal_that_repeats_itself_is_found_at_every_overlap() {
    let frames = ["R", "R$", "Rb", "b?R(.)", "(.*?)R\\b", ".*R", "(a)(R)a", "(?<=b)R|^", "(?-i:a)R"];
    let sources = ["aaaa", "ababa", "aa(aa)a", "aaaab"].map(|literal| frames.map(|frame| frame.replace('R', literal)));
    let mut subjects = strings(&[97, 98], 8);
    subjects.retain(|subject| subject.len() > 5);
    subjects.extend(["aAaaaAab", "AaaaaAaa", "bAaaaaab"].map(utf16));
    check_all(sources.into_iter().flatten(), Flags::IGNORE_CASE, &subjects);
}
