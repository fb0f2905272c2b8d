//! A module that copies strings into the engine's memory. Where a host has the JS String Builtins, it reads a
//! string several times faster from WebAssembly than from JavaScript.

use crate::protocol;
use wasm_encoder::ValType::I32;
use wasm_encoder::{BlockType, CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection};
use wasm_encoder::{ConstExpr, GlobalSection, GlobalType, HeapType, InstructionSink, RefType, StorageType};
use wasm_encoder::{ImportSection, MemArg, MemArgTarget, MemoryType, Module, TypeSection, ValType};

// The functions: three imports, and then the module's own.
const CHAR_CODE_AT: u32 = 0;
const INTO_CHAR_CODE_ARRAY: u32 = 1;
const SEARCH_SHORT: u32 = 2;
const NARROW: u32 = 3;
const WIDE: u32 = 4;
const FIRST_EXPORT: u32 = 5;

const ARRAY_TYPE: u32 = 0;
const ARRAY: ValType = ValType::Ref(RefType { nullable: true, heap_type: HeapType::Concrete(ARRAY_TYPE) });

/// It exports `search`: `(text, address, the arguments of search_short)`, which copies and searches in one crossing.
/// And for pieces of up to `MAX_PIECE` units, `narrow` and `wide`: `(piece, address)`. `narrow` returns the bits of all units.
pub fn copier() -> Vec<u8> {
    let mut types = TypeSection::new();
    types.ty().array(&StorageType::I16, true);
    let mut signature = |first: ValType, rest: &[ValType]| {
        types.ty().function([&[first], rest].concat(), [I32]);
        types.len() - 1
    };
    let [one, three, six] = [1, 3, 6].map(|numbers| signature(ValType::EXTERNREF, &vec![I32; numbers]));
    let (into_array, search_short) = (signature(ValType::EXTERNREF, &[ARRAY, I32]), signature(I32, &[I32; 4]));
    let mut imports = ImportSection::new();
    let memory = MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
    imports.import("engine", "memory", memory);
    imports.import("wasm:js-string", "charCodeAt", EntityType::Function(one));
    imports.import("wasm:js-string", "intoCharCodeArray", EntityType::Function(into_array));
    imports.import("engine", "search_short", EntityType::Function(search_short));
    let mut globals = GlobalSection::new();
    let mut array = Vec::new();
    InstructionSink::new(&mut array).i32_const(protocol::MAX_PIECE).array_new_default(ARRAY_TYPE);
    globals.global(GlobalType { val_type: ARRAY, mutable: false, shared: false }, &ConstExpr::raw(array));

    let (mut functions, mut exports, mut code) = (FunctionSection::new(), ExportSection::new(), CodeSection::new());
    let bodies = [copy(false), copy(true), search(), copy_piece(false), copy_piece(true)];
    for (signature, body) in [three, three, six, one, one].into_iter().zip(bodies) {
        functions.function(signature);
        code.function(&body);
    }
    for (index, name) in (FIRST_EXPORT..).zip(["search", "narrow", "wide"]) {
        exports.export(name, ExportKind::Func, index);
    }
    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&globals).section(&exports).section(&code);
    module.finish()
}

fn search() -> Function {
    let (text, address, mode, length) = (0, 1, 3, 5);
    let mut function = Function::new([]);
    let mut code = function.instructions();
    code.local_get(length).if_(BlockType::Empty);
    code.local_get(text).i32_const(0).local_get(length).local_get(address).call(NARROW);
    code.i32_const(0xFF).i32_gt_u().if_(BlockType::Empty);
    code.local_get(text).i32_const(0).local_get(length).local_get(address).call(WIDE).drop();
    code.local_get(mode).i32_const(protocol::WIDE).i32_or().local_set(mode).end().end();
    (2..7).for_each(|argument| _ = code.local_get(argument));
    code.call(SEARCH_SHORT).end();
    function
}

/// `(text, start, end, address) -> the bits of all units`. There must be some.
fn copy(wide: bool) -> Function {
    let (text, index, end, address, unit, all) = (0, 1, 2, 3, 4, 5);
    let mut function = Function::new([(2, I32)]);
    let mut code = function.instructions();
    // A read before the loop lets the host find the string's storage once.
    code.local_get(text).local_get(index).call(CHAR_CODE_AT).local_set(all);
    code.loop_(BlockType::Empty);
    for _ in 0..4 {
        code.local_get(address).local_get(index).i32_const(wide.into()).i32_shl().i32_add();
        code.local_get(text).local_get(index).call(CHAR_CODE_AT).local_tee(unit);
        _ = if wide { code.i32_store16(offset(0)) } else { code.i32_store8(offset(0)) };
        code.local_get(all).local_get(unit).i32_or().local_tee(all);
        code.local_get(index).i32_const(1).i32_add().local_tee(index).local_get(end).i32_eq().br_if(1).drop();
    }
    code.br(0).end().unreachable().end();
    function
}

fn copy_piece(wide: bool) -> Function {
    let (piece, address, index, length, unit, all, array) = (0, 1, 2, 3, 4, 5, 6);
    let mut function = Function::new([(4, I32), (1, ARRAY)]);
    let mut code = function.instructions();
    code.local_get(piece).global_get(0).local_tee(array).i32_const(0).call(INTO_CHAR_CODE_ARRAY).local_set(length);
    for stride in [16, 1] {
        code.block(BlockType::Empty).loop_(BlockType::Empty);
        code.local_get(index).i32_const(stride).i32_add().local_get(length).i32_gt_u().br_if(1);
        for step in 0..stride {
            code.local_get(address).local_get(array).local_get(index).i32_const(step).i32_add().array_get_u(ARRAY_TYPE);
            if wide {
                code.i32_store16(offset(2 * step as u32));
            } else {
                code.local_tee(unit).i32_store8(offset(step as u32));
                code.local_get(all).local_get(unit).i32_or().local_set(all);
            }
        }
        code.local_get(address).i32_const(stride << i32::from(wide)).i32_add().local_set(address);
        code.local_get(index).i32_const(stride).i32_add().local_set(index).br(0).end().end();
    }
    code.local_get(all).end();
    function
}

fn offset(offset: u32) -> MemArg {
    MemArg { offset: offset.into(), align: 0, target: MemArgTarget::Memory(0), ordering: None }
}
