//! What a class or a class escape matches, with case and negation applied.
//!
//! The standard compares canonical forms while it matches. Here a set is closed instead: it holds every character
//! that equals one of its members.

use crate::syntax::{EscapeClass, Flags, Kind, NodeId, Pattern, Span};
use crate::unicode::case::{Case, simple_fold};
use crate::unicode::property::Property;
use crate::unicode::{ASCII_WORD, CharSet, ClassSet, DIGITS, LINE_TERMINATORS, MAX_CODE_POINT, MAX_CODE_UNIT, SPACES};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

pub struct Sets<'pattern> {
    pattern: &'pattern Pattern,
    flags: Flags,
    case: Case,
    /// Nested classes that wait for the class around them.
    nested: FxHashMap<NodeId, ClassSet>,
    /// How many more ranges and string characters the pattern may cost.
    allowance: &'pattern mut usize,
}

pub fn case_of(flags: Flags) -> Case {
    Case::new(flags.has(Flags::IGNORE_CASE), flags.reads_code_points())
}

pub fn word_characters(case: Case) -> CharSet {
    if case == Case::Folding { case.close(ASCII_WORD.into()) } else { ASCII_WORD.into() }
}

impl<'pattern> Sets<'pattern> {
    pub fn new(pattern: &'pattern Pattern, flags: Flags, allowance: &'pattern mut usize) -> Self {
        Self { pattern, flags, case: case_of(flags), nested: FxHashMap::default(), allowance }
    }

    /// The set of a dot, an escape or a class, or `None` if the allowance runs out.
    pub fn evaluate(&mut self, id: NodeId) -> Option<ClassSet> {
        for (inner, _) in self.pattern.classes_within(id) {
            let set = self.operand(inner)?;
            self.nested.insert(inner, set);
        }
        self.operand(id)
    }

    fn operand(&mut self, id: NodeId) -> Option<ClassSet> {
        let set = match self.pattern.node(id).kind {
            Kind::Dot if self.flags.has(Flags::DOT_ALL) => self.complement(&CharSet::default()).into(),
            Kind::Dot => self.complement(&LINE_TERMINATORS.into()).into(),
            Kind::ClassEscape { class, negated } => self.escape(class, negated),
            Kind::Class { negated, contents } => match self.nested.remove(&id) {
                Some(set) => set,
                None if negated => {
                    let set = self.contents(contents)?;
                    self.complement(&set.characters).into()
                }
                None => self.contents(contents)?,
            },
            Kind::Strings(strings) => self.close(self.strings(strings)),
            _ => self.union(&[id])?,
        };
        self.charge(set)
    }

    fn charge(&mut self, set: ClassSet) -> Option<ClassSet> {
        *self.allowance = self.allowance.checked_sub(set.size())?;
        Some(set)
    }

    fn contents(&mut self, id: NodeId) -> Option<ClassSet> {
        let operands = self.pattern.children(id);
        let combine = match self.pattern.node(id).kind {
            Kind::Intersection(_) => ClassSet::intersection,
            Kind::Subtraction(_) => ClassSet::difference,
            _ => return self.union(operands),
        };
        operands[1..].iter().try_fold(self.operand(operands[0])?, |set, &next| {
            let next = self.operand(next)?;
            self.charge(combine(set, &next))
        })
    }

    fn union(&mut self, items: &[NodeId]) -> Option<ClassSet> {
        let (mut ranges, mut sets) = (Vec::with_capacity(items.len()), Vec::new());
        for &item in items {
            let kind = |id| self.pattern.node(id).kind;
            match kind(item) {
                Kind::Character(character, _) => ranges.push((character, character)),
                Kind::Range(ends) => match ends.map(kind) {
                    [Kind::Character(first, _), Kind::Character(last, _)] => ranges.push((first, last)),
                    _ => {
                        ranges.push(('-'.into(), '-'.into()));
                        sets.push(self.union(&ends)?);
                    }
                },
                _ => sets.push(self.operand(item)?),
            }
        }
        let listed = self.case.close(CharSet::new(ranges)).into();
        if sets.is_empty() {
            return Some(listed);
        }
        sets.push(listed);
        Some(ClassSet::union(sets))
    }

    fn escape(&self, class: EscapeClass, negated: bool) -> ClassSet {
        let closed: ClassSet = match class {
            EscapeClass::Digit => CharSet::from(DIGITS).into(),
            EscapeClass::Space => CharSet::from(SPACES).into(),
            EscapeClass::Word => word_characters(self.case).into(),
            EscapeClass::PropertyValue(property) | EscapeClass::LoneProperty(property) => {
                // Only `v` applies case before negation. Under `iu`, `\P{Lu}` matches "A", because it holds "a".
                return self.property(property, negated, negated && !self.flags.has(Flags::UNICODE_SETS));
            }
        };
        if negated { self.complement(&closed.characters).into() } else { closed }
    }

    /// Each is worked out once, and then shared by all patterns. There are only so many properties.
    fn property(&self, property: Property, negated: bool, negates_first: bool) -> ClassSet {
        type Key = (Property, Case, bool, bool);
        static KNOWN: Mutex<Vec<(Key, &ClassSet)>> = Mutex::new(Vec::new());
        let key = (property, self.case, negated, negates_first);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let index = known.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
            let negate = |set: ClassSet, does: bool| if does { self.complement(&set.characters).into() } else { set };
            let set = negate(self.close(negate(property.set(), negates_first)), negated && !negates_first);
            known.push((key, Box::leak(Box::new(set))));
            known.len() - 1
        });
        known[index].1.share()
    }

    fn strings(&self, strings: Span) -> ClassSet {
        let character = |&id: &NodeId| match self.pattern.node(id).kind {
            Kind::Character(character, _) => character,
            _ => unreachable!("a class string holds only characters"),
        };
        let string = |&id: &NodeId| self.pattern.children(id).iter().map(character).collect();
        ClassSet::new(Vec::new(), self.pattern.list(strings).iter().map(string).collect())
    }

    /// Strings get one spelling, so that set operators can compare them.
    fn close(&self, set: ClassSet) -> ClassSet {
        if self.case == Case::Sensitive {
            return set;
        }
        let strings = set.strings().iter().map(|string| string.iter().copied().map(simple_fold).collect()).collect();
        ClassSet::new(self.case.close(set.characters).ranges().to_vec(), strings)
    }

    fn complement(&self, set: &CharSet) -> CharSet {
        set.complement(if self.flags.reads_code_points() { MAX_CODE_POINT } else { MAX_CODE_UNIT })
    }
}
