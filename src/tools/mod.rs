//! Tools that look at a pattern without matching it. The npm package has them as `regexact/tools`.

pub(crate) mod convert;
mod tree;

pub use tree::{Kind, Node, Tree};

use crate::syntax::{self, Flags, SyntaxError};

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
