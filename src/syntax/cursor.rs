//! A position in the pattern text.

use crate::unicode::utf16;

pub struct Cursor<'text> {
    text: &'text [u16],
    pub offset: usize,
}

impl<'text> Cursor<'text> {
    pub fn new(text: &'text [u16]) -> Self {
        Self { text, offset: 0 }
    }

    pub fn text(&self) -> &'text [u16] {
        self.text
    }

    /// The code unit `ahead` places on. All syntax is ASCII, so anything above Latin-1 shows as 0xFF.
    pub fn peek_at(&self, ahead: usize) -> Option<u8> {
        self.text.get(self.offset + ahead).map(|&unit| unit.min(0xFF) as u8)
    }

    pub fn peek(&self) -> Option<u8> {
        self.peek_at(0)
    }

    #[inline]
    pub fn sees(&self, syntax: &str) -> bool {
        syntax.bytes().enumerate().all(|(ahead, byte)| self.peek_at(ahead) == Some(byte))
    }

    #[inline]
    pub fn eat(&mut self, syntax: &str) -> bool {
        let seen = self.sees(syntax);
        self.offset += if seen { syntax.len() } else { 0 };
        seen
    }

    pub fn eat_while(&mut self, wanted: fn(&u8) -> bool) -> &'text [u16] {
        let start = self.offset;
        while self.peek().as_ref().is_some_and(wanted) {
            self.offset += 1;
        }
        &self.text[start..self.offset]
    }

    /// Takes one code point, or one code unit.
    pub fn character(&mut self, code_point: bool) -> Option<u32> {
        let unit = u32::from(*self.text.get(self.offset)?);
        let character = if code_point { utf16::code_point_at(self.text, self.offset)? } else { unit };
        self.offset += utf16::width(character);
        Some(character)
    }

    /// Runs `read`, and goes back if it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.offset;
        read(self).or_else(|| {
            self.offset = start;
            None
        })
    }

    /// Takes exactly `count` hexadecimal digits, or nothing.
    pub fn hexadecimal(&mut self, count: usize) -> Option<u32> {
        let digit = |ahead| char::from(self.peek_at(ahead)?).to_digit(16);
        let value = (0..count).try_fold(0, |value, ahead| Some(value * 16 + digit(ahead)?))?;
        self.offset += count;
        Some(value)
    }
}

/// The value of `digits`, or `u64::MAX` if it is greater.
pub fn number(digits: &[u16], radix: u32) -> u64 {
    let digits = digits.iter().filter_map(|&digit| char::from(digit as u8).to_digit(radix));
    digits.fold(0, |value: u64, digit| value.saturating_mul(radix.into()).saturating_add(digit.into()))
}
