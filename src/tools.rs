//! Tools that look at a pattern without matching it. The npm package has them as `regexact/tools`.

pub use crate::ast::{Kind, Node, Tree};
pub use crate::redos::{Attack, Audit, Comparison, Diff, Pump, Repair, Use, Verdict};

use crate::ast::convert;
use crate::redos::{self, Parsed};
use crate::syntax::{self, Flags, SyntaxError};

/// How a pattern fares on an engine that backtracks plainly, such as V8's. Work is bounded, and results repeat.
///
/// ```
/// use regexact::tools::{Verdict, audit};
///
/// let source = r"é\s+$";
/// assert_eq!(audit(source, "")?.verdict, Verdict::Safe);
///
/// let source = r"é|\s+$";
/// let finding = audit(source, "")?;
/// assert_eq!((finding.verdict, finding.degree), (Verdict::Polynomial, Some(2)));
/// assert_eq!(&source[finding.span.unwrap()], r"\s+");
/// assert_eq!(String::from_utf16_lossy(&finding.attack.unwrap().text(3)), "   a");
/// # Ok::<(), regexact::SyntaxError>(())
/// ```
pub fn audit(source: &str, flags: &str) -> Result<Audit, SyntaxError> {
    audit_for(Use::Exec, source, flags)
}

/// The same for another use.
///
/// ```
/// use regexact::tools::{Use, Verdict, audit_for};
///
/// assert_eq!(audit_for(Use::Exec, r"\s*,|\s", "")?.verdict, Verdict::Safe);
/// assert_eq!(audit_for(Use::Split, r"\s*,|\s", "")?.verdict, Verdict::Polynomial);
/// # Ok::<(), regexact::SyntaxError>(())
/// ```
pub fn audit_for(usage: Use, source: &str, flags: &str) -> Result<Audit, SyntaxError> {
    let mut audit = redos::audit(&parsed((source, flags), usage)?);
    let offsets = byte_offsets(source);
    audit.span = audit.span.map(|span| offsets[span.start] as usize..offsets[span.end] as usize);
    Ok(audit)
}

/// Whether two patterns, each a source with its flags, give the same results on every text.
///
/// ```
/// use regexact::tools::{Comparison, diff};
///
/// assert_eq!(diff(("^(?:a+)+$", ""), ("^a+$", ""))?.verdict, Comparison::Same);
/// let text = diff(("^https?://", ""), ("^http://", ""))?.text.expect("they differ");
/// assert_eq!(String::from_utf16_lossy(&text), "https://");
/// # Ok::<(), regexact::SyntaxError>(())
/// ```
pub fn diff(first: (&str, &str), second: (&str, &str)) -> Result<Diff, SyntaxError> {
    diff_for(Use::Exec, first, second)
}

/// The same for another use.
pub fn diff_for(usage: Use, first: (&str, &str), second: (&str, &str)) -> Result<Diff, SyntaxError> {
    Ok(redos::diff([&parsed(first, usage)?, &parsed(second, usage)?]))
}

/// A rewrite that `diff_for` calls the same and `audit_for` calls safe, if a bounded search finds one.
///
/// ```
/// use regexact::tools::{Use, repair};
///
/// let source = repair(Use::Exec, "^(a+)+$", "")?.source.expect("the outer loop is needless");
/// assert_eq!(String::from_utf16_lossy(&source), "^(a+)$");
/// # Ok::<(), regexact::SyntaxError>(())
/// ```
pub fn repair(usage: Use, source: &str, flags: &str) -> Result<Repair, SyntaxError> {
    Ok(redos::repair(&parsed((source, flags), usage)?))
}

fn parsed((source, flags): (&str, &str), usage: Use) -> Result<Parsed, SyntaxError> {
    Parsed::new(&source.encode_utf16().collect::<Vec<_>>(), Flags::parse(flags)?, usage)
}

/// The syntax tree of a pattern with any of the flags `dgimsuvy`.
///
/// ```
/// use regexact::tools::{Kind, parse};
///
/// let source = r"é(?<year>\d{4})+";
/// let tree = parse(source, "u")?;
/// let loops = tree.root().descendants().filter(|node| matches!(node.kind(), Kind::Quantifier { .. }));
/// let texts: Vec<_> = loops.map(|node| &source[node.span()]).collect();
/// assert_eq!(texts, [r"(?<year>\d{4})+", r"\d{4}"]);
/// # Ok::<(), regexact::SyntaxError>(())
/// ```
pub fn parse(source: &str, flags: &str) -> Result<Tree, SyntaxError> {
    let units: Vec<u16> = source.encode_utf16().collect();
    let mut tree = convert::parse_utf16(&units, Flags::parse(flags)?)?;
    let offsets = byte_offsets(source);
    for entry in &mut tree.entries {
        entry.span = syntax::Span { start: offsets[entry.span.start as usize], end: offsets[entry.span.end as usize] };
    }
    Ok(tree)
}

/// The offset in bytes of each offset in UTF-16. The middle of a character moves to its end.
fn byte_offsets(source: &str) -> Vec<u32> {
    let mut offsets = vec![0];
    for (start, character) in source.char_indices() {
        offsets.extend(std::iter::repeat_n((start + character.len_utf8()) as u32, character.len_utf16()));
    }
    offsets
}
