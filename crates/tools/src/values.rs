//! What every tool needs at the boundary: strings, objects and errors.

use js_sys::{JsString, Object, Reflect};
use regexact::internals::redos::{Parsed, Use};
use regexact::internals::syntax::{self, Flags, MAX_LENGTH, SyntaxError};
use std::cell::RefCell;
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

/// A pattern as a caller has passed it.
pub struct Source<'call> {
    pub text: &'call JsString,
    /// wasm-bindgen's own conversion goes through UTF-8, which would replace lone surrogates.
    pub units: Vec<u16>,
    pub flags: Flags,
}

impl<'call> Source<'call> {
    /// JavaScript has checked the flags, and passes their bits.
    pub fn new(text: &'call JsString, flags: u8) -> Self {
        // One unit too many is enough for the parser to refuse it.
        Self { text, units: text.iter().take(MAX_LENGTH + 1).collect(), flags: Flags(flags) }
    }

    /// `usage` is an index into `USES` of `js/tools/module/uses.ts`.
    pub fn parsed(&self, usage: usize) -> Result<Parsed, JsValue> {
        Parsed::new(&self.units, self.flags, [Use::Exec, Use::Test, Use::Split][usage])
            .map_err(|error| self.refusal(error))
    }

    /// What a tool throws for this pattern. `js/tools/module/instance.ts` words it as the engine's errors are worded.
    pub fn refusal(&self, error: SyntaxError) -> JsValue {
        Record::new()
            .with("source", self.text)
            .with("flags", self.flags.0)
            .with("kind", word(syntax::name_of(error.kind())))
            .with("cause", word(error.cause()))
            .with("offset", error.offset() as u32)
            .into()
    }
}

/// A string with exactly these units, lone surrogates included.
pub fn string(units: &[u16]) -> JsString {
    // Each unit becomes an argument of `String.fromCharCode`, and so takes room on the host's stack.
    const MAX_ARGUMENTS: usize = 4096;
    let pieces = units.chunks(MAX_ARGUMENTS).map(JsString::from_char_code);
    pieces.reduce(|text, piece| text.concat(&piece)).unwrap_or_else(|| JsString::from_char_code(&[]))
}

/// The same for Rust's text.
pub fn text(text: &str) -> JsString {
    string(&text.encode_utf16().collect::<Vec<_>>())
}

thread_local! {
    static WORDS: RefCell<BTreeMap<&'static str, JsString>> = const { RefCell::new(BTreeMap::new()) };
    static HIDDEN: Object = Record::bare().with("writable", true).with("configurable", true).0;
}

/// A key or another constant. Converting it each time would cost more than all else that it takes to build an object.
pub fn word(word: &'static str) -> JsString {
    WORDS.with_borrow_mut(|words| words.entry(word).or_insert_with(|| text(word)).clone())
}

/// A plain object.
#[derive(Clone)]
pub struct Record(Object);

impl Record {
    pub fn new() -> Self {
        Self(Object::new())
    }

    /// Without a prototype, so that nothing which a program has added to `Object.prototype` shows in it.
    fn bare() -> Self {
        Self(Object::create(JsValue::NULL.unchecked_ref()))
    }

    /// Beware that `None` becomes `undefined`, and that a `u64` becomes a BigInt.
    pub fn with(self, key: &'static str, value: impl Into<JsValue>) -> Self {
        self.set(key, &value.into());
        self
    }

    /// Leaves the key out if there is no value.
    pub fn with_some(self, key: &'static str, value: Option<impl Into<JsValue>>) -> Self {
        value.into_iter().fold(self, |record, value| record.with(key, value))
    }

    pub fn set(&self, key: &'static str, value: &JsValue) {
        // A plain object takes any property, so the error is the host's own, such as a full stack.
        if let Err(error) = Reflect::set(&self.0, &word(key), value) {
            wasm_bindgen::throw_val(error);
        }
    }

    /// Sets a property that is not enumerable, so that `JSON.stringify` does not follow it into a cycle.
    pub fn link(&self, key: &'static str, value: &JsValue) {
        HIDDEN.with(|descriptor| Object::define_property(&self.0, &word(key), descriptor));
        self.set(key, value);
    }
}

impl AsRef<JsValue> for Record {
    fn as_ref(&self) -> &JsValue {
        &self.0
    }
}

impl From<Record> for JsValue {
    fn from(record: Record) -> Self {
        record.0.into()
    }
}
