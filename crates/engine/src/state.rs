//! All that an instance of the module holds, and a search in it.

use crate::buffer::PlainUnit;
use crate::host::JavaScript;
use crate::patterns::{Entry, Patterns};
use crate::protocol::*;
use crate::reply::Reply;
use crate::window::Window;
use regexact::internals::runtime::{HEADER_WORDS, Limit, Limits, Meter, Subject, Workspace};
use regexact::internals::search::{Engine, Found, Interruption, Request, Search, Searcher};
use regexact::internals::unicode::utf16::Unit;
use std::cell::RefCell;

#[derive(Default)]
pub struct State {
    pub patterns: Patterns,
    /// The first are plain buffers: see `protocol`.
    pub windows: Vec<Window>,
    pub meter: Meter,
    pub workspace: Workspace,
    pub host: JavaScript,
    pub reply: Reply,
    pub notes: [u32; STEPS as usize + 1],
    /// The instructions of all the matchers that were ever built. Tests of growth read it.
    pub total_built: u64,
}

/// A search of a subject of `length` units, of which a window holds those from `from` on.
#[derive(Clone, Copy)]
pub struct Call {
    pub handle: usize,
    pub window: usize,
    /// `protocol` has the bits.
    pub mode: i32,
    pub start: usize,
    pub from: usize,
    pub length: usize,
    /// If not 0, a match comes as a batch of up to so many: see `search/batch.rs`.
    pub room: usize,
}

impl Call {
    #[inline(always)]
    fn engine(self) -> Engine {
        match self.mode >> ENGINE_SHIFT {
            AUTO => Engine::Auto,
            INTERPRETER => Engine::Interpreter,
            COMPILED => Engine::Compiled,
            REFERENCE => Engine::Reference,
            _ => unreachable!("JavaScript has checked the options"),
        }
    }

    #[inline(always)]
    fn request(self) -> Request {
        let start = self.start.saturating_sub(self.from);
        Request { start, sticky: self.mode & STICKY != 0, reports: self.mode & REPORTS != 0 }
    }

    #[inline(always)]
    fn subject<'text, U: Unit>(self, units: &'text [U], searcher: &Searcher) -> Subject<'text, U> {
        Subject::part(units, self.length - self.from, searcher.tuning.thresholds.margin).after(self.from)
    }
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

