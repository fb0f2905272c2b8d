//! A copy of part of a subject, and what patterns have learnt about it. JavaScript decides which windows exist.

use crate::buffer::Buffer;
use regexact::internals::search::Session;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Window {
    pub buffer: Buffer,
    pub sessions: Sessions,
}

#[derive(Default)]
pub struct Sessions {
    /// For each handle, the serial number of the pattern that had it, and its session.
    by_handle: FxHashMap<usize, (u32, Session)>,
    /// The memory that they hold, beside themselves.
    pub held: usize,
}

impl Sessions {
    /// A table that has grown is dropped, because clearing takes time in proportion to its size.
    #[inline(always)]
    pub fn clear(&mut self) {
        if !self.by_handle.is_empty() {
            self.clear_some();
        }
    }

    #[inline(never)]
    fn clear_some(&mut self) {
        self.held = 0;
        if self.by_handle.capacity() > 32 { self.by_handle = FxHashMap::default() } else { self.by_handle.clear() }
    }

    #[inline(never)]
    pub fn of(&mut self, handle: usize, serial: u32) -> &mut Session {
        let (owner, session) = self.by_handle.entry(handle).or_default();
        if std::mem::replace(owner, serial) != serial {
            self.held -= std::mem::take(session).bytes();
        }
        session
    }

    pub fn bytes(&self) -> usize {
        self.held + self.by_handle.capacity() * size_of::<(usize, u32, Session)>()
    }
}
