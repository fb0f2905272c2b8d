//! `audit`: the crate's answer as an object. `js/tools.d.ts` describes it.

use crate::values::{Record, Source, string, text, word};
use js_sys::{Array, JsString};
use regexact::internals::redos::{self, Attack, Audit, Verdict};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn audit(source: &JsString, flags: u8, usage: usize) -> Result<JsValue, JsValue> {
    let Audit { verdict, degree, attack, span, reason, harmless_length, .. } =
        redos::audit(&Source::new(source, flags).parsed(usage)?);
    let verdict = match verdict {
        Verdict::Safe => "safe",
        Verdict::Polynomial => "polynomial",
        Verdict::Exponential => "exponential",
        _ => "unknown",
    };
    let span = span.map(|span| Array::of2(&(span.start as u32).into(), &(span.end as u32).into()));
    let record = Record::new().with("verdict", word(verdict)).with_some("degree", degree);
    let record = record.with_some("attack", attack.map(describe)).with_some("span", span).with("reason", text(&reason));
    Ok(record.with("harmlessLength", harmless_length.map_or(-1, |length| length as i32)).into())
}

fn describe(attack: Attack) -> Record {
    let pumps =
        attack.pumps.iter().map(|it| Record::new().with("prefix", string(&it.prefix)).with("pump", string(&it.pump)));
    Record::new().with("pumps", pumps.collect::<Array>()).with("suffix", string(&attack.suffix))
}

/// For the shield. It is infinite for a safe pattern, and -1 if even the empty text may be slow.
#[wasm_bindgen]
pub fn longest_quick_text(source: &JsString, flags: u8, usage: usize) -> Result<f64, JsValue> {
    Ok(match redos::longest_quick_text(&Source::new(source, flags).parsed(usage)?) {
        Some(usize::MAX) => f64::INFINITY,
        length => length.map_or(-1.0, |length| length as f64),
    })
}
