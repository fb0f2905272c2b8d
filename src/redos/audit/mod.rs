//! How a pattern fares on an engine that backtracks plainly.
//!
//! The work of such an engine is the number of paths that it follows. `paths` makes a graph of them, and `fronts` bounds
//! their steps. If no text has many at any position, the pattern is safe. Otherwise `ambiguity` proposes attacks, and
//! `growth` counts their steps. `models` says which graphs are made.
//! Where the model is too coarse for either answer, `search` varies the attacks.

mod ambiguity;
mod attack;
mod blame;
mod fronts;
mod growth;
mod models;
mod paths;
mod search;

pub use attack::{Attack, Pump};
#[cfg(test)]
pub use models::safe_steps;

use super::Parsed;
use super::program::Counts;
use ambiguity::{Candidate, Cause};
use growth::{Expectation, Gauge, Growth};
use models::{Judgement, Models};
use std::cell::{LazyCell, RefCell};
use std::ops::Range;

/// How the time of a backtracking engine grows with the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// In proportion to its length, on every text.
    Safe,
    /// As a power of its length, on the attack.
    Polynomial,
    /// Exponentially, on the attack.
    Exponential,
    /// There is neither an attack nor an argument that none exists.
    Unknown,
}

/// How a pattern fares on an engine that backtracks plainly: in the [use](super::Use) that it is put to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Audit {
    /// How its time grows.
    pub verdict: Verdict,
    /// The degree of the polynomial that the attack shows.
    pub degree: Option<u32>,
    /// For a polynomial or an exponential verdict, the texts that show it.
    pub attack: Option<Attack>,
    /// With an attack, the part of the source to blame. `tools::audit` gives it in bytes.
    pub span: Option<Range<usize>>,
    /// Why, in words. The wording may change.
    pub reason: String,
    /// No text of up to so many code units takes plain backtracking over a million steps. `None` if even the empty one may.
    pub harmless_length: Option<usize>,
}

/// A million, less the steps that the reference engine counts for its pauses under a limit.
const HARMLESS_STEPS: u32 = 980_000;

pub fn audit(parsed: &Parsed) -> Audit {
    audit_within(parsed, HARMLESS_STEPS)
}

/// With another number of steps for the harmless length.
pub fn audit_within(parsed: &Parsed, allowance: u32) -> Audit {
    let mut models = Models::new(parsed, allowance);
    let audit = judge(parsed, &mut models);
    Audit { harmless_length: models.harmless_length, ..audit }
}

/// The longest text on which the pattern is sure to be quick, which is `usize::MAX` if it is safe. This tries no attack, so
/// it takes a fraction of the time of `audit`.
#[cfg(feature = "internals")]
pub fn longest_quick_text(parsed: &Parsed) -> Option<usize> {
    let mut models = Models::new(parsed, HARMLESS_STEPS);
    // The shield keeps the answer, and pays at each call that a low one sends to regexact.
    models.length_steps *= 20;
    let is_safe = models.is_light_by_syntax()
        || [Counts::WrittenOut, Counts::Relaxed]
            .into_iter()
            .any(|it| matches!(models.judge(it), Some(Judgement::Light)));
    if is_safe { Some(usize::MAX) } else { models.harmless_length }
}

