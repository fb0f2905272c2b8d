//! Follows the winning paths of two patterns through all texts at once, shortest first.
//!
//! In a situation, the winning path has no choice left. Registers hold positions, of which there are too many to keep.
//! But a register only ever gets the present position, so it is enough to know whether the two patterns' are equal.
//! Each text is followed once for each register. The patterns agree if their matches end at the same positions, and have
//! equal registers there.

use super::judge::Judge;
use crate::plan::Kind;
use crate::redos::automaton::Automaton;
use crate::redos::budget::{Budget, Spent};
use crate::redos::graphs::{Numbering, word_to};
use crate::redos::measures::measure;
use crate::redos::program::{Counts, Op, Program, Reading, Search, State, StateId, atomic_group};
use crate::redos::situations::{Foresight, Situation, Truth, situations};
use crate::redos::{Parsed, Use};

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

/// The register's value in each match that ends at a position. There can be one that is not empty, and then one that is.
type Ends = [Option<Value>; 2];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    situation: usize,
    register: u32,
    /// `None` before `lastIndex`.
    sides: Option<[Side; 2]>,
    /// Whether the matches so far have differed.
    differs: bool,
}

pub fn walk(judge: &Judge, checks: &mut Budget) -> Outcome {
    let mut doubt = None;
    match try_to_walk(judge, checks, &mut doubt) {
        Ok(Some(text)) => Outcome::Different(text),
        Ok(None) => doubt.map_or(Outcome::Same, Outcome::Unsure),
        Err(Spent) => Outcome::Unsure(doubt.unwrap_or("the patterns are too large to compare in full")),
    }
}

/// The model forgets what a lookaround has captured, unless that imitates an atomic group.
fn captures_in_look(Parsed { plan, .. }: &Parsed) -> bool {
    let measures = measure(plan);
    let captures = |kind| matches!(kind, Kind::Look { negated: false, groups, .. } if !groups.is_empty());
    let sequences =
        plan.nodes().iter().filter_map(|node| if let Kind::Sequence(items) = node.kind { Some(items) } else { None });
    let pairs = sequences.flat_map(|items| plan.list(items).windows(2));
    let atomic = pairs.filter(|pair| atomic_group(plan, &measures, [pair[0], pair[1]])).count();
    plan.nodes().iter().filter(|node| captures(node.kind)).count() > atomic
}

/// Why the walk cannot show that they are the same, whatever it finds.
fn standing_doubt(judge: &Judge) -> Option<&'static str> {
    let [first, second] = judge.patterns.map(|it| (it.reads_last_index(), it.plan.unicode));
    if judge.usage != Use::Test && judge.patterns.into_iter().any(captures_in_look) {
        Some("groups within a lookaround cannot be compared in full")
    } else {
        (judge.starts_anywhere() && first != second).then_some("their flags make them read lastIndex in different ways")
    }
}

