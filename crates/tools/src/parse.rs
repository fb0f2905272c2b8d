//! `parse`: the crate's tree as the objects of regexpp. `js/tools.d.ts` describes them.

use crate::references::References;
use crate::values::{Record, Source, text, word};
use js_sys::{Array, JsString};
use regexact::internals::ast::parse_utf16;
use regexact::tools::{Kind, Node};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn parse(source: &JsString, flags: u8) -> Result<JsValue, JsValue> {
    let source = Source::new(source, flags);
    let tree = parse_utf16(&source.units, source.flags).map_err(|error| source.refusal(error))?;
    let mut references = References::default();
    let root = Built::new(tree.root(), source.text, &JsValue::NULL);
    let pattern = root.record.clone();

    // The nodes from the root to the current one, each with the children that are still to be built.
    let mut path = vec![(root, tree.root().children().enumerate())];
    while let Some((parent, children)) = path.last_mut() {
        let Some((position, node)) = children.next() else {
            path.pop();
            continue;
        };
        let child = Built::new(node, source.text, parent.record.as_ref());
        parent.adopt(position, &child);
        references.note(node.kind(), &child.record);
        path.push((child, node.children().enumerate()));
    }
    references.link();
    Ok(pattern.into())
}

/// A node's object, which has yet to get its children.
struct Built<'tree> {
    kind: &'tree Kind,
    record: Record,
    list: Option<Array>,
}

/// Where an object keeps its children.
enum Children {
    List(&'static str),
    Fields(&'static [&'static str]),
}

impl<'tree> Built<'tree> {
    fn new(node: Node<'tree>, source: &JsString, parent: &JsValue) -> Self {
        let (kind, start, end) = (node.kind(), node.span().start as u32, node.span().end as u32);
        let (name, children) = shape(kind);
        let record = Record::new().with("type", word(name));
        record.link("parent", parent);
        // A host's slice shares the text of the source, so deep nesting costs no more than a flat pattern.
        let record = record.with("start", start).with("end", end).with("raw", source.slice(start, end));
        let record = with_fields(record, kind);
        let list = match children {
            Children::List(key) => Some(Array::new()).inspect(|list| record.set(key, list)),
            Children::Fields(_) => None,
        };
        Self { kind, record, list }
    }

    fn adopt(&self, position: usize, child: &Self) {
        let object = child.record.as_ref();
        match (child.kind, &self.list, shape(self.kind).1) {
            (Kind::Modifiers, ..) => self.record.set("modifiers", object),
            (_, Some(list), _) => _ = list.push(object),
            (_, None, Children::Fields(keys)) => self.record.set(keys[position], object),
            (_, None, Children::List(_)) => unreachable!("`new` has made the list"),
        }
    }
}

/// The `type` of a node, and the place of its children.
fn shape(kind: &Kind) -> (&'static str, Children) {
    use Children::{Fields, List};
    match kind {
        Kind::Pattern => ("Pattern", List("alternatives")),
        Kind::Alternative => ("Alternative", List("elements")),
        Kind::Group => ("Group", List("alternatives")),
        Kind::Modifiers => ("Modifiers", Fields(&["add", "remove"])),
        Kind::ModifierFlags { .. } => ("ModifierFlags", Fields(&[])),
        Kind::CapturingGroup { .. } => ("CapturingGroup", List("alternatives")),
        Kind::Quantifier { .. } => ("Quantifier", Fields(&["element"])),
        Kind::Start | Kind::End | Kind::WordBoundary { .. } => ("Assertion", Fields(&[])),
        Kind::Lookahead { .. } | Kind::Lookbehind { .. } => ("Assertion", List("alternatives")),
        Kind::Backreference { .. } | Kind::NamedBackreference { .. } => ("Backreference", Fields(&[])),
        Kind::Character { .. } => ("Character", Fields(&[])),
        Kind::Any | Kind::Digit { .. } | Kind::Space { .. } | Kind::Word { .. } | Kind::Property { .. } => {
            ("CharacterSet", Fields(&[]))
        }
        Kind::CharacterClass { .. } => ("CharacterClass", List("elements")),
        Kind::CharacterClassRange => ("CharacterClassRange", Fields(&["min", "max"])),
        Kind::ExpressionCharacterClass { .. } => ("ExpressionCharacterClass", Fields(&["expression"])),
        Kind::ClassIntersection => ("ClassIntersection", Fields(&["left", "right"])),
        Kind::ClassSubtraction => ("ClassSubtraction", Fields(&["left", "right"])),
        Kind::ClassStringDisjunction => ("ClassStringDisjunction", List("alternatives")),
        Kind::StringAlternative => ("StringAlternative", List("elements")),
        _ => unreachable!("every kind of node has a shape"),
    }
}

/// Adds the fields that hold no nodes, and null for a child that may be absent.
fn with_fields(record: Record, kind: &Kind) -> Record {
    let of_kind = |record: Record, name, negate: bool| record.with("kind", word(name)).with("negate", negate);
    let or_null = |name: &Option<String>| name.as_deref().map_or(JsValue::NULL, |name| text(name).into());
    match *kind {
        Kind::Group => record.with("modifiers", JsValue::NULL),
        Kind::Modifiers => record.with("add", JsValue::NULL).with("remove", JsValue::NULL),
        Kind::ModifierFlags { ignore_case, multiline, dot_all, .. } => {
            record.with("ignoreCase", ignore_case).with("multiline", multiline).with("dotAll", dot_all)
        }
        Kind::CapturingGroup { ref name, .. } => record.with("name", or_null(name)),
        Kind::Quantifier { min, max, greedy, .. } => {
            let max = max.map_or(f64::INFINITY, |max| max as f64);
            record.with("min", min as f64).with("max", max).with("greedy", greedy)
        }
        Kind::Start => record.with("kind", word("start")),
        Kind::End => record.with("kind", word("end")),
        Kind::WordBoundary { negate, .. } | Kind::Word { negate, .. } => of_kind(record, "word", negate),
        Kind::Lookahead { negate, .. } => of_kind(record, "lookahead", negate),
        Kind::Lookbehind { negate, .. } => of_kind(record, "lookbehind", negate),
        Kind::Backreference { number, .. } => record.with("ref", number),
        Kind::NamedBackreference { ref name, .. } => record.with("ref", text(name)),
        Kind::Character { value, .. } => record.with("value", value),
        Kind::Any => record.with("kind", word("any")),
        Kind::Digit { negate, .. } => of_kind(record, "digit", negate),
        Kind::Space { negate, .. } => of_kind(record, "space", negate),
        Kind::Property { ref key, ref value, negate, strings, .. } => of_kind(record, "property", negate)
            .with("strings", strings)
            .with("key", text(key))
            .with("value", or_null(value)),
        Kind::CharacterClass { negate, unicode_sets, .. } => {
            record.with("unicodeSets", unicode_sets).with("negate", negate)
        }
        Kind::ExpressionCharacterClass { negate, .. } => record.with("negate", negate),
        _ => record,
    }
}
