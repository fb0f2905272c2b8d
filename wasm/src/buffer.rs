//! Memory that JavaScript writes text into.

use regexact::internals::jit::PADDING;
use regexact::internals::unicode::utf16::Unit;

/// Zeros before the text: generated code reads a unit there.
const FRONT: usize = 2;

#[derive(Default)]
pub struct Buffer(Vec<u16>);

impl Buffer {
    /// Makes room for `bytes` of text, and keeps what is there. Returns its address.
    pub fn reserve(&mut self, bytes: usize) -> Option<usize> {
        let length = FRONT + bytes.checked_add(PADDING)?.div_ceil(2);
        self.0.try_reserve_exact(length.saturating_sub(self.0.len())).ok()?;
        self.0.resize(length.max(self.0.len()), 0);
        Some(self.0[FRONT..].as_mut_ptr().expose_provenance())
    }

    /// The first `count` units, with a zero put after them.
    #[inline(always)]
    pub fn units<U: Unit + Default>(&mut self, count: usize) -> &[U] {
        // SAFETY: a unit is a `u8` or a `u16`, for which any bits and this alignment do.
        #[allow(unsafe_code)]
        let (_, units, _) = unsafe { self.0[FRONT..].align_to_mut::<U>() };
        units[count] = U::default();
        &units[..count]
    }
}
