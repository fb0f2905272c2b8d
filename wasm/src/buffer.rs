//! Memory that JavaScript writes text into.

#![allow(unsafe_code)]

use regexact::internals::jit::PADDING;
use regexact::internals::unicode::utf16::Unit;
use std::mem::MaybeUninit;

/// Zeros before the text: generated code reads a unit there.
const FRONT: usize = 2;

/// It is not filled, so the part that JavaScript never writes costs neither time nor resident memory.
#[derive(Default)]
pub struct Buffer(Vec<MaybeUninit<u16>>);

impl Buffer {
    /// Makes room for `bytes` of text, and keeps what is there. Returns its address.
    pub fn reserve(&mut self, bytes: usize) -> Option<usize> {
        let length = FRONT + bytes.checked_add(PADDING)?.div_ceil(2);
        self.0.try_reserve_exact(length.saturating_sub(self.0.len())).ok()?;
        // SAFETY: the items need no value.
        unsafe { self.0.set_len(self.0.capacity()) };
        self.0[..FRONT].fill(MaybeUninit::new(0));
        Some(self.0[FRONT..].as_mut_ptr().expose_provenance())
    }

    /// The first `count` units, with a zero put after them.
    #[inline(always)]
    pub fn units<U: Unit + Default>(&mut self, count: usize) -> &[U] {
        // SAFETY: a unit is a `u8` or a `u16`, for which any bits and this alignment do.
        let (_, units, _) = unsafe { self.0[FRONT..].align_to_mut::<MaybeUninit<U>>() };
        units[count].write(U::default());
        // SAFETY: the index has shown that they lie within the buffer, and JavaScript has written them.
        unsafe { std::slice::from_raw_parts(units.as_ptr().cast(), count) }
    }
}
