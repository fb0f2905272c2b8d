//! The matches in a `&str`, one after another: by the first path while that settles them, and then by a scanner.

use super::first_path::{FirstPath, Verdict};
use super::groups::{FEW, Groups};
use super::scanner::{MAX_BYTES_PER_UNIT, Scanner, boundary_after, boundary_before, is_from_end};
use super::{LimitError, Match, Regex};
use crate::plan::MAX_SUBJECT;
use crate::runtime::UNSET;

pub struct Cursor<'regex, 'text> {
    regex: &'regex Regex,
    text: &'text str,
    is_sticky: bool,
    /// Where the next search starts, until there is a scanner. Past the text's end after the last match.
    start: usize,
    scanner: Option<Scanner<'regex, 'text>>,
}

impl<'regex, 'text> Cursor<'regex, 'text> {
    /// `start` must be the boundary of a character.
    #[inline]
    pub fn new(regex: &'regex Regex, text: &'text str, mut start: usize, is_sticky: bool) -> Self {
        let searcher = regex.searcher();
        if searcher.anchors.reaches_end() && !is_sticky {
            let longest = searcher.longest_to_end().saturating_mul(MAX_BYTES_PER_UNIT);
            start = start.max(boundary_before(text, text.len().saturating_sub(longest)));
        }
        Self { regex, text, is_sticky, start, scanner: None }
    }

    /// The next match, with offsets for positions.
    #[inline]
    pub fn find(&mut self) -> Result<Option<Match<'regex>>, LimitError> {
        let Self { regex, text, is_sticky, .. } = *self;
        if let Some(scanner) = &mut self.scanner {
            return scanner.find();
        }
        if self.start > text.len() {
            return Ok(None);
        }
        if let Some(first_path) = self.first_path() {
            let mut groups = [[UNSET; 2]; FEW];
            match first_path.search(text, self.start, is_sticky || regex.searcher().anchors.is_at_start(), &mut groups)
            {
                Verdict::Match => {
                    let [start, end] = groups[0].map(|offset| offset as usize);
                    let next = end + usize::from(start == end);
                    self.start = if next < text.len() { boundary_after(text, next) } else { next };
                    return Ok(Some(Match { regex, groups: Groups::Few(groups) }));
                }
                Verdict::NoMatch => {
                    self.start = usize::MAX;
                    return Ok(None);
                }
                Verdict::Open(start) => self.start = start,
            }
        }
        self.start_scanner()
    }

    #[inline(never)]
    fn start_scanner(&mut self) -> Result<Option<Match<'regex>>, LimitError> {
        self.scanner.insert(Scanner::new(self.regex, self.text, self.start, self.is_sticky)).find()
    }

    /// It counts no steps, so it is not for a call with a limit on them or on its time.
    #[inline]
    fn first_path(&self) -> Option<&'regex FirstPath> {
        let Regex { pattern, limits, stopwatch } = self.regex;
        if limits.steps < i64::MAX || stopwatch.is_some() || self.text.len() > MAX_SUBJECT as usize {
            return None;
        }
        if is_from_end(self.regex, self.is_sticky) && self.text.len() - self.start > pattern.thresholds.first_path_waste
        {
            return None;
        }
        pattern.first_path.get().or_else(|| self.build_first_path())?.as_deref()
    }

    /// Does so if the pattern is hot, or will be once it has scanned this text.
    #[inline(never)]
    fn build_first_path(&self) -> Option<&'regex Option<Box<FirstPath>>> {
        let (pattern, searcher) = (&self.regex.pattern, self.regex.searcher());
        let to_scan = if self.is_sticky || searcher.anchors.is_at_start() { 0 } else { self.text.len() - self.start };
        let build = || {
            pattern
                .first_path
                .get_or_init(|| FirstPath::of(searcher, pattern.thresholds.first_path_waste).map(Box::new))
        };
        (searcher.steps_until_optimized() <= to_scan as i64).then(build)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn has_scanner(regex: &Regex, text: &str) -> bool {
        let mut cursor = Cursor::new(regex, text, 0, false);
        while cursor.find().unwrap().is_some() {}
        cursor.scanner.is_some()
    }

    #[test]
    fn the_first_path_takes_only_what_it_can_settle_cheaply() {
        let (words, text) = (Regex::new(r"(\p{L}+)=(\d)", "u").unwrap(), "été=1, ".repeat(1000));
        assert!(has_scanner(&words, "a=1"), "the pattern is not hot yet");
        assert!(!has_scanner(&words, &text) && !has_scanner(&words, "a=1"));
        assert!(has_scanner(&words, "😀=1"));
        assert!(has_scanner(&words, &"a ".repeat(1000)), "a prefilter does better");
        assert!(has_scanner(&words.with_step_limit(1 << 40), &text));
    }
}
