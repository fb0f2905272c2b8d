//! `diff`: the crate's answer as an object. `js/tools.d.ts` describes it.

use crate::values::{Record, Source, string, text, word};
use js_sys::JsString;
use regexact::internals::redos::{self, Comparison};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn diff(first: &JsString, first_flags: u8, second: &JsString, second_flags: u8) -> Result<JsValue, JsValue> {
    let answer =
        redos::diff([&Source::new(first, first_flags).parsed()?, &Source::new(second, second_flags).parsed()?]);
    let verdict = match answer.verdict {
        Comparison::Same => "same",
        Comparison::Different => "different",
        _ => "unknown",
    };
    let record = Record::new().with("verdict", word(verdict)).with_some("text", answer.text.as_deref().map(string));
    Ok(record.with("reason", text(&answer.reason)).into())
}
