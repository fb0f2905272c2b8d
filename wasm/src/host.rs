//! JavaScript instantiates generated modules, and puts their functions into this module's table.

use crate::protocol::NONE;
use regexact::internals::jit::Host;

#[allow(unsafe_code)]
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Returns an index into the function table.
    safe fn load_module(address: *const u8, length: usize) -> i32;
    safe fn unload_module(function: u32);
    /// Growing the memory has emptied JavaScript's views of it.
    safe fn memory_grew();
    safe fn now() -> f64;
}

pub fn unload(function: u32) {
    unload_module(function);
}

/// In milliseconds.
pub fn clock() -> f64 {
    now()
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
        let index = load_module(module.as_ptr(), module.len());
        self.has_loaded = index != NONE;
        self.has_loaded.then_some(index as u32)
    }

    #[inline]
    fn call(&mut self, function: u32, context: &mut [u32]) -> u32 {
        // SAFETY: in WebAssembly a function pointer is an index into the table, and the call checks its type. The
        // function writes only to the context and the stack, which the caller holds mutably.
        #[allow(unsafe_code)]
        let search = unsafe { std::mem::transmute::<usize, extern "C" fn(*mut u32) -> u32>(function as usize) };
        search(context.as_mut_ptr())
    }
}
