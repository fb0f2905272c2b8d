//! The crate, as a native program sees it.

use regexact::{LimitError, Regex};

fn ranges(source: &str, flags: &str, text: &str) -> Vec<std::ops::Range<usize>> {
    let units: Vec<u16> = text.encode_utf16().collect();
    Regex::new(source, flags).unwrap().find_all(&units).map(|found| found.unwrap().range()).collect()
}

#[test]
fn bytes_are_latin_1() {
    let regex = Regex::new("É", "i").unwrap();
    assert_eq!(regex.find(b"caf\xE9", 0).unwrap().unwrap().range(), 3..4);
    assert!(regex.find(b"\xE9", 2).unwrap().is_none());
}

#[test]
fn a_loop_moves_past_empty_matches_as_match_all_does() {
    assert_eq!(ranges("", "u", "a\u{10400}"), [0..0, 1..1, 3..3]);
    assert_eq!(ranges("a*", "", "ba"), [0..0, 1..2, 2..2]);
    assert_eq!(ranges("a", "y", "aaba"), [0..1, 1..2]);
}

#[test]
fn errors_have_a_cause_and_a_place() {
    let error = Regex::new("a{3,2}", "").unwrap_err();
    assert_eq!((error.cause(), error.offset()), ("the minimum is above the maximum", 1));
    assert_eq!(Regex::new("a", "gg").unwrap_err().offset(), 1);
}

#[test]
fn limits_are_errors() {
    let (regex, subject) = (|| Regex::new("(?:a|(b))*", "").unwrap(), b"ab".repeat(10_000));
    assert_eq!(regex().with_step_limit(100).find(&subject, 0).unwrap_err(), LimitError::Steps);
    assert_eq!(regex().with_memory_limit(10_000).find(&subject, 0).unwrap_err(), LimitError::Memory);
}

#[test]
fn threads_can_share_a_pattern_that_is_a_trap() {
    let (regex, subject) = (Regex::new("^(a+)+$", "").unwrap(), [b"a".repeat(10_000), b"!".to_vec()].concat());
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| assert!(regex.find(&subject, 0).unwrap().is_none()));
        }
    });
}
