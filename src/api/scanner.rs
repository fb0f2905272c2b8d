//! Searching UTF-8 with matchers that read code units.
//!
//! A window slides over the text. One that is all ASCII is Latin-1 as it stands, and any other is copied as UTF-16. So a
//! search costs what it reads, wherever it starts and however long the text is.
//!
//! - It opens a little before the search starts, or before the end if every match must reach that. When a matcher gets to
//!   either edge, it grows on that side.
//! - The units outside the window are not counted, but bytes stand in for them. A subject that seems too long only rules
//!   less out, unless the pattern is anchored at its end.
//! - Each window has a session of its own. At least half of it is new, so the work stays linear.
//!
//! An *offset* counts bytes. That between the two surrogates of a character is the middle of its four bytes.

use super::call::{Call, Outcome};
use super::groups::Groups;
use super::thresholds::TextThresholds;
use super::{LimitError, Match, Regex};
use crate::plan::MAX_SUBJECT;
use crate::runtime::Subject;
use crate::search::{Request, next_start};
use crate::unicode::utf16;
use std::ops::Range;

/// Each window goes so many times further than the one before, up to `TextThresholds::strides`.
const GROWTH: usize = 4;

pub const MAX_BYTES_PER_UNIT: usize = 3;

pub struct Scanner<'regex, 'text> {
    call: Call<'regex>,
    text: &'text str,
    is_sticky: bool,
    window: Range<usize>,
    is_ascii: bool,
    /// The least that the next window adds.
    stride: usize,
    /// The bytes that a window has before the start of its search.
    behind: usize,
    /// The offset from which the first search in this window starts.
    origin: usize,
    /// Where in the window the next search starts. `None` after the last match or an error.
    start: Option<usize>,
    /// A position in a wide window and its offset. Others are counted from here.
    known: (usize, usize),
}

impl<'regex, 'text> Scanner<'regex, 'text> {
    /// `start` must be the boundary of a character.
    #[inline]
    pub fn new(regex: &'regex Regex, text: &'text str, start: usize, is_sticky: bool) -> Self {
        let TextThresholds { strides: [stride, _], behind, .. } = regex.pattern.thresholds;
        let mut scanner = Self {
            call: Call::new(regex),
            text,
            is_sticky,
            window: start..start,
            is_ascii: true,
            stride,
            behind: if is_from_end(regex, is_sticky) { stride } else { behind },
            origin: start,
            start: None,
            known: (0, 0),
        };
        scanner.slide(start);
        scanner
    }

    /// Whether there is a further match. If so, it is in the context.
    #[inline]
    fn advance(&mut self) -> Result<bool, LimitError> {
        self.call.start_clock();
        let searcher = self.call.regex.searcher();
        let (margin, unicode) = (searcher.tuning.thresholds.margin, searcher.flags.reads_code_points());
        while let Some(start) = self.start.take() {
            if self.text.len() > MAX_SUBJECT as usize {
                return Err(LimitError::Memory);
            }
            let (request, rest) = (Request::new(start, self.is_sticky), self.text.len() - self.window.end);
            let skipped = self.window.start.div_ceil(MAX_BYTES_PER_UNIT);
            let outcome = if self.is_ascii {
                let units = &self.text.as_bytes()[self.window.clone()];
                self.call.search(|_| Subject::part(units, units.len() + rest, margin).after(skipped), request)?
            } else {
                self.call.search(|units| Subject::part(units, units.len() + rest, margin).after(skipped), request)?
            };
            match outcome {
                Outcome::Match => {
                    let found = self.call.context().group(0).expect("there is a match");
                    self.start = Some(next_start(Subject::whole(self.call.wide()), found, unicode && !self.is_ascii));
                    self.call.stop_clock();
                    return Ok(true);
                }
                Outcome::NoMatch => {}
                Outcome::NeedsInput { resume } => {
                    let offset = self.offset_of_start(resume);
                    self.slide(offset);
                }
                Outcome::NeedsEarlierInput => {
                    self.behind = self.behind.saturating_mul(GROWTH).max(self.window.len());
                    let offset = self.offset_of_start(start);
                    self.slide(offset);
                }
            }
        }
        Ok(false)
    }

