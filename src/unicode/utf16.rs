//! Code units, and reading code points from them. A lone surrogate is a code point like any other.

/// A code unit of a subject: `u8` for Latin-1, `u16` for UTF-16.
pub trait Unit: Copy + Into<u32> + Eq + 'static {
    const WIDE: bool;
}

impl Unit for u8 {
    const WIDE: bool = false;
}

impl Unit for u16 {
    const WIDE: bool = true;
}

pub const SURROGATES: super::Range = (0xD800, 0xDFFF);

pub fn is_surrogate(unit: u32) -> bool {
    unit & !0x7FF == 0xD800
}

pub fn is_lead(unit: u32) -> bool {
    unit & !0x3FF == 0xD800
}

pub fn is_trail(unit: u32) -> bool {
    unit & !0x3FF == 0xDC00
}

pub fn join(lead: u32, trail: u32) -> u32 {
    0x10000 + ((lead & 0x3FF) << 10) + (trail & 0x3FF)
}

/// The surrogates of a code point above the BMP.
pub fn split(code_point: u32) -> [u32; 2] {
    [0xD800 + ((code_point - 0x10000) >> 10), 0xDC00 + (code_point & 0x3FF)]
}

/// How many code units a code point takes.
pub fn width(code_point: u32) -> usize {
    1 + usize::from(code_point > super::MAX_CODE_UNIT)
}

pub fn push(units: &mut Vec<u16>, code_point: u32) {
    match width(code_point) {
        1 => units.push(code_point as u16),
        _ => units.extend(split(code_point).map(|unit| unit as u16)),
    }
}

/// The code point that starts at `index`.
#[inline]
pub fn code_point_at<U: Unit>(units: &[U], index: usize) -> Option<u32> {
    let unit = (*units.get(index)?).into();
    Some(if splits_pair(units, index + 1) { join(unit, units[index + 1].into()) } else { unit })
}

/// Whether `index` lies between the halves of a surrogate pair.
#[inline]
pub fn splits_pair<U: Unit>(units: &[U], index: usize) -> bool {
    U::WIDE && index > 0 && index < units.len() && is_trail(units[index].into()) && is_lead(units[index - 1].into())
}
