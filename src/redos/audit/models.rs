//! What the finite models of a pattern say of it. They are tried from the cheap to the exact.

use super::ambiguity::{self, Candidate};
use super::paths::{Paths, Role};
use super::width;
use crate::redos::Parsed;
use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
use crate::redos::program::{Counts, Program};
use crate::redos::situations::{Foresight, situations};
use crate::syntax::Flags;

/// The steps for building one automaton, and again for each model of it.
const MODEL_STEPS: usize = 12_000_000;

/// The last is for when the exact one is too large.
const MODELS: [(Foresight, Role); 3] =
    [(Foresight::OneCharacter, Role::Any), (Foresight::Whole, Role::Main), (Foresight::OneCharacter, Role::Main)];

pub enum Judgement {
    /// No text has more than a few paths at a position.
    Narrow,
    /// The paths are bounded, and a search that did not finish has found no text with many.
    Bounded,
    /// The paths are bounded, but may be many.
    Wide,
    /// The paths that the model follows are bounded, but there are others.
    Incomplete,
    Ambiguous(Vec<Candidate>),
}

/// `None` if every model is too large, or if there are no counts to relax.
pub fn judge(parsed: &Parsed, counts: Counts) -> Option<Judgement> {
    let (mut program, budget) = (Program::new(parsed.plan.unicode), &mut Budget::new(MODEL_STEPS));
    let root = program.add(parsed, counts, parsed.has(Flags::GLOBAL), budget).ok()?;
    if counts == Counts::Relaxed && !program.has_relaxed_counts {
        return None;
    }
    let covers_all_work = program.covers_all_work;
    let automaton = Automaton::new(program, &[root], budget).ok()?;
    // Such a search does not go through the starts, so only its matches can say where it goes on.
    let follows_matches = parsed.has(Flags::STICKY) && parsed.has(Flags::GLOBAL);
    let mut best = None;
    for &(foresight, attempts) in &MODELS[follows_matches.into()..] {
        match by_model(&automaton, foresight, attempts) {
            Ok(Judgement::Narrow | Judgement::Bounded) if !covers_all_work => return Some(Judgement::Incomplete),
            // This model tries a text once for each ending, so an unfinished search has seen little.
            Ok(Judgement::Bounded) if foresight == Foresight::Whole => best = Some(Judgement::Wide),
            Ok(Judgement::Ambiguous(_)) if matches!(best, Some(Judgement::Wide)) => {}
            Ok(coarse @ (Judgement::Wide | Judgement::Ambiguous(_))) if foresight != Foresight::Whole => {
                best = Some(coarse)
            }
            Ok(judgement) => return Some(judgement),
            Err(Spent) => {}
        }
    }
    best
}

fn by_model(automaton: &Automaton, foresight: Foresight, attempts: Role) -> Result<Judgement, Spent> {
    let budget = &mut Budget::new(MODEL_STEPS);
    let (situations, outcome) = situations(automaton, foresight, budget);
    outcome?;
    let paths = Paths::new(automaton, &situations, attempts, budget)?;
    let mut candidates = Vec::new();
    let outcome = ambiguity::find(&paths, &mut candidates, budget);
    if !candidates.is_empty() {
        return Ok(Judgement::Ambiguous(candidates));
    }
    outcome.map(|()| match width::is_wide(&paths) {
        Ok(true) => Judgement::Wide,
        Ok(false) => Judgement::Narrow,
        Err(Spent) => Judgement::Bounded,
    })
}
