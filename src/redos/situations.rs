//! All that the text on either side of a position can mean for an automaton.
//!
//! A situation says, for every state, whether a path from it succeeds here. That settles each lookaround, and which
//! choice a search will take, with no backtracking. What lies behind follows from reading the text forward, and what lies
//! ahead from reading it backward, so there are only finitely many situations. Each text passes through exactly one
//! sequence of them. The idea is that of Sugiyama and Minamide (2014).

use super::automaton::Automaton;
use super::budget::{Budget, Spent};
use super::graphs::Numbering;
use super::program::{Op, State, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Truth {
    No,
    Maybe,
    Yes,
}

impl Truth {
    pub fn negated_if(self, negated: bool) -> Self {
        match self {
            Self::No if negated => Self::Yes,
            Self::Yes if negated => Self::No,
            _ => self,
        }
    }
}

/// How much of the text ahead a situation knows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Foresight {
    /// Only what anchors and lookaheads of one character ask. That gives few situations, and suffices for most patterns.
    OneCharacter,
    /// All of it. That can give exponentially many.
    Whole,
}

pub struct Situation {
    /// For each state, whether it succeeds.
    pub truths: Vec<Truth>,
    pub can_start: bool,
    pub can_end: bool,
    /// Each letter that can come next, with the situation after it. Unless the text can end here, the first is on a
    /// shortest way to its end.
    pub steps: Vec<(usize, usize)>,
}

/// The states that read in one direction and do not fail, ascending.
type Side = Vec<(StateId, Truth)>;

/// If the budget is spent, the situations are those of all texts up to some length, and a few more.
pub fn situations(
    automaton: &Automaton,
    foresight: Foresight,
    budget: &mut Budget,
) -> (Vec<Situation>, Result<(), Spent>) {
    let mut all = Vec::new();
    let outcome = explore(automaton, foresight, &mut all, budget);
    // The last ones have been reached, but not worked out. No step leads to them.
    all.retain(|situation| !situation.truths.is_empty());
    (all, outcome)
}

/// The letters of a shortest text that can follow a situation.
pub fn ending(situations: &[Situation], mut at: usize) -> Vec<usize> {
    let mut word = Vec::new();
    while !situations[at].can_end {
        let (letter, next) = situations[at].steps[0];
        word.push(letter);
        at = next;
    }
    word
}

fn explore(
    automaton: &Automaton,
    foresight: Foresight,
    all: &mut Vec<Situation>,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let is_known = |state| foresight == Foresight::Whole || automaton.is_peek(state);
    let Behind { sides: behind, arrivals } = Behind::of(automaton, budget)?;
    let readers = readers(automaton, false, is_known, budget)?;
    let unknown: Vec<Truth> = (0..automaton.states.len())
        .map(|id| match automaton.states[id].op {
            Op::Read { backward: false, .. } if !is_known(id) => Truth::Maybe,
            _ => Truth::No,
        })
        .collect();
    let blank = |behind, ahead| Situation {
        truths: Vec::new(),
        can_start: behind == 0,
        can_end: ahead == 0,
        steps: Vec::new(),
    };

    let (mut ahead, mut keys) = (Numbering::default(), Numbering::default());
    ahead.number(Side::new());
    for side in 0..behind.len() {
        keys.number((side, 0));
        all.push(blank(side, 0));
    }
    let mut at = 0;
    while let Some(&(left, right)) = keys.keys.get(at) {
        let mut truths = unknown.clone();
        behind[left].iter().chain(&ahead.keys[right]).for_each(|&(state, truth)| truths[state] = truth);
        settle(automaton, &automaton.order, &mut truths);
        budget.spend(truths.len())?;
        all[at].truths = truths;
        for same_letter in arrivals[left].chunk_by(|a, b| a.0 == b.0) {
            let letter = same_letter[0].0;
            budget.spend(readers[letter].len() + 4 * same_letter.len())?;
            let right = ahead.number(side_of(automaton, &readers[letter], &all[at].truths));
            for &(_, left) in same_letter {
                let earlier = keys.number((left, right));
                if earlier == all.len() {
                    all.push(blank(left, right));
                }
                all[earlier].steps.push((letter, at));
            }
        }
        at += 1;
    }
    Ok(())
}

