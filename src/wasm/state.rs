//! All that an instance of the module holds.

use super::buffer::Buffer;
use super::host::JavaScript;
use super::protocol::*;
use super::reply::Reply;
use crate::jit::HEADER_WORDS;
use crate::search::{Interruption, Options, Request, Search, Searcher, Session, Workspace};
use crate::unicode::utf16::Unit;
use crate::vm::Subject;
use std::cell::RefCell;

const SLOTS: usize = SUBJECT_SLOTS as usize;

#[derive(Default)]
pub struct State {
    /// By handle. JavaScript chooses handles, and decides which patterns stay.
    pub patterns: Vec<Option<Box<Entry>>>,
    pub buffers: [Buffer; SLOTS + 1],
    /// For each slot, how many subjects it has held.
    serials: [u64; SLOTS],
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
    sessions: [(u64, Session); SLOTS],
}

impl Entry {
    pub fn new(searcher: Searcher) -> Self {
        Self { searcher, sessions: Default::default() }
    }
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Nothing re-enters: the imports only instantiate a module and make views. After a trap, the instance is not used again.
#[inline(always)]
pub fn with_state<T>(work: impl FnOnce(&mut State) -> T) -> T {
    STATE.with_borrow_mut(|state| {
        let result = work(state);
        state.host.report_growth();
        result
    })
}

impl State {
    pub fn searcher(&self, handle: usize) -> &Searcher {
        &self.patterns[handle].as_ref().expect("the handle is in use").searcher
    }

    #[inline(always)]
    pub fn search<U: Unit + Default>(
        &mut self,
        handle: usize,
        mode: i32,
        start: usize,
        available: usize,
        length: usize,
    ) -> i32 {
        let slot = (mode >> SLOT_SHIFT & 15) as usize;
        self.serials[slot] += u64::from(mode & NEW_SUBJECT != 0);
        if mode >> MORE_SHIFT == 0 {
            let Entry { searcher, sessions } = &mut **self.patterns[handle].as_mut().expect("the handle is in use");
            let subject = Subject::part(self.buffers[slot].units::<U>(available), length);
            let Self { options, workspace, host, .. } = self;
            let mut search = Search { searcher, subject, options, session: &mut sessions[slot].1, workspace, host };
            if let Some(found) = search.find_briefly(Request { start, sticky: mode & STICKY != 0 }) {
                if found && mode & COLLECTS != 0 {
                    search.batch_of_one();
                }
                return if found { word_index(workspace, HEADER_WORDS) } else { NO_MATCH };
            }
        }
        self.search_fully::<U>(handle, mode, start, available, length)
    }

    #[inline(never)]
    fn search_fully<U: Unit + Default>(
        &mut self,
        handle: usize,
        mode: i32,
        start: usize,
        available: usize,
        length: usize,
    ) -> i32 {
        let (slot, more) = ((mode >> SLOT_SHIFT & 15) as usize, (mode >> MORE_SHIFT) as usize);
        let Entry { searcher, sessions } = &mut **self.patterns[handle].as_mut().expect("the handle is in use");
        let (serial, session) = &mut sessions[slot];
        if *serial != self.serials[slot] {
            *serial = self.serials[slot];
            session.reset();
        }
        if mode & CONTINUES == 0 {
            self.workspace.steps = 0;
        }
        let held = session.holds_memory();
        let subject = Subject::part(self.buffers[slot].units::<U>(available), length);
        let Self { options, workspace, host, .. } = self;
        let mut search = Search { searcher, subject, options, session, workspace, host };
        let found = match mode & COLLECTS {
            0 => search.find(Request { start, sticky: mode & STICKY != 0 }).map(|found| found.then_some(HEADER_WORDS)),
            _ => search.find_batch(start, more).map(|batch| Some(batch?.start)),
        };
        let result = match found {
            Ok(Some(word)) => word_index(workspace, word),
            Ok(None) => NO_MATCH,
            Err(interruption) => describe(interruption, &mut self.reply),
        };
        if !held && session.holds_memory() {
            self.drop_stale_sessions((handle, slot));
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

fn word_index(workspace: &Workspace, word: usize) -> i32 {
    (workspace.context.as_ptr().expose_provenance() / 4 + word) as i32
}

#[inline(never)]
fn describe(interruption: Interruption, reply: &mut Reply) -> i32 {
    match interruption {
        Interruption::StepLimit => STEP_LIMIT,
        Interruption::MemoryLimit => MEMORY_LIMIT,
        Interruption::NeedsInput { resume } => NEEDS_INPUT - resume as i32,
        Interruption::Fault(fault) => {
            reply.start().text(&fault.to_string());
            FAULT
        }
    }
}
