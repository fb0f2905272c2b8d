//! Whether `exec` gives the same result for two patterns on every text.

mod search;
mod walk;

use super::Parsed;
use super::budget::{Budget, Spent};
use super::oracle::Oracle;
use crate::reference::Groups;
use crate::syntax::Flags;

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

/// How the results of `exec` from the start of a text compare: the match's place and text, and each group's text.
/// With the flag `d`, the places of the groups count too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// Whether they are the same.
    pub verdict: Comparison,
    /// A text on which they differ, in UTF-16.
    pub text: Option<Vec<u16>>,
    /// Why, in words. The wording may change.
    pub reason: String,
}

pub fn diff(patterns: [&Parsed; 2]) -> Diff {
    let answer = |verdict, text, reason: &str| Diff { verdict, text, reason: reason.into() };
    let judge = Judge::new(patterns);
    let (found, doubt) = match walk::walk(&judge, &mut Budget::new(CHECK_STEPS)) {
        walk::Outcome::Same => {
            return answer(Comparison::Same, None, "every text gives both the same match and captures");
        }
        walk::Outcome::Different(text) => (Some(text), ""),
        walk::Outcome::Unsure(_) if judge.are_written_alike() => {
            return answer(Comparison::Same, None, "they are the same pattern");
        }
        walk::Outcome::Unsure(doubt) => (search::search(&judge), doubt),
    };
    match found.and_then(|text| Some((judge.difference(&text, &mut Budget::new(TEXT_STEPS)).ok()??, text))) {
        Some((reason, text)) => answer(Comparison::Different, Some(text), &reason),
        None => answer(Comparison::Unknown, None, &format!("{doubt}, and a search has found no difference")),
    }
}

/// Compares the two on one text.
struct Judge<'a> {
    patterns: [&'a Parsed; 2],
    oracles: [Oracle; 2],
}

impl<'a> Judge<'a> {
    fn new(patterns: [&'a Parsed; 2]) -> Self {
        Self { patterns, oracles: patterns.map(Oracle::new) }
    }

    fn are_written_alike(&self) -> bool {
        let [first, second] = self.patterns.map(|it| (&it.source, it.tree.flags.without(Flags::GLOBAL)));
        first == second
    }

    /// Each name with its groups, in the order of the names.
    fn names(&self, side: usize) -> Vec<(&[u16], &[u32])> {
        let mut names: Vec<_> =
            self.patterns[side].tree.names.iter().map(|it| (&it.name[..], &it.groups[..])).collect();
        names.sort_unstable();
        names
    }

    /// Whether equal registers make equal results.
    fn have_same_groups(&self) -> bool {
        let [first, second] = self.patterns.map(|it| (it.tree.group_count, it.has(Flags::HAS_INDICES)));
        first == second && self.names(0) == self.names(1)
    }

    /// How the results differ, if they do. A text that is too slow for the reference engine shows no difference.
    fn difference(&self, text: &[u16], budget: &mut Budget) -> Result<Option<String>, Spent> {
        let mut own = Budget::new(TEXT_STEPS);
        let results = self.oracles.each_ref().map(|oracle| oracle.first_match(text, &mut own));
        budget.spend(TEXT_STEPS - own.left())?;
        Ok(match results {
            [Ok(Some(_)), Ok(None)] => Some("only the first matches this text".into()),
            [Ok(None), Ok(Some(_))] => Some("only the second matches this text".into()),
            [Ok(Some(first)), Ok(Some(second))] => self.compare(text, [&first, &second]),
            _ => None,
        })
    }

    fn compare(&self, text: &[u16], results: [&Groups; 2]) -> Option<String> {
        let [shows_places, also_second] = self.patterns.map(|it| it.has(Flags::HAS_INDICES));
        if shows_places != also_second {
            return Some("only one of them has the flag d, and so gives indices".into());
        }
        let shown = |side: usize, group: usize| {
            let [start, end] = results[side][group]?;
            Some((&text[start as usize..end as usize], (shows_places || group == 0).then_some(start)))
        };
        let named = |side: usize| -> Vec<_> {
            let value = |groups: &[u32]| groups.iter().find_map(|&group| shown(side, group as usize));
            self.names(side).into_iter().map(|(name, groups)| (name, value(groups))).collect()
        };
        let shared = results[0].len().min(results[1].len());
        match (0..shared).find(|&group| shown(0, group) != shown(1, group)) {
            Some(0) => Some("they match different parts of this text".into()),
            Some(group) => Some(format!("group {group} differs on this text")),
            None if results[0].len() != results[1].len() => Some("they have different numbers of groups".into()),
            None => (named(0) != named(1)).then(|| "their named groups differ on this text".into()),
        }
    }
}
