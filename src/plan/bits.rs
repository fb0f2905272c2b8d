//! Bit sets as arrays of words.

pub fn set_bits(words: &mut [u64], first: u32, last: u32) {
    for index in first / 64..=last / 64 {
        let (low, high) = (first.max(index * 64) % 64, last.min(index * 64 + 63) % 64);
        words[index as usize] |= (u64::MAX << low) & (u64::MAX >> (63 - high));
    }
}

/// The indices of the bits that are set, ascending.
pub fn ones<const WORDS: usize>(words: [u64; WORDS]) -> impl Iterator<Item = u32> {
    (0..).step_by(64).zip(words).flat_map(|(base, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| base + rest.trailing_zeros())
    })
}
