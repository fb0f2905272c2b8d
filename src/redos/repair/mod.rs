//! Looks for a rewrite that gives the same results on every text, and is safe.
//!
//! `edits` proposes small changes to the part that the audit blames, and knows nothing of whether they are right. `diff`
//! and `audit` decide that. A pattern can have several slow parts, so a change that helps or shortens is kept, and the search goes on.

mod edits;

use super::budget::Budget;
use super::diff::{Judge, prove_same};
use super::samples::Sampler;
use super::{Audit, Parsed, Verdict, audit};
use crate::syntax::{Direction, Kind};
use std::ops::Range;

/// The search is bounded by these. Each trial, comparison and audit is bounded in steps.
const LONGEST_SOURCE: usize = 2000;
const MOST_TRIALS: usize = 600;
const MOST_EDITS: usize = 8;
/// A comparison or an audit costs 1, and so much more if it reaches no verdict, which takes far longer.
const CREDIT: usize = 80;
const PRICE_OF_DOUBT: usize = 25;
const SAMPLES: usize = 12;
const TRIAL_STEPS: usize = 200_000;

/// What `repair` has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// In UTF-16, for the same flags.
    pub source: Option<Vec<u16>>,
    /// Why, in words. The wording may change.
    pub reason: String,
}

pub fn repair(parsed: &Parsed) -> Repair {
    let none = |reason: String| Repair { source: None, reason };
    let finding = audit(parsed);
    let Some(attack) = &finding.attack else {
        return none(match finding.verdict {
            Verdict::Safe => "it is safe as it is".into(),
            _ => format!("the audit blames no part of it: {}", finding.reason),
        });
    };
    let plans = [&parsed.plan];
    let mut sampler = Sampler::new(&plans);
    let texts = (0..SAMPLES).map(|_| sampler.sample(24)).chain([attack.text(2)]).collect();
    let mut search = Search { original: parsed, texts, trials: MOST_TRIALS, credit: CREDIT };
    match (parsed.source.len() <= LONGEST_SOURCE).then(|| search.mend(parsed, &finding, MOST_EDITS)).flatten() {
        Some(mended) => {
            let mended = search.tidy(mended);
            let needs = if lookbehinds(&mended) > lookbehinds(parsed) { "; it needs lookbehind" } else { "" };
            Repair {
                reason: format!("it is safe, and {}{needs}", Judge::new([parsed, &mended]).sameness()),
                source: Some(mended.source),
            }
        }
        None => none(match finding.harmless_length {
            Some(length) => format!(
                "no small change makes it safe and keeps its results; refuse texts of more than {length} characters, or use the shield"
            ),
            None => "no small change makes it safe and keeps its results; use the shield".into(),
        }),
    }
}

fn lookbehinds(parsed: &Parsed) -> usize {
    parsed
        .tree
        .nodes
        .iter()
        .filter(|node| matches!(node.kind, Kind::Look { direction: Direction::Backward, .. }))
        .count()
}

struct Search<'a> {
    original: &'a Parsed,
    /// Most changes fail on one of these, which is much quicker to see. Each comparison that fails adds its text.
    texts: Vec<Vec<u16>>,
    trials: usize,
    credit: usize,
}

impl Search<'_> {
    /// It recurses once for each edit that it keeps.
    fn mend(&mut self, pattern: &Parsed, finding: &Audit, edits_left: usize) -> Option<Parsed> {
        let blamed = finding.span.clone().filter(|_| edits_left > 0)?;
        let mut helpful = Vec::new();
        for source in edits::of(pattern, blamed.clone()) {
            (self.trials, _) = (self.trials.checked_sub(1)?, self.credit.checked_sub(1)?);
            let Ok(changed) = Parsed::new(&source, pattern.tree.flags, pattern.usage) else { continue };
            if !self.is_same(&changed) {
                continue;
            }
            let next = audit(&changed);
            self.pay(next.verdict == Verdict::Unknown);
            if next.verdict == Verdict::Safe {
                return Some(changed);
            }
            let growth = source.len() as isize - pattern.source.len() as isize;
            let moved = blamed.start..blamed.end.saturating_add_signed(growth);
            let has_moved = next.span.as_ref().is_some_and(|span| growth < 0 || !covers(span, &moved));
            if next.span.is_some() && (severity(&next), !has_moved) < (severity(finding), true) {
                helpful.push((changed, next));
            }
        }
        helpful.sort_by_key(|(_, next)| severity(next));
        helpful.iter().find_map(|(changed, next)| self.mend(changed, next, edits_left - 1))
    }

    /// An edit that seemed to help may be needless beside later ones. This takes out each new lookaround that is.
    fn tidy(&mut self, mut mended: Parsed) -> Parsed {
        let is_new = |text: &[u16]| !self.original.source.windows(text.len()).any(|it| it == text);
        let looks = mended
            .tree
            .nodes
            .iter()
            .filter(|node| matches!(node.kind, Kind::Look { .. }))
            .map(|node| node.span.range());
        let mut added: Vec<_> = looks.filter(|span| is_new(&mended.source[span.clone()])).collect();
        added.sort_by_key(|span| span.start);
        let mut untouched = if added.len() > 1 { mended.source.len() } else { 0 };
        for span in added.into_iter().rev().take(MOST_EDITS) {
            if span.end > untouched {
                continue;
            }
            let source = [&mended.source[..span.start], &mended.source[span.end..]].concat();
            if let Ok(shorter) = Parsed::new(&source, mended.tree.flags, mended.usage)
                && self.is_same(&shorter)
                && audit(&shorter).verdict == Verdict::Safe
            {
                (mended, untouched) = (shorter, span.start);
            }
        }
        mended
    }

    fn is_same(&mut self, changed: &Parsed) -> bool {
        let (judge, budget) = (Judge::new([self.original, changed]), &mut Budget::new(TRIAL_STEPS));
        if self.texts.iter().rev().map_while(|text| judge.difference(text, budget).ok()).any(|it| it.is_some()) {
            return false;
        }
        let outcome = prove_same(&judge);
        self.pay(outcome == Err(None));
        outcome.map_err(|text| self.texts.extend(text)).is_ok()
    }

    fn pay(&mut self, is_in_doubt: bool) {
        self.credit = self.credit.saturating_sub(if is_in_doubt { PRICE_OF_DOUBT } else { 1 });
    }
}

fn severity(finding: &Audit) -> u32 {
    finding.degree.unwrap_or(u32::MAX)
}

/// Whether the blame still lies on about the same part. An edit at its edge may have been put inside or outside.
fn covers(span: &Range<usize>, earlier: &Range<usize>) -> bool {
    let is_near_an_end = span.start == earlier.start || span.end == earlier.end;
    is_near_an_end && span.start < earlier.end && earlier.start < span.end
}
