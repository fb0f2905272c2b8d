//! All that an instance of the module holds.

use super::buffer::Buffer;
use super::host::JavaScript;
use super::protocol::SUBJECT_SLOTS;
use super::reply::Reply;
use crate::search::{Interruption, Options, Request, Searcher, Session, Workspace};
use crate::unicode::utf16::Unit;
use crate::vm::Subject;
use std::cell::RefCell;

const SLOTS: usize = SUBJECT_SLOTS as usize;

#[derive(Default)]
pub struct State {
    /// By handle. JavaScript chooses handles, and decides which patterns stay.
    pub patterns: Vec<Option<Box<Entry>>>,
    pub buffers: [Buffer; SLOTS + 1],
    /// For each slot, JavaScript's number for the subject that was last searched there.
    serials: [u32; SLOTS],
    /// The patterns and slots whose sessions hold memory.
    holders: Vec<(usize, usize)>,
    pub options: Options,
    pub workspace: Workspace,
    pub host: JavaScript,
    pub reply: Reply,
}

pub struct Entry {
    pub searcher: Searcher,
    /// For each slot, a session and the serial of its subject.
    sessions: [(u32, Session); SLOTS],
}

impl Entry {
    pub fn new(searcher: Searcher) -> Self {
        Self { searcher, sessions: Default::default() }
    }
}

/// Where JavaScript has put a subject.
#[derive(Clone, Copy)]
pub struct Placement {
    pub slot: usize,
    pub serial: u32,
    pub available: usize,
    pub length: usize,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Nothing re-enters: the one import only instantiates a module. After a trap, the instance is not used again.
#[inline]
pub fn with_state<T>(work: impl FnOnce(&mut State) -> T) -> T {
    STATE.with_borrow_mut(work)
}

impl State {
    pub fn searcher(&self, handle: usize) -> &Searcher {
        &self.patterns[handle].as_ref().expect("the handle is in use").searcher
    }

    #[inline]
    pub fn search<U: Unit + Default>(
        &mut self,
        handle: usize,
        at: Placement,
        request: Request,
    ) -> Result<bool, Interruption> {
        let Entry { searcher, sessions } = &mut **self.patterns[handle].as_mut().expect("the handle is in use");
        let (serial, session) = &mut sessions[at.slot];
        if *serial != at.serial {
            (*serial, self.serials[at.slot]) = (at.serial, at.serial);
            session.reset();
        }
        let held = session.holds_memory();
        let subject = Subject { units: self.buffers[at.slot].units::<U>(at.available), length: at.length };
        let result = searcher.search(subject, request, &self.options, session, &mut self.workspace, &mut self.host);
        if !held && session.holds_memory() {
            self.drop_stale_sessions((handle, at.slot));
        }
        result
    }

    /// Whenever one session takes memory, those whose subjects are gone give theirs up.
    #[cold]
    fn drop_stale_sessions(&mut self, newest: (usize, usize)) {
        self.holders.retain(|&(handle, slot)| {
            let Some((serial, session)) = self.patterns[handle].as_mut().map(|entry| &mut entry.sessions[slot]) else {
                return false;
            };
            if *serial != self.serials[slot] {
                session.reset();
            }
            session.holds_memory() && (handle, slot) != newest
        });
        self.holders.push(newest);
    }
}
