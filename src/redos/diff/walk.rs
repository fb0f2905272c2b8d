//! Follows the winning paths of two patterns through all texts at once, shortest first.
//!
//! In a situation, the winning path has no choice left. Registers hold positions, of which there are too many to keep.
//! But a register only ever gets the present position, so it is enough to know whether the two patterns' are equal.
//! Each text is followed once for each register.

use super::Judge;
use crate::plan::Kind;
use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
use crate::redos::graphs::{Numbering, word_to};
use crate::redos::program::{Counts, Op, Program, State, StateId};
use crate::redos::situations::{Foresight, Situation, Truth, situations};

/// For the automaton with its situations, and again for the walk.
const MODEL_STEPS: usize = 24_000_000;

pub enum Outcome {
    Same,
    Different(Vec<u16>),
    /// With the reason.
    Unsure(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Unset,
    /// An earlier position, and a different one.
    Earlier,
    Other,
    Here,
}

/// A winning path: the state that it goes on from, and the value of the register.
type Side = (StateId, Value);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    situation: usize,
    register: u32,
    sides: [Side; 2],
}

pub fn walk(judge: &Judge, checks: &mut Budget) -> Outcome {
    let mut doubt = None;
    match try_to_walk(judge, checks, &mut doubt) {
        Ok(Some(text)) => Outcome::Different(text),
        Ok(None) => doubt.map_or(Outcome::Same, Outcome::Unsure),
        Err(Spent) => Outcome::Unsure(doubt.unwrap_or("the patterns are too large to compare in full")),
    }
}

fn try_to_walk(judge: &Judge, checks: &mut Budget, doubt: &mut Option<&str>) -> Result<Option<Vec<u16>>, Spent> {
    let plans = judge.patterns.map(|it| &it.plan);
    let captures_in_look = |kind| matches!(kind, Kind::Look { negated: false, groups, .. } if !groups.is_empty());
    if plans.iter().flat_map(|plan| plan.nodes()).any(|node| captures_in_look(node.kind)) {
        *doubt = Some("groups within a lookaround cannot be compared in full");
    }
    let (mut program, budget) = (Program::new(plans.iter().all(|plan| plan.unicode)), &mut Budget::new(MODEL_STEPS));
    let [first, second] = judge.patterns.map(|parsed| program.add(parsed, Counts::WrittenOut, false, budget));
    let automaton = &Automaton::new(program, &[first?, second?], budget)?;
    let (situations, outcome) = situations(automaton, Foresight::Whole, budget);

    let budget = &mut Budget::new(MODEL_STEPS);
    let have_same_groups = judge.have_same_groups();
    let registers = 2 + 2 * plans[0].group_count.min(plans[1].group_count);
    let mut nodes = Numbering::default();
    for situation in (0..situations.len()).filter(|&it| situations[it].can_start) {
        budget.spend(registers as usize)?;
        let sides = [0, 1].map(|side| (automaton.roots[side], Value::Unset));
        (0..registers).for_each(|register| _ = nodes.number(Node { situation, register, sides }));
    }
    let (mut arrivals, mut at) = (vec![None; nodes.keys.len()], 0);
    while let Some(&Node { situation, register, sides }) = nodes.keys.get(at) {
        let here = &situations[situation];
        let [firsts, seconds] = sides.map(|side| advance(automaton, here, register, side, budget));
        let seconds = seconds?;
        for sides in firsts?.into_iter().flat_map(|first| seconds.iter().map(move |&second| [first, second])) {
            budget.spend(4 + 4 * here.steps.len())?;
            let values = forget_positions(sides.map(|side| side.1));
            let differs = values[0] != values[1] || (values[0] != Value::Unset && !have_same_groups);
            let is_over = |side: &Side| !matches!(automaton.states[side.0].op, Op::Read { .. });
            if here.can_end && differs && sides.iter().all(is_over) {
                let text = automaton.text(&word_to(at, &arrivals));
                if judge.difference(&text, checks)?.is_some() {
                    return Ok(Some(text));
                }
                doubt.get_or_insert(if plans.iter().any(|plan| plan.has_backreferences) {
                    "backreferences cannot be compared in full"
                } else {
                    "a group may capture the same text at different places, or a lookbehind has a lookahead in it"
                });
            }
            for &(letter, situation) in &here.steps {
                let past = |side: usize| {
                    let State { op, next, .. } = automaton.states[sides[side].0];
                    let state = if op == Op::Found { sides[side].0 } else { next };
                    let can_read = op == Op::Found || automaton.takes(sides[side].0, letter);
                    (can_read && situations[situation].truths[state] != Truth::No).then_some((state, values[side]))
                };
                if let (Some(first), Some(second)) = (past(0), past(1))
                    && nodes.number(Node { situation, register, sides: [first, second] }) == arrivals.len()
                {
                    arrivals.push(Some((at, letter)));
                }
            }
        }
        at += 1;
    }
    outcome.map(|()| None)
}

/// Keeps only whether each is set, and whether they are equal.
fn forget_positions([first, second]: [Value; 2]) -> [Value; 2] {
    let earlier = |value| if value == Value::Unset { value } else { Value::Earlier };
    let are_apart = first != second && first.min(second) != Value::Unset;
    [earlier(first), if are_apart { Value::Other } else { earlier(second) }]
}

/// Where a winning path stops before the next letter. There is one such place, unless the model is unsure.
fn advance(
    automaton: &Automaton,
    here: &Situation,
    register: u32,
    from: Side,
    budget: &mut Budget,
) -> Result<Vec<Side>, Spent> {
    let (mut seen, mut stops, mut at) = (Numbering::default(), Vec::new(), 0);
    seen.number(from);
    while let Some(&(id, value)) = seen.keys.get(at) {
        budget.spend(4)?;
        let State { op, next, other } = automaton.states[id];
        let mut go = |state: StateId, value| _ = (here.truths[state] != Truth::No).then(|| seen.number((state, value)));
        match op {
            Op::Found | Op::Read { .. } | Op::Skip => stops.push((id, value)),
            Op::Split | Op::Search if here.truths[next] == Truth::Yes => go(next, value),
            Op::Split | Op::Search | Op::Either => [next, other].into_iter().for_each(|it| go(it, value)),
            Op::Save(saved) if saved == register => go(next, Value::Here),
            Op::Clear(groups) if groups.range().contains(&(register as usize / 2)) => go(next, Value::Unset),
            _ => go(next, value),
        }
        at += 1;
    }
    Ok(stops)
}