    fn offset_of_start(&mut self, start: usize) -> usize {
        match start {
            0 => self.origin.min(self.window.start),
            _ if self.is_ascii => self.window.start + start,
            _ => offset_of(self.call.wide(), start, &mut self.known),
        }
    }

    /// The next match, with offsets for positions.
    pub fn find(&mut self) -> Result<Option<Match<'regex>>, LimitError> {
        if !self.advance()? {
            return Ok(None);
        }
        let (regex, context) = (self.call.regex, self.call.context());
        let count = regex.searcher().group_count();
        let groups = if self.is_ascii {
            Groups::read(context, count, |at| self.window.start + at)
        } else {
            Groups::read(context, count, |at| offset_of(self.call.wide(), at, &mut self.known))
        };
        Ok(Some(Match { regex, groups }))
    }

    /// Moves to a window for a search from an offset, which ends later than the present one.
    #[inline]
    fn slide(&mut self, offset: usize) {
        let (text, regex) = (self.text, self.call.regex);
        let start = boundary_before(text, offset);
        let opening = if is_from_end(regex, self.is_sticky) { text.len() } else { start };
        let first = boundary_before(text, opening.saturating_sub(self.behind));
        // A search from before the window starts at 0.
        let (start, is_in_pair) = (start.max(first), start >= first && offset > start);
        self.origin = offset;
        let kept = self.window.end.max(opening) - first;
        let size = kept.saturating_mul(GROWTH).max(kept.saturating_add(self.stride));
        // A rest that is shorter than this window would make a window that is mostly old.
        let end = if size >= (text.len() - first) / 2 { text.len() } else { boundary_after(text, first + size) };
        self.stride = self.stride.saturating_mul(GROWTH).min(regex.pattern.thresholds.strides[1]);
        self.window = first..end;
        self.is_ascii = text.len() > MAX_SUBJECT as usize || text.as_bytes()[first..end].is_ascii();
        let wide = self.call.change_subject();
        self.start = Some(if self.is_ascii {
            start - first
        } else {
            wide.clear();
            widen(&text[first..start], wide);
            self.known = (wide.len(), start);
            widen(&text[start..end], wide);
            self.known.0 + usize::from(is_in_pair)
        });
    }
}

/// Whether a search should read the text from its end.
#[inline]
pub fn is_from_end(regex: &Regex, is_sticky: bool) -> bool {
    let anchors = regex.searcher().anchors;
    anchors.reaches_end() && !anchors.is_near_start() && !is_sticky
}

/// Appends a text as UTF-16.
pub fn widen(text: &str, units: &mut Vec<u16>) {
    units.reserve(text.len());
    if text.is_ascii() {
        units.extend(text.bytes().map(u16::from));
    } else {
        units.extend(text.encode_utf16());
    }
}

/// The offset of a position, which becomes the known one.
#[inline]
fn offset_of(units: &[u16], at: usize, known: &mut (usize, usize)) -> usize {
    let bytes = |units: &[u16]| {
        let each =
            |&unit: &u16| 1 + u32::from(unit > 0x7F) + u32::from(unit > 0x7FF && !utf16::is_surrogate(unit.into()));
        units.iter().map(each).sum::<u32>() as usize
    };
    let (from, offset) = *known;
    *known = (at, if at >= from { offset + bytes(&units[from..at]) } else { offset - bytes(&units[at..from]) });
    known.1
}

