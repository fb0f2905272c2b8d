//! Bytes as patterns and subjects, such that most changes to the bytes give another valid pattern.

const PIECES: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    "k",
    "s",
    "-",
    " ",
    "1",
    "é",
    "ж",
    "\u{17F}",
    "\u{10400}",
    "\u{1F600}",
    "\\n",
    "\\0",
    "\\uD801",
    "\\uDC00",
    "ab",
    "abcabcabc",
    ".",
    "[^]",
    "[]",
    "\\d",
    "\\w",
    "\\W",
    "\\s",
    "\\S",
    "[ab]",
    "[^a]",
    "[^ab-]",
    "[a-cK]",
    "[^\\n\\0]",
    "[aceg1-3ж]",
    "\\p{L}",
    "\\P{Ll}",
    "[\\q{ab|a|}b]",
    "[\\w--b]",
    "[\\p{Lu}&&[^A]]",
    "^",
    "$",
    "\\b",
    "\\B",
    "\\1",
    "\\2",
    "\\k<n>",
    "|",
    "|",
    "|",
];
const OPENERS: &[&str] =
    &["(", "(", "(", "(?:", "(?:", "(?:", "(?<n>", "(?=", "(?!", "(?<=", "(?<!", "(?i:", "(?ms-i:"];
const QUANTIFIERS: &[&str] = &[
    "*", "*", "+", "+", "?", "*?", "+?", "??", "{0}", "{2}", "{5}", "{2,}", "{3,}?", "{0,2}", "{1,3}", "{1,3}?",
    "{0,9}?", "{2,20}", "{40}",
];
const CHARACTERS: &[&[u16]] = &[
    &[97],
    &[97],
    &[97],
    &[97],
    &[98],
    &[98],
    &[98],
    &[99],
    &[65],
    &[66],
    &[75],
    &[45],
    &[32],
    &[49],
    &[10],
    &[0],
    &[0xE9],
    &[97, 98, 99, 97, 98, 99, 97, 98, 99],
    &[97; 17],
    &[0x436],
    &[0x161],
    &[0x17F],
    &[0x212A],
    &[0x2028],
    &[0xD801],
    &[0xDC00],
    &[0xD801, 0xDC00],
    &[0xD801, 0xDC28],
    &[0xD83D, 0xDE00],
];

/// The characters before this one are Latin-1.
#[cfg(test)]
pub const NARROW_CHARACTERS: u8 = 19;

pub fn pattern(bytes: &[u8]) -> Vec<u16> {
    let (mut text, mut depth, mut quantifiable) = (String::new(), 0, false);
    for &byte in bytes {
        let pick = |tokens: &[&'static str]| tokens[usize::from(byte) % tokens.len()];
        let token = match byte {
            0..32 => pick(OPENERS),
            32..72 if depth > 0 => ")",
            72..140 if quantifiable => pick(QUANTIFIERS),
            // Half of the pieces are the first few, so that patterns often match.
            140..190 => pick(&PIECES[..4]),
            _ => pick(PIECES),
        };
        depth = depth + usize::from(token.starts_with('(')) - usize::from(token == ")");
        quantifiable = token == ")" || (PIECES.contains(&token) && !["^", "$", "\\b", "\\B", "|"].contains(&token));
        text += token;
    }
    (text + &")".repeat(depth)).encode_utf16().collect()
}

pub fn subject(bytes: &[u8]) -> Vec<u16> {
    bytes.iter().flat_map(|&byte| CHARACTERS[usize::from(byte) % CHARACTERS.len()]).copied().collect()
}
