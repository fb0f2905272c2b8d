//! From the parser's tree, which follows the standard's grammar, to the public one.

use super::tree::{Entry, Kind, Tree};
use crate::syntax::{
    self, Assertion, Direction, EscapeClass, Flags, NodeId, Pattern, QuantifierPrefix, Span, SyntaxError,
};
use crate::unicode::property::{Property, PropertyKind};

/// Unlike those of the public `parse`, the spans of this tree count UTF-16 code units.
pub fn parse_utf16(source: &[u16], flags: Flags) -> Result<Tree, SyntaxError> {
    let pattern = syntax::parse(source, flags)?;
    let mut names = vec![None; pattern.group_count as usize + 1];
    for name in &pattern.names {
        for &group in &name.groups {
            names[group as usize] = Some(&name.name[..]);
        }
    }
    let tree = Tree { entries: Vec::with_capacity(pattern.nodes.len()), lists: Vec::new() };
    let mut converter = Converter { source, pattern: &pattern, names, tree, pending: Vec::new() };

    // The parser lists children before their parent, so what they have become is at the end of `pending` by then.
    let mut firsts = Vec::with_capacity(pattern.nodes.len());
    for id in 0..=pattern.root() {
        let first = pattern.children(id).first().map_or(converter.pending.len(), |&child| firsts[child as usize]);
        firsts.push(first);
        converter.convert(id, first);
    }
    converter.add(Kind::Pattern, Span::new(0, source.len()), 0);
    Ok(converter.tree)
}

struct Converter<'pattern> {
    source: &'pattern [u16],
    pattern: &'pattern Pattern,
    /// The name of each group, by its number.
    names: Vec<Option<&'pattern [u16]>>,
    tree: Tree,
    /// Entries that wait for their parent.
    pending: Vec<u32>,
}

