//! CompileCharacterClass, and CompileToCharSet but for the rules of `v` classes, which `class_set` has.
//!
//! <https://tc39.es/ecma262/#sec-compiletocharset>, and <https://tc39.es/ecma262/#sec-compiletocharset-annexb>

use super::Fault;
use super::characters::{character_complement, character_range, character_range_or_union};
use super::characters::{maybe_simple_case_folding, word_characters};
use super::class_set::SetCompiler;
use super::pattern::Compiler;
use super::state::RegExpRecord;
use crate::syntax::{EscapeClass, Kind, NodeId, Spelling};
use crate::unicode::property::{Property, PropertyKind};
use crate::unicode::{CharSet, ClassSet, DIGITS, SPACES};

pub type Set = Result<ClassSet, Fault>;

pub struct CharacterClass {
    pub char_set: ClassSet,
    pub invert: bool,
}

pub fn one(character: u32) -> ClassSet {
    CharSet::single(character).into()
}

pub fn union(a: ClassSet, b: ClassSet) -> ClassSet {
    ClassSet::union(vec![a, b])
}

impl Compiler<'_> {
    /// <https://tc39.es/ecma262/#sec-compilecharacterclass>
    pub fn compile_character_class(&self, node: NodeId, rer: RegExpRecord) -> Result<CharacterClass, Fault> {
        let Kind::Class { negated, contents } = self.pattern.node(node).kind else { return Err(Fault::Malformed) };
        let mut sets = SetCompiler::new(self.pattern, contents, rer)?;
        if !negated {
            algorithm!("CompileCharacterClass", "sec-compilecharacterclass", 1);
            let a = step!("1", sets.class_contents(contents)?);
            step!("2", Ok(CharacterClass { char_set: a, invert: false }))
        } else {
            algorithm!("CompileCharacterClass", "sec-compilecharacterclass", 2);
            let a = step!("1", sets.class_contents(contents)?);
            if step!("2", rer.unicode_sets) {
                return step!("2.a", Ok(CharacterClass { char_set: character_complement(rer, &a), invert: false }));
            }
            step!("3", Ok(CharacterClass { char_set: a, invert: true }))
        }
    }
}

impl SetCompiler<'_> {
    pub fn class_contents(&mut self, node: NodeId) -> Set {
        match self.pattern.children(node) {
            [] => Ok(empty_contents()),
            _ if self.rer.unicode_sets => self.class_set_expression(node),
            items => self.nonempty_class_ranges(items),
        }
    }

    /// From the last item to the first, as the grammar nests them.
    fn nonempty_class_ranges(&self, items: &[NodeId]) -> Set {
        let is_range = |&item: &NodeId| matches!(self.pattern.node(item).kind, Kind::Range(_));
        let mut rest = None;
        for (index, &item) in items.iter().enumerate().rev() {
            let no_dash = !items[..index].last().is_none_or(is_range);
            rest = Some(match (self.pattern.node(item).kind, rest) {
                (Kind::Range([first, second]), rest) if self.rer.unicode => {
                    algorithm!("CompileToCharSet", "sec-compiletocharset", [3, 5][no_dash]);
                    let a = step!("1", self.class_atom(first)?);
                    let b = step!("2", self.class_atom(second)?);
                    let c = step!("3", rest.unwrap_or_else(empty_contents));
                    let d = step!("4", character_range(&a, &b)?);
                    step!("5", union(d, c))
                }
                (Kind::Range([first, second]), rest) => {
                    algorithm!("CompileToCharSet", "sec-compiletocharset-annexb", [1, 2][no_dash]);
                    let a = step!("1", self.class_atom(first)?);
                    let b = step!("2", self.class_atom(second)?);
                    let c = step!("3", rest.unwrap_or_else(empty_contents));
                    let d = step!("4", character_range_or_union(self.rer, a, b)?);
                    step!("5", union(d, c))
                }
                (_, Some(rest)) => {
                    algorithm!("CompileToCharSet", "sec-compiletocharset", [2, 4][no_dash]);
                    let a = step!("1", self.class_atom(item)?);
                    let b = step!("2", rest);
                    step!("3", union(a, b))
                }
                (_, None) => self.class_atom(item)?,
            });
        }
        rest.ok_or(Fault::Malformed)
    }

    fn class_atom(&self, node: NodeId) -> Set {
        match self.pattern.node(node).kind {
            Kind::Character(character, Spelling::Itself) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", [6, 7][character != u32::from('-')]);
                step!("1", Ok(one(character)))
            }
            Kind::Character(value, Spelling::Escape | Spelling::Backspace) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset", 8);
                let cv = step!("1", value);
                let c = step!("2", cv);
                step!("3", Ok(one(c)))
            }
            Kind::Character(value, Spelling::ClassControl) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset-annexb", 3);
                let cv = step!("1", value);
                let c = step!("2", cv);
                step!("3", Ok(one(c)))
            }
            Kind::Character(_, Spelling::Backslash) => {
                algorithm!("CompileToCharSet", "sec-compiletocharset-annexb", 4);
                step!("1", Ok(one('\\'.into())))
            }
            Kind::ClassEscape { class, negated } => character_class_escape(class, negated, self.rer),
            _ => Err(Fault::Malformed),
        }
    }
}

