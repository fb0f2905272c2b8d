//! The crate's public API.

mod analysis;
mod call;
mod cursor;
mod escape;
mod first_path;
mod groups;
mod replace;
mod scanner;
mod slices;
mod starts;
mod text;
mod thresholds;

pub use analysis::{Analysis, Growth};
pub use escape::escape;
pub use slices::{CodeUnit, Match};
pub use text::{Group, StrMatch};

use crate::runtime::Limits;
use crate::search::{Searcher, Tuning};
use crate::syntax::{Flags, SyntaxError};
use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use thresholds::TextThresholds;

/// A compiled pattern. Threads can share it. A clone is cheap, and has limits of its own.
///
/// | to | in a `&str` | in code units |
/// |---|---|---|
/// | test | [`is_match`](Self::is_match) | |
/// | find one match | [`find_str`](Self::find_str), [`find_str_at`](Self::find_str_at) | [`find`](Self::find) |
/// | find all | [`find_all_str`](Self::find_all_str) | [`find_all`](Self::find_all) |
/// | replace | [`replace`](Self::replace), [`replace_all`](Self::replace_all), [`replace_all_with`](Self::replace_all_with) | |
/// | split | [`split`](Self::split) | |
#[derive(Clone)]
pub struct Regex {
    pattern: Arc<Pattern>,
    limits: Limits,
    stopwatch: Option<call::Stopwatch>,
}

/// What clones share. Many patterns are used once, so whatever can wait is made when first needed.
struct Pattern {
    searcher: Searcher,
    thresholds: TextThresholds,
    spelling: OnceLock<Box<Spelling>>,
    first_path: OnceLock<Option<Box<first_path::FirstPath>>>,
}

/// A pattern's texts, as Rust's strings.
struct Spelling {
    source: String,
    flags: String,
    /// In the order of `Searcher::names`.
    names: Vec<String>,
}

/// A search gave up. This says nothing about whether there is a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitError {
    /// It passed the limit of [`Regex::with_step_limit`].
    Steps,
    /// It passed the limit of [`Regex::with_memory_limit`], or the subject is longer than 2³⁰ units or bytes.
    Memory,
    /// It passed the limit of [`Regex::with_time_limit`].
    Time,
}

impl Regex {
    /// Compiles a pattern with any of the flags `dgimsuvy`. `d` and `g` change nothing here.
    pub fn new(source: &str, flags: &str) -> Result<Self, SyntaxError> {
        let mut units = Vec::new();
        scanner::widen(source, &mut units);
        Self::from_utf16(&units, flags)
    }

    /// As [`Regex::new`], for a pattern that may hold lone surrogates.
    pub fn from_utf16(source: &[u16], flags: &str) -> Result<Self, SyntaxError> {
        Searcher::new(source, Flags::parse(flags)?, &Tuning::STANDARD).map(|it| Self::of(it, TextThresholds::STANDARD))
    }

    fn of(searcher: Searcher, thresholds: TextThresholds) -> Self {
        let pattern = Pattern { searcher, thresholds, spelling: OnceLock::new(), first_path: OnceLock::new() };
        Self { pattern: Arc::new(pattern), limits: Limits::default(), stopwatch: None }
    }

    /// Limits the work of one call, or of one whole iterator. A step is about the work of reading one unit.
    pub fn with_step_limit(mut self, steps: u64) -> Self {
        self.limits.steps = steps.try_into().unwrap_or(i64::MAX);
        self
    }

    /// Limits the working memory of a search, which is 1 GiB by default.
    pub fn with_memory_limit(mut self, bytes: usize) -> Self {
        self.limits.bytes = bytes;
        self
    }

    /// Limits the time that one call, or one whole iterator, spends searching. What your code does between two matches
    /// does not count. It reads [`Instant`](std::time::Instant), so the target must have a clock.
    ///
    /// ```
    /// use regexact::{LimitError, Regex};
    /// use std::time::Duration;
    ///
    /// let slow = Regex::new(r"(a*)(a*)(a*)\1\2\3b", "")?.with_time_limit(Duration::from_millis(5));
    /// assert_eq!(slow.is_match(&format!("{}!b", "a".repeat(5000))), Err(LimitError::Time));
    /// # Ok::<(), regexact::SyntaxError>(())
    /// ```
    pub fn with_time_limit(mut self, time: Duration) -> Self {
        let milliseconds = time.as_secs_f64() * 1000.0;
        self.searcher().prepare_for(milliseconds);
        self.stopwatch = Some(call::Stopwatch::new(milliseconds, call::clock));
        self
    }

    /// The pattern as it was given. A lone surrogate from [`Regex::from_utf16`] shows as U+FFFD.
    ///
    /// ```
    /// assert_eq!(regexact::Regex::new(r"a/\d", "")?.source(), r"a/\d");
    /// # Ok::<(), regexact::SyntaxError>(())
    /// ```
    pub fn source(&self) -> &str {
        &self.spelling().source
    }

    /// The flags, in alphabetical order.
    ///
    /// ```
    /// assert_eq!(regexact::Regex::new("a", "ui")?.flags(), "iu");
    /// # Ok::<(), regexact::SyntaxError>(())
    /// ```
    pub fn flags(&self) -> &str {
        &self.spelling().flags
    }

    #[inline]
    fn searcher(&self) -> &Searcher {
        &self.pattern.searcher
    }

    #[inline]
    fn is_sticky(&self) -> bool {
        self.searcher().flags.has(Flags::STICKY)
    }

    fn spelling(&self) -> &Spelling {
        let searcher = self.searcher();
        self.pattern.spelling.get_or_init(|| {
            let flags = Flags::LETTERS.chars().zip(0..).filter(|&(_, bit)| searcher.flags.has(Flags(1 << bit)));
            Box::new(Spelling {
                source: String::from_utf16_lossy(searcher.source()),
                flags: flags.map(|(letter, _)| letter).collect(),
                names: searcher.names.iter().map(|it| String::from_utf16_lossy(&it.name)).collect(),
            })
        })
    }
}

/// Compiles a pattern without flags. Slashes are ordinary characters.
///
/// ```
/// let digits: regexact::Regex = r"^\d+$".parse()?;
/// assert!(digits.is_match("2026")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl FromStr for Regex {
    type Err = SyntaxError;

    fn from_str(source: &str) -> Result<Self, SyntaxError> {
        Self::new(source, "")
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "/{}/{}", self.source(), self.flags())
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Steps => "the search passed its step limit",
            Self::Memory => "the search passed its memory limit",
            Self::Time => "the search passed its time limit",
        })
    }
}

impl std::error::Error for LimitError {}
