//! Runs generated modules natively, in wasmi. Each piece of data is copied to its own region of one memory.

use crate::jit::{Host, PADDING, equal_ignoring_case};
use crate::runtime::Frame;
use crate::unicode::utf16::Unit;
use wasmi::{CompilationMode, Config, Engine, Linker, Memory, MemoryType, Module, Store, TypedFunc};

const PAGE: usize = 1 << 16;
const CONTEXT: usize = 16;
const SUBJECT: usize = PAGE / 2;
const TABLES: usize = 2 * PAGE;

pub struct Emulator {
    store: Store<()>,
    memory: Memory,
    linker: Linker<()>,
    functions: Vec<TypedFunc<u32, u32>>,
    simd: bool,
    /// The stack follows the largest tables so far.
    stack: usize,
    /// Whether the subject is in place, if there is only one.
    has_subject: Option<bool>,
}

impl Emulator {
    /// Without `simd`, it refuses any module that uses it.
    pub fn new(simd: bool) -> Self {
        let mut config = Config::default();
        // Translating lazily would count as running.
        config.wasm_relaxed_simd(false).wasm_simd(simd).consume_fuel(true).compilation_mode(CompilationMode::Eager);
        let engine = Engine::new(&config);
        let mut store = Store::new(&engine, ());
        store.set_fuel(u64::MAX).unwrap();
        let memory = Memory::new(&mut store, MemoryType::new(1, None)).unwrap();
        let mut linker = Linker::new(&engine);
        linker.define("engine", "memory", memory).unwrap();
        linker.func_wrap("engine", "equal_ignoring_case", equal_ignoring_case).unwrap();
        Self { store, memory, linker, functions: Vec::new(), simd, stack: TABLES, has_subject: None }
    }

    /// It copies the subject only once, so that a loop over a long one is quick.
    #[cfg(test)]
    pub fn for_one_subject() -> Self {
        Self { has_subject: Some(false), ..Self::new(true) }
    }

    #[cfg(test)]
    pub fn instructions(&self) -> u64 {
        u64::MAX - self.store.get_fuel().unwrap()
    }

    pub fn modules(&self) -> usize {
        self.functions.len()
    }

    fn region(&mut self, address: usize, length: usize) -> &mut [u8] {
        let missing = (address + length).saturating_sub(self.memory.data_size(&self.store));
        self.memory.grow(&mut self.store, missing.div_ceil(PAGE) as u64).unwrap();
        &mut self.memory.data_mut(&mut self.store)[address..][..length]
    }
}

impl Host for Emulator {
    fn compiles(&self) -> bool {
        true
    }

    fn has_simd(&self) -> bool {
        self.simd
    }

    fn load(&mut self, module: &[u8]) -> Option<u32> {
        let module = Module::new(self.store.engine(), module).expect("a generated module is valid");
        let instance = self.linker.instantiate_and_start(&mut self.store, &module).unwrap();
        self.functions.push(instance.get_typed_func(&self.store, "search").unwrap());
        Some(self.functions.len() as u32 - 1)
    }

    /// Beyond the zeros is text that a careless read would take for more of the subject.
    fn subject<U: Unit>(&mut self, units: &[U]) -> u32 {
        let address = (SUBJECT + 2 * size_of::<U>()) as u32;
        if self.has_subject.as_mut().is_some_and(|has| std::mem::replace(has, true)) {
            return address;
        }
        let (zero, letter) = (std::iter::once(0), u32::from('a'));
        let text = units.iter().map(|&unit| unit.into());
        let padded = [letter].into_iter().chain(zero.clone()).chain(text).chain(zero).chain([letter; PADDING]);
        let bytes: Vec<u8> = padded.flat_map(|unit: u32| unit.to_le_bytes().into_iter().take(size_of::<U>())).collect();
        assert!(SUBJECT + bytes.len() <= TABLES, "the subject is too long for the emulator");
        self.region(SUBJECT, bytes.len()).copy_from_slice(&bytes);
        address
    }

    fn tables(&mut self, bytes: &[u8]) -> u32 {
        self.region(TABLES, bytes.len()).copy_from_slice(bytes);
        self.stack = self.stack.max(TABLES + bytes.len());
        TABLES as u32
    }

    fn stack(&mut self, frames: &mut Vec<Frame>) -> u32 {
        // The stack ends where the memory does, so that running over it traps.
        let bytes = frames.capacity() * size_of::<Frame>();
        self.region(self.stack, bytes);
        (self.memory.data_size(&self.store) - bytes) as u32
    }

    #[expect(unsafe_code)]
    unsafe fn call(&mut self, function: u32, context: &mut [u32]) -> u32 {
        assert!(CONTEXT + size_of_val(context) <= SUBJECT, "the context is too long for the emulator");
        let words = self.region(CONTEXT, size_of_val(context)).as_chunks_mut().0;
        words.iter_mut().zip(&*context).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
        let status = self.functions[function as usize].call(&mut self.store, CONTEXT as u32).expect("it does not trap");
        let words = self.region(CONTEXT, size_of_val(context)).as_chunks().0;
        words.iter().zip(context).for_each(|(bytes, word)| *word = u32::from_le_bytes(*bytes));
        status
    }
}
