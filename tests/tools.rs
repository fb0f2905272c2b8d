//! The public syntax tree. tests/node/parse.test.js compares the same conversion with regexpp, node by node.

use regexact::SyntaxErrorKind;
use regexact::tools::{Kind, parse};

/// The text of each node, parents first.
fn texts<'source>(source: &'source str, flags: &str) -> Vec<&'source str> {
    parse(source, flags).unwrap().root().descendants().map(|node| &source[node.span()]).collect()
}

#[test]
fn nodes_come_in_the_order_of_the_source() {
    assert_eq!(texts("(?i-m:a)|b", ""), ["(?i-m:a)|b", "(?i-m:a)", "(?i-m:a)", "i-m", "i", "m", "a", "a", "b", "b"]);
    assert_eq!(texts("[a--b--c]", "v")[3..], ["a--b--c", "a--b", "a", "b", "c"]);
    assert_eq!(texts(r"[\d-a]", "")[3..], [r"\d", "-", "a"]);
}

#[test]
fn spans_count_bytes_and_never_cut_a_character() {
    assert_eq!(texts("é😀+", "u")[2..], ["é", "😀+", "😀"]);
    assert_eq!(texts("é😀+", "")[2..], ["é", "😀", "+", ""]);
}

#[test]
fn kinds_hold_what_was_written() {
    let tree = parse(r"(?<\u0078>\p{Lu}){2,}?", "u").unwrap();
    let kinds: Vec<_> = tree.root().descendants().map(|node| node.kind()).collect();
    assert!(matches!(kinds[2], Kind::Quantifier { min: 2, max: None, greedy: false, .. }));
    assert!(matches!(kinds[3], Kind::CapturingGroup { number: 1, name: Some(name), .. } if name == "x"));
    assert!(
        matches!(kinds[5], Kind::Property { key, value: Some(value), .. } if key == "General_Category" && value == "Lu")
    );
}

#[test]
fn errors_have_a_kind() {
    assert_eq!(parse("a(", "").unwrap_err().kind(), SyntaxErrorKind::UnclosedGroup);
    assert_eq!(parse("a", "uv").unwrap_err().kind(), SyntaxErrorKind::BothUnicodeFlags);
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let count = || {
        let tree = parse(&format!("{}{}", "(".repeat(10_000), ")".repeat(10_000)), "").unwrap();
        assert_eq!(format!("{:?}", tree.clone()).matches("CapturingGroup").count(), 10_000);
        tree.root().descendants().count()
    };
    assert_eq!(std::thread::Builder::new().stack_size(64 << 10).spawn(count).unwrap().join().unwrap(), 20_002);
}
