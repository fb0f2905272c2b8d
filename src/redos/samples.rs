//! Seeded random texts that are like a pattern's matches, for the searches that take over where the model is unsure.

use crate::plan::{self, Kind, NodeId, Plan, Repeat};
use crate::unicode::utf16;
use std::ops::Range;

pub fn text_of(characters: impl IntoIterator<Item = u32>) -> Vec<u16> {
    let mut text = Vec::new();
    characters.into_iter().for_each(|character| utf16::push(&mut text, character));
    text
}

pub struct Sampler<'a> {
    plans: &'a [&'a Plan],
    /// Characters that stand for all.
    pub letters: Vec<u32>,
    seed: u64,
}

enum Task {
    Node(NodeId),
    EndGroup { group: u32, start: usize },
}

impl<'a> Sampler<'a> {
    pub fn new(plans: &'a [&'a Plan]) -> Self {
        Self { plans, letters: plan::alphabet(plans), seed: 0 }
    }

    /// A number below `bound`, from a linear congruential generator with Knuth's constants.
    pub fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.seed >> 32) * bound as u64) >> 32) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// A random stretch of a text.
    pub fn stretch(&mut self, text: &[u16]) -> Range<usize> {
        let start = self.below(text.len() + 1);
        start..start + self.below(text.len() - start + 1)
    }

    /// Inserts, removes, replaces or doubles something.
    pub fn mutate(&mut self, text: &mut Vec<u16>) {
        let index = self.below(self.letters.len());
        let letter = text_of([self.letters[index]]);
        let (at, stretch) = (self.below(text.len() + 1), self.stretch(text));
        let one = at..text.len().min(at + 1);
        let (place, new) = match self.below(6) {
            0 => (at..at, letter),
            1 => (text.len()..text.len(), letter),
            2 => (one, letter),
            3 => (one, Vec::new()),
            4 => (stretch, Vec::new()),
            _ => (stretch.end..stretch.end, text[stretch].to_vec()),
        };
        text.splice(place, new);
    }

    /// The text of one way through a pattern. It heeds no assertion, and half of the lookarounds add their text.
    /// It stops after `most` nodes or units.
    pub fn sample(&mut self, most: usize) -> Vec<u16> {
        let plan = self.pick(self.plans);
        let (mut text, mut tasks) = (Vec::new(), vec![Task::Node(plan.root)]);
        let mut captures: Vec<(u32, Range<usize>)> = Vec::new();
        for _ in 0..most {
            let id = match tasks.pop() {
                Some(Task::Node(id)) if text.len() < most => id,
                Some(Task::EndGroup { group, start }) => {
                    captures.push((group, start..text.len()));
                    continue;
                }
                _ => break,
            };
            let node = plan.node(id);
            match node.kind {
                Kind::Unit(units) => text.push(self.pick(&units)),
                Kind::Set(class) => {
                    let first = self.below(self.letters.len());
                    let mut letters = self.letters[first..].iter().chain(&self.letters[..first]);
                    if let Some(&letter) = letters.find(|&&letter| plan.class(class).contains(letter)) {
                        utf16::push(&mut text, letter);
                    }
                }
                Kind::Strings(strings) => {
                    let all = plan.strings[strings as usize].all();
                    let mut string = all[self.below(all.len())].clone();
                    if node.backward {
                        string.reverse();
                    }
                    text.extend(text_of(string));
                }
                Kind::Assert(_) => {}
                Kind::Sequence(items) => {
                    let items = plan.list(items).iter().take(most).map(|&item| Task::Node(item));
                    if node.backward { tasks.extend(items) } else { tasks.extend(items.rev()) }
                }
                Kind::Choice(items) => tasks.push(Task::Node(self.pick(plan.list(items)))),
                Kind::Capture { group, body } => {
                    tasks.extend([Task::EndGroup { group, start: text.len() }, Task::Node(body)]);
                }
                Kind::Repeat(Repeat { body, min, max, .. }) => {
                    let at_maximum = if max as usize <= most { max } else { min };
                    let count = self.pick(&[min, min, min + 1, min + 1, min + 2, min + 3, at_maximum]).min(max);
                    tasks.extend((0..count).take(most).map(|_| Task::Node(body)));
                }
                Kind::Look { body, .. } => tasks.extend((self.below(2) == 0).then_some(Task::Node(body))),
                Kind::Backreference { groups, .. } => {
                    let latest = captures.iter().rfind(|it| plan.list(groups).contains(&it.0));
                    text.extend_from_within(latest.map_or(0..0, |it| it.1.clone()));
                }
            }
        }
        text
    }
}