impl Converter<'_> {
    /// Adds a node whose children are the pending ones from `first` on.
    fn add(&mut self, kind: Kind, span: Span, first: usize) {
        let children = Span::append(&mut self.tree.lists, &self.pending[first..]);
        self.pending.truncate(first);
        self.pending.push(self.tree.entries.len() as u32);
        self.tree.entries.push(Entry { kind, span, children });
    }

    fn add_leaf(&mut self, kind: Kind, span: Span) {
        self.add(kind, span, self.pending.len());
    }

    fn convert(&mut self, id: NodeId, first: usize) {
        use syntax::Kind as Parsed;
        let pattern = self.pattern;
        let syntax::Node { kind, span } = *pattern.node(id);
        let is_character = |&id: &NodeId| matches!(pattern.node(id).kind, Parsed::Character(..));
        let kind = match kind {
            // These have no node of their own: their children go to their parent.
            Parsed::Disjunction(_) | Parsed::Union(_) => return,
            Parsed::Intersection(_) => return self.add_chain(Kind::ClassIntersection, span.start, first),
            Parsed::Subtraction(_) => return self.add_chain(Kind::ClassSubtraction, span.start, first),
            Parsed::Range(ends) if ends.iter().all(is_character) => Kind::CharacterClassRange,
            // Annex B reads `[\d-a]` as three items.
            Parsed::Range([left, _]) => {
                let start = pattern.node(left).span.end;
                self.add_leaf(Kind::Character { value: '-'.into() }, Span { start, end: start + 1 });
                return self.pending.swap(first + 1, first + 2);
            }
            Parsed::Alternative(_) => Kind::Alternative,
            Parsed::Assertion(Assertion::Start) => Kind::Start,
            Parsed::Assertion(Assertion::End) => Kind::End,
            Parsed::Assertion(Assertion::WordBoundary) => Kind::WordBoundary { negate: false },
            Parsed::Assertion(Assertion::NotWordBoundary) => Kind::WordBoundary { negate: true },
            Parsed::Look { direction: Direction::Forward, negated, .. } => Kind::Lookahead { negate: negated },
            Parsed::Look { direction: Direction::Backward, negated, .. } => Kind::Lookbehind { negate: negated },
            Parsed::Quantified { prefix, greedy, .. } => quantifier(prefix, greedy),
            Parsed::Capture { group, .. } => {
                Kind::CapturingGroup { number: group, name: self.names[group as usize].map(String::from_utf16_lossy) }
            }
            Parsed::Group { add: Flags::NONE, remove: None, .. } => Kind::Group,
            Parsed::Group { add, remove, .. } => {
                self.add_modifiers(add, remove, span.start + "(?".len() as u32);
                self.pending[first..].rotate_right(1);
                Kind::Group
            }
            Parsed::Backreference(number) => Kind::Backreference { number },
            Parsed::NamedBackreference(name) => {
                Kind::NamedBackreference { name: String::from_utf16_lossy(&pattern.names[name as usize].name) }
            }
            Parsed::Dot => Kind::Any,
            Parsed::Character(value, _) => Kind::Character { value },
            Parsed::ClassEscape { class, negated: negate } => match class {
                EscapeClass::Digit => Kind::Digit { negate },
                EscapeClass::Space => Kind::Space { negate },
                EscapeClass::Word => Kind::Word { negate },
                EscapeClass::PropertyValue(it) | EscapeClass::LoneProperty(it) => self.property(it, negate, span),
            },
            Parsed::Class { negated: negate, contents } => match pattern.node(contents).kind {
                Parsed::Union(_) => {
                    Kind::CharacterClass { negate, unicode_sets: pattern.flags.has(Flags::UNICODE_SETS) }
                }
                _ => Kind::ExpressionCharacterClass { negate },
            },
            Parsed::Strings(_) => Kind::ClassStringDisjunction,
            Parsed::String(_) => Kind::StringAlternative,
        };
        self.add(kind, span, first);
    }

    /// Joins the pending operands in pairs: `a--b--c` is `(a--b)--c`.
    fn add_chain(&mut self, kind: Kind, start: u32, first: usize) {
        for right in self.pending.split_off(first + 1) {
            self.pending.push(right);
            self.add(kind.clone(), Span { start, end: self.tree.entries[right as usize].span.end }, first);
        }
    }

    fn add_modifiers(&mut self, add: Flags, remove: Option<Flags>, start: u32) {
        let first = self.pending.len();
        let mut end = self.add_modifier_flags(add, start);
        if let Some(remove) = remove {
            end = self.add_modifier_flags(remove, end + 1);
        }
        self.add(Kind::Modifiers, Span { start, end }, first);
    }

    /// Returns where they end. No letter can be repeated, so each flag takes one unit.
    fn add_modifier_flags(&mut self, flags: Flags, start: u32) -> u32 {
        let [ignore_case, multiline, dot_all] =
            [Flags::IGNORE_CASE, Flags::MULTILINE, Flags::DOT_ALL].map(|flag| flags.has(flag));
        let end = start + flags.0.count_ones();
        self.add_leaf(Kind::ModifierFlags { ignore_case, multiline, dot_all }, Span { start, end });
        end
    }

    /// The parser keeps no spelling of a property, so that is read from between the braces.
    fn property(&self, property: Property, negate: bool, span: Span) -> Kind {
        let text = String::from_utf16_lossy(&self.source[span.start as usize + r"\p{".len()..span.end as usize - 1]);
        let (key, value) = match text.split_once('=') {
            Some((key, value)) => (key, Some(value)),
            None if property.kind == PropertyKind::GeneralCategory => ("General_Category", Some(&text[..])),
            None => (&text[..], None),
        };
        let strings = property.kind == PropertyKind::Strings;
        Kind::Property { key: key.into(), value: value.map(String::from), negate, strings }
    }
}

fn quantifier(prefix: QuantifierPrefix, greedy: bool) -> Kind {
    let (min, max) = match prefix {
        QuantifierPrefix::Star => (0, None),
        QuantifierPrefix::Plus => (1, None),
        QuantifierPrefix::Question => (0, Some(1)),
        QuantifierPrefix::Exactly(count) => (count, Some(count)),
        QuantifierPrefix::AtLeast(min) => (min, None),
        QuantifierPrefix::Between(min, max) => (min, Some(max)),
    };
    Kind::Quantifier { min, max, greedy }
}
