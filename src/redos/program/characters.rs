//! The states that read characters: sets, the strings of a class, and anchors, which are lookarounds of one character.

use super::backreferences::MAX_REMEMBERED;
use super::builder::{Builder, Task};
use super::{FOUND, Op, STATE_COST, StateId};
use crate::plan::{self, Anchor, NodeId};
use crate::redos::budget::Spent;
use crate::unicode::{CharSet, LINE_TERMINATORS, MAX_CODE_POINT, MAX_CODE_UNIT, utf16};

impl Builder<'_> {
    /// An assertion on the one character before or after the position.
    fn peek(&mut self, set: &CharSet, backward: bool, negated: bool, next: StateId) -> StateId {
        let set = self.program.sets.number(set.clone());
        let body = self.before(Op::Read { set, backward, node: self.plan.root }, FOUND);
        self.state(Op::Look { negated, backward }, next, body)
    }

    pub fn anchor(&mut self, anchor: Anchor, next: StateId) -> StateId {
        let all_but = |ranges: &[_]| CharSet::from(ranges).complement(self.program.last_character);
        match anchor {
            Anchor::TextStart | Anchor::TextEnd => self.peek(&all_but(&[]), anchor == Anchor::TextStart, true, next),
            Anchor::LineStart | Anchor::LineEnd => {
                self.peek(&all_but(LINE_TERMINATORS), anchor == Anchor::LineStart, true, next)
            }
            Anchor::Boundary { word, negated } => {
                let word = &self.plan.class(word).set;
                let sides = [true, false].map(|is_after_word| {
                    let ahead = self.peek(word, false, is_after_word != negated, next);
                    self.peek(word, true, !is_after_word, ahead)
                });
                self.choice(sides.into())
            }
        }
    }

    pub fn character(&mut self, set: &CharSet, task: Task) -> Result<StateId, Spent> {
        self.budget.spend(set.ranges().len())?;
        if !task.remembers {
            return Ok(self.read(set, task.node, task.next));
        }
        let members = set.characters().take(MAX_REMEMBERED as usize).map(|member| {
            let next = self.before(Op::Remember(member), task.next);
            self.read(&CharSet::single(member), task.node, next)
        });
        let members = members.collect();
        Ok(self.choice(members))
    }

    /// Whether the pattern reads code points, while the model reads code units for the sake of another pattern.
    pub fn splits_pairs(&self) -> bool {
        self.plan.unicode && self.program.last_character == MAX_CODE_UNIT
    }

    pub fn read(&mut self, set: &CharSet, node: NodeId, next: StateId) -> StateId {
        let backward = self.plan.node(node).backward;
        let take = |builder: &mut Self, set: CharSet, next| {
            let set = builder.program.sets.number(set);
            builder.before(Op::Read { set, backward, node }, next)
        };
        if !self.splits_pairs() {
            return take(self, set.clone(), next);
        }
        let mut halves = [CharSet::range(0xD800, 0xDBFF), CharSet::range(0xDC00, 0xDFFF)];
        halves.rotate_left(backward.into());
        // The half that comes first in this direction is a character only if the other half does not follow.
        let alone = self.peek(&halves[1], backward, true, next);
        let basic = set.intersection(&CharSet::range(0, MAX_CODE_UNIT));
        let mut alternatives =
            vec![take(self, basic.difference(&halves[0]), next), take(self, basic.intersection(&halves[0]), alone)];
        for mut pair in pairs_of(set) {
            pair.rotate_left(backward.into());
            let [first, second] = pair;
            let second = take(self, second, next);
            alternatives.push(take(self, first, second));
        }
        self.choice(alternatives)
    }

    pub fn skip(&mut self, search: StateId) -> StateId {
        if !self.splits_pairs() {
            return self.before(Op::Skip, search);
        }
        let (lead, trail) = (CharSet::range(0xD800, 0xDBFF), CharSet::range(0xDC00, 0xDFFF));
        let again = self.before(Op::Skip, search);
        let before_trail = self.peek(&trail, false, false, again);
        let within_pair = self.peek(&lead, true, false, before_trail);
        let next = self.state(Op::Split, within_pair, search);
        self.before(Op::Skip, next)
    }

    /// A tree of the strings' common starts, in which a longer string comes before a shorter one.
    pub fn strings(&mut self, strings: &plan::Strings, task: Task) -> Result<StateId, Spent> {
        let root = self.reserve();
        let mut branches = vec![(strings.all(), 0, root)];
        while let Some((alike, depth, entry)) = branches.pop() {
            self.budget.spend(STATE_COST)?;
            let mut alternatives = Vec::new();
            for part in alike.chunk_by(|a, b| a.get(depth) == b.get(depth)).rev() {
                let Some(&character) = part[0].get(depth) else {
                    alternatives.push(task.next);
                    continue;
                };
                let rest = self.reserve();
                branches.push((part, depth + 1, rest));
                alternatives.push(self.read(&strings.matching(character), task.node, rest));
            }
            self.program.states[entry].next = self.choice(alternatives);
        }
        Ok(root)
    }
}

/// The characters of a set that are above U+FFFF, as sets of first halves with the second halves that go with them.
fn pairs_of(set: &CharSet) -> Vec<[CharSet; 2]> {
    let mut pairs = Vec::new();
    for &(first, last) in set.intersection(&CharSet::range(MAX_CODE_UNIT + 1, MAX_CODE_POINT)).ranges() {
        let ([first_lead, first_trail], [last_lead, last_trail]) = (utf16::split(first), utf16::split(last));
        let mut add = |leads: (u32, u32), trails: (u32, u32)| {
            if leads.0 <= leads.1 {
                pairs.push([CharSet::range(leads.0, leads.1), CharSet::range(trails.0, trails.1)]);
            }
        };
        if first_lead == last_lead {
            add((first_lead, first_lead), (first_trail, last_trail));
        } else {
            add((first_lead, first_lead), (first_trail, 0xDFFF));
            add((first_lead + 1, last_lead - 1), (0xDC00, 0xDFFF));
            add((last_lead, last_lead), (0xDC00, last_trail));
        }
    }
    pairs
}
