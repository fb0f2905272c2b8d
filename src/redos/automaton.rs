//! A program whose states know all that the future depends on, over an alphabet of its own.
//!
//! In a program, what happens at a state can depend on the way there: whether the iteration or the match is still empty,
//! and what a group has captured. Here each such case is a state of its own. No cycle then consumes nothing.

use super::budget::{Budget, Spent};
use super::graphs::{Numbering, components};
use super::program::{FAIL, FOUND, Op, Program, STATE_COST, State, StateId};
use super::samples::text_of;
use crate::plan::{blocks, readable_members};
use crate::unicode::CharSet;
use std::mem::take;

/// What making one state may take.
const MAX_WORK: usize = 1 << 25;

pub struct Automaton {
    pub states: Vec<State>,
    /// For each state, the steps of the reference engine until the next states, if a path goes to both. They saturate.
    pub tolls: Vec<u32>,
    /// The first state of each search.
    pub roots: Vec<StateId>,
    /// The states, each after those that it leads to without consuming.
    pub order: Vec<StateId>,
    /// The place of each state in that order.
    pub ranks: Vec<usize>,
    /// One character for each block of those that no state tells apart. The most readable come first.
    pub letters: Vec<u32>,
    /// For each set, and then for each letter, whether the set has it.
    members: Vec<bool>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Key {
    state: StateId,
    is_iteration_empty: bool,
    is_match_empty: bool,
    /// The number of a `Memory`.
    memory: usize,
    /// How many characters of a backreference have been read.
    recalled: usize,
}

/// Each remembered group that has started: its number, whether it is open, and its text.
type Memory = Vec<(u32, bool, Vec<u32>)>;

struct Expansion {
    program: Program,
    keys: Numbering<Key>,
    memories: Numbering<Memory>,
    /// Since each was last taken: the tolls that have been passed, and our own steps.
    toll: u32,
    work: usize,
}

impl Automaton {
    pub fn new(program: Program, roots: &[StateId], budget: &mut Budget) -> Result<Self, Spent> {
        let mut expansion =
            Expansion { program, keys: Numbering::default(), memories: Numbering::default(), toll: 0, work: 0 };
        expansion.memories.number(Memory::new());
        let mut start = |state| expansion.number(Key { state, ..Key::default() });
        _ = [FAIL, FOUND].map(&mut start);
        let roots = roots.iter().copied().map(start).collect();
        let (mut states, mut tolls) = (Vec::new(), Vec::new());
        while let Some(&key) = expansion.keys.keys.get(states.len()) {
            states.push(expansion.state(key));
            tolls.push(take(&mut expansion.toll));
            budget.spend(STATE_COST + take(&mut expansion.work))?;
        }

        let Program { sets, last_character, .. } = expansion.program;
        let blocks = blocks(&sets.keys, last_character, |work| budget.spend(work))?;
        let mut letters: Vec<_> = blocks.iter().filter_map(|block| readable_members(block).next()).collect();
        letters.sort_unstable();
        let letters: Vec<u32> = letters.into_iter().map(|(_, letter)| letter).collect();
        budget.spend(sets.keys.len() * letters.len())?;
        let members = sets.keys.iter().flat_map(|set| letters.iter().map(|&letter| set.contains(letter))).collect();

        let ranks = components(states.len(), |id| states[id].without_consuming());
        let mut order = vec![FAIL; states.len()];
        ranks.iter().enumerate().for_each(|(id, &rank)| order[rank] = id);
        Ok(Self { states, tolls, roots, order, ranks, letters, members })
    }

    /// Whether a state consumes a letter.
    pub fn takes(&self, state: StateId, letter: usize) -> bool {
        match self.states[state].op {
            Op::Read { set, .. } => self.members[set * self.letters.len() + letter],
            op => op == Op::Skip,
        }
    }

    /// Whether a state is the last character of a lookaround, as that of an anchor is.
    pub fn is_peek(&self, state: StateId) -> bool {
        matches!(self.states[state], State { op: Op::Read { .. }, next: FOUND, .. })
    }

