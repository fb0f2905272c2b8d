//! All that an instance of the module holds.

use crate::buffer::Buffer;
use crate::host::JavaScript;
use crate::protocol::*;
use crate::reply::Reply;
use regexact::internals::runtime::{HEADER_WORDS, Limit, Meter, Subject, Workspace};
use regexact::internals::search::{Engine, Found, Interruption, Request, Search, Searcher, Session};
use regexact::internals::unicode::utf16::Unit;
use std::cell::RefCell;

const SLOTS: usize = SUBJECT_SLOTS as usize;

#[derive(Default)]
pub struct State {
    /// By handle. JavaScript chooses handles, and decides which patterns stay.
    pub patterns: Vec<Option<Box<Entry>>>,
    pub buffers: [Buffer; SLOTS + 2],
    /// For each slot, how many subjects it has held.
    serials: [u64; SLOTS],
    /// The patterns and slots whose sessions hold memory.
    holders: Vec<(usize, usize)>,
    pub engine: Engine,
    pub meter: Meter,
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

/// A search of a subject of `length` units, whose first `available` are in a slot. `protocol` has the bits of `mode`.
#[derive(Clone, Copy)]
pub struct Call {
    pub handle: usize,
    pub slot: usize,
    pub mode: i32,
    pub start: usize,
    pub available: usize,
    pub length: usize,
    /// If not 0, a match comes as a batch of up to so many: see `search/batch.rs`.
    pub room: usize,
}

impl Call {
    fn request(self) -> Request {
        Request { start: self.start, sticky: self.mode & STICKY != 0, reports: self.mode & REPORTS != 0 }
    }
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Nothing re-enters: the imports only instantiate a module, make views and read the clock. After a trap, the instance
/// is not used again.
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

    /// The short path: it looks at no settings, and keeps nothing.
    #[inline(always)]
    pub fn search_short<U: Unit + Default>(&mut self, call: Call) -> i32 {
        let Self { patterns, buffers, meter, workspace, host, .. } = self;
        let searcher = &entry(patterns, call.handle).searcher;
        let subject = Subject::whole(buffers[SHORT_SLOT as usize].units::<U>(call.length));
        let found =
            searcher.find_briefly(subject, call.request(), call.room, (workspace, host, &mut meter.total_steps));
        found.map_or(NEEDS_INPUT, |found| self.result_of(found))
    }

    #[inline(always)]
    pub fn search<U: Unit + Default>(&mut self, call: Call) -> i32 {
        self.serials[call.slot] += u64::from(call.mode & NEW_SUBJECT != 0);
        match self.search_for::<U>(call).find_briefly(call.request(), call.room) {
            Some(found) => self.result_of(found),
            None => self.search_fully::<U>(call),
        }
    }

    #[inline(never)]
    fn search_fully<U: Unit + Default>(&mut self, call: Call) -> i32 {
        let (serial, session) = &mut entry(&mut self.patterns, call.handle).sessions[call.slot];
        if *serial != self.serials[call.slot] {
            *serial = self.serials[call.slot];
            session.reset();
        }
        if call.mode & CONTINUES == 0 {
            self.meter.start_call();
        }
        let mut search = self.search_for::<U>(call);
        let held = search.session.holds_memory();
        let found = match call.room {
            0 => search.find(call.request()).map(|found| found.then_some(HEADER_WORDS..HEADER_WORDS + 2)),
            room => search.find_batch(call.request(), room),
        };
        if !held && search.session.holds_memory() {
            self.drop_stale_sessions((call.handle, call.slot));
        }
        match found {
            Ok(found) => self.result_of(found),
            Err(Interruption::Limit(Limit::Steps)) => STEP_LIMIT,
            Err(Interruption::Limit(Limit::Memory)) => MEMORY_LIMIT,
            Err(Interruption::Limit(Limit::Time)) => TIME_LIMIT,
            Err(Interruption::Runaway) => RUNAWAY,
            Err(Interruption::NeedsInput { resume }) => NEEDS_INPUT - resume as i32,
            Err(Interruption::Fault(fault)) => {
                self.reply.start().text(&fault.to_string());
                FAULT
            }
        }
    }

    #[inline(always)]
    fn search_for<U: Unit + Default>(&mut self, call: Call) -> Search<'_, U, JavaScript> {
        let Self { patterns, buffers, engine, meter, workspace, host, .. } = self;
        let Entry { searcher, sessions } = entry(patterns, call.handle);
        let window = buffers[call.slot].units::<U>(call.available);
        let subject = Subject::part(window, call.length, searcher.tuning.thresholds.margin);
        Search { searcher, subject, engine: *engine, meter, session: &mut sessions[call.slot].1, workspace, host }
    }

    #[inline(always)]
    fn result_of(&self, found: Found) -> i32 {
        found.map_or(NO_MATCH, |words| (self.workspace.context.0.as_ptr().expose_provenance() / 4 + words.start) as i32)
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

#[inline(always)]
fn entry(patterns: &mut [Option<Box<Entry>>], handle: usize) -> &mut Entry {
    patterns[handle].as_mut().expect("the handle is in use")
}
