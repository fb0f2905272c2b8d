//! Scans with their match at every offset around the edge of a vector and of a partial subject, in both encodings.

use super::agreement::{Check, VARIANTS};
use super::patterns::utf16;
use crate::syntax::Flags;

/// A pattern, its flags, a filler and a needle. Each takes another kind of scan.
const SCANS: &[(&str, &str, &str, &str)] = &[
    ("x", "", "-", "x"),
    ("needle in hay", "", "ne", "needle in hay"),
    ("needle", "i", "N", "NeEdLe"),
    ("жук", "", "ж6", "жук"),
    ("\u{10400}!", "iu", "\u{10401}", "\u{10428}!"),
    ("one|two|three|four|five|six|seven|eight|nine|ten", "", "to", "nine"),
    ("[!#%&+]\\d", "", "#", "%7"),
    ("[a-z]{8,13}", "", "abc ", "abcdefghi"),
    ("\\w+@\\w+", "", "ab ", "me@here"),
    (".{1,3}=x", "", "=", "=x"),
    ("\\s*#", "", "a  ", " #"),
    ("^[^;]*;", "", "é", ";"),
    ("^\\w*", "", "a_1", "!"),
    ("^.*?\\{", "u", "a\u{10400}", "{"),
    ("^[^]*?\\?>", "", "?a>", "?>"),
    ("^.*?(?=end|$)", "i", "eN ", "EnD"),
    ("^.*?ж\u{10400}", "u", "ж\u{10401}", "ж\u{10400}"),
    ("^(?:(?!-->)[^])*-->", "", "--\0", "-->"),
    ("^(?:(?!жук)[^;])+ж", "", "жу6", "жук"),
    ("^[^x]{5,33}", "", "\0", "x"),
    ("^a*$", "", "a", ""),
    ("\\0b", "", "\0", "b"),
    ("b.?$", "", "b", "c"),
    ("^(.+?)x\\1", "", "ab", "xababababababababababababababababababab"),
    ("^(.*).\\1$", "u", "a\u{10400}", "a"),
];

#[test]
fn scans_agree_with_the_reference_at_every_offset() {
    let mut check = Check::new(VARIANTS);
    for &(source, flags, filler, needle) in SCANS {
        let filler = |length| utf16(filler).into_iter().cycle().take(length);
        let subject = |(before, after)| filler(before).chain(utf16(needle)).chain(filler(after)).collect();
        let mut subjects: Vec<Vec<u16>> =
            (0..70).flat_map(|before| [0, 1, 7, 8, 33].map(|after| (before, after))).map(subject).collect();
        subjects.extend((0..70).map(|length| filler(length).collect()));
        let before = check.matches;
        assert_eq!(check.run(&utf16(source), Flags::parse(flags).unwrap(), &subjects), Ok(true));
        assert!(check.matches > before, "/{source}/ never matched");
    }
}
