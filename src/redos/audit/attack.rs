//! A family of texts that grow.

/// Texts in UTF-16, which can hold lone surrogates. See [`Attack::text`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attack {
    /// The parts that grow.
    pub pumps: Vec<Pump>,
    /// What follows them.
    pub suffix: Vec<u16>,
}

/// One part of an [`Attack`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pump {
    /// What comes once.
    pub prefix: Vec<u16>,
    /// What is then repeated.
    pub pump: Vec<u16>,
}

impl Attack {
    /// Each prefix with its pump repeated that often, and then the suffix.
    pub fn text(&self, repeats: usize) -> Vec<u16> {
        let parts = self.pumps.iter().flat_map(|it| [it.prefix.clone(), it.pump.repeat(repeats)]);
        parts.flatten().chain(self.suffix.iter().copied()).collect()
    }

    /// The units that one more repeat adds.
    pub(super) fn stride(&self) -> usize {
        self.pumps.iter().map(|it| it.pump.len()).sum()
    }

    /// Nearly the same texts, as a person would write them. It may no longer be an attack.
    pub(super) fn simplified(&self) -> Self {
        let mut pumps: Vec<Pump> = Vec::new();
        for Pump { prefix, pump } in &self.pumps {
            let period = (1..pump.len()).find(|&length| pump.chunks(length).all(|part| *part == pump[..length]));
            let pump = pump[..period.unwrap_or(pump.len())].to_vec();
            let mut prefix = without_copies(prefix, pumps.last()).to_vec();
            while !pump.is_empty() && prefix.ends_with(&pump) {
                prefix.truncate(prefix.len() - pump.len());
            }
            if !prefix.is_empty() || pumps.last().is_none_or(|last| last.pump != pump) {
                pumps.push(Pump { prefix, pump });
            }
        }
        Self { suffix: without_copies(&self.suffix, pumps.last()).to_vec(), pumps }
    }
}

/// A text without the copies, at its start, of the pump before it.
fn without_copies<'text>(mut text: &'text [u16], before: Option<&Pump>) -> &'text [u16] {
    while let Some(rest) = before.filter(|it| !it.pump.is_empty()).and_then(|it| text.strip_prefix(&it.pump[..])) {
        text = rest;
    }
    text
}
