//! What the module asks of JavaScript: to load generated modules into this module's table, and to keep a call's limits.

#![allow(unsafe_code)]

use crate::protocol::NONE;
use regexact::internals::jit::Host;
use regexact::internals::runtime::Watch;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Reads so many bytes at that address. Returns an index into the function table.
    unsafe fn load_module(address: *const u8, length: usize) -> i32;
    /// Empties that place in the table, which must be one that `load_module` gave.
    unsafe fn unload_module(function: u32);
    /// Growing the memory has emptied JavaScript's views of it.
    safe fn memory_grew();
    safe fn end_quantum(steps: f64) -> bool;
    safe fn stop_clock() -> f64;
    safe fn start_clock();
}

/// # Safety
///
/// `load` must have given it, and it must not be used again.
pub unsafe fn unload(function: u32) {
    // SAFETY: as the caller has promised.
    unsafe { unload_module(function) }
}

/// JavaScript keeps the time limit and the budget, because a call can do much work outside the module.
pub struct Caller;

impl Watch for Caller {
    fn end_quantum(&mut self, steps: i64) -> bool {
        end_quantum(steps as f64)
    }

    fn stop_clock(&mut self) -> f64 {
        stop_clock()
    }

    fn start_clock(&mut self) {
        start_clock();
    }
}

#[derive(Default)]
pub struct JavaScript {
    pub has_simd: bool,
    /// Whether a module has been loaded since this was cleared.
    pub has_loaded: bool,
    pages: usize,
}

impl JavaScript {
    #[inline(always)]
    pub fn report_growth(&mut self) {
        #[cfg(target_arch = "wasm32")]
        let pages = std::arch::wasm32::memory_size::<0>();
        // The linter sees this file natively.
        #[cfg(not(target_arch = "wasm32"))]
        let pages = 0;
        if pages != self.pages {
            self.pages = pages;
            memory_grew();
        }
    }
}

impl Host for JavaScript {
    fn compiles(&self) -> bool {
        true
    }

    fn has_simd(&self) -> bool {
        self.has_simd
    }

    fn load(&mut self, module: &[u8]) -> Option<u32> {
        // SAFETY: those are the bytes of a slice.
        let index = unsafe { load_module(module.as_ptr(), module.len()) };
        self.has_loaded = index != NONE;
        self.has_loaded.then_some(index as u32)
    }

    #[inline]
    unsafe fn call(&mut self, function: u32, context: &mut [u32]) -> u32 {
        // SAFETY: in WebAssembly a function pointer is an index into the table. The caller vouches for this one, and for
        // the addresses in the context.
        let search = unsafe { std::mem::transmute::<usize, extern "C" fn(*mut u32) -> u32>(function as usize) };
        search(context.as_mut_ptr())
    }
}