/// Nothing re-enters: the imports only load modules, make views and keep limits. After a trap, the instance is not
/// used again.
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
        &self.patterns.get(handle).searcher
    }

    /// The short path: it looks at no settings, and keeps nothing.
    #[inline(always)]
    pub fn search_short<U: PlainUnit>(&mut self, call: Call) -> i32 {
        let Self { patterns, windows, meter, workspace, host, .. } = self;
        let subject = Subject::whole(windows[SHORT_BUFFER as usize].buffer.units::<U>());
        let tools = (workspace, host, &mut meter.total_steps);
        let found = patterns.get(call.handle).searcher.find_briefly(subject, call.request(), call.room, tools);
        self.notes[STEPS as usize] = meter.take_unwatched() as u32;
        found.map_or(NEEDS_INPUT, |found| self.index_of(found))
    }

    /// Out of line, because the host optimises a whole function, and most programs use one encoding.
    #[inline(never)]
    pub fn search<U: PlainUnit>(&mut self, call: Call, limits: Limits) -> i32 {
        let Self { patterns, windows, meter, workspace, host, .. } = self;
        let (searcher, Window { buffer, sessions }) = (&patterns.get(call.handle).searcher, &mut windows[call.window]);
        if call.mode & NEW_TEXT != 0 {
            sessions.clear();
        }
        let (subject, request) = (call.subject(buffer.units::<U>(), searcher), call.request());
        let may_be_brief = call.engine().generates_code() && searcher.may_be_brief(subject, request, sessions.held > 0);
        meter.steps = 0;
        let tools = (workspace, host, &mut meter.steps);
        let brief = if may_be_brief { searcher.find_briefly(subject, request, call.room, tools) } else { None };
        meter.total_steps += meter.steps;
        let brief = brief.filter(|_| meter.steps <= limits.steps);
        let found = brief.map_or_else(|| self.search_fully::<U>(call, limits), Ok);
        self.notes[STEPS as usize] = self.meter.take_unwatched().min(i32::MAX.into()) as u32;
        self.notes[RUNAWAYS as usize] = std::mem::take(&mut self.meter.runaways);
        self.notes[SESSION_BYTES as usize] = self.windows[call.window].sessions.bytes() as u32;
        match found {
            Ok(found) => {
                if call.from > 0 {
                    self.shift(call, &found);
                }
                self.index_of(found)
            }
            Err(interruption) => self.code_of(interruption, call),
        }
    }

    #[inline(never)]
    fn search_fully<U: PlainUnit>(&mut self, call: Call, limits: Limits) -> Result<Found, Interruption> {
        let Self { patterns, windows, meter, workspace, host, .. } = self;
        let (Entry { searcher, serial }, Window { buffer, sessions }) =
            (patterns.get(call.handle), &mut windows[call.window]);
        (meter.limits, meter.steps) = (limits, 0);
        meter.quantum = if call.mode & WATCHED == 0 { searcher.tuning.thresholds.most_fuel } else { QUANTUM.into() };
        let (subject, engine) = (call.subject(buffer.units::<U>(), searcher), call.engine());
        let session = sessions.of(call.handle, *serial);
        let (held, builds) = (session.bytes(), meter.builds);
        let mut search = Search { searcher, subject, engine, meter, session, workspace, host };
        let found = match call.room {
            0 => search.find(call.request()).map(|found| found.then_some(HEADER_WORDS..HEADER_WORDS + 2)),
            room => search.find_batch(call.request(), room),
        };
        sessions.held = search.session.bytes() + sessions.held - held;
        if self.meter.builds != builds || engine == Engine::Reference {
            self.note_builds(call.handle, self.meter.builds - builds);
        }
        found
    }

    /// A pattern has got so many more matchers.
    #[cold]
    pub fn note_builds(&mut self, handle: usize, builds: u64) {
        let searcher = &self.patterns.get(handle).searcher;
        self.total_built += builds * searcher.instructions() as u64;
        self.notes[PATTERN_BYTES as usize] = searcher.bytes() as u32;
        self.notes[HAS_CODE as usize] = self.host.has_loaded.into();
        if std::mem::take(&mut self.host.has_loaded) {
            self.patterns.note_module(handle);
        }
    }

    /// Makes the positions of a match or a batch count from the start of the subject. All other words are negative.
    #[inline(never)]
    fn shift(&mut self, call: Call, found: &Found) {
        let Some(words) = found else { return };
        let groups = 2 * (self.searcher(call.handle).group_count() as usize + 1);
        let end = if call.room == 0 { words.start + groups } else { words.end };
        for word in self.workspace.context.0[words.start..end].iter_mut().filter(|word| **word as i32 >= 0) {
            *word += call.from as u32;
        }
    }

    #[inline(always)]
    fn index_of(&self, found: Found) -> i32 {
        found.map_or(NO_MATCH, |words| (self.workspace.context.0.as_ptr().expose_provenance() / 4 + words.start) as i32)
    }

    #[inline(never)]
    fn code_of(&mut self, interruption: Interruption, call: Call) -> i32 {
        match interruption {
            Interruption::Limit(Limit::Steps) => STEP_LIMIT,
            Interruption::Limit(Limit::Memory) => MEMORY_LIMIT,
            Interruption::Limit(Limit::Watched) => STOPPED,
            Interruption::Runaway => RUNAWAY,
            Interruption::NeedsEarlierInput => NEEDS_EARLIER_INPUT,
            Interruption::NeedsInput { resume: 0 } => NEEDS_INPUT - call.start as i32,
            Interruption::NeedsInput { resume } => NEEDS_INPUT - (call.from + resume) as i32,
            Interruption::Fault(fault) => {
                self.reply.start().text(&fault.to_string());
                FAULT
            }
        }
    }
}