    pub fn text(&self, word: &[usize]) -> Vec<u16> {
        text_of(word.iter().map(|&letter| self.letters[letter]))
    }
}

impl State {
    /// The states that it leads to at the same position.
    pub fn without_consuming(self) -> impl Iterator<Item = StateId> {
        let count = if matches!(self.op, Op::Fail | Op::Found | Op::Read { .. } | Op::Skip) { 0 } else { 2 };
        [self.next, self.other].into_iter().take(count)
    }
}

impl Expansion {
    /// The automaton's state for a key, past any states of the program that only change the key.
    fn number(&mut self, mut key: Key) -> StateId {
        loop {
            let State { op, next, .. } = self.program.states[key.state];
            self.work += 1;
            match op {
                // No budget has so much, so what is returned will not be used.
                _ if self.work > MAX_WORK => return FAIL,
                Op::Pay(steps) => self.toll = self.toll.saturating_add(steps),
                Op::Fail | Op::Found => return self.keys.number(Key { state: key.state, ..Key::default() }),
                Op::Search => return self.keys.number(Key { state: key.state, ..Key::default() }),
                Op::End if key.is_iteration_empty => return FAIL,
                Op::Jump | Op::End => {}
                Op::Begin => key.is_iteration_empty = true,
                Op::Open(group) => self.change(&mut key, |memory| memory.push((group, true, Vec::new()))),
                Op::Close(group) => {
                    self.change(&mut key, |memory| memory.iter_mut().for_each(|it| it.1 &= it.0 != group))
                }
                Op::Remember(character) => self.change(&mut key, |memory| {
                    memory.iter_mut().filter(|it| it.1).for_each(|it| it.2.push(character));
                }),
                Op::Recall { groups, .. } if key.recalled == self.recall(key, groups).len() => key.recalled = 0,
                // What follows a character does not depend on whether anything was consumed before it.
                Op::Read { .. } | Op::Skip | Op::Recall { .. } => {
                    return self.keys.number(Key { is_iteration_empty: false, is_match_empty: false, ..key });
                }
                _ => return self.keys.number(key),
            }
            key.state = next;
        }
    }

    fn change(&mut self, key: &mut Key, change: impl FnOnce(&mut Memory)) {
        let mut memory = self.memories.keys[key.memory].clone();
        self.work += memory.iter().map(|it| 32 + it.2.len()).sum::<usize>();
        change(&mut memory);
        key.memory = self.memories.number(memory);
    }

    fn recall(&self, key: Key, (start, end): (u32, u32)) -> &[u32] {
        let groups = &self.program.groups[start as usize..end as usize];
        self.memories.keys[key.memory].iter().find(|it| groups.contains(&it.0)).map_or(&[], |it| &it.2)
    }

    fn state(&mut self, mut key: Key) -> State {
        let State { mut op, mut next, mut other } = self.program.states[key.state];
        let mut other_key = key;
        match op {
            Op::Fail | Op::Found => return State { op, next, other },
            Op::Search => key.is_match_empty = true,
            Op::Accept => {
                (next, other) = (if key.is_match_empty { other } else { next }, FAIL);
                key = Key::default();
            }
            Op::Look { .. } | Op::Unless => {
                // Its text is no part of the groups around it.
                other_key = Key { memory: key.memory, ..Key::default() };
                self.change(&mut other_key, |memory| memory.retain(|it| !it.1));
            }
            Op::Clear(groups) => {
                self.change(&mut key, |memory| memory.retain(|it| !groups.range().contains(&(it.0 as usize))));
            }
            Op::Recall { groups, case, backward, node } => {
                let text = self.recall(key, groups);
                let character = text[if backward { text.len() - 1 - key.recalled } else { key.recalled }];
                op = Op::Read { set: self.program.sets.number(CharSet::of(case.class(character))), backward, node };
                (next, key.recalled, self.toll) = (key.state, key.recalled + 1, 1);
            }
            _ => {}
        }
        State {
            op,
            next: self.number(Key { state: next, ..key }),
            other: self.number(Key { state: other, ..other_key }),
        }
    }
}