fn judge(parsed: &Parsed, models: &mut Models) -> Audit {
    if models.is_light_by_syntax() {
        return without_attack(Verdict::Safe, "it has only a few short ways to match at any position".into());
    }
    // Most patterns are safe, and need no reference engine.
    let auditor = LazyCell::new(|| {
        Gauge::new(parsed).map(|gauge| RefCell::new(Auditor { parsed, gauge, unconfirmed: Vec::new() }))
    });
    let (mut finding, mut doubt) = (None, None);
    // Counts that are written out hide any growth up to their maximums, so only a light pattern skips the second round.
    for counts in [Counts::WrittenOut, Counts::Relaxed] {
        let cause = match models.judge(counts) {
            None => continue,
            Some(Judgement::Light) if finding.is_some() => break,
            Some(Judgement::Light) => {
                let reason = "on every text, the engine reads each character only a limited number of times";
                return without_attack(Verdict::Safe, reason.into());
            }
            Some(Judgement::Unsure(doubt)) => doubt,
            Some(Judgement::Ambiguous(candidates)) => {
                finding = auditor.as_ref().and_then(|it| it.borrow_mut().worst(finding, candidates));
                "backreferences, lookarounds or large counts leave open whether its loops can read the same text"
            }
        };
        doubt.get_or_insert(cause);
        if finding.as_ref().is_some_and(|it| it.verdict == Verdict::Exponential) {
            break;
        }
    }
    finding.unwrap_or_else(|| {
        let doubt = doubt.unwrap_or("the pattern is too large to analyse");
        let Some(auditor) = auditor.as_ref() else {
            return without_attack(Verdict::Unknown, "the pattern is too large to try attacks on".into());
        };
        let auditor = &mut *auditor.borrow_mut();
        match search::search(parsed, &mut auditor.gauge, &auditor.unconfirmed) {
            Some((attack, growth)) => auditor.finding(attack, growth, &Cause::Unknown),
            None => without_attack(Verdict::Unknown, format!("{doubt}, and a search has found no attack")),
        }
    })
}

fn without_attack(verdict: Verdict, reason: String) -> Audit {
    Audit { verdict, degree: None, attack: None, span: None, reason, harmless_length: None }
}

struct Auditor<'a> {
    parsed: &'a Parsed,
    gauge: Gauge,
    /// Attacks that a model has proposed in vain.
    unconfirmed: Vec<Attack>,
}

impl Auditor<'_> {
    /// After a polynomial finding, only an exponential one is news.
    fn worst(&mut self, mut finding: Option<Audit>, candidates: Vec<Candidate>) -> Option<Audit> {
        for Candidate { attack, expected, cause } in candidates {
            if finding.is_some() && expected.growth != Growth::Exponential {
                break;
            }
            match self.confirm(attack, expected) {
                Some((attack, Growth::Exponential)) => return Some(self.finding(attack, Growth::Exponential, &cause)),
                Some((attack, growth)) if finding.is_none() => finding = Some(self.finding(attack, growth, &cause)),
                _ => {}
            }
        }
        finding
    }

    fn confirm(&mut self, attack: Attack, expected: Expectation) -> Option<(Attack, Growth)> {
        let mut forms = vec![attack.simplified(), attack];
        if expected.growth == Growth::Polynomial(2) {
            forms.insert(0, search::trimmed(&mut self.gauge, forms[0].clone()));
        }
        forms.dedup();
        let mut lesser = None;
        for form in forms {
            if self.unconfirmed.contains(&form) {
                continue;
            }
            match self.gauge.growth(&form, Some(expected)) {
                // A shortened pump can multiply the steps so slowly that they pass for a polynomial.
                Some(growth @ Growth::Polynomial(_)) if expected.growth == Growth::Exponential => {
                    lesser.get_or_insert((form, growth));
                }
                Some(growth) => return Some((lesser.map_or(form, |(shorter, _)| shorter), growth)),
                None => self.unconfirmed.push(form),
            }
        }
        lesser
    }

    fn finding(&self, attack: Attack, growth: Growth, cause: &Cause) -> Audit {
        let (verdict, degree) = match growth {
            Growth::Exponential => (Verdict::Exponential, None),
            Growth::Polynomial(degree) => (Verdict::Polynomial, Some(degree)),
        };
        let reason = match cause {
            Cause::OneLoop(_) => "a loop can read the same text in more than one way, and the engine tries them all",
            Cause::TwoLoops(_) => "loops can share out the same text in many ways, and the engine tries them all",
            Cause::Search(_) => "a loop reads the same text again for each attempt or each match",
            Cause::Unknown => "a search has found a text on which the steps grow faster than its length",
        };
        let span = blame::span(self.parsed, cause);
        Audit { degree, attack: Some(attack), span: Some(span), ..without_attack(verdict, reason.into()) }
    }
}
