//! Whether two patterns give the same results on every text.

mod judge;
mod search;
mod walk;

pub use search::{ShortTexts, compare_short_texts};

use super::Parsed;
use super::budget::Budget;
use judge::Difference;
pub use judge::Judge;

/// The steps of the reference engine for the texts that the walk proposes, and for any one text.
const CHECK_STEPS: usize = 10_000_000;
const TEXT_STEPS: usize = 4_000_000;

/// What a comparison has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comparison {
    /// The results are equal on every text.
    Same,
    /// They differ on the text that is given.
    Different,
    /// There is neither such a text nor an argument that none exists.
    Unknown,
}

/// How the results compare in the [use](super::Use) that the patterns are put to: the place and the text of each match,
/// and the text of each group. With the flag `d`, the places of the groups count too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// Whether they are the same.
    pub verdict: Comparison,
    /// A text on which they differ, in UTF-16.
    pub text: Option<Vec<u16>>,
    /// The `lastIndex` from which they differ on it.
    pub last_index: usize,
    /// Why, in words. The wording may change.
    pub reason: String,
}

/// `diff` without its search: `Ok` if they are the same, and otherwise any text on which they differ.
pub fn prove_same(judge: &Judge) -> Result<(), Option<Vec<u16>>> {
    match walk::walk(judge, &mut Budget::new(CHECK_STEPS)) {
        walk::Outcome::Same => Ok(()),
        walk::Outcome::Different(text) => Err(Some(text)),
        walk::Outcome::Unsure(_) => Err(None),
    }
}

/// Both must have been parsed for the same use.
pub fn diff(patterns: [&Parsed; 2]) -> Diff {
    let answer = |verdict, reason: String| Diff { verdict, text: None, last_index: 0, reason };
    let judge = Judge::new(patterns);
    let (found, doubt) = match walk::walk(&judge, &mut Budget::new(CHECK_STEPS)) {
        walk::Outcome::Same => return answer(Comparison::Same, judge.sameness()),
        walk::Outcome::Different(text) => (Some(text), ""),
        walk::Outcome::Unsure(_) if judge.are_written_alike() => {
            return answer(Comparison::Same, "they are the same pattern".into());
        }
        walk::Outcome::Unsure(doubt) => (search::search(&judge), doubt),
    };
    match found.and_then(|text| Some((judge.difference(&text, &mut Budget::new(usize::MAX)).ok()??, text))) {
        Some((Difference { last_index, reason }, text)) => {
            Diff { verdict: Comparison::Different, text: Some(text), last_index, reason }
        }
        None => answer(Comparison::Unknown, format!("{doubt}, and a search has found no difference")),
    }
}
