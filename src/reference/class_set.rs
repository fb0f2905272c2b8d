//! CompileToCharSet for classes under the `v` flag: <https://tc39.es/ecma262/#sec-compiletocharset>

use super::Fault;
use super::char_set::{Set, character_class_escape, one, union};
use super::characters::{character_complement, character_range, maybe_simple_case_folding};
use super::state::RegExpRecord;
use crate::syntax::{Kind, NodeId, Pattern, Spelling};
use crate::unicode::ClassSet;
use rustc_hash::FxHashMap;

pub struct SetCompiler<'pattern> {
    pub pattern: &'pattern Pattern,
    pub rer: RegExpRecord,
    /// The sets of the contents of nested classes.
    nested: FxHashMap<NodeId, ClassSet>,
}

impl<'pattern> SetCompiler<'pattern> {
    /// Compiles what is nested in `contents` from the inside out, so that nesting costs no native stack.
    pub fn new(pattern: &'pattern Pattern, contents: NodeId, rer: RegExpRecord) -> Result<Self, Fault> {
        let mut compiler = Self { pattern, rer, nested: FxHashMap::default() };
        for (_, inner) in pattern.classes_within(contents) {
            let set = compiler.class_contents(inner)?;
            compiler.nested.insert(inner, set);
        }
        Ok(compiler)
    }

    pub fn class_set_expression(&mut self, node: NodeId) -> Set {
        let operands = self.pattern.children(node);
        match self.pattern.node(node).kind {
            Kind::Union(_) => self.class_union(operands),
            kind => self.intersection_or_subtraction(operands, matches!(kind, Kind::Subtraction(_))),
        }
    }

    fn class_union(&mut self, items: &[NodeId]) -> Set {
        let mut rest = None;
        for &item in items.iter().rev() {
            let is_range = matches!(self.pattern.node(item).kind, Kind::Range(_));
            algorithm!("CompileToCharSet", "sec-compiletocharset", [19, 20][!is_range]);
            let a = step!("1", if is_range { self.class_set_range(item)? } else { self.class_set_operand(item)? });
            rest = Some(if let Some(class_union) = step!("2", rest) {
                let b = step!("2.a", class_union);
                step!("2.b", union(a, b))
            } else {
                step!("3", a)
            });
        }
        rest.ok_or(Fault::Malformed)
    }

    fn intersection_or_subtraction(&mut self, operands: &[NodeId], subtracts: bool) -> Set {
        let mut left = None;
        for &operand in &operands[1..] {
            let which = 2 * u8::from(subtracts) + u8::from(left.is_some());
            algorithm!("CompileToCharSet", "sec-compiletocharset", [21, 22, 23, 24][which]);
            let a = step!("1", left.map_or_else(|| self.class_set_operand(operands[0]), Ok)?);
            let b = step!("2", self.class_set_operand(operand)?);
            left = Some(step!("3", if subtracts { a.difference(&b) } else { a.intersection(&b) }));
        }
        left.ok_or(Fault::Malformed)
    }

    fn class_set_range(&self, node: NodeId) -> Set {
        algorithm!("CompileToCharSet", "sec-compiletocharset", 25);
        let Kind::Range([first, second]) = self.pattern.node(node).kind else { return Err(Fault::Malformed) };
        let a = step!("1", self.class_set_character(first)?);
        let b = step!("2", self.class_set_character(second)?);
        step!("3", Ok(maybe_simple_case_folding(self.rer, character_range(&a, &b)?)))
    }

    fn class_set_operand(&mut self, node: NodeId) -> Set {
        match self.pattern.node(node).kind {
            Kind::Character(..) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 26);
                let a = step!("1", self.class_set_character(node)?);
                step!("2", Ok(maybe_simple_case_folding(self.rer, a)))
            }
            Kind::Strings(_) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 27);
                let a = step!("1", self.class_string_disjunction(node)?);
                step!("2", Ok(maybe_simple_case_folding(self.rer, a)))
            }
            _ => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 28);
                step!("1", self.nested_class(node))
            }
        }
    }

    fn nested_class(&mut self, node: NodeId) -> Set {
        match self.pattern.node(node).kind {
            Kind::Class { negated: false, contents } => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 29);
                Ok(check!("1", self.nested.remove(&contents)))
            }
            Kind::Class { negated: true, contents } => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 30);
                let a = check!("1", self.nested.remove(&contents));
                step!("2", Ok(character_complement(self.rer, &a)))
            }
            Kind::ClassEscape { class, negated } => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 31);
                step!("1", character_class_escape(class, negated, self.rer))
            }
            _ => Err(Fault::Malformed),
        }
    }

    fn class_string_disjunction(&self, node: NodeId) -> Set {
        algorithm!("CompileToCharSet", "sec-compiletocharset", 32);
        step!("1", self.class_string_disjunction_contents(self.pattern.children(node)))
    }

    fn class_string_disjunction_contents(&self, strings: &[NodeId]) -> Set {
        let (&last, earlier) = strings.split_last().ok_or(Fault::Malformed)?;
        let mut contents = {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 33);
            let s = step!("1", self.compile_class_set_string(last)?);
            step!("2", ClassSet::new(Vec::new(), vec![s]))
        };
        for &string in earlier.iter().rev() {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 34);
            let s = step!("1", self.compile_class_set_string(string)?);
            let a = step!("2", ClassSet::new(Vec::new(), vec![s]));
            let b = step!("3", contents);
            contents = step!("4", union(a, b));
        }
        Ok(contents)
    }

    fn class_set_character(&self, node: NodeId) -> Set {
        match self.pattern.node(node).kind {
            Kind::Character(_, Spelling::Backspace) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 36);
                step!("1", Ok(one(0x08)))
            }
            Kind::Character(value, _) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 35);
                let cv = step!("1", value);
                let c = step!("2", cv);
                step!("3", Ok(one(c)))
            }
            _ => Err(Fault::Malformed),
        }
    }

    /// <https://tc39.es/ecma262/#sec-compileclasssetstring>
    fn compile_class_set_string(&self, node: NodeId) -> Result<Vec<u32>, Fault> {
        let characters = self.pattern.children(node);
        algorithm!("CompileClassSetString", "sec-compileclasssetstring", [1, 2][!characters.is_empty()]);
        step!("1", if characters.is_empty() { Ok(Vec::new()) } else { self.non_empty_class_string(characters) })
    }

    fn non_empty_class_string(&self, characters: &[NodeId]) -> Result<Vec<u32>, Fault> {
        algorithm!("CompileClassSetString", "sec-compileclasssetstring", 3);
        let mut rest: Option<Vec<u32>> = None;
        for &character in characters.iter().rev() {
            let cs = step!("1", self.class_set_character(character)?);
            let s1 = vec![check!("2", cs.only())];
            rest = Some(if let Some(string) = step!("3", rest) {
                let s2 = step!("3.a", string);
                step!("3.b", [s1, s2].concat())
            } else {
                step!("4", s1)
            });
        }
        rest.ok_or(Fault::Malformed)
    }
}
