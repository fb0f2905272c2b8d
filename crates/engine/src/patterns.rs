//! The compiled patterns. JavaScript chooses their handles, and decides which of them stay.

use crate::host;
use regexact::internals::search::Searcher;

/// Hosts map memory for each module, and can run out of mappings. With tiny thresholds, it is the second.
const MAX_MODULES: [usize; 2] = [1024, 3];

#[derive(Default)]
pub struct Patterns {
    by_handle: Vec<Option<Box<Entry>>>,
    serial: u32,
    /// The handles of those with generated code, the oldest first, once for each module.
    with_code: Vec<usize>,
    pub has_tiny_thresholds: bool,
}

pub struct Entry {
    pub searcher: Searcher,
    /// Tells it from earlier patterns with the same handle.
    pub serial: u32,
}

impl Patterns {
    #[inline(always)]
    pub fn get(&self, handle: usize) -> &Entry {
        self.by_handle[handle].as_ref().expect("the handle is in use")
    }

    pub fn insert(&mut self, handle: usize, searcher: Searcher) {
        self.serial = self.serial.wrapping_add(1);
        self.by_handle.resize_with(self.by_handle.len().max(handle + 1), || None);
        self.by_handle[handle] = Some(Box::new(Entry { searcher, serial: self.serial }));
    }

    pub fn remove(&mut self, handle: usize) {
        if handle < self.by_handle.len() {
            self.drop_code(handle);
            self.by_handle[handle] = None;
        }
    }

    pub fn modules(&self) -> usize {
        self.with_code.len()
    }

    /// A pattern has got a module. The oldest makes room for the next, and is interpreted until it has earned another.
    pub fn note_module(&mut self, handle: usize) {
        self.with_code.push(handle);
        if self.with_code.len() == MAX_MODULES[usize::from(self.has_tiny_thresholds)] {
            self.drop_code(self.with_code[0]);
        }
    }

    fn drop_code(&mut self, handle: usize) {
        for function in self.by_handle[handle].iter_mut().flat_map(|entry| entry.searcher.take_functions()) {
            // SAFETY: the searcher had it from `load`, and has given it up.
            #[expect(unsafe_code)]
            unsafe {
                host::unload(function)
            };
            self.with_code.retain(|&other| other != handle);
        }
    }
}
