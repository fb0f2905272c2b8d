//! Character classes without the `v` flag.

use super::SyntaxErrorKind::*;
use super::parser::{Parser, Result, error};
use super::{Kind, NodeId, Spelling};

impl Parser<'_> {
    /// The rest of the class whose bracket is at `start`.
    #[inline(never)]
    pub fn class(&mut self, start: usize) -> Result<NodeId> {
        let negated = self.cursor.eat("^");
        let (first, contents_start) = (self.pending.len(), self.cursor.offset);
        while !self.cursor.sees("]") {
            let mut item = self.class_atom(start)?;
            if !self.cursor.sees("-]") && self.cursor.eat("-") {
                let last = self.class_atom(start)?;
                item = self.range(item, last)?;
            }
            self.pending.push(item);
        }
        let contents = self.add_parent(Kind::Union, first, contents_start);
        self.cursor.offset += 1;
        Ok(self.add(Kind::Class { negated, contents }, start))
    }

    pub fn range(&mut self, first: NodeId, last: NodeId) -> Result<NodeId> {
        let start = self.nodes[first as usize].span.start as usize;
        match (self.nodes[first as usize].kind, self.nodes[last as usize].kind) {
            (Kind::Character(first, _), Kind::Character(last, _)) if first > last => {
                return error(ReversedRange, start);
            }
            (Kind::Character(..), Kind::Character(..)) => {}
            _ if self.unicode => return error(ClassInRange, start),
            _ => {}
        }
        Ok(self.add(Kind::Range([first, last]), start))
    }

    fn class_atom(&mut self, class_start: usize) -> Result<NodeId> {
        let start = self.cursor.offset;
        let Some(character) = self.cursor.character(self.unicode) else { return error(UnclosedClass, class_start) };
        let kind = match (self.cursor.peek(), self.cursor.peek_at(1)) {
            _ if character != u32::from('\\') => Kind::Character(character, Spelling::Itself),
            _ if self.cursor.eat("b") => Kind::Character(0x08, Spelling::Backspace),
            _ if self.cursor.eat("-") => Kind::Character('-'.into(), Spelling::Escape),
            (Some(b'c'), Some(letter @ (b'0'..=b'9' | b'_'))) if !self.unicode => {
                self.cursor.offset += 2;
                Kind::Character(u32::from(letter % 32), Spelling::ClassControl)
            }
            _ => self.class_escape(start)?.map_or_else(|| self.character_escape(start), Ok)?,
        };
        Ok(self.add(kind, start))
    }
}
