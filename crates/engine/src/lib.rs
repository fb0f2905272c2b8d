//! The boundary with JavaScript.
//!
//! Every export takes and returns numbers, and text goes through buffers. So no generated glue is needed, and the
//! loader can move to a fresh instance at any time. A longer result is left in the reply.

#![deny(unsafe_code)]

mod buffer;
mod host;
mod patterns;
mod protocol;
mod reply;
mod state;
mod tools;
mod window;

use protocol::*;
use regexact::internals::outline::{Outline, Screen};
use regexact::internals::runtime::Limits;
use regexact::internals::search::{Searcher, Tuning};
use regexact::internals::syntax::{Flags, name_of};
use state::{Call, with_state};
use wasm_bindgen::prelude::wasm_bindgen;

// The protocol spells out numbers that the engine defines.
const _: () = {
    use regexact::internals::{plan, runtime, search, syntax};
    assert!(NONE as u32 == runtime::UNSET && QUANTUM as i64 == runtime::QUANTUM);
    assert!(MAX_PATTERN as usize == syntax::MAX_LENGTH && MAX_SUBJECT as u32 == plan::MAX_SUBJECT);
    assert!(EXHAUSTED as u32 == search::EXHAUSTED && UNKNOWN as u32 == search::UNKNOWN);
};

/// Returns the index of the first word of the notes: see `protocol`.
#[wasm_bindgen]
pub fn start(has_simd: bool, has_tiny_thresholds: bool) -> usize {
    with_state(|state| {
        (state.host.has_simd, state.patterns.has_tiny_thresholds) = (has_simd, has_tiny_thresholds);
        state.meter.watch = Some(Box::new(host::Caller));
        state.notes.as_mut_ptr().expose_provenance() / 4
    })
}

/// The steps of the last full search that count against its limit.
#[wasm_bindgen]
pub fn steps_of_search() -> f64 {
    with_state(|state| state.meter.steps as f64)
}

/// The address of the text of a buffer or a window, with room for `bytes`, or 0.
#[wasm_bindgen]
pub fn reserve(window: usize, bytes: usize) -> usize {
    with_state(|state| {
        state.windows.resize_with(state.windows.len().max(window + 1), Default::default);
        state.windows[window].buffer.reserve(bytes).unwrap_or(0)
    })
}

#[wasm_bindgen]
pub fn release_window(window: usize) {
    with_state(|state| _ = state.windows.get_mut(window).map(std::mem::take));
}

/// The index of the reply's first word.
#[wasm_bindgen]
pub fn reply() -> usize {
    with_state(|state| state.reply.0.as_ptr().expose_provenance() / 4)
}

/// Compiles the UTF-16 text in the pattern buffer, for calls with this time limit. Notes its bytes, and replies with its
/// number of groups, the width of its batches, its anchor and its names. Or returns false, and replies with an offset,
/// a kind and a cause.
///
/// # Safety
///
/// JavaScript must have written `length` units there.
#[wasm_bindgen]
#[expect(unsafe_code)]
pub unsafe fn compile(handle: usize, length: usize, flags: u8, time_limit: f64) -> bool {
    with_state(|state| {
        let buffer = &mut state.windows[PATTERN_BUFFER as usize].buffer;
        // SAFETY: the caller has written them.
        unsafe { buffer.assume_written(2 * length) };
        let tuning = if state.patterns.has_tiny_thresholds { &Tuning::TINY } else { &Tuning::STANDARD };
        let compiled = Searcher::new(buffer.units(), Flags(flags), tuning);
        let reply = state.reply.start();
        let searcher = match compiled {
            Ok(searcher) => searcher,
            Err(error) => {
                reply.number(error.offset() as u32).text(name_of(error.kind())).text(error.cause());
                return false;
            }
        };
        searcher.prepare_for(time_limit);
        let anchor = match searcher.anchors {
            anchors if anchors.is_at_start() => AT_THE_START,
            anchors if anchors.is_near_start() => NEAR_THE_START,
            anchors if anchors.reaches_end() => AT_THE_END,
            _ => 0,
        };
        reply.number(searcher.group_count()).number(searcher.batch_width() as u32).number(anchor as u32);
        reply.list(&searcher.names, |reply, it| {
            reply.numbers(it.name.iter().copied()).numbers(it.groups.iter().copied());
        });
        state.patterns.insert(handle, searcher);
        state.note_builds(handle, 1);
        true
    })
}

#[wasm_bindgen]
pub fn release(handle: usize) {
    with_state(|state| state.patterns.remove(handle));
}

/// Replies with a pattern's `Screen`: the required character or `NONE`, and the keys of the first units.
#[wasm_bindgen]
pub fn screen(handle: usize) {
    with_state(|state| {
        let Screen { first, required } = Screen::of(&Outline::of(&state.searcher(handle).plan()));
        state.reply.start().number(required.map_or(NONE as u32, u32::from)).numbers(first.keys());
        state.note_builds(handle, 1);
    });
}

/// `Call` has the arguments, and `protocol` the results. The last two are the limits on steps and on bytes.
///
/// # Safety
///
/// JavaScript must have written the units from `from` to `to` into the window, at the width that `mode` gives.
#[wasm_bindgen]
#[expect(clippy::too_many_arguments, reason = "numbers cross the boundary fastest")]
#[expect(unsafe_code)]
pub unsafe fn search(
    handle: usize,
    window: usize,
    mode: i32,
    start: usize,
    from: usize,
    to: usize,
    length: usize,
    room: usize,
    steps: f64,
    bytes: f64,
) -> i32 {
    let call = Call { handle, window, mode, start, from, length, room };
    let limits = Limits { steps: steps as i64, bytes: bytes as usize };
    with_state(|state| {
        // SAFETY: the caller has written them.
        unsafe { state.windows[window].buffer.assume_written((to - from) << (mode & WIDE)) };
        if mode & WIDE == 0 { state.search::<u8>(call, limits) } else { state.search::<u16>(call, limits) }
    })
}

/// The same for a whole subject in `SHORT_BUFFER`, if generated code knows at once. Otherwise it returns `NEEDS_INPUT`.
///
/// # Safety
///
/// As for `search`.
#[wasm_bindgen]
#[expect(unsafe_code)]
pub unsafe fn search_short(handle: usize, mode: i32, start: usize, length: usize, room: usize) -> i32 {
    let call = Call { handle, window: SHORT_BUFFER as usize, mode, start, from: 0, length, room };
    with_state(|state| {
        // SAFETY: the caller has written them.
        unsafe { state.windows[call.window].buffer.assume_written(length << (mode & WIDE)) };
        if mode & WIDE == 0 { state.search_short::<u8>(call) } else { state.search_short::<u16>(call) }
    })
}

/// Replies with the address and the length of a module that copies strings. See `build/copier.rs`.
#[wasm_bindgen]
pub fn copier() {
    let bytes = include_bytes!(concat!(env!("OUT_DIR"), "/copier.wasm"));
    with_state(|state| {
        _ = state.reply.start().number(bytes.as_ptr().expose_provenance() as u32).number(bytes.len() as u32)
    });
}

#[wasm_bindgen]
pub fn equal_ignoring_case(a: u32, b: u32, folding: u32) -> u32 {
    regexact::internals::jit::equal_ignoring_case(a, b, folding)
}
