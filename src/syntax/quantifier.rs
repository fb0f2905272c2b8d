//! `*`, `+`, `?` and counts in braces.

use super::cursor::{Cursor, number};
use super::parser::{Result, error};
use super::{QuantifierPrefix, SyntaxErrorKind};

impl<'text> Cursor<'text> {
    /// Takes a quantifier without its laziness mark. A brace that starts none is left alone.
    #[inline]
    pub fn quantifier_prefix(&mut self) -> Result<Option<QuantifierPrefix>> {
        let prefix = match self.peek() {
            Some(b'*') => QuantifierPrefix::Star,
            Some(b'+') => QuantifierPrefix::Plus,
            Some(b'?') => QuantifierPrefix::Question,
            Some(b'{') => return self.attempt(Self::braces).transpose(),
            _ => return Ok(None),
        };
        self.offset += 1;
        Ok(Some(prefix))
    }

    #[inline(never)]
    fn braces(&mut self) -> Option<Result<QuantifierPrefix>> {
        let start = self.offset;
        self.offset += 1;
        let min = self.significant_digits()?;
        let max = self.eat(",").then(|| self.significant_digits());
        self.eat("}").then(|| match max {
            None => Ok(QuantifierPrefix::Exactly(number(min, 10))),
            Some(None) => Ok(QuantifierPrefix::AtLeast(number(min, 10))),
            // Digits are compared, because both values may have saturated.
            Some(Some(max)) if (min.len(), min) > (max.len(), max) => {
                error(SyntaxErrorKind::MinimumAboveMaximum, start)
            }
            Some(Some(max)) => Ok(QuantifierPrefix::Between(number(min, 10), number(max, 10))),
        })
    }

    fn significant_digits(&mut self) -> Option<&'text [u16]> {
        let zeros = self.eat_while(|&digit| digit == b'0');
        let digits = self.eat_while(u8::is_ascii_digit);
        (zeros.len() + digits.len() > 0).then_some(digits)
    }
}
