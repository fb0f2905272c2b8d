//! The cost of a loop over all matches, searched as the package does it: briefly where that works, and else in batches.

use super::emulator::Emulator;
use super::patterns::utf16;
use crate::jit::{Host, NoHost};
use crate::runtime::{Meter, Subject, Thresholds, Workspace};
use crate::search::{EXHAUSTED, Engine, Request, Search, Searcher, Session, Tuning, UNKNOWN};
use crate::syntax::Flags;

/// Traps are to meet the memo table, so nothing refutes them.
pub const UNREFUTED: Tuning = Tuning { refutes: false, ..Tuning::STANDARD };

/// Its allowance is never spent.
pub const PLAIN_ALONE: Tuning =
    Tuning { thresholds: Thresholds { base_allowance: 1 << 40, ..Thresholds::STANDARD }, ..UNREFUTED };

pub fn searcher(source: &str, tuning: &'static Tuning) -> Searcher {
    Searcher::new(&utf16(source), Flags::UNICODE_SETS, tuning).unwrap_or_else(|error| panic!("/{source}/: {error}"))
}

pub fn meter_after_loop(searcher: &Searcher, subject: &str, engine: Engine, host: &mut impl Host) -> Meter {
    let (units, mut meter) = (utf16(subject), Meter::default());
    let (session, workspace) = (&mut Session::default(), &mut Workspace::default());
    let subject = Subject::whole(&units);
    let mut search = Search { searcher, subject, engine, meter: &mut meter, session, workspace, host };
    let (mut start, mut room) = (0, 1);
    while start <= units.len() {
        let request = Request::new(start, false);
        let batch = search.find_briefly(request, room).map_or_else(|| search.find_batch(request, room), Ok).unwrap();
        match batch.map(|batch| &search.workspace.context.0[batch.end - 2..batch.end]) {
            Some(&[UNKNOWN, resume]) => (start, room) = (resume as usize, (4 * room).min(256)),
            Some(&[EXHAUSTED, _]) | None => break,
            Some(other) => panic!("a batch ends in {other:?}"),
        }
    }
    meter
}

pub fn interpreted_steps(source: &str, subject: &str) -> i64 {
    meter_after_loop(&searcher(source, &UNREFUTED), subject, Engine::Auto, &mut NoHost).steps
}

/// The steps, and the WebAssembly instructions that the emulator has counted.
pub fn compiled_steps(source: &str, subject: &str, engine: Engine, tuning: &'static Tuning) -> (i64, u64) {
    let mut host = Emulator::for_one_subject();
    let steps = meter_after_loop(&searcher(source, tuning), subject, engine, &mut host).total_steps;
    (steps, host.instructions())
}
