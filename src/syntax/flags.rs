//! The flags `dgimsuvy`.

use super::{SyntaxError, SyntaxErrorKind};

/// One bit per letter of `dgimsuvy`, in that order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub u8);

impl Flags {
    pub const LETTERS: &str = "dgimsuvy";
    pub const NONE: Self = Self(0);
    pub const HAS_INDICES: Self = Self(1 << 0);
    pub const GLOBAL: Self = Self(1 << 1);
    pub const IGNORE_CASE: Self = Self(1 << 2);
    pub const MULTILINE: Self = Self(1 << 3);
    pub const DOT_ALL: Self = Self(1 << 4);
    pub const UNICODE: Self = Self(1 << 5);
    pub const UNICODE_SETS: Self = Self(1 << 6);
    pub const STICKY: Self = Self(1 << 7);

    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        let mut flags = Self::NONE;
        for (offset, letter) in text.chars().enumerate() {
            match Self::LETTERS.find(letter).map(|bit| Self(1 << bit)) {
                Some(flag) if !flags.has(flag) => flags = flags.with(flag),
                _ => return Err(SyntaxError::new(SyntaxErrorKind::InvalidFlag, offset)),
            }
            if flags.has(Self::UNICODE) && flags.has(Self::UNICODE_SETS) {
                return Err(SyntaxError::new(SyntaxErrorKind::BothUnicodeFlags, offset));
            }
        }
        Ok(flags)
    }

    /// Whether any of `flags` is set.
    pub fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    pub fn with(self, flags: Self) -> Self {
        Self(self.0 | flags.0)
    }

    pub fn without(self, flags: Self) -> Self {
        Self(self.0 & !flags.0)
    }

    /// Whether characters are code points, as under `u` and `v`, or code units.
    pub fn reads_code_points(self) -> bool {
        self.has(Self::UNICODE.with(Self::UNICODE_SETS))
    }
}
