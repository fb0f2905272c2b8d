//! What the finite models of a pattern say of it. They are tried from the cheap to the exact.

use super::ambiguity::{self, Candidate};
use super::fronts::{Bounds, Grouping};
use super::paths::{Cost, Paths, Role};
use crate::plan::UNBOUNDED;
use crate::redos::Parsed;
use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
use crate::redos::costs::{AtMost, Costs, longest_within};
use crate::redos::program::{Counts, Program, Reading, Search};
use crate::redos::situations::{Foresight, situations};
use crate::syntax::Flags;

/// The steps for building one automaton, and again for each model of it.
const MODEL_STEPS: usize = 12_000_000;

/// The steps for following fronts: where that may show a pattern to be safe, and where it can only raise its harmless length.
const PROOF_STEPS: usize = 6_000_000;
const LENGTH_STEPS: usize = 150_000;

/// A safe pattern takes at most so many steps at a position, which is about 128 paths through a loop, and so many more for
/// each step that it takes to try all its parts once.
const SAFE_STEPS: [f64; 2] = [640.0, 4.0];

/// The last is for when the exact one is too large.
const MODELS: [(Foresight, Role); 3] =
    [(Foresight::OneCharacter, Role::Any), (Foresight::Whole, Role::Main), (Foresight::OneCharacter, Role::Main)];

const GROUPINGS: [Grouping; 2] = [Grouping::ByNodes, Grouping::ByLetter];

pub enum Judgement {
    /// The only one that holds for every text: no position takes many steps.
    Light,
    /// The paths do not grow without bound, but that does not make it safe, for this reason.
    Unsure(&'static str),
    Ambiguous(Vec<Candidate>),
}

/// The most steps that a safe pattern takes at one position.
pub fn safe_steps(costs: &Costs) -> AtMost {
    AtMost(SAFE_STEPS[0] + SAFE_STEPS[1] * costs.size())
}

pub struct Models<'a> {
    parsed: &'a Parsed,
    costs: Costs<'a>,
    /// The steps that count as quick, and the longest text so far that is sure to take no more.
    allowance: u32,
    pub harmless_length: Option<usize>,
    /// The steps that may go into raising that, for a pattern that is not safe.
    pub length_steps: usize,
}

impl<'a> Models<'a> {
    pub fn new(parsed: &'a Parsed, allowance: u32) -> Self {
        let costs = Costs::new(parsed);
        let harmless_length = longest_within(allowance, |length| costs.of_search(length as f64));
        Self { parsed, costs, allowance, harmless_length, length_steps: LENGTH_STEPS }
    }

    /// Whether it is safe even if every character and every assertion matches. That needs no model.
    pub fn is_light_by_syntax(&self) -> bool {
        self.costs.of_attempt(f64::INFINITY) <= safe_steps(&self.costs)
    }

    /// `None` if every model is too large, or if there are no counts to relax.
    pub fn judge(&mut self, counts: Counts) -> Option<Judgement> {
        let parsed = self.parsed;
        let (mut program, budget) = (Program::new(parsed.plan.unicode), &mut Budget::new(MODEL_STEPS));
        let search = Search { counts, reading: Reading::AnyHost, finds_all: parsed.has(Flags::GLOBAL) };
        let root = program.add(parsed, search, budget).ok()?;
        if counts == Counts::Relaxed && !program.has_relaxed_counts {
            return None;
        }
        // V8 also makes an attempt inside each surrogate pair, where nothing can be consumed.
        let covers_pairs = !parsed.plan.unicode || self.costs.of_attempt(0.0) <= safe_steps(&self.costs);
        let covers_all_work = program.covers_all_work && covers_pairs;
        let automaton = Automaton::new(program, &[root], budget).ok()?;
        // Such a search does not go through the starts, so only its matches can say where it goes on.
        let follows_matches = parsed.has(Flags::STICKY) && parsed.has(Flags::GLOBAL);
        let mut best = None;
        for &model in &MODELS[follows_matches.into()..] {
            match self.by_model(&automaton, model, covers_all_work) {
                Ok(Judgement::Light) => return Some(Judgement::Light),
                Ok(Judgement::Ambiguous(_)) if matches!(best, Some(Judgement::Unsure(_))) => {}
                Ok(exact @ Judgement::Ambiguous(_)) if model.0 == Foresight::Whole => return Some(exact),
                Ok(judgement) => best = Some(judgement),
                Err(Spent) => {}
            }
        }
        best
    }

    /// A program can set `lastIndex`. And V8 can skip starts of a pattern of code points whose length is bounded.
    fn starts_anywhere(&self) -> bool {
        let plan = &self.parsed.plan;
        self.parsed.reads_last_index() || (plan.unicode && plan.node(plan.root).length.max != UNBOUNDED)
    }

    fn by_model(
        &mut self,
        automaton: &Automaton,
        model: (Foresight, Role),
        is_whole: bool,
    ) -> Result<Judgement, Spent> {
        let budget = &mut Budget::new(MODEL_STEPS);
        let (situations, outcome) = situations(automaton, model.0, budget);
        outcome?;
        let paths = Paths::new(automaton, &situations, model.1, self.starts_anywhere(), budget)?;
        let mut candidates = Vec::new();
        let outcome = ambiguity::find(&paths, &mut candidates, budget);
        if !candidates.is_empty() {
            // The exact model gives the better length, unless it is so large that its budget ends first.
            let groupings = if model.0 == Foresight::Whole { &GROUPINGS[..1] } else { &GROUPINGS };
            if is_whole {
                self.peak_of(&paths, groupings, self.length_steps);
            }
            return Ok(Judgement::Ambiguous(candidates));
        }
        let heavy = safe_steps(&self.costs);
        let doubt = match is_whole.then(|| self.peak_of(&paths, &GROUPINGS, PROOF_STEPS)) {
            None => "a large count repeats something empty, or engines read the pattern in different ways",
            Some(Some(peak)) if self.steps_of(peak, f64::INFINITY) <= heavy => return Ok(Judgement::Light),
            Some(Some(peak)) if peak.steps <= heavy => "a lookbehind can read far, or in many ways",
            Some(_) => "a character may be read on more than a hundred paths",
        };
        outcome.map(|()| Judgement::Unsure(doubt))
    }

    /// The most that a position costs, if that is bounded. Raises the harmless length on the way.
    fn peak_of(&mut self, paths: &Paths, groupings: &[Grouping], budget: usize) -> Option<Cost> {
        for &grouping in groupings {
            let (bounds, outcome) =
                Bounds::new(paths, grouping, safe_steps(&self.costs), self.allowance.into(), Budget::new(budget));
            let steps = |length: usize| match bounds.of_text(length) {
                Some(cost) => self.steps_of(cost, length as f64) * self.costs.repeats(),
                None => AtMost(f64::INFINITY),
            };
            self.harmless_length = self.harmless_length.max(longest_within(self.allowance, steps));
            if outcome.is_ok() {
                return bounds.of_any_position();
            }
        }
        None
    }

    fn steps_of(&self, Cost { steps, lookbehinds }: Cost, length: f64) -> AtMost {
        if lookbehinds.0 == 0.0 { steps } else { steps + lookbehinds * self.costs.of_lookbehind(length) }
    }
}
