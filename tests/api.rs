//! The crate, as a native program sees it.

use regexact::{LimitError, Regex, escape};
use std::time::Duration;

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
    assert_eq!(error.kind(), regexact::SyntaxErrorKind::MinimumAboveMaximum);
    assert_eq!(Regex::new("a", "gg").unwrap_err().offset(), 1);
}

#[test]
fn limits_are_errors() {
    let (regex, subject) = (|| Regex::new("(?:a|(b+))*", "").unwrap(), b"ab".repeat(10_000));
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

#[test]
fn released_types_keep_their_traits_and_their_inference() {
    use regexact::Match;
    use std::panic::{RefUnwindSafe, UnwindSafe};

    fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}
    fn shorten<'short>(found: Match<'static>) -> Match<'short> {
        found
    }
    let regex: &'static Regex = Box::leak(Box::new(Regex::new("(a)|(b)", "ig").unwrap()));
    let found = shorten(regex.find::<u8>(&Vec::from("a"), 0).unwrap().unwrap());
    has_auto_traits(regex);
    has_auto_traits(&found);
    has_auto_traits(&regex.find_all(b"a"));
    has_auto_traits(&regex.find_all_str("a"));
    assert_eq!(format!("{found:?}"), "Match { regex: /(a)|(b)/gi, groups: [Some(0..1), Some(0..1), None] }");
}

#[test]
fn limits_hold_for_every_method_and_end_an_iterator() {
    let (regex, text) = (Regex::new("é+,", "").unwrap(), "éé,".repeat(10_000));
    let limited = regex.clone().with_step_limit(1000);
    assert_eq!(limited.is_match(&text), Ok(true));
    assert_eq!(limited.replace_all(&text, ""), Err(LimitError::Steps));
    assert_eq!(limited.split(&text).skip_while(Result::is_ok).collect::<Vec<_>>(), [Err(LimitError::Steps)]);
    assert_eq!(limited.find_all_str(&text).filter(Result::is_err).count(), 1);
    assert_eq!(regex.replace_all(&text, "").unwrap(), "", "a clone's limits are its own");

    let (slow, text) = (Regex::new(r"(a*)(a*)(a*)\1\2\3b", "").unwrap(), "a".repeat(5000) + "!b");
    assert_eq!(slow.with_time_limit(Duration::from_millis(2)).find(text.as_bytes(), 0).unwrap_err(), LimitError::Time);
    assert_eq!(regex.with_time_limit(Duration::MAX).is_match("é,"), Ok(true));
}

#[test]
fn a_place_within_a_character_moves_to_its_end() {
    let unit = Regex::new(".", "").unwrap();
    assert_eq!(unit.replace_all("😀é", "[$&]").unwrap(), "[😀][][é]");
    assert_eq!(Regex::new(r"\uDE00", "").unwrap().find_str("😀").unwrap().unwrap().range(), 4..4);
    assert!(Regex::new("", "").unwrap().split("😀a").map(Result::unwrap).eq(["😀", "", "a"]));
    assert_eq!(unit.find_str_at("éa", 1).unwrap().unwrap().range(), 2..3);
    assert!(unit.find_str_at("éa", usize::MAX).unwrap().is_none());
}

#[test]
fn templates_are_those_of_java_script() {
    let eleven = "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)";
    for (source, template, expected) in [
        (eleven, "$11$12$011$00$99", "ka2a1$00i9"),
        ("(a).*", "$<n>é$é$$1$", "$<n>é$é$1$"),
        ("(?<n>a).*", "$<$<n>$<>$<n$1", "$<na"),
        ("(?:(?<n>x)|(?<n>a)).*", "$<n>", "a"),
    ] {
        assert_eq!(Regex::new(source, "").unwrap().replace("abcdefghijk", template).unwrap(), expected);
    }
    assert_eq!(Regex::new("a", "y").unwrap().replace_all("aaba", "-").unwrap(), "--ba");
    assert_eq!(Regex::new("a", "g").unwrap().replace("aa", "-").unwrap(), "-a");
    assert_eq!(Regex::new("a", "").unwrap().replace_all_with("aa", |_| "$&").unwrap(), "$&$&");
}

#[test]
fn split_treats_empty_matches_as_java_script_does() {
    for (source, flags, text, expected) in [
        ("a*?", "", "ab", &["a", "b"][..]),
        ("a*", "", "ab", &["", "b"]),
        ("a*", "", "", &[]),
        ("a", "", "", &[""]),
        ("$", "", "a", &["a"]),
        (",", "y", "a,b", &["a", "b"]),
    ] {
        let pieces: Result<Vec<_>, _> = Regex::new(source, flags).unwrap().split(text).collect();
        assert_eq!(pieces.unwrap(), expected, "{source}");
    }
}

#[test]
fn an_escaped_text_matches_itself_under_any_flags() {
    assert_eq!(escape("ab_/-\t\x0B\u{A0}\u{2028}\u{FEFF}é😀"), r"\x61b_\/\x2d\t\v\xa0\u2028\ufeffé😀");
    let text: String = ('\0'..'\u{3100}').chain(['😀']).collect();
    for flags in ["", "u", "v"] {
        for source in [format!("^{}$", escape(&text)), format!("^[{}]+$", escape(&text))] {
            assert!(Regex::new(&source, flags).unwrap().is_match(&text).unwrap());
        }
    }
}
