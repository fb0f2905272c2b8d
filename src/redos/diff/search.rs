//! Looks for a difference by trial: on all short texts, and then on texts that are like matches.

use super::judge::Judge;
use crate::redos::Parsed;
use crate::redos::budget::{Budget, Spent};
use crate::redos::samples::{Sampler, text_of};

/// For each of the two, and for shortening what they find.
const SEARCH_STEPS: usize = 8_000_000;
const MAX_SAMPLE: usize = 200_000;

pub fn search(judge: &Judge) -> Option<Vec<u16>> {
    let plans = judge.patterns.map(|it| &it.plan);
    let mut sampler = Sampler::new(&plans);
    let short = among_short_texts(judge, sampler.letters.clone(), usize::MAX, None).text;
    short.or_else(|| among_samples(judge, &mut sampler).ok()).map(|text| shorten(judge, text))
}

/// How far a trial of all short texts has got.
pub struct ShortTexts {
    /// The first on which the patterns differ.
    pub text: Option<Vec<u16>>,
    pub last_index: usize,
    /// The texts are made of these, one from each set of characters that the patterns cannot tell apart.
    pub letters: Vec<u32>,
    /// Every text of up to this many letters has been tried.
    pub length: usize,
    pub tried: usize,
}

/// For a user who sets bounds. Without one on the number of texts, it stops when it has taken a fixed number of steps.
pub fn compare_short_texts(patterns: [&Parsed; 2], max_length: usize, max_texts: Option<usize>) -> ShortTexts {
    let letters = Sampler::new(&patterns.map(|it| &it.plan)).letters;
    among_short_texts(&Judge::new(patterns), letters, max_length, max_texts)
}

fn among_short_texts(judge: &Judge, letters: Vec<u32>, max_length: usize, max_texts: Option<usize>) -> ShortTexts {
    let (mut digits, mut budget) = (Vec::<usize>::new(), Budget::new(SEARCH_STEPS));
    let mut found = ShortTexts { text: None, last_index: 0, letters, length: 0, tried: 0 };
    while digits.len() <= max_length && max_texts != Some(found.tried) {
        if max_texts.is_some() {
            budget = Budget::new(SEARCH_STEPS);
        }
        let text = text_of(digits.iter().map(|&digit| found.letters[digit]));
        let Ok(difference) = judge.difference(&text, &mut budget) else { break };
        found.tried += 1;
        if let Some(difference) = difference {
            return ShortTexts { text: Some(text), last_index: difference.last_index, ..found };
        }
        // Counts up, and adds a digit when all have run over.
        let full = digits.iter().take_while(|&&digit| digit + 1 == found.letters.len()).count();
        digits[..full].fill(0);
        match digits.get_mut(full) {
            Some(digit) => *digit += 1,
            None => {
                found.length = digits.len();
                digits.push(0);
            }
        }
    }
    found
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