fn empty_contents() -> ClassSet {
    algorithm!("CompileToCharSet", "sec-compiletocharset", 1);
    step!("1", ClassSet::default())
}

pub fn character_class_escape(class: EscapeClass, negated: bool, rer: RegExpRecord) -> Set {
    match (class, negated) {
        (EscapeClass::Digit, false) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 9);
            step!("1", Ok(CharSet::from(DIGITS).into()))
        }
        (EscapeClass::Space, false) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 11);
            step!("1", Ok(CharSet::from(SPACES).into()))
        }
        (EscapeClass::Word, false) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 13);
            step!("1", Ok(maybe_simple_case_folding(rer, word_characters(rer)?.into())))
        }
        (EscapeClass::Digit | EscapeClass::Space | EscapeClass::Word, true) => {
            let which = u8::from(class != EscapeClass::Digit) + u8::from(class == EscapeClass::Word);
            algorithm!("CompileToCharSet", "sec-compiletocharset", [10, 12, 14][which]);
            let s = step!("1", character_class_escape(class, false, rer)?);
            step!("2", Ok(character_complement(rer, &s)))
        }
        (_, false) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 15);
            step!("1", unicode_property_value_expression(class, rer))
        }
        (_, true) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 16);
            let s = step!("1", unicode_property_value_expression(class, rer)?);
            check!("2", s.strings().is_empty());
            step!("3", Ok(character_complement(rer, &s)))
        }
    }
}

/// The parser has looked the names up, because an unknown one is an early error. A `Property` stands for its names.
fn unicode_property_value_expression(class: EscapeClass, rer: RegExpRecord) -> Set {
    match class {
        EscapeClass::PropertyValue(property) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 17);
            let ps = step!("1", property.kind);
            let p = step!("2", unicode_match_property(rer, ps)?);
            check!("3", has_values(p));
            let vs = step!("4", property);
            let v = step!("5", unicode_match_property_value(p, vs)?);
            let a = step!("6", v.set());
            step!("7", Ok(maybe_simple_case_folding(rer, a)))
        }
        EscapeClass::LoneProperty(property) => {
            algorithm!("CompileToCharSet", "sec-compiletocharset", 18);
            let s = step!("1", property);
            // Two departures from the letter, both explained in docs/exactness.md: UnicodeMatchPropertyValue would
            // assert what this step asks, and the set is folded like that of `\p{gc=…}`.
            if step!("2", s.kind == PropertyKind::GeneralCategory) {
                return step!("2.a", Ok(maybe_simple_case_folding(rer, s.set())));
            }
            let p = step!("3", unicode_match_property(rer, s.kind)?);
            check!("4", matches!(p, PropertyKind::Binary | PropertyKind::Strings));
            let a = step!("5", s.set());
            step!("6", Ok(maybe_simple_case_folding(rer, a)))
        }
        _ => Err(Fault::Malformed),
    }
}

fn has_values(p: PropertyKind) -> bool {
    matches!(p, PropertyKind::GeneralCategory | PropertyKind::Script | PropertyKind::ScriptExtensions)
}

/// <https://tc39.es/ecma262/#sec-runtime-semantics-unicodematchproperty-p>
fn unicode_match_property(rer: RegExpRecord, p: PropertyKind) -> Result<PropertyKind, Fault> {
    algorithm!("UnicodeMatchProperty", "sec-runtime-semantics-unicodematchproperty-p");
    if step!("1", rer.unicode_sets && p == PropertyKind::Strings) {
        return step!("1.a", Ok(p));
    }
    check!("2", has_values(p) || p == PropertyKind::Binary);
    let c = step!("3", p);
    step!("4", Ok(c))
}

/// <https://tc39.es/ecma262/#sec-runtime-semantics-unicodematchpropertyvalue-p-v>
fn unicode_match_property_value(p: PropertyKind, v: Property) -> Result<Property, Fault> {
    algorithm!("UnicodeMatchPropertyValue", "sec-runtime-semantics-unicodematchpropertyvalue-p-v");
    check!("1", has_values(p));
    check!("2", v.kind == p);
    let value = step!("3", v);
    step!("4", Ok(value))
}
