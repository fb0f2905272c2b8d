//! The properties of `\p{…}`, read from the tables that `build/` packs.
//!
//! A list of names has one entry per value, with its aliases joined by commas. `DATA` has one record of LEB128
//! numbers per value: general categories, binary properties, scripts, script extensions, properties of strings.
//! - A set is the numbers of earlier sets (from 1), then 0, then the gaps between further boundaries. Its boundaries are
//!   those that occur an odd number of times in all these, so a union of categories takes next to no room.
//! - A string is its length, then each character XOR the last one seen in that column.

use super::{CharSet, ClassSet};
use std::sync::OnceLock;

include!(concat!(env!("OUT_DIR"), "/properties.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Property {
    /// Where its record is. One past the last record stands for RGI_Emoji, the union of the properties of strings.
    record: u16,
    pub kind: PropertyKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PropertyKind {
    GeneralCategory,
    Binary,
    Script,
    ScriptExtensions,
    Strings,
}

impl PropertyKind {
    const ALL: [Self; 5] = [Self::GeneralCategory, Self::Binary, Self::Script, Self::ScriptExtensions, Self::Strings];

    /// The kind that `name` selects in `\p{name=value}`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "General_Category" | "gc" => Some(Self::GeneralCategory),
            "Script" | "sc" => Some(Self::Script),
            "Script_Extensions" | "scx" => Some(Self::ScriptExtensions),
            _ => None,
        }
    }

    fn entries(self) -> impl Iterator<Item = &'static [u8]> {
        let names = match self {
            Self::GeneralCategory => CATEGORIES,
            Self::Binary => BINARY,
            Self::Script | Self::ScriptExtensions => SCRIPTS,
            Self::Strings => STRINGS,
        };
        names.as_bytes().split(|&byte| byte == b' ')
    }

    fn first_record(self) -> usize {
        Self::ALL[..self as usize].iter().map(|kind| kind.entries().count()).sum()
    }

    pub fn value(self, name: &str) -> Option<Property> {
        let index = match (self, name) {
            (Self::Strings, "RGI_Emoji") => self.entries().count(),
            _ => self.entries().position(|entry| entry.split(|&byte| byte == b',').any(|it| it == name.as_bytes()))?,
        };
        Some(Property { record: (self.first_record() + index) as u16, kind: self })
    }
}

impl Property {
    /// The property of `\p{name}`.
    pub fn lone(name: &str) -> Option<Self> {
        [PropertyKind::GeneralCategory, PropertyKind::Binary, PropertyKind::Strings]
            .iter()
            .find_map(|it| it.value(name))
    }

    pub fn all() -> Vec<Self> {
        let kinds = PropertyKind::ALL.into_iter().flat_map(|kind| kind.entries().map(move |_| kind));
        kinds.chain([PropertyKind::Strings]).zip(0..).map(|(kind, record)| Self { record, kind }).collect()
    }

    pub fn set(self) -> ClassSet {
        let (record, end) = (usize::from(self.record), OFFSETS.len() - 1);
        if self.kind != PropertyKind::Strings {
            return CharSet::new(boundaries(record).chunks(2).map(|pair| (pair[0], pair[1] - 1)).collect()).into();
        }
        let records = if record == end { self.kind.first_record()..end } else { record..record + 1 };
        ClassSet::new(Vec::new(), records.flat_map(strings).collect())
    }
}

fn numbers(record: usize) -> impl Iterator<Item = u32> {
    super::numbers(&DATA[OFFSETS[record].into()..OFFSETS[record + 1].into()])
}

fn boundaries(record: usize) -> Vec<u32> {
    let mut numbers = numbers(record);
    let bases = numbers.by_ref().take_while(|&base| base > 0).map(|base| boundaries(base as usize - 1));
    let inherited = bases.reduce(in_only_one).unwrap_or_default();
    let (mut own, mut boundary) = (Vec::new(), 0);
    for gap in numbers {
        boundary += gap;
        own.push(boundary);
    }
    in_only_one(inherited, own)
}

/// Both lists are in order, and so is the result.
fn in_only_one(first: Vec<u32>, second: Vec<u32>) -> Vec<u32> {
    let (mut merged, mut first) = (Vec::with_capacity(first.len() + second.len()), first.into_iter().peekable());
    for boundary in second {
        merged.extend(std::iter::from_fn(|| first.next_if(|&other| other < boundary)));
        if first.next_if_eq(&boundary).is_none() {
            merged.push(boundary);
        }
    }
    merged.extend(first);
    merged
}

fn strings(record: usize) -> Vec<Vec<u32>> {
    let (mut numbers, mut columns, mut strings) = (numbers(record), Vec::new(), Vec::new());
    while let Some(length) = numbers.next().map(|length| length as usize) {
        columns.resize(columns.len().max(length), 0);
        columns[..length].iter_mut().zip(&mut numbers).for_each(|(column, change)| *column ^= change);
        strings.push(columns[..length].to_vec());
    }
    strings
}

/// Whether a group name may start with `character`.
pub fn is_identifier_start(character: u32) -> bool {
    static ID_START: OnceLock<CharSet> = OnceLock::new();
    match u8::try_from(character) {
        Ok(ascii @ ..0x80) => ascii.is_ascii_alphabetic() || ascii == b'$' || ascii == b'_',
        _ => ID_START.get_or_init(|| binary("ID_Start")).contains(character),
    }
}

/// Whether a group name may go on with `character`.
pub fn is_identifier_part(character: u32) -> bool {
    static ID_CONTINUE: OnceLock<CharSet> = OnceLock::new();
    match u8::try_from(character) {
        Ok(ascii @ ..0x80) => ascii.is_ascii_digit() || is_identifier_start(character),
        _ => ID_CONTINUE.get_or_init(|| binary("ID_Continue")).contains(character),
    }
}

fn binary(name: &str) -> CharSet {
    PropertyKind::Binary.value(name).expect("build/properties.rs lists it").set().characters
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_is_that_of_unicode_17() {
        let assigned = binary("Assigned").characters().count();
        let (surrogates, private_use, controls) = (2048, 137_468, 65);
        assert_eq!(assigned - surrogates - private_use - controls, 159_801);
    }

    #[test]
    fn spaces_are_the_space_separators_and_the_few_that_the_standard_adds() {
        let separators = Property::lone("Zs").unwrap().set().characters;
        let added = CharSet::new(vec![(0x09, 0x0D), (0x2028, 0x2029), (0xFEFF, 0xFEFF)]);
        assert_eq!(separators.union(&added).ranges(), crate::unicode::SPACES);
    }
}
