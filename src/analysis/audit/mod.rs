//! How a pattern fares on an engine that backtracks plainly.
//!
//! The work of such an engine is the number of paths that it follows. `paths` makes a graph of them. If no text has
//! more than a few at any position, the pattern is safe. Otherwise `ambiguity` proposes attacks, and `growth` counts their
//! steps. Where the model is too coarse for either answer, `search` varies the attacks.

mod ambiguity;
mod attack;
mod blame;
mod growth;
mod paths;
mod search;
mod width;

pub use attack::{Attack, Pump};

use super::Parsed;
use super::automaton::Automaton;
use super::budget::{Budget, Spent};
use super::measures::{Measures, measure};
use super::program::{Counts, Program};
use super::situations::{Foresight, situations};
use crate::syntax::Flags;
use ambiguity::{Candidate, Cause};
use growth::{Gauge, Growth};
use paths::{Paths, Role};
use std::ops::Range;

/// The steps for building one automaton, and again for each model of it.
const MODEL_STEPS: usize = 12_000_000;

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

/// How a pattern fares on an engine that backtracks plainly: in one `exec`, or under the flag `g` in finding all matches.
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
}

pub fn audit(parsed: &Parsed) -> Audit {
    let Measures { ways, reach, .. } = measure(&parsed.plan)[parsed.plan.root as usize];
    if ways.saturating_mul(reach.max(1)) <= 2 * width::MAX_WIDTH {
        return without_attack(Verdict::Safe, "it has only a few short ways to match at any position".into());
    }
    let mut auditor =
        Auditor { parsed, gauge: Gauge::new(parsed, reach as usize), unconfirmed: Vec::new(), doubt: None };
    auditor.by_models().unwrap_or_else(|| {
        let found = search::search(parsed, &mut auditor.gauge, &auditor.unconfirmed);
        match found {
            Some((attack, growth)) => auditor.finding(attack, growth, &Cause::Unknown),
            None => without_attack(
                Verdict::Unknown,
                format!("{}, and a search has found no attack", auditor.doubt.unwrap_or(TOO_LARGE)),
            ),
        }
    })
}

const TOO_LARGE: &str = "the pattern is too large to analyse";
const LOOKBEHIND: &str = "a lookbehind can read far, or in many ways";
const WIDE: &str = "the time is linear, but a character can be read on more than a hundred paths";
const AMBIGUOUS: &str =
    "backreferences, lookarounds or large counts leave open whether its loops can read the same text";

fn without_attack(verdict: Verdict, reason: String) -> Audit {
    Audit { verdict, degree: None, attack: None, span: None, reason }
}

struct Auditor<'a> {
    parsed: &'a Parsed,
    gauge: Gauge,
    /// Attacks that a model has proposed in vain.
    unconfirmed: Vec<Attack>,
    /// Why no model has shown that the pattern is safe.
    doubt: Option<&'static str>,
}

enum Judgement {
    Safe,
    Suspect(Vec<Candidate>),
}

impl Auditor<'_> {
    fn by_models(&mut self) -> Option<Audit> {
        let mut finding = None;
        for counts in [Counts::WrittenOut, Counts::Relaxed] {
            let Ok((automaton, covers_all_work)) = self.automaton(counts) else { continue };
            let candidates = match self.judge(&automaton) {
                Judgement::Safe if covers_all_work && finding.is_none() => {
                    let reason = "no text makes the number of paths to a position grow, so the time is linear";
                    return Some(without_attack(Verdict::Safe, reason.into()));
                }
                Judgement::Safe => {
                    self.doubt.get_or_insert(LOOKBEHIND);
                    continue;
                }
                Judgement::Suspect(candidates) => candidates,
            };
            for Candidate { attack, growth: expected, cause } in candidates {
                // After a polynomial finding, only an exponential one is news.
                let is_news = finding.is_none() || expected == Growth::Exponential;
                let Some((attack, growth)) = is_news.then(|| self.confirm(attack, expected)).flatten() else {
                    continue;
                };
                match growth {
                    Growth::Exponential => return Some(self.finding(attack, growth, &cause)),
                    Growth::Polynomial(_) => _ = finding.get_or_insert_with(|| self.finding(attack, growth, &cause)),
                }
            }
        }
        finding
    }

    /// Also says whether it covers all the work of a search.
    fn automaton(&self, counts: Counts) -> Result<(Automaton, bool), Spent> {
        let (mut program, budget) = (Program::new(self.parsed.plan.unicode), &mut Budget::new(MODEL_STEPS));
        let root = program.add(self.parsed, counts, self.parsed.has(Flags::GLOBAL), budget)?;
        if counts == Counts::Relaxed && !program.has_relaxed_counts {
            return Err(Spent);
        }
        let covers_all_work = program.covers_all_work;
        Ok((Automaton::new(program, &[root], budget)?, covers_all_work))
    }

    /// Tries models from the cheap to the exact. The last is for when the exact one is too large.
    fn judge(&mut self, automaton: &Automaton) -> Judgement {
        use Foresight::{OneCharacter, Whole};
        // Such a search does not go through the starts, so only its matches can say where it goes on.
        let follows_matches = self.parsed.has(Flags::STICKY) && self.parsed.has(Flags::GLOBAL);
        let models = [(OneCharacter, Role::Any), (Whole, Role::Main), (OneCharacter, Role::Main)];
        let (mut candidates, mut is_linear) = (Vec::new(), false);
        for &(foresight, attempts) in &models[follows_matches.into()..] {
            let budget = &mut Budget::new(MODEL_STEPS);
            let (situations, Ok(())) = situations(automaton, foresight, budget) else { continue };
            let Ok(paths) = Paths::new(automaton, &situations, attempts, budget) else { continue };
            let mut found = Vec::new();
            let outcome = ambiguity::find(&paths, &mut found, budget);
            if outcome.is_err() && found.is_empty() {
                continue;
            }
            candidates = found;
            if candidates.is_empty() {
                is_linear = true;
                match width::is_wide(&paths) {
                    Ok(false) => return Judgement::Safe,
                    Err(Spent) if foresight == OneCharacter => return Judgement::Safe,
                    // With the whole of foresight, a text is tried once for each ending, so the search has seen little.
                    Err(Spent) => continue,
                    Ok(true) => {}
                }
            }
            if foresight == Whole {
                break;
            }
        }
        if is_linear || !candidates.is_empty() {
            self.doubt.get_or_insert(if is_linear { WIDE } else { AMBIGUOUS });
        }
        Judgement::Suspect(candidates)
    }

    fn confirm(&mut self, attack: Attack, expected: Growth) -> Option<(Attack, Growth)> {
        let mut forms = vec![attack.simplified(), attack];
        if expected == Growth::Polynomial(2) {
            forms.insert(0, search::trimmed(&mut self.gauge, forms[0].clone()));
        }
        forms.dedup();
        for form in forms {
            if self.unconfirmed.contains(&form) {
                continue;
            }
            match self.gauge.growth(&form, Some(expected)) {
                Some(growth) => return Some((form, growth)),
                None => self.unconfirmed.push(form),
            }
        }
        None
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
        Audit { verdict, degree, attack: Some(attack), span: Some(span), reason: reason.into() }
    }
}
