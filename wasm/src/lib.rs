//! The boundary with JavaScript.
//!
//! Every export takes and returns numbers, and text goes through buffers. So no generated glue is needed, and the
//! loader can move to a fresh instance at any time. A longer result is left in the reply.

#![deny(unsafe_code)]

mod buffer;
mod host;
mod protocol;
mod reply;
mod state;
mod tools;

use protocol::*;
use regexact::internals::plan::Literal;
use regexact::internals::runtime::{Account, Limits};
use regexact::internals::search::{Engine, Screen, Searcher, Tuning};
use regexact::internals::syntax::Flags;
use state::{Call, Entry, with_state};
use std::sync::atomic::AtomicU32;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn start(has_simd: bool) {
    with_state(|state| state.host.has_simd = has_simd);
}

#[wasm_bindgen]
pub fn configure(engine: i32, step_limit: f64, memory_limit: f64, time_limit: f64) {
    let engine = match engine {
        AUTO => Engine::Auto,
        INTERPRETER => Engine::Interpreter,
        COMPILED => Engine::Compiled,
        REFERENCE => Engine::Reference,
        _ => unreachable!("JavaScript has checked the options"),
    };
    with_state(|state| {
        let time = time_limit.is_finite().then_some((time_limit, host::clock as fn() -> f64));
        state.engine = engine;
        state.meter.limits = Limits { steps: step_limit as i64, bytes: memory_limit as usize, time };
        state.workspace.stack.set_limit(state.meter.limits.bytes);
    });
}

/// With the next two, this keeps the account of a call while the program makes others.
#[wasm_bindgen]
pub fn steps_of_call() -> f64 {
    with_state(|state| state.meter.account.steps as f64)
}

#[wasm_bindgen]
pub fn deadline_of_call() -> f64 {
    with_state(|state| state.meter.account.deadline)
}

#[wasm_bindgen]
pub fn resume_call(steps: f64, deadline: f64) {
    with_state(|state| state.meter.account = Account { steps: steps as i64, deadline });
}

/// The address of a slot's text, with room for `bytes`, or 0.
#[wasm_bindgen]
pub fn reserve(slot: usize, bytes: usize) -> usize {
    with_state(|state| state.buffers[slot].reserve(bytes).unwrap_or(0))
}

#[wasm_bindgen]
pub fn free_slot(slot: usize) {
    with_state(|state| state.buffers[slot] = Default::default());
}

/// The index of the reply's first word.
#[wasm_bindgen]
pub fn reply() -> usize {
    with_state(|state| state.reply.0.as_ptr().expose_provenance() / 4)
}

/// Compiles the UTF-16 text in the pattern slot, and returns its weight. Replies with its number of groups, the width
/// of its batches, whether it is anchored, and its names. Or returns `NONE`, and replies with an offset and a cause.
#[wasm_bindgen]
pub fn compile(handle: usize, length: usize, flags: u8, has_tiny_thresholds: bool) -> i32 {
    let tuning = if has_tiny_thresholds { &Tuning::TINY } else { &Tuning::STANDARD };
    with_state(|state| {
        let reply = state.reply.start();
        match Searcher::new(state.buffers[PATTERN_SLOT as usize].units(length), Flags(flags), tuning) {
            Err(error) => {
                reply.number(error.offset() as u32).text(error.cause());
                NONE
            }
            Ok(searcher) => {
                reply
                    .number(searcher.group_count())
                    .number(searcher.batch_width() as u32)
                    .number(searcher.anchored_at_start);
                reply.list(&searcher.names, |reply, it| {
                    _ = reply.numbers(it.name.iter().copied()).numbers(it.groups.iter().copied())
                });
                let weight = searcher.weight().min(i32::MAX as usize) as i32;
                state.patterns.resize_with(state.patterns.len().max(handle + 1), || None);
                state.patterns[handle] = Some(Box::new(Entry::new(searcher)));
                weight
            }
        }
    })
}

/// Frees a pattern. Replies with the indices of its functions in the table.
#[wasm_bindgen]
pub fn release(handle: usize) {
    with_state(|state| {
        let entry = state.patterns[handle].take();
        state.reply.start().numbers(entry.iter().flat_map(|entry| entry.searcher.functions()));
    });
}

/// Replies with a pattern's `Screen`: the required character or `NONE`, and the keys of the first units.
#[wasm_bindgen]
pub fn screen(handle: usize) {
    with_state(|state| {
        let Screen { first, required } = Screen::of(state.searcher(handle));
        state.reply.start().number(required.map_or(NONE as u32, u32::from)).numbers(first.keys());
    });
}

/// Replies with a pattern's `Literal`: whether it is whole, and its units.
#[wasm_bindgen]
pub fn literal(handle: usize) {
    with_state(|state| {
        let Literal { units, is_whole } = Literal::of(&state.searcher(handle).plan());
        state.reply.start().number(is_whole).numbers(units.into_iter().map(u32::from));
    });
}

/// The index of two words, where JavaScript may leave a match that it has found itself.
#[wasm_bindgen]
pub fn spare_match() -> usize {
    static WORDS: [AtomicU32; 2] = [const { AtomicU32::new(0) }; 2];
    WORDS.as_ptr().expose_provenance() / 4
}

/// `Call` has the arguments, and `protocol` the results.
#[wasm_bindgen]
pub fn search(
    handle: usize,
    slot: usize,
    mode: i32,
    start: usize,
    available: usize,
    length: usize,
    room: usize,
) -> i32 {
    let call = Call { handle, slot, mode, start, available, length, room };
    with_state(|state| if mode & WIDE == 0 { state.search::<u8>(call) } else { state.search::<u16>(call) })
}

/// The same for a whole subject in `SHORT_SLOT`, if generated code knows at once. Otherwise it returns `NEEDS_INPUT`.
#[wasm_bindgen]
pub fn search_short(handle: usize, mode: i32, start: usize, length: usize, room: usize) -> i32 {
    let call = Call { handle, slot: SHORT_SLOT as usize, mode, start, available: length, length, room };
    with_state(|state| if mode & WIDE == 0 { state.search_short::<u8>(call) } else { state.search_short::<u16>(call) })
}

/// Replies with the bytes of the module that copies strings.
#[wasm_bindgen]
pub fn copier() {
    with_state(|state| _ = state.reply.start().numbers(regexact::internals::jit::copier(WIDE)));
}

/// The same for the module that copies long strings, in pieces of up to `capacity` units.
#[wasm_bindgen]
pub fn piece_copier(capacity: i32) {
    with_state(|state| _ = state.reply.start().numbers(regexact::internals::jit::piece_copier(capacity)));
}

#[wasm_bindgen]
pub fn equal_ignoring_case(a: u32, b: u32, folding: u32) -> u32 {
    regexact::internals::jit::equal_ignoring_case(a, b, folding)
}
