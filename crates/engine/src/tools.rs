//! The exports behind `analyze`, `trace`, `regexact diff` and the coverage report.

use crate::protocol::*;
use crate::state::with_state;
use regexact::internals::reference::{Exec, Halt, Input, Limits, markers};
use regexact::internals::search::Analysis;
use regexact::internals::syntax::Flags;
use std::cell::RefCell;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    /// Each trace has an instance to itself.
    static TRACE: RefCell<Option<(Exec, Input)>> = const { RefCell::new(None) };
}

/// Returns the steps for each unit. Replies with whether growth is linear, and the reason.
#[wasm_bindgen]
pub fn analyze(handle: usize) -> f64 {
    with_state(|state| {
        let searcher = state.searcher(handle);
        let analysis = Analysis::of(searcher, searcher.flags.has(Flags::GLOBAL.with(Flags::STICKY)));
        state.reply.start().number(analysis.steps_per_unit.is_some()).text(&analysis.reason);
        analysis.steps_per_unit.unwrap_or(f64::INFINITY)
    })
}

/// Starts a trace of the UTF-16 subject in the first window, from the code unit `start`.
///
/// # Safety
///
/// JavaScript must have written `length` units there.
#[wasm_bindgen]
#[expect(unsafe_code)]
pub unsafe fn start_trace(handle: usize, length: usize, start: usize) {
    with_state(|state| {
        let flags = state.searcher(handle).flags;
        let buffer = &mut state.windows[FIRST_WINDOW as usize].buffer;
        // SAFETY: the caller has written them.
        unsafe { buffer.assume_written(2 * length) };
        let input = Input::new(buffer.units::<u16>(), flags.reads_code_points());
        TRACE.set(Some((Exec::new(start, flags.has(Flags::STICKY)), input)));
    });
}

/// Makes one call of the reference engine. Returns 1 if more follow, 0 if not, or a search's result for an error.
/// Replies with the focus, the groups, and each step's operation, id and value.
#[wasm_bindgen]
pub fn advance_trace(handle: usize) -> i32 {
    with_state(|state| {
        let limits = Limits { steps: i64::MAX, bytes: state.meter.limits.bytes };
        let advanced = TRACE.with_borrow_mut(|trace| -> Result<_, Halt> {
            let (exec, input) = trace.as_mut().expect("the trace has started");
            let pattern = state.searcher(handle).reference()?;
            let (result, steps) = markers::recorded(|| exec.advance(pattern, input, limits));
            Ok((result?.is_none(), exec.focus(input), exec.groups(pattern, input), steps))
        });
        let reply = state.reply.start();
        match advanced {
            Ok((more, focus, groups, steps)) => {
                reply.numbers(focus);
                reply.numbers(groups.into_iter().flat_map(|group| group.unwrap_or([NONE as u32; 2])));
                reply.list(steps, |reply, (step, value)| {
                    reply.text(step.algorithm.family.operation).text(&step.id()).number(value);
                });
                more.into()
            }
            Err(Halt::Fault(fault)) => {
                reply.text(&fault.to_string());
                FAULT
            }
            Err(Halt::MemoryLimit | Halt::StepLimit) => MEMORY_LIMIT,
        }
    })
}

#[wasm_bindgen]
pub fn total_steps() -> f64 {
    with_state(|state| state.meter.total_steps as f64)
}

#[wasm_bindgen]
pub fn total_built() -> f64 {
    with_state(|state| state.total_built as f64)
}

#[wasm_bindgen]
pub fn modules() -> usize {
    with_state(|state| state.patterns.modules())
}

/// Replies with the ids of the steps reached since the last call. The first call starts the count.
#[wasm_bindgen]
pub fn take_coverage() {
    with_state(|state| {
        _ = state.reply.start().list(markers::take_coverage(), |reply, step| _ = reply.text(&step.id()))
    });
}
