//! What follows a backslash. Each function starts just after it, and `start` is its offset.

use super::SyntaxErrorKind::*;
use super::cursor::{Cursor, number};
use super::parser::{Parser, Result, error};
use super::{Assertion, EscapeClass, Kind, Spelling};
use crate::unicode::property::{Property, PropertyKind, is_identifier_part, is_identifier_start};
use crate::unicode::{MAX_CODE_POINT, utf16};

impl Parser<'_> {
    #[inline(never)]
    pub fn atom_escape(&mut self, start: usize) -> Result<Kind> {
        if self.cursor.eat("b") {
            return Ok(Kind::Assertion(Assertion::WordBoundary));
        }
        if self.cursor.eat("B") {
            return Ok(Kind::Assertion(Assertion::NotWordBoundary));
        }
        if let Some(b'1'..=b'9') = self.cursor.peek() {
            let group = number(self.cursor.eat_while(u8::is_ascii_digit), 10).min(u32::MAX.into()) as u32;
            if self.unicode || group <= self.groups.census(self.cursor.text()).count {
                return Ok(Kind::Backreference(group));
            }
            self.cursor.offset = start + 1;
        }
        if self.cursor.sees("k") && self.reserves_k() {
            if !self.cursor.eat("k<") {
                return error(MissingGroupName, start);
            }
            let name = self.group_name()?;
            return Ok(Kind::NamedBackreference(self.groups.refer(name)));
        }
        self.class_escape(start)?.map_or_else(|| self.character_escape(start), Ok)
    }

    /// The grammar's NamedCaptureGroups.
    fn reserves_k(&mut self) -> bool {
        self.unicode || self.groups.census(self.cursor.text()).has_names
    }

    /// `\d`, `\s`, `\w`, `\p{…}` and their negations.
    pub fn class_escape(&mut self, start: usize) -> Result<Option<Kind>> {
        let Some(letter) = self.cursor.peek() else { return Ok(None) };
        let negated = letter.is_ascii_uppercase();
        self.cursor.offset += 1;
        let class = match letter.to_ascii_lowercase() {
            b'd' => EscapeClass::Digit,
            b's' => EscapeClass::Space,
            b'w' => EscapeClass::Word,
            b'p' if self.unicode => self.property(negated, start)?,
            _ => {
                self.cursor.offset -= 1;
                return Ok(None);
            }
        };
        Ok(Some(Kind::ClassEscape { class, negated }))
    }

    #[inline(never)]
    fn property(&mut self, negated: bool, start: usize) -> Result<EscapeClass> {
        let word = |cursor: &mut Cursor| -> String {
            let units = cursor.eat_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
            units.iter().map(|&unit| char::from(unit as u8)).collect()
        };
        let opened = self.cursor.eat("{");
        let name = word(&mut self.cursor);
        let value = self.cursor.eat("=").then(|| word(&mut self.cursor));
        if !opened || name.is_empty() || !self.cursor.eat("}") {
            return error(MalformedProperty, start);
        }
        if let Some(value) = value {
            let Some(kind) = PropertyKind::named(&name) else { return error(UnknownProperty, start) };
            return kind
                .value(&value)
                .map_or(error(UnknownPropertyValue, start), |it| Ok(EscapeClass::PropertyValue(it)));
        }
        match Property::lone(&name) {
            None => error(UnknownProperty, start),
            Some(Property { kind: PropertyKind::Strings, .. }) if !self.unicode_sets => {
                error(StringsNeedSetsFlag, start)
            }
            Some(Property { kind: PropertyKind::Strings, .. }) if negated => error(NegatedStrings, start),
            Some(property) => Ok(EscapeClass::LoneProperty(property)),
        }
    }

    pub fn character_escape(&mut self, start: usize) -> Result<Kind> {
        let Some(letter) = self.cursor.peek() else { return error(TrailingBackslash, start) };
        if letter == b'k' && self.reserves_k() {
            return error(InvalidEscape, start);
        }
        let (unicode, cursor) = (self.unicode, &mut self.cursor);
        let itself = cursor.character(false).expect("it was just seen");
        let or_itself = |value: Option<u32>, kind| match value {
            None if unicode => error(kind, start),
            _ => Ok(value.unwrap_or(itself)),
        };
        let value = match letter {
            b't' => 0x09,
            b'n' => 0x0A,
            b'v' => 0x0B,
            b'f' => 0x0C,
            b'r' => 0x0D,
            b'c' => match cursor.peek().filter(u8::is_ascii_alphabetic) {
                Some(letter) => {
                    cursor.offset += 1;
                    u32::from(letter % 32)
                }
                None if unicode => return error(InvalidControlEscape, start),
                None => {
                    cursor.offset -= 1;
                    return Ok(Kind::Character('\\'.into(), Spelling::Backslash));
                }
            },
            b'0' if !cursor.peek().is_some_and(|next| next.is_ascii_digit()) => 0,
            b'0'..=b'7' if !unicode => cursor.legacy_octal(u32::from(letter - b'0')),
            b'x' => or_itself(cursor.hexadecimal(2), InvalidHexEscape)?,
            b'u' if unicode => or_itself(cursor.unicode_escape(), InvalidUnicodeEscape)?,
            b'u' => cursor.hexadecimal(4).unwrap_or(itself),
            _ if b"^$\\.*+?()[]{}|/".contains(&letter) => itself,
            _ => or_itself(None, InvalidEscape)?,
        };
        Ok(Kind::Character(value, Spelling::Escape))
    }

    /// A group name and its `>`. Names are code points under any flags.
    #[inline(never)]
    pub fn group_name(&mut self) -> Result<Vec<u16>> {
        let mut name = Vec::new();
        while name.is_empty() || !self.cursor.eat(">") {
            let offset = self.cursor.offset;
            let next = if self.cursor.eat("\\u") { self.cursor.unicode_escape() } else { self.cursor.character(true) };
            let allowed = if name.is_empty() { is_identifier_start } else { is_identifier_part };
            match next {
                Some(character) if allowed(character) => utf16::push(&mut name, character),
                _ => return error(InvalidGroupName, offset),
            }
        }
        Ok(name)
    }
}

impl Cursor<'_> {
    /// Up to two more octal digits, as long as the value fits a byte.
    fn legacy_octal(&mut self, mut value: u32) -> u32 {
        for _ in 0..if value < 4 { 2 } else { 1 } {
            let Some(digit @ b'0'..=b'7') = self.peek() else { break };
            value = value * 8 + u32::from(digit - b'0');
            self.offset += 1;
        }
        value
    }

    /// What follows `\u` in UnicodeMode.
    fn unicode_escape(&mut self) -> Option<u32> {
        if self.eat("{") {
            let digits = self.eat_while(u8::is_ascii_hexdigit);
            let value = number(digits, 16);
            return (!digits.is_empty() && value <= MAX_CODE_POINT.into() && self.eat("}")).then_some(value as u32);
        }
        let unit = self.hexadecimal(4)?;
        let trail = self.attempt(|cursor| {
            (utf16::is_lead(unit) && cursor.eat("\\u"))
                .then(|| cursor.hexadecimal(4))?
                .filter(|&it| utf16::is_trail(it))
        });
        Some(trail.map_or(unit, |trail| utf16::join(unit, trail)))
    }
}
