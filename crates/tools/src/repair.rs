//! `repair`: the crate's answer as an object. `js/tools.d.ts` describes it.

use crate::values::{Record, Source, string, text};
use js_sys::JsString;
use regexact::internals::redos;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn repair(source: &JsString, flags: u8, usage: usize) -> Result<JsValue, JsValue> {
    let answer = redos::repair(&Source::new(source, flags).parsed(usage)?);
    Ok(Record::new()
        .with_some("source", answer.source.as_deref().map(string))
        .with("reason", text(&answer.reason))
        .into())
}
