//! Memory that JavaScript writes text into.

#![allow(unsafe_code)]

use regexact::internals::jit::PADDING;
use regexact::internals::unicode::utf16::Unit;
use std::mem::MaybeUninit;

/// Zeros before the text: generated code reads a unit there.
const FRONT: usize = 2;

/// The types for which any bits are a value, and the alignment of `u16` is enough.
pub trait PlainUnit: Unit + Default + sealed::Sealed {}
impl PlainUnit for u8 {}
impl PlainUnit for u16 {}

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
}

#[derive(Default)]
pub struct Buffer {
    /// It is not filled, so the part that JavaScript never writes costs neither time nor resident memory.
    space: Vec<MaybeUninit<u16>>,
    /// The bytes of text in it.
    written: usize,
}

impl Buffer {
    /// Makes room for `bytes` of text, and keeps what is there. Returns its address.
    pub fn reserve(&mut self, bytes: usize) -> Option<usize> {
        let (space, length) = (&mut self.space, FRONT + bytes.checked_add(PADDING)?.div_ceil(2));
        space.try_reserve_exact(length.saturating_sub(space.len())).ok()?;
        // SAFETY: the items need no value.
        unsafe { space.set_len(space.capacity()) };
        space[..FRONT].fill(MaybeUninit::new(0));
        Some(space[FRONT..].as_mut_ptr().expose_provenance())
    }

    /// # Safety
    ///
    /// So many bytes must have been reserved, and written at the address that `reserve` gave.
    #[inline(always)]
    pub unsafe fn assume_written(&mut self, bytes: usize) {
        self.written = bytes;
    }

    /// The text, with a zero put after it.
    #[inline(always)]
    pub fn units<U: PlainUnit>(&mut self) -> &[U] {
        let count = self.written / size_of::<U>();
        // SAFETY: see `PlainUnit`.
        let (_, units, _) = unsafe { self.space[FRONT..].align_to_mut::<MaybeUninit<U>>() };
        units[count].write(U::default());
        // SAFETY: the index has shown that they lie within the buffer, and `assume_written` that they have values.
        unsafe { std::slice::from_raw_parts(units.as_ptr().cast(), count) }
    }
}
