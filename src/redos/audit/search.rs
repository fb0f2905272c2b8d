//! Looks for an attack by trial, where no model settles the matter. It keeps the attacks whose steps bend upward most,
//! and varies them.

use super::attack::{Attack, Pump};
use super::growth::{Gauge, Growth};
use crate::redos::Parsed;
use crate::redos::samples::{Sampler, text_of};

const TRIALS: usize = 1500;
const TRIAL_STEPS: usize = 100_000;
const KEPT: usize = 12;
const MAX_PART: usize = 200;
const MAX_TRIMMED: usize = 40;
/// Measuring growth takes many steps, so only so many attacks get that far.
const MAX_MEASURED: usize = 8;

pub fn search(parsed: &Parsed, gauge: &mut Gauge, hints: &[Attack]) -> Option<(Attack, Growth)> {
    let plans = [&parsed.plan];
    let mut sampler = Sampler::new(&plans);
    let mut seeds: Vec<Attack> =
        sampler.letters.iter().take(TRIALS / 10).map(|&letter| repeating(text_of([letter]))).collect();
    // Engines skip starts whose first few characters cannot match, so an attack that has them works on more engines.
    for length in [2, 4, 8].into_iter().flat_map(|length| [length; 4]) {
        let mut pump = sampler.sample(MAX_PART);
        pump.truncate(length);
        seeds.push(repeating(pump));
    }
    seeds.extend_from_slice(hints);
    let (mut kept, mut measured, mut to_beat) = (Vec::<(f64, Attack)>::new(), 0, 0.5);
    for trial in 0..TRIALS {
        if gauge.budget.left() == 0 || measured == MAX_MEASURED {
            break;
        }
        let attack = match seeds.pop() {
            Some(seed) => seed,
            None if trial % 3 == 0 || kept.is_empty() => cut(&mut sampler),
            None => vary(kept[sampler.below(kept.len())].1.clone(), &mut sampler),
        };
        let Some(bend) = bend(gauge, &attack) else { continue };
        if bend > to_beat {
            if let Some(growth) = gauge.growth(&attack, None).filter(|_| gauge.outgrows_pattern(&attack)) {
                return Some((attack, growth));
            }
            (measured, to_beat) = (measured + 1, 1.5 * bend);
        }
        kept.insert(kept.partition_point(|it| it.0 > bend), (bend, attack));
        kept.truncate(KEPT);
    }
    None
}

/// Leaves out the units that a polynomial attack can do without. A shorter pump also gives more work for each unit.
pub fn trimmed(gauge: &mut Gauge, mut attack: Attack) -> Attack {
    let is_short = attack.pumps.len() == 1 && attack.text(1).len() <= MAX_TRIMMED;
    let Some(first) = is_short.then(|| bend(gauge, &attack)).flatten().filter(|&it| it > 0.0) else { return attack };
    let parts: [fn(&mut Attack) -> &mut Vec<u16>; 2] = [|it| &mut it.pumps[0].pump, |it| &mut it.pumps[0].prefix];
    for part in parts {
        for at in (0..part(&mut attack).len()).rev() {
            let mut shorter = attack.clone();
            part(&mut shorter).remove(at);
            if bend(gauge, &shorter).is_some_and(|bend| bend >= 0.8 * first) {
                attack = shorter;
            }
        }
    }
    attack
}

/// The steps that are more than linear, over the square of the length. They are about 1 or more for a true attack.
fn bend(gauge: &mut Gauge, attack: &Attack) -> Option<f64> {
    let stride = attack.stride();
    let repeats = 32_usize.checked_div(stride)?.max(3);
    let mut counts = [0.0; 3];
    for (count, times) in counts.iter_mut().zip(1..) {
        let Some(steps) = gauge.steps(attack, times * repeats, TRIAL_STEPS) else { return Some(TRIAL_STEPS as f64) };
        *count = steps;
    }
    Some((counts[2] - 2.0 * counts[1] + counts[0]) / (repeats * repeats * stride) as f64)
}

fn repeating(pump: Vec<u16>) -> Attack {
    Attack { pumps: vec![Pump { prefix: Vec::new(), pump }], suffix: Vec::new() }
}

/// Repeats a stretch of something like a match, and spoils its end.
fn cut(sampler: &mut Sampler) -> Attack {
    let text = sampler.sample(5 * MAX_PART);
    let mut stretch = sampler.stretch(&text);
    stretch.end = stretch.end.min(stretch.start + MAX_PART);
    let pump = Pump { prefix: text[..stretch.start].to_vec(), pump: text[stretch.clone()].to_vec() };
    let mut suffix = text[stretch.end..].to_vec();
    sampler.mutate(&mut suffix);
    Attack { pumps: vec![pump], suffix }
}

fn vary(mut attack: Attack, sampler: &mut Sampler) -> Attack {
    if attack.pumps.len() < 3 && sampler.below(8) == 0 {
        let at = sampler.below(attack.pumps.len() + 1);
        attack.pumps.insert(at, cut(sampler).pumps.remove(0));
        return attack;
    }
    let mut parts: Vec<_> = attack.pumps.iter_mut().flat_map(|it| [&mut it.prefix, &mut it.pump]).collect();
    parts.push(&mut attack.suffix);
    let part = parts.swap_remove(sampler.below(parts.len()));
    sampler.mutate(part);
    part.truncate(MAX_PART);
    attack
}
