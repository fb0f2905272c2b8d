//! The same few operations on each engine, by its own quickest public method.

use std::borrow::Cow;
use std::ops::Range;

/// The place of a match, and that of its last group.
pub type Found = (Range<usize>, Option<Range<usize>>);

pub trait Engine: Sized + Sync {
    /// `None` if it refuses the pattern.
    fn new(source: &str, flags: &str) -> Option<Self>;
    fn is_match(&self, text: &str) -> bool;
    fn first(&self, text: &str) -> Option<Found>;
    fn each(&self, text: &str, visit: impl FnMut(Found));
    fn replace_all<'text>(&self, text: &'text str, template: &str) -> Cow<'text, str>;
    fn split(&self, text: &str, visit: impl FnMut(&str));
}

fn ours(found: regexact::StrMatch) -> Found {
    (found.range(), found.group(found.groups().len() - 1).map(|group| group.range()))
}

/// Without `FIRST_PATH`, it has a step limit that is never reached, and so searches every text through a window.
pub struct Ours<const FIRST_PATH: bool>(regexact::Regex);

impl<const FIRST_PATH: bool> Engine for Ours<FIRST_PATH> {
    fn new(source: &str, flags: &str) -> Option<Self> {
        let regex = regexact::Regex::new(source, flags).ok()?;
        Some(Self(if FIRST_PATH { regex } else { regex.with_step_limit(1 << 60) }))
    }

    fn is_match(&self, text: &str) -> bool {
        self.0.is_match(text).unwrap()
    }

    fn first(&self, text: &str) -> Option<Found> {
        self.0.find_str(text).unwrap().map(ours)
    }

    fn each(&self, text: &str, visit: impl FnMut(Found)) {
        self.0.find_all_str(text).map(|found| ours(found.unwrap())).for_each(visit);
    }

    fn replace_all<'text>(&self, text: &'text str, template: &str) -> Cow<'text, str> {
        self.0.replace_all(text, template).unwrap()
    }

    fn split(&self, text: &str, visit: impl FnMut(&str)) {
        self.0.split(text).map(Result::unwrap).for_each(visit);
    }
}

fn of_regress(found: regress::Match) -> Found {
    (found.range(), found.group(found.captures.len()))
}

impl Engine for regress::Regex {
    fn new(source: &str, flags: &str) -> Option<Self> {
        Self::with_flags(source, flags).ok()
    }

    fn is_match(&self, text: &str) -> bool {
        self.find(text).is_some()
    }

    fn first(&self, text: &str) -> Option<Found> {
        self.find(text).map(of_regress)
    }

    fn each(&self, text: &str, visit: impl FnMut(Found)) {
        self.find_iter(text).map(of_regress).for_each(visit);
    }

    fn replace_all<'text>(&self, text: &'text str, template: &str) -> Cow<'text, str> {
        self.replace_all(text, template).into()
    }

    /// It has no such method.
    fn split(&self, text: &str, mut visit: impl FnMut(&str)) {
        let mut start = 0;
        for found in self.find_iter(text) {
            visit(&text[start..found.start()]);
            start = found.end();
        }
        visit(&text[start..]);
    }
}

fn of_fancy(groups: fancy_regex::Captures<str>) -> Found {
    (groups.get(0).unwrap().range(), groups.get(groups.len() - 1).map(|group| group.range()))
}

fn without_groups(found: fancy_regex::Match) -> Found {
    (found.range(), Some(found.range()))
}

/// Its dialect is not JavaScript's, but means the same on these workloads, as the equal results show.
impl Engine for fancy_regex::Regex {
    fn new(source: &str, flags: &str) -> Option<Self> {
        let modifiers: String = flags.matches(['i', 'm', 's']).map(|flag| format!("(?{flag})")).collect();
        Self::new(&(modifiers + &source.replace("[^]", r"[\s\S]"))).ok()
    }

    fn is_match(&self, text: &str) -> bool {
        self.is_match(text).unwrap()
    }

    fn first(&self, text: &str) -> Option<Found> {
        match self.captures_len() {
            1 => self.find(text).unwrap().map(without_groups),
            _ => self.captures(text).unwrap().map(of_fancy),
        }
    }

    fn each(&self, text: &str, visit: impl FnMut(Found)) {
        match self.captures_len() {
            1 => self.find_iter(text).map(|found| without_groups(found.unwrap())).for_each(visit),
            _ => self.captures_iter(text).map(|groups| of_fancy(groups.unwrap())).for_each(visit),
        }
    }

    fn replace_all<'text>(&self, text: &'text str, template: &str) -> Cow<'text, str> {
        self.replace_all(text, template)
    }

    fn split(&self, text: &str, visit: impl FnMut(&str)) {
        self.split(text).map(Result::unwrap).for_each(visit);
    }
}
