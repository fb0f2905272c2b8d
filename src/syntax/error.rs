//! Why a pattern is refused, and where.

use std::fmt;

/// A pattern or flags that the standard does not allow, or that are past a size limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    kind: SyntaxErrorKind,
    offset: usize,
}

impl SyntaxError {
    pub(crate) fn new(kind: SyntaxErrorKind, offset: usize) -> Self {
        Self { kind, offset }
    }

    /// The cause, for a program to tell errors apart by.
    pub fn kind(&self) -> SyntaxErrorKind {
        self.kind
    }

    /// The cause in words, without the place.
    pub fn cause(&self) -> &'static str {
        line(2 * self.kind as usize + 1)
    }

    /// The place in the pattern (or in the flags, if they are the cause), in UTF-16 code units.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} (at offset {})", self.cause(), self.offset)
    }
}

impl std::error::Error for SyntaxError {}

/// The name of the variant, which is an error's `kind` in JavaScript.
pub fn name_of(kind: SyntaxErrorKind) -> &'static str {
    line(2 * kind as usize)
}

fn line(index: usize) -> &'static str {
    // With `split` or an index, the engine's module would gain more code than the table of addresses takes.
    let mut breaks = (0..TEXTS.len()).filter(|&at| TEXTS.as_bytes()[at] == b'\n').skip(index);
    breaks.next().and_then(|start| TEXTS.get(start + 1..breaks.next()?)).unwrap_or_default()
}

macro_rules! kinds {
    ($($kind:ident => $cause:literal,)*) => {
        /// Why a pattern or its flags are refused. Unlike the words of a cause, these names are stable.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum SyntaxErrorKind {
            $(#[doc = concat!("``", $cause, "``")] $kind,)*
        }

        /// The name and the cause of each kind, a line for each. A table of their addresses would make the module larger.
        const TEXTS: &str = concat!("\n", $(stringify!($kind), "\n", $cause, "\n",)*);
    };
}

kinds! {
    InvalidFlag => "the flag is unknown or repeated",
    BothUnicodeFlags => "the flags u and v exclude each other",
    TooLong => "the pattern is longer than 20,000,000 code units, or than 4,194,304 with as many parts",
    TooDeep => "the pattern nests more than 10,000 levels deep",
    TooLarge => "the pattern's classes are too large",
    UnclosedGroup => "the group is not closed",
    UnopenedGroup => "there is no group to close",
    InvalidGroup => "'(?' starts no known kind of group",
    RepeatedModifier => "the modifier is repeated",
    NoModifiers => "'-' needs a modifier before or after it",
    InvalidGroupName => "the group name is not an identifier closed by '>'",
    DuplicateGroupName => "two groups with this name could both take part in a match",
    UnknownGroupName => "no group has this name",
    UnknownGroupNumber => "no group has this number",
    MissingGroupName => "'\\k' needs a group name in '<' and '>'",
    NothingToRepeat => "there is nothing to repeat",
    MinimumAboveMaximum => "the minimum is above the maximum",
    LoneBracket => "this bracket must be escaped under the flags u and v",
    TrailingBackslash => "the pattern ends in a backslash",
    InvalidEscape => "the escape has no meaning here",
    InvalidControlEscape => "'\\c' needs an ASCII letter",
    InvalidHexEscape => "'\\x' needs two hexadecimal digits",
    InvalidUnicodeEscape => "'\\u' needs four hexadecimal digits, or a code point in braces",
    MalformedProperty => "a property escape needs a name in braces",
    UnknownProperty => "the Unicode property is unknown",
    UnknownPropertyValue => "the Unicode property has no such value",
    StringsNeedSetsFlag => "a property of strings needs the flag v",
    NegatedStrings => "a set that may contain strings cannot be negated",
    UnclosedClass => "the class is not closed",
    ReversedRange => "the range ends before it starts",
    ClassInRange => "a range needs a single character at each end",
    UnescapedSetCharacter => "this character must be escaped in a class under the flag v",
    ReservedPunctuator => "doubled punctuation is reserved in a class under the flag v",
    MixedSetOperators => "a class takes one kind of operator; nest classes to combine them",
    MissingSetOperand => "the operator needs an operand on each side",
    UnclosedStrings => "'\\q' needs strings in braces",
}