/// The automaton that reads a text forward, and knows which states succeed backward.
struct Behind {
    /// The first is that of the empty text.
    sides: Vec<Side>,
    /// For each side, the letters that lead to it, ascending, each with the side before it.
    arrivals: Vec<Vec<(usize, usize)>>,
}

impl Behind {
    fn of(automaton: &Automaton, budget: &mut Budget) -> Result<Self, Spent> {
        let readers = readers(automaton, true, |_| true, budget)?;
        let mut matters = vec![false; automaton.states.len()];
        readers.iter().flatten().for_each(|&reader| matters[automaton.states[reader].next] = true);
        for &id in automaton.order.iter().rev() {
            if matters[id] {
                automaton.states[id].without_consuming().for_each(|next| matters[next] = true);
            }
        }
        let order: Vec<StateId> = automaton.order.iter().copied().filter(|&id| matters[id]).collect();

        let (mut sides, mut arrivals) = (Numbering::default(), vec![Vec::new()]);
        sides.number(Side::new());
        let (mut truths, mut at) = (vec![Truth::No; matters.len()], 0);
        while let Some(side) = sides.keys.get(at).cloned() {
            for (letter, readers) in readers.iter().enumerate() {
                budget.spend(4 + order.len() + side.len() + readers.len())?;
                // A lookahead within a lookbehind knows only the letter that is being read.
                for &id in &order {
                    truths[id] =
                        match automaton.states[id].op {
                            Op::Read { backward: false, .. } if automaton.takes(id, letter) => {
                                if automaton.is_peek(id) { Truth::Yes } else { Truth::Maybe }
                            }
                            _ => Truth::No,
                        };
                }
                side.iter().for_each(|&(state, truth)| truths[state] = truth);
                settle(automaton, &order, &mut truths);
                let next = sides.number(side_of(automaton, readers, &truths));
                arrivals.resize(sides.keys.len(), Vec::new());
                arrivals[next].push((letter, at));
            }
            at += 1;
        }
        arrivals.iter_mut().for_each(|list| list.sort_unstable());
        Ok(Self { sides: sides.keys, arrivals })
    }
}

/// For each letter, the states that read it in one direction.
fn readers(
    automaton: &Automaton,
    direction: bool,
    is_wanted: impl Fn(StateId) -> bool,
    budget: &mut Budget,
) -> Result<Vec<Vec<StateId>>, Spent> {
    let reads = |&id: &StateId| matches!(automaton.states[id].op, Op::Read { backward, .. } if backward == direction);
    let all: Vec<StateId> = (0..automaton.states.len()).filter(reads).filter(|&id| is_wanted(id)).collect();
    budget.spend(all.len().saturating_mul(automaton.letters.len()) / 2)?;
    let of_letter = |letter| all.iter().copied().filter(|&id| automaton.takes(id, letter)).collect();
    Ok((0..automaton.letters.len()).map(of_letter).collect())
}

/// A state that reads a letter succeeds if its next state does on the other side of that letter.
fn side_of(automaton: &Automaton, readers: &[StateId], truths: &[Truth]) -> Side {
    readers.iter().map(|&id| (id, truths[automaton.states[id].next])).filter(|it| it.1 != Truth::No).collect()
}

/// Works out the states that consume nothing from those that do.
fn settle(automaton: &Automaton, order: &[StateId], truths: &mut [Truth]) {
    for &id in order {
        let State { op, next, other } = automaton.states[id];
        truths[id] = match op {
            Op::Read { .. } => continue,
            Op::Fail => Truth::No,
            // A search always comes to an end, with a match or without.
            Op::Found | Op::Search | Op::Skip | Op::Accept => Truth::Yes,
            Op::Split => truths[next].max(truths[other]),
            Op::Look { negated, .. } => truths[other].negated_if(negated).min(truths[next]),
            Op::Unless => truths[other].negated_if(true).min(truths[next]),
            Op::Either => truths[next].max(truths[other]).min(Truth::Maybe),
            Op::Doubt => truths[next].min(Truth::Maybe),
            _ => truths[next],
        };
    }
}
