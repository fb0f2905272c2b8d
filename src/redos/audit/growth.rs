//! How the steps of the reference engine grow on an attack.

use super::attack::Attack;
use crate::plan::{Kind, Repeat};
use crate::redos::Parsed;
use crate::redos::budget::Budget;
use crate::redos::costs::Costs;
use crate::redos::measures::measure;
use crate::redos::oracle::Oracle;

/// The steps for one text, and for all the texts of one audit.
const TEXT_STEPS: usize = 1_500_000;
const AUDIT_STEPS: usize = 12_000_000;
/// Exponential growth must go on until a text takes this many steps. Where an exact model expects it, a few show it.
const EXPONENTIAL_STEPS: usize = TEXT_STEPS;
const EXPECTED_STEPS: usize = 30_000;
/// Growth that ends at a count's maximum is still a finding if it ends at this many steps for each unit.
const HEAVY_STEPS: f64 = 1000.0;

/// More than `TEXT_STEPS` on a text of less than this length is as bad as any growth.
const SHORT_TEXT: usize = 1000;
/// In steps, as `Gauge::size` is; and the groups that one step may have to go through.
const LARGEST_PATTERN: f64 = 2e6;
const MOST_GROUPS: usize = 256;
const MOST_STEEP_REPEATS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    Polynomial(u32),
    Exponential,
}

#[derive(Clone, Copy)]
pub struct Expectation {
    pub growth: Growth,
    /// Whether the model that expects it has no doubts.
    pub is_exact: bool,
}

pub struct Gauge {
    oracle: Oracle,
    /// On texts shorter than this, steps can grow merely because more of the pattern comes into play.
    reach: usize,
    /// The steps of trying each part of the pattern once.
    size: f64,
    pub budget: Budget,
}

impl Gauge {
    /// `None` if the reference engine would take too much to build the pattern, or for a single step of it.
    pub fn new(parsed: &Parsed) -> Option<Self> {
        let plan = &parsed.plan;
        let (size, reach) = (Costs::new(parsed).size(), measure(plan)[plan.root as usize].reach as usize);
        let has_slow_steps = plan.nodes().iter().any(|node| match node.kind {
            Kind::Repeat(Repeat { groups, .. }) | Kind::Backreference { groups, .. } => {
                groups.range().len() > MOST_GROUPS
            }
            _ => false,
        });
        (size <= LARGEST_PATTERN && !has_slow_steps).then(|| Self {
            oracle: Oracle::new(parsed),
            reach,
            size,
            budget: Budget::new(AUDIT_STEPS),
        })
    }

    /// Whether some text of an attack takes more than trying the whole pattern once at each position would.
    pub fn outgrows_pattern(&mut self, attack: &Attack) -> bool {
        for repeats in (0..=14).map(|power| 1 << power) {
            let plain = self.size * (attack.text(repeats).len() + 1) as f64;
            if plain >= TEXT_STEPS as f64 || self.steps(attack, repeats, plain as usize).is_none() {
                return plain < TEXT_STEPS as f64;
            }
        }
        false
    }

    /// The steps on an attack with that many repeats, unless they are more than `most`.
    pub fn steps(&mut self, attack: &Attack, repeats: usize, most: usize) -> Option<f64> {
        let text = attack.text(repeats);
        let steps = self.oracle.steps(&text, most);
        _ = self.budget.spend(text.len() + steps.unwrap_or(most));
        steps.map(|steps| steps as f64)
    }

    /// The growth that an attack shows, if it is more than linear. It is no more than what a model expects.
    pub fn growth(&mut self, attack: &Attack, expected: Option<Expectation>) -> Option<Growth> {
        if self.budget.left() == 0 || attack.stride() == 0 {
            return None;
        }
        let is_exact = expected.is_some_and(|it| it.is_exact);
        let Some(Growth::Polynomial(degree)) = expected.map(|it| it.growth) else {
            let is_exponential = (is_exact && self.is_exponential(attack, EXPECTED_STEPS))
                || self.is_exponential(attack, EXPONENTIAL_STEPS);
            return if is_exponential {
                Some(Growth::Exponential)
            } else {
                self.degree(attack, u32::MAX).map(Growth::Polynomial)
            };
        };
        // A trimmed attack, which has the degree 2, is no longer the model's. So it must get past the pattern's reach.
        let first = 1 + if degree == 2 { self.reach / attack.stride() } else { 1 };
        if is_exact && self.has_degree(attack, degree, first) {
            return Some(Growth::Polynomial(degree));
        }
        let Some(shown) = self.degree(attack, degree) else { return self.steep_degree(attack, degree) };
        Some(Growth::Polynomial(if shown < degree && self.has_degree(attack, degree, 1) { degree } else { shown }))
    }

