//! Says what is compared, and compares it on one text.

use super::TEXT_STEPS;
use crate::redos::budget::{Budget, Spent};
use crate::redos::oracle::{Oracle, whole};
use crate::redos::{Parsed, Use};
use crate::reference::Groups;
use crate::syntax::Flags;

pub struct Difference {
    pub last_index: usize,
    pub reason: String,
}

pub struct Judge<'a> {
    pub patterns: [&'a Parsed; 2],
    pub usage: Use,
    oracles: [Oracle; 2],
}

impl<'a> Judge<'a> {
    pub fn new(patterns: [&'a Parsed; 2]) -> Self {
        Self { patterns, usage: patterns[0].usage, oracles: patterns.map(Oracle::new) }
    }

    pub fn are_written_alike(&self) -> bool {
        let [first, second] = self.patterns.map(|it| (&it.source, it.tree.flags));
        first == second
    }

    /// Whether every `lastIndex` counts. A loop over `test` leaves one behind for the next text, so there it does under `g`.
    pub fn starts_anywhere(&self) -> bool {
        self.patterns.iter().any(|it| it.has(Flags::STICKY) || (self.usage == Use::Test && it.has(Flags::GLOBAL)))
    }

    pub fn finds_all(&self, parsed: &Parsed) -> bool {
        self.usage != Use::Test && parsed.has(Flags::GLOBAL)
    }

    /// What it means that they are the same.
    pub fn sameness(&self) -> String {
        let what = match self.usage {
            Use::Split => "they split every text into the same pieces and captures",
            Use::Test if self.starts_anywhere() => "on every text, `test` gives both the same answer and lastIndex",
            Use::Test => "they match the same texts, though what they match and capture may differ",
            Use::Exec if self.patterns.iter().any(|it| self.finds_all(it)) => {
                "every text gives both the same matches and captures, from the first match to the last"
            }
            Use::Exec => "every text gives both the same first match and captures",
        };
        format!("{what}{}", if self.starts_anywhere() { ", from every lastIndex" } else { "" })
    }

    /// Each name with its groups, in the order of the names.
    fn names(&self, side: usize) -> Vec<(&[u16], &[u32])> {
        let mut names: Vec<_> =
            self.patterns[side].tree.names.iter().map(|it| (&it.name[..], &it.groups[..])).collect();
        names.sort_unstable();
        names
    }

    /// Whether equal registers make equal results.
    pub fn have_same_groups(&self) -> bool {
        let [first, second] = self.patterns.map(|it| (it.tree.group_count, it.has(Flags::HAS_INDICES)));
        self.usage == Use::Test || (first == second && (self.usage == Use::Split || self.names(0) == self.names(1)))
    }

    /// How the results differ, if they do. A text that is too slow for the reference engine shows no difference.
    pub fn difference(&self, text: &[u16], budget: &mut Budget) -> Result<Option<Difference>, Spent> {
        let (mut own, inputs) = (Budget::new(TEXT_STEPS), self.oracles.each_ref().map(|oracle| oracle.read(text)));
        let mut found = None;
        for last_index in 0..=if self.starts_anywhere() { text.len() } else { 0 } {
            let [Ok(first), Ok(second)] = [0, 1].map(|side| {
                let parsed = self.patterns[side];
                let from = if parsed.reads_last_index() { last_index } else { 0 };
                let most = if self.finds_all(parsed) { usize::MAX } else { 1 };
                self.oracles[side].matches(&inputs[side], from, most, &mut own)
            }) else {
                break;
            };
            found = self.compare(text, [&first, &second]).map(|reason| Difference { last_index, reason });
            if found.is_some() {
                break;
            }
        }
        budget.spend(2 * text.len() + TEXT_STEPS - own.left())?;
        Ok(found)
    }

    fn compare(&self, text: &[u16], [first, second]: [&[Groups]; 2]) -> Option<String> {
        let says = |differs: bool, reason: &str| differs.then(|| reason.into());
        match (self.usage, first.first(), second.first()) {
            (Use::Split, ..) => says(pieces(text, first) != pieces(text, second), "they split this text differently"),
            (_, None, None) => None,
            (_, Some(_), None) => says(true, "only the first matches this text"),
            (_, None, Some(_)) => says(true, "only the second matches this text"),
            (Use::Test, Some(first), Some(second)) => {
                let ends = [(0, first), (1, second)]
                    .map(|(side, it)| self.patterns[side].reads_last_index().then(|| whole(it)[1]));
                says(ends[0] != ends[1], "they leave different values in lastIndex")
            }
            (Use::Exec, ..) => {
                let reasons =
                    first.iter().zip(second).map(|(first, second)| self.compare_matches(text, [first, second]));
                let worded = |(number, reason): (usize, Option<String>)| match number {
                    1 => reason,
                    _ => Some(format!("{}, at match number {number}", reason?)),
                };
                let count = says(first.len() != second.len(), "they find different numbers of matches in this text");
                (1..).zip(reasons).find_map(worded).or(count)
            }
        }
    }

    fn compare_matches(&self, text: &[u16], results: [&Groups; 2]) -> Option<String> {
        let [shows_places, also_second] = self.patterns.map(|it| it.has(Flags::HAS_INDICES));
        if shows_places != also_second {
            return Some("only one of them has the flag d, and so gives indices".into());
        }
        let shown = |side: usize, group: usize| {
            let [start, end] = results[side][group]?;
            Some((&text[start as usize..end as usize], (shows_places || group == 0).then_some(start)))
        };
        let named = |side: usize| -> Vec<_> {
            let value = |groups: &[u32]| groups.iter().find_map(|&group| shown(side, group as usize));
            self.names(side).into_iter().map(|(name, groups)| (name, value(groups))).collect()
        };
        let shared = results[0].len().min(results[1].len());
        match (0..shared).find(|&group| shown(0, group) != shown(1, group)) {
            Some(0) => Some("they match different parts of this text".into()),
            Some(group) => Some(format!("group {group} differs on this text")),
            None if results[0].len() != results[1].len() => Some("they have different numbers of groups".into()),
            None => (named(0) != named(1)).then(|| "their named groups differ on this text".into()),
        }
    }
}

/// What `split` returns, given the matches at which it cuts.
fn pieces<'text>(text: &'text [u16], separators: &[Groups]) -> Vec<Option<&'text [u16]>> {
    if text.is_empty() && !separators.is_empty() {
        return Vec::new();
    }
    let (mut pieces, mut from) = (Vec::new(), 0);
    for groups in separators {
        let [start, end] = whole(groups);
        pieces.push(Some(&text[from..start]));
        pieces.extend(groups[1..].iter().map(|group| group.map(|[start, end]| &text[start as usize..end as usize])));
        from = end;
    }
    pieces.push(Some(&text[from..]));
    pieces
}
