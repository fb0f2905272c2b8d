//! Character classes under the `v` flag: nesting, set operators and strings.

use super::SyntaxErrorKind::*;
use super::parser::{Parser, Result, error};
use super::{EscapeClass, Kind, MAX_NESTING, NodeId, Spelling};
use crate::unicode::property::PropertyKind;

struct OpenClass {
    start: usize,
    negated: bool,
    /// Where its operands start in `pending`.
    first: usize,
    /// Unknown until something follows the first operand.
    operator: Option<Operator>,
    may_contain_strings: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Union,
    Intersection,
    Subtraction,
}

struct Operand {
    node: NodeId,
    may_contain_strings: bool,
}

impl Parser<'_> {
    /// The rest of the class whose bracket is at `start`.
    #[inline(never)]
    pub fn class_set(&mut self, start: usize) -> Result<NodeId> {
        let mut outer = Vec::new();
        let mut class = self.open_class(start);
        loop {
            let operand = if self.cursor.sees("]") {
                let closed = self.close_class(&class)?;
                let Some(parent) = outer.pop() else { return Ok(closed.node) };
                class = parent;
                closed
            } else {
                self.operator(&mut class)?;
                let start = self.cursor.offset;
                if self.cursor.eat("[") {
                    if outer.len() == MAX_NESTING {
                        return error(TooDeep, start);
                    }
                    outer.push(std::mem::replace(&mut class, self.open_class(start)));
                    continue;
                }
                self.operand_or_range(&mut class)?
            };
            match class.operator {
                None | Some(Operator::Union) => class.may_contain_strings |= operand.may_contain_strings,
                Some(Operator::Intersection) => class.may_contain_strings &= operand.may_contain_strings,
                Some(Operator::Subtraction) => {}
            }
            self.pending.push(operand.node);
        }
    }

    fn open_class(&mut self, start: usize) -> OpenClass {
        let negated = self.cursor.eat("^");
        OpenClass { start, negated, first: self.pending.len(), operator: None, may_contain_strings: false }
    }

    fn close_class(&mut self, class: &OpenClass) -> Result<Operand> {
        let &OpenClass { start, negated, may_contain_strings, .. } = class;
        if negated && may_contain_strings {
            return error(NegatedStrings, start);
        }
        let kind = match class.operator {
            None | Some(Operator::Union) => Kind::Union,
            Some(Operator::Intersection) => Kind::Intersection,
            Some(Operator::Subtraction) => Kind::Subtraction,
        };
        let contents = self.add_parent(kind, class.first, start + 1 + usize::from(negated));
        self.cursor.offset += 1;
        Ok(Operand { node: self.add(Kind::Class { negated, contents }, start), may_contain_strings })
    }

    /// Reads what joins the next operand to the earlier ones, which for a union is nothing.
    fn operator(&mut self, class: &mut OpenClass) -> Result<()> {
        let start = self.cursor.offset;
        let operator = match self.cursor.peek() {
            None => return error(UnclosedClass, class.start),
            _ if self.cursor.sees("&&&") => return error(ReservedPunctuator, start),
            _ if self.cursor.eat("&&") => Operator::Intersection,
            _ if self.cursor.eat("--") => Operator::Subtraction,
            _ => Operator::Union,
        };
        let is_first = self.pending.len() == class.first;
        if operator != Operator::Union && (is_first || self.cursor.sees("]")) {
            return error(MissingSetOperand, start);
        }
        if is_first { Ok(()) } else { class.join_by(operator, start) }
    }

    fn operand_or_range(&mut self, class: &mut OpenClass) -> Result<Operand> {
        let operand = self.operand(class)?;
        let dash = self.cursor.offset;
        if self.cursor.sees("--") || self.cursor.sees("-]") || !self.cursor.eat("-") {
            return Ok(operand);
        }
        class.join_by(Operator::Union, dash)?;
        let last = self.operand(class)?;
        Ok(Operand { node: self.range(operand.node, last.node)?, may_contain_strings: false })
    }

    /// Any operand but a class in brackets.
    fn operand(&mut self, class: &OpenClass) -> Result<Operand> {
        let start = self.cursor.offset;
        if self.cursor.eat("\\q") {
            return self.strings(start, class);
        }
        if self.cursor.eat("\\") {
            if let Some(kind) = self.class_escape(start)? {
                let may_contain_strings = matches!(
                    kind,
                    Kind::ClassEscape { class: EscapeClass::LoneProperty(it), .. } if it.kind == PropertyKind::Strings
                );
                return Ok(Operand { node: self.add(kind, start), may_contain_strings });
            }
            self.cursor.offset = start;
        }
        Ok(Operand { node: self.set_character(class)?, may_contain_strings: false })
    }

    fn strings(&mut self, start: usize, class: &OpenClass) -> Result<Operand> {
        if !self.cursor.eat("{") {
            return error(UnclosedStrings, start);
        }
        let (first_string, mut may_contain_strings) = (self.pending.len(), false);
        loop {
            let (first, string_start) = (self.pending.len(), self.cursor.offset);
            while !matches!(self.cursor.peek(), None | Some(b'|' | b'}' | b']')) {
                let character = self.set_character(class)?;
                self.pending.push(character);
            }
            may_contain_strings |= self.pending.len() != first + 1;
            let string = self.add_parent(Kind::String, first, string_start);
            self.pending.push(string);
            if self.cursor.eat("}") {
                return Ok(Operand { node: self.add_parent(Kind::Strings, first_string, start), may_contain_strings });
            }
            if !self.cursor.eat("|") {
                return error(UnclosedStrings, start);
            }
        }
    }

    fn set_character(&mut self, class: &OpenClass) -> Result<NodeId> {
        let start = self.cursor.offset;
        let Some(next) = self.cursor.peek() else { return error(UnclosedClass, class.start) };
        let character = self.cursor.character(true).expect("it was just seen");
        let kind = match (next, self.cursor.peek()) {
            (b'\\', _) if self.cursor.eat("b") => Kind::Character(0x08, Spelling::Backspace),
            (b'\\', Some(punctuator)) if b"&-!#%,:;<=>@`~".contains(&punctuator) => {
                self.cursor.offset += 1;
                Kind::Character(punctuator.into(), Spelling::Escape)
            }
            (b'\\', _) => self.character_escape(start)?,
            _ if b"()[]{}/-|".contains(&next) => return error(UnescapedSetCharacter, start),
            (_, Some(second)) if second == next && b"&!#$%*+,.:;<=>?@^`~".contains(&next) => {
                return error(ReservedPunctuator, start);
            }
            _ => Kind::Character(character, Spelling::Itself),
        };
        Ok(self.add(kind, start))
    }
}

impl OpenClass {
    fn join_by(&mut self, operator: Operator, offset: usize) -> Result<()> {
        if *self.operator.get_or_insert(operator) == operator { Ok(()) } else { error(MixedSetOperators, offset) }
    }
}