fn try_to_walk(judge: &Judge, checks: &mut Budget, doubt: &mut Option<&str>) -> Result<Option<Vec<u16>>, Spent> {
    let plans = judge.patterns.map(|it| &it.plan);
    *doubt = standing_doubt(judge);
    let (mut program, budget) = (Program::new(plans.iter().all(|plan| plan.unicode)), &mut Budget::new(MODEL_STEPS));
    let [first, second] = judge.patterns.map(|parsed| {
        let search =
            Search { counts: Counts::WrittenOut, reading: Reading::Standard, finds_all: judge.finds_all(parsed) };
        program.add(parsed, search, budget)
    });
    let automaton = &Automaton::new(program, &[first?, second?], budget)?;
    let (situations, outcome) = situations(automaton, Foresight::Whole, budget);

    let budget = &mut Budget::new(MODEL_STEPS);
    let (have_same_groups, starts_anywhere) = (judge.have_same_groups(), judge.starts_anywhere());
    // A plain `test` does not show where its match ends, but only whether the register of that end is ever set.
    let sees_ends = judge.usage != Use::Test || starts_anywhere;
    let registers =
        if judge.usage == Use::Test { 1..2 } else { 0..2 + 2 * plans[0].group_count.min(plans[1].group_count) };
    let roots = Some([0, 1].map(|side| (automaton.roots[side], Value::Unset)));
    let mut texts = Texts::default();
    for situation in (0..situations.len()).filter(|&it| situations[it].can_start) {
        budget.spend(registers.len())?;
        for register in registers.clone() {
            texts.reach(Node { situation, register, sides: roots, differs: false }, None);
            texts.reach(Node { situation, register, sides: roots.filter(|_| !starts_anywhere), differs: false }, None);
        }
    }
    for at in 0.. {
        let Some(&node) = texts.nodes.keys.get(at) else { break };
        let here = &situations[node.situation];
        let Some(sides) = node.sides else {
            budget.spend(8 * here.steps.len())?;
            for &(letter, situation) in &here.steps {
                [roots, None]
                    .into_iter()
                    .for_each(|sides| texts.reach(Node { situation, sides, ..node }, Some((at, letter))));
            }
            continue;
        };
        let [firsts, seconds] = sides.map(|side| advance(automaton, here, node.register, side, sees_ends, budget));
        let seconds = seconds?;
        for (first, second) in firsts?.into_iter().flat_map(|first| seconds.iter().map(move |&second| (first, second)))
        {
            budget.spend(4 + 4 * here.steps.len())?;
            let (sides, ends) = ([first.0, second.0], [first.1, second.1]);
            let values = forget_positions(sides.map(|side| side.1));
            let differs = node.differs || ends[0] != ends[1] || (ends[0][0].is_some() && !have_same_groups);
            let only_one_matches = !sees_ends && (values[0] == Value::Unset) != (values[1] == Value::Unset);
            let is_over = |side: &Side| !matches!(automaton.states[side.0].op, Op::Read { .. });
            if here.can_end && (differs || only_one_matches) && sides.iter().all(is_over) {
                let text = automaton.text(&word_to(at, &texts.arrivals));
                if judge.difference(&text, checks)?.is_some() {
                    return Ok(Some(text));
                }
                doubt.get_or_insert(if plans.iter().any(|plan| plan.has_backreferences) {
                    "backreferences cannot be compared in full"
                } else {
                    "a difference may not show, as when a group captures the same text at different places"
                });
            }
            for &(letter, situation) in &here.steps {
                let past = |side: usize| {
                    let State { op, next, .. } = automaton.states[sides[side].0];
                    let state = if op == Op::Found { sides[side].0 } else { next };
                    let can_read = op == Op::Found || automaton.takes(sides[side].0, letter);
                    (can_read && situations[situation].truths[state] != Truth::No).then_some((state, values[side]))
                };
                if let (Some(first), Some(second)) = (past(0), past(1)) {
                    texts.reach(Node { situation, sides: Some([first, second]), differs, ..node }, Some((at, letter)));
                }
            }
        }
    }
    outcome.map(|()| None)
}

/// The nodes that have been reached, each with the node and the letter by which it first was.
#[derive(Default)]
struct Texts {
    nodes: Numbering<Node>,
    arrivals: Vec<Option<(usize, usize)>>,
}

impl Texts {
    fn reach(&mut self, node: Node, arrival: Option<(usize, usize)>) {
        if self.nodes.number(node) == self.arrivals.len() {
            self.arrivals.push(arrival);
        }
    }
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
    sees_ends: bool,
    budget: &mut Budget,
) -> Result<Vec<(Side, Ends)>, Spent> {
    let (mut seen, mut stops, mut at) = (Numbering::default(), Vec::new(), 0);
    seen.number((from, Ends::default()));
    while let Some(&((id, value), mut ends)) = seen.keys.get(at) {
        budget.spend(4)?;
        let State { op, next, other } = automaton.states[id];
        let is_end = op == Op::Accept && sees_ends;
        if is_end {
            ends[usize::from(ends[0].is_some())] = Some(value);
        }
        let mut go =
            |state: StateId, value| _ = (here.truths[state] != Truth::No).then(|| seen.number(((state, value), ends)));
        match op {
            Op::Found | Op::Read { .. } | Op::Skip => stops.push(((id, value), ends)),
            _ if is_end => go(next, Value::Unset),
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
