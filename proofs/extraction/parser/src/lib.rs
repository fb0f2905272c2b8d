//! The parser and the tables of properties as a WebAssembly module of their own, for the model in `proofs/extraction`.
//! It answers in JSON. Nothing in this file interprets a pattern, because that is what the model is compared on.

mod program;

use regexact::internals::syntax::{self, EscapeClass, Flags, Kind, NodeId, Pattern, QuantifierPrefix};
use regexact::internals::unicode::property::Property;
use std::sync::{LazyLock, Mutex};

static SOURCE: Mutex<Vec<u16>> = Mutex::new(Vec::new());
static ANSWER: Mutex<String> = Mutex::new(String::new());
static PROPERTIES: LazyLock<Vec<Property>> = LazyLock::new(Property::all);

/// Makes room for the source of the next pattern.
#[unsafe(no_mangle)]
extern "C" fn source_buffer(length: usize) -> *mut u16 {
    let mut source = SOURCE.lock().unwrap();
    source.resize(length, 0);
    source.as_mut_ptr()
}

/// Where the latest answer is. Each function below returns its length.
#[unsafe(no_mangle)]
extern "C" fn answer_buffer() -> *const u8 {
    ANSWER.lock().unwrap().as_ptr()
}

fn answer(json: String) -> usize {
    let length = json.len();
    *ANSWER.lock().unwrap() = json;
    length
}

/// The nodes with the root last, or `null` for a syntax error.
#[unsafe(no_mangle)]
extern "C" fn parse(flags: u8) -> usize {
    let Ok(pattern) = syntax::parse(&SOURCE.lock().unwrap(), Flags(flags)) else { return answer("null".into()) };
    let nodes: Vec<_> = (0..=pattern.root()).map(|id| node(&pattern, id)).collect();
    answer(format!(r#"{{"groupCount":{},"nodes":[{}]}}"#, pattern.group_count, nodes.join(",")))
}

/// The property with this number, or `null` after the last.
#[unsafe(no_mangle)]
extern "C" fn property(number: usize) -> usize {
    let Some(property) = PROPERTIES.get(number) else { return answer("null".into()) };
    let (kind, set) = (property.kind, property.set());
    let ranges: Vec<[u32; 2]> = set.characters.ranges().iter().map(|&range| range.into()).collect();
    answer(format!(r#"{{"kind":"{kind:?}","ranges":{ranges:?},"strings":{:?}}}"#, set.strings()))
}

fn node(pattern: &Pattern, id: NodeId) -> String {
    let (kind, fields) = match pattern.node(id).kind {
        Kind::Disjunction(_) => ("Disjunction", String::new()),
        Kind::Alternative(_) => ("Alternative", String::new()),
        Kind::Assertion(assertion) => ("Assertion", format!(r#","assertion":"{assertion:?}""#)),
        Kind::Look { direction, negated, .. } => {
            ("Look", format!(r#","direction":"{direction:?}","negated":{negated}"#))
        }
        Kind::Quantified { prefix, greedy, .. } => {
            ("Quantified", format!(r#"{},"greedy":{greedy}"#, quantifier_prefix(prefix)))
        }
        Kind::Capture { group, .. } => match pattern.names.iter().find(|it| it.groups.contains(&group)) {
            Some(it) => ("NamedCapture", format!(r#","name":{:?}"#, it.name)),
            None => ("Capture", String::new()),
        },
        Kind::Group { add, remove, .. } => {
            ("Group", format!(r#","add":{},"remove":{}"#, add.0, remove.unwrap_or_default().0))
        }
        Kind::Backreference(group) => ("Backreference", format!(r#","group":{group}"#)),
        Kind::NamedBackreference(index) => {
            ("NamedBackreference", format!(r#","name":{:?}"#, pattern.names[index as usize].name))
        }
        Kind::Dot => ("Dot", String::new()),
        Kind::Character(character, _) => ("Character", format!(r#","character":{character}"#)),
        Kind::ClassEscape { class, negated } => {
            ("ClassEscape", format!(r#"{},"negated":{negated}"#, escape_class(class)))
        }
        Kind::Class { negated, .. } => ("Class", format!(r#","negated":{negated}"#)),
        Kind::Union(_) => ("Union", String::new()),
        Kind::Intersection(_) => ("Intersection", String::new()),
        Kind::Subtraction(_) => ("Subtraction", String::new()),
        Kind::Range(_) => ("Range", String::new()),
        Kind::Strings(_) => ("Strings", String::new()),
        Kind::String(_) => ("String", String::new()),
    };
    format!(r#"{{"kind":"{kind}","children":{:?}{fields}}}"#, pattern.children(id))
}

fn quantifier_prefix(prefix: QuantifierPrefix) -> String {
    match prefix {
        QuantifierPrefix::Exactly(n) => format!(r#","prefix":"Exactly","n":{n}"#),
        QuantifierPrefix::AtLeast(n) => format!(r#","prefix":"AtLeast","n":{n}"#),
        QuantifierPrefix::Between(n, m) => format!(r#","prefix":"Between","n":{n},"m":{m}"#),
        _ => format!(r#","prefix":"{prefix:?}""#),
    }
}

fn escape_class(class: EscapeClass) -> String {
    let (name, property) = match class {
        EscapeClass::PropertyValue(property) => ("PropertyValue", property),
        EscapeClass::LoneProperty(property) => ("LoneProperty", property),
        _ => return format!(r#","class":"{class:?}""#),
    };
    let number = PROPERTIES.iter().position(|&it| it == property).expect("all are listed");
    format!(r#","class":"{name}","property":{number}"#)
}
