//! The public syntax tree. It has the shape of regexpp's, which authors of tools know, and leaves the parser's own tree
//! free to change.

use crate::syntax::Span;
use std::fmt;
use std::ops::Range;

/// A parsed pattern. It is stored flat, so cloning, printing and dropping it take no recursion.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The root is the last.
    pub(crate) entries: Vec<Entry>,
    pub(super) lists: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub kind: Kind,
    pub span: Span,
    /// A part of `Tree::lists`.
    pub children: Span,
}

impl Tree {
    /// The node of the kind [`Kind::Pattern`].
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, entry: self.entries.last().expect("there is a root") }
    }
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    entry: &'tree Entry,
}

impl<'tree> Node<'tree> {
    /// What it is.
    pub fn kind(self) -> &'tree Kind {
        &self.entry.kind
    }

    /// Its text, in bytes of the source. Without the flag `u` or `v`, a character above U+FFFF is two nodes. The first
    /// then has all of its bytes, and the second none.
    pub fn span(self) -> Range<usize> {
        self.entry.span.range()
    }

    /// Its children, in the order of the source. Each [`Kind`] says what they are.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'tree>> + ExactSizeIterator {
        let tree = self.tree;
        let list = &tree.lists[self.entry.children.range()];
        list.iter().map(move |&index| Node { tree, entry: &tree.entries[index as usize] })
    }

    /// The node and all within it, parents first and in the order of the source. Prefer it to recursion, because a tree
    /// can be deeper than a thread's stack allows.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|node| waiting.extend(node.children().rev())))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Node").field("kind", self.kind()).field("span", &self.span()).finish_non_exhaustive()
    }
}

/// The node types of [regexpp](https://github.com/eslint-community/regexpp), with its names for their fields. Its
/// `Assertion`, `CharacterSet` and `Backreference` have a variant for each of their kinds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant describes its fields")]
pub enum Kind {
    /// The whole source. Its children are alternatives.
    Pattern,
    /// What stands between two `|`. Its children are matched one after another.
    Alternative,
    /// `(?:…)` or `(?i-m:…)`. Its children are its `Modifiers`, if it has any, and then alternatives.
    Group,
    /// The `i-m` of a group. Its children are the flags to add, and after a `-`, the flags to remove.
    Modifiers,
    /// The letters `i`, `m` and `s` on one side of the `-`. There may be none.
    #[non_exhaustive]
    ModifierFlags { ignore_case: bool, multiline: bool, dot_all: bool },
    /// `(…)` or `(?<name>…)`. Numbers start at 1. Its children are alternatives.
    #[non_exhaustive]
    CapturingGroup { number: u32, name: Option<String> },
    /// Its one child, repeated. `max` is `None` if there is no limit. Counts saturate.
    #[non_exhaustive]
    Quantifier { min: u64, max: Option<u64>, greedy: bool },

    /// `^`.
    Start,
    /// `$`.
    End,
    /// `\b`, or negated, `\B`.
    #[non_exhaustive]
    WordBoundary { negate: bool },
    /// `(?=…)`, or negated, `(?!…)`. Its children are alternatives.
    #[non_exhaustive]
    Lookahead { negate: bool },
    /// `(?<=…)`, or negated, `(?<!…)`. Its children are alternatives.
    #[non_exhaustive]
    Lookbehind { negate: bool },

    /// `\1`.
    #[non_exhaustive]
    Backreference { number: u32 },
    /// `\k<name>`. Several groups may bear the name.
    #[non_exhaustive]
    NamedBackreference { name: String },

    /// A code point under the flag `u` or `v`, and otherwise a code unit, however it is written.
    #[non_exhaustive]
    Character { value: u32 },
    /// `.`.
    Any,
    /// `\d`, or negated, `\D`.
    #[non_exhaustive]
    Digit { negate: bool },
    /// `\s`, or negated, `\S`.
    #[non_exhaustive]
    Space { negate: bool },
    /// `\w`, or negated, `\W`.
    #[non_exhaustive]
    Word { negate: bool },
    /// `\p{key=value}` or `\p{key}`, or negated, `\P{…}`. A lone category, as in `\p{Lu}`, is a value of the key
    /// `General_Category`. `strings` says whether it is a property of strings.
    #[non_exhaustive]
    Property { key: String, value: Option<String>, negate: bool, strings: bool },

    /// `[…]`, or negated, `[^…]`: the union of its children. `unicode_sets` says whether the pattern has the flag `v`.
    #[non_exhaustive]
    CharacterClass { negate: bool, unicode_sets: bool },
    /// `a-z`. Its children are the two characters.
    CharacterClassRange,
    /// A class whose one child is an intersection or a subtraction.
    #[non_exhaustive]
    ExpressionCharacterClass { negate: bool },
    /// `a&&b`. It has two children, and a longer chain nests in the first.
    ClassIntersection,
    /// `a--b`. It has two children, and a longer chain nests in the first.
    ClassSubtraction,
    /// `\q{…}`. Its children are of the kind `StringAlternative`.
    ClassStringDisjunction,
    /// One string of `\q{…}`. Its children are characters.
    StringAlternative,
}