#[inline]
pub fn boundary_before(text: &str, mut offset: usize) -> usize {
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

/// `offset` must lie within the text.
#[inline]
pub fn boundary_after(text: &str, mut offset: usize) -> usize {
    while !text.is_char_boundary(offset) {
        offset += 1;
    }
    offset
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::cursor::Cursor;
    use crate::checks::patterns::{trees, utf16};
    use crate::search::{Searcher, Tuning};
    use crate::syntax::Flags;

    /// `R` stands for each small pattern.
    const FRAMES: &[&str] = &[
        "R",
        "^R",
        "R$",
        "R.$",
        r"\bR",
        "R.*?é",
        "(?<=R)",
        "(?<!R.)(.)",
        "(?<=^R.*)",
        "(?<=(?<!R)[^b]+)",
        "(?<=(R😀))",
        "(?<=(?:R.){1,3})",
        r"(.)R(?<=\1..)",
        "(?=(.*))R",
        "(?:R.){2,}b",
        "€a|Rb",
        "aéR",
        "Rab€",
        r"(?:(é)|R)\B",
        r"[^a]+R",
        r"(?:(R)b|(€))+",
        r"(?<![é😀])R",
        r"\uDE00R",
        "(?:a|b |é|€b|\n)R",
    ];

    /// With tiny thresholds, a text of a few characters takes several windows of both kinds, and the memo table. A step
    /// limit keeps the first path out.
    #[test]
    fn windows_and_first_paths_give_what_the_whole_text_gives_as_utf_16() {
        static TINY: Tuning = Tuning::TINY;
        let mut random = fastrand::Rng::with_seed(8);
        let letters: Vec<char> = "aaaaabbbb \né€😀".chars().collect();
        let mut matches = 0;
        for source in FRAMES.iter().flat_map(|frame| trees(2).into_iter().map(|body| frame.replace('R', &body))) {
            for flags in ["", "u", "m", "y", "isu"] {
                let Ok(whole) = Regex::new(&source, flags) else { continue };
                let windowed = Regex::of(
                    Searcher::new(&utf16(&source), Flags::parse(flags).unwrap(), &TINY).unwrap(),
                    TextThresholds::TINY,
                );
                let limited = windowed.clone().with_step_limit(1 << 60);
                for (length, windowed) in [0, 3, 9, 20, 40].into_iter().flat_map(|it| [(it, &limited), (it, &windowed)])
                {
                    let text: String = (0..length).map(|_| letters[random.usize(..letters.len())]).collect();
                    let units = utf16(&text);
                    let offsets =
                        text.char_indices().flat_map(|(at, it)| [at, at + 2].into_iter().take(it.len_utf16()));
                    let offsets: Vec<usize> = offsets.chain([text.len()]).collect();
                    let in_bytes = |found: Match| -> Vec<_> {
                        found.groups().map(|group| group.map(|it| offsets[it.start]..offsets[it.end])).collect()
                    };
                    let next = |cursor: &mut Cursor| cursor.find().unwrap().map(|it| it.groups().collect::<Vec<_>>());
                    let mut cursor = Cursor::new(windowed, &text, 0, windowed.is_sticky());
                    for expected in whole.find_all(&units).map(|it| Some(in_bytes(it.unwrap()))).chain([None]) {
                        assert_eq!(next(&mut cursor), expected, "{whole:?} on {text:?}");
                        matches += usize::from(expected.is_some());
                    }
                    for (start, &offset) in offsets.iter().enumerate().filter(|it| text.is_char_boundary(*it.1)) {
                        let found = next(&mut Cursor::new(windowed, &text, offset, windowed.is_sticky()));
                        assert_eq!(
                            found,
                            whole.find(&units, start).unwrap().map(in_bytes),
                            "{whole:?} on {text:?} at {offset}"
                        );
                    }
                }
            }
        }
        assert!(matches > 10_000);
    }

    #[test]
    fn a_search_reads_only_the_text_around_it() {
        let text = "é $  12 ".repeat(100_000);
        for source in [r"\d+", r"(?<=\$\s*)\d+", r"(?<=.{3})\d+", r"(?<=\$[^]*?)\d+", r"(?<=^| .*?)\d+", r"\d+ $"] {
            let regex = Regex::new(source, "y").unwrap();
            let mut scanner = Scanner::new(&regex, &text, text.len() / 2 + 6, true);
            assert_eq!(scanner.advance(), Ok(!source.ends_with('$')));
            assert!(scanner.window.len() < 1000, "{source}");
        }
        let regex = Regex::new(r"\d+(?=\s*$)", "").unwrap();
        let mut scanner = Scanner::new(&regex, &text, 0, false);
        assert_eq!(scanner.advance(), Ok(true));
        assert!(scanner.window.len() < 1000);
    }
}
