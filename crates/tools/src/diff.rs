//! `diff`: the crate's answer as an object. `js/tools.d.ts` describes it.

use crate::values::{Record, Source, string, text, word};
use js_sys::{Array, JsString};
use regexact::internals::redos::{self, Comparison, ShortTexts};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn diff(
    first: &JsString,
    first_flags: u8,
    second: &JsString,
    second_flags: u8,
    usage: usize,
) -> Result<JsValue, JsValue> {
    let answer = redos::diff([
        &Source::new(first, first_flags).parsed(usage)?,
        &Source::new(second, second_flags).parsed(usage)?,
    ]);
    let verdict = match answer.verdict {
        Comparison::Same => "same",
        Comparison::Different => "different",
        _ => "unknown",
    };
    let record = Record::new().with("verdict", word(verdict)).with_some("text", answer.text.as_deref().map(string));
    let record = record.with_some("lastIndex", (answer.last_index > 0).then_some(answer.last_index as u32));
    Ok(record.with("reason", text(&answer.reason)).into())
}

/// For the bounds of the command line. 0 for `max_texts` is none.
#[wasm_bindgen]
pub fn compare_short_texts(
    first: &JsString,
    first_flags: u8,
    second: &JsString,
    second_flags: u8,
    usage: usize,
    max_length: usize,
    max_texts: usize,
) -> Result<JsValue, JsValue> {
    let patterns = [&Source::new(first, first_flags).parsed(usage)?, &Source::new(second, second_flags).parsed(usage)?];
    let ShortTexts { text, last_index, letters, length, tried } =
        redos::compare_short_texts(patterns, max_length, (max_texts > 0).then_some(max_texts));
    let record =
        Record::new().with_some("text", text.as_deref().map(string)).with("length", length).with("tried", tried);
    Ok(record
        .with("lastIndex", last_index)
        .with("letters", letters.into_iter().map(JsValue::from).collect::<Array>())
        .into())
}
