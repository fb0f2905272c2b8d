//! Where in UTF-8 a match can start. A prefilter cannot tell, because it reads code units.

use crate::outline::Outline;
use memchr::memmem::Finder;

/// The first bytes of all characters beyond ASCII.
const LEADING_BYTES: std::ops::RangeFrom<usize> = 0xC0..;

pub struct Starts {
    /// The bytes that a match can start with.
    bytes: [bool; 256],
    can_be_at_end: bool,
    scan: Scan,
}

enum Scan {
    /// Every match starts with this text.
    Prefix(Box<Finder<'static>>),
    FewBytes([u8; 3]),
    Table,
}

impl Starts {
    pub fn of(outline: &Outline) -> Self {
        let (first, mut bytes) = (outline.first(), [false; 256]);
        for key in first.keys() {
            if key < 0x80 { bytes[key as usize] = true } else { bytes[LEADING_BYTES].fill(true) }
        }
        // It stops at a surrogate, which is no character.
        let prefix: String = outline.prefix().map_while(|unit| char::from_u32(unit.into())).collect();
        let members = (0..=u8::MAX).filter(|&byte| bytes[usize::from(byte)]);
        let scan = match members.collect::<Vec<_>>()[..] {
            _ if !prefix.is_empty() => Scan::Prefix(Box::new(Finder::new(&prefix).into_owned())),
            ref few @ [first, .., last] if few.len() <= 3 => Scan::FewBytes([first, few[1], last]),
            [only] => Scan::FewBytes([only; 3]),
            _ => Scan::Table,
        };
        Self { bytes, can_be_at_end: first.has_end(), scan }
    }

    #[inline]
    pub fn admit(&self, text: &[u8], at: usize) -> bool {
        text.get(at).map_or(self.can_be_at_end, |&byte| self.bytes[usize::from(byte)])
    }

    /// The first possible start after one that is not admitted.
    #[inline]
    pub fn next(&self, text: &[u8], from: usize) -> Option<usize> {
        let rest = &text[from..];
        let distance = match self.scan {
            Scan::Prefix(ref finder) => finder.find(rest),
            Scan::FewBytes([first, second, third]) => memchr::memchr3(first, second, third, rest),
            Scan::Table => rest.iter().position(|&byte| self.bytes[usize::from(byte)]),
        };
        distance.map(|distance| from + distance).or(self.can_be_at_end.then_some(text.len()))
    }
}
