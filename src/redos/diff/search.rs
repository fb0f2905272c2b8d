//! Looks for a difference by trial: on all short texts, and then on texts that are like matches.

use super::Judge;
use crate::redos::budget::{Budget, Spent};
use crate::redos::samples::{Sampler, text_of};

/// For each of the two, and for shortening what they find.
const SEARCH_STEPS: usize = 8_000_000;
const MAX_SAMPLE: usize = 200_000;

pub fn search(judge: &Judge) -> Option<Vec<u16>> {
    let plans = judge.patterns.map(|it| &it.plan);
    let mut sampler = Sampler::new(&plans);
    let found = among_short_texts(judge, &sampler.letters).or_else(|_| among_samples(judge, &mut sampler));
    found.ok().map(|text| shorten(judge, text))
}

fn among_short_texts(judge: &Judge, letters: &[u32]) -> Result<Vec<u16>, Spent> {
    let (mut digits, mut budget) = (Vec::<usize>::new(), Budget::new(SEARCH_STEPS));
    loop {
        let text = text_of(digits.iter().map(|&digit| letters[digit]));
        if judge.difference(&text, &mut budget)?.is_some() {
            return Ok(text);
        }
        // Counts up, and adds a digit when all have run over.
        let full = digits.iter().take_while(|&&digit| digit + 1 == letters.len()).count();
        digits[..full].fill(0);
        match digits.get_mut(full) {
            Some(digit) => *digit += 1,
            None => digits.push(0),
        }
    }
}

fn among_samples(judge: &Judge, sampler: &mut Sampler) -> Result<Vec<u16>, Spent> {
    let mut budget = Budget::new(SEARCH_STEPS);
    loop {
        let mut text = sampler.sample(MAX_SAMPLE);
        for _ in 0..4 {
            if judge.difference(&text, &mut budget)?.is_some() {
                return Ok(text);
            }
            sampler.mutate(&mut text);
        }
    }
}

fn shorten(judge: &Judge, mut text: Vec<u16>) -> Vec<u16> {
    let mut budget = Budget::new(SEARCH_STEPS);
    for at in (0..text.len()).rev() {
        let shorter = [&text[..at], &text[at + 1..]].concat();
        match judge.difference(&shorter, &mut budget) {
            Ok(Some(_)) => text = shorter,
            Ok(None) => {}
            Err(Spent) => break,
        }
    }
    text
}
