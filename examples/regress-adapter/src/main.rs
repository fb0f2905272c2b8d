//! Lets `regexact test262` and `regexact fuzz` test the crate regress. docs/engines.md has the protocol.
//!
//! ```sh
//! cargo build --release
//! npx regexact fuzz --adapter target/release/regress-adapter
//! ```

use std::io::{BufRead, stdin};

use regress::{Flags, Regex};
use serde::Deserialize;
use serde_bytes::ByteBuf;
use serde_json::{Value, json};

/// A `String` cannot hold a lone surrogate. As bytes, serde_json lets one through, encoded like any other code point.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Search {
    source: ByteBuf,
    flags: String,
    input: ByteBuf,
    last_index: usize,
}

fn code_points(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.chunk_by(|_, next| next & 0xc0 == 0x80).map(|sequence| {
        let first = sequence[0] & (0x7f >> sequence[0].leading_ones());
        sequence[1..].iter().fold(first.into(), |point: u32, byte| point << 6 | u32::from(byte & 0x3f))
    })
}

fn code_units(bytes: &[u8]) -> Vec<u16> {
    let mut units = Vec::with_capacity(bytes.len());
    for point in code_points(bytes) {
        match char::from_u32(point) {
            Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            None => units.push(point as u16),
        }
    }
    units
}

fn reply(Search { source, flags, input, last_index }: Search) -> Value {
    let reads_code_points = flags.contains(['u', 'v']);
    let pattern: Vec<u32> = match reads_code_points {
        true => code_points(&source).collect(),
        false => code_units(&source).into_iter().map(u32::from).collect(),
    };
    let options = Flags { unicode: reads_code_points, ..Flags::from(flags.as_str()) };
    let Ok(regex) = Regex::from_unicode(pattern.into_iter(), options) else {
        return json!({ "invalid": true });
    };
    let input = code_units(&input);
    let found = match reads_code_points {
        true => regex.find_from_utf16(&input, last_index).next(),
        false => regex.find_from_ucs2(&input, last_index).next(),
    };
    // regress has no flag y, but the first match is the one at the start if there is one there.
    let found = found.filter(|found| !flags.contains('y') || found.start() == last_index);
    let spans = found.map(|found| found.groups().map(|span| span.map(|it| [it.start, it.end])).collect::<Vec<_>>());
    json!({ "match": spans })
}

fn main() -> std::io::Result<()> {
    for line in stdin().lock().lines() {
        // `println!` flushes.
        println!("{}", reply(serde_json::from_str(&line?)?));
    }
    Ok(())
}