    /// Whether each repeat still multiplies the steps when they have become many, and more repeats pass `most`.
    fn is_exponential(&mut self, attack: &Attack, most: usize) -> bool {
        let (mut counts, many) = (Vec::new(), most as f64 / 30.0);
        for repeats in 0..=48 {
            let Some(steps) = self.steps(attack, repeats, TEXT_STEPS) else {
                // So many steps from so short a text, or from so few repeats, are as bad as any growth.
                let is_sudden = attack.text(repeats).len() < SHORT_TEXT || (most == EXPECTED_STEPS && repeats <= 4);
                return repeats > 0 && is_sudden;
            };
            counts.push(steps);
            match counts[..] {
                [_, _, .., before, _, last] if last >= many && last >= 2.2 * before => {
                    // A count's maximum can end the growth early.
                    return self.steps(attack, 2 * repeats + 8, most.max(2 * last as usize)).is_none();
                }
                [_, _, _, _, .., last] if last > 4.0 * many => break,
                _ => {}
            }
        }
        false
    }

    /// Whether the differences of that order are constant. That takes only a few repeats, even for a high degree.
    fn has_degree(&mut self, attack: &Attack, degree: u32, first: usize) -> bool {
        let counts: Option<Vec<f64>> =
            (first..first + degree as usize + 2).map(|it| self.steps(attack, it, TEXT_STEPS)).collect();
        counts.is_some_and(
            |counts| matches!((0..degree).fold(counts, |it, _| differences(&it))[..], [a, b] if a == b && a > 0.0),
        )
    }

    /// For a degree so high that a few repeats take too many steps to measure: the highest order of differences that those
    /// show to be positive. A polynomial of a lower degree has none.
    fn steep_degree(&mut self, attack: &Attack, highest: u32) -> Option<Growth> {
        let repeats = (1..=MOST_STEEP_REPEATS).take_while(|&it| attack.text(it).len() < SHORT_TEXT).last()?;
        if self.steps(attack, repeats, TEXT_STEPS).is_some() {
            return None;
        }
        let counts: Vec<f64> = (1..repeats).map_while(|it| self.steps(attack, it, TEXT_STEPS)).collect();
        let orders = std::iter::successors(Some(differences(&counts)), |it| Some(differences(it)));
        let degree = orders.take_while(|it| !it.is_empty() && it.iter().all(|&it| it > 0.0)).count() as u32;
        (degree > 1).then_some(Growth::Polynomial(degree.min(highest)))
    }

    /// Doubles the repeats until the degree is clear.
    fn degree(&mut self, attack: &Attack, highest: u32) -> Option<u32> {
        let (mut counts, mut degrees) = (Vec::new(), Vec::new());
        for repeats in (0..=14).map(|power| 1_usize << power) {
            let Some(steps) = self.steps(attack, repeats, TEXT_STEPS) else { break };
            counts.push(steps);
            let [.., a, b, c, d] = counts[..] else { continue };
            // What is constant or linear cancels out of these, and what has the degree k grows by 2^k between them.
            let (earlier, later) = (c - 3.0 * b + 2.0 * a, d - 3.0 * c + 2.0 * b);
            let is_curved = earlier > 0.0 && later >= 3.0 * earlier && later >= (repeats * repeats / 64) as f64;
            let degree = if is_curved { ((later / earlier * 1.6) as u64).ilog2() } else { 1 };
            degrees.push(degree.min(highest));
            let is_past_reach = repeats >= 32 && repeats / 8 * attack.stride() >= self.reach;
            match degrees[..] {
                [.., 1] if is_past_reach => {
                    let added = (d - c) / (repeats / 2) as f64 - (counts[1] - counts[0]);
                    return degrees
                        .into_iter()
                        .max()
                        .filter(|&it| it > 1 && added >= HEAVY_STEPS * attack.stride() as f64);
                }
                [.., last] if is_past_reach && last == highest => break,
                [.., a, b, c] if is_past_reach && a == b && b == c => break,
                _ => {}
            }
        }
        degrees.pop().filter(|&it| it > 1)
    }
}

fn differences(counts: &[f64]) -> Vec<f64> {
    counts.windows(2).map(|it| it[1] - it[0]).collect()
}
