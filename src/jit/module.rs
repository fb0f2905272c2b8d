//! The module around the search function.

use super::code::{local, offset};
use super::generator::Generated;
use wasm_encoder::ValType::I32;
use wasm_encoder::{BlockType, CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection};
use wasm_encoder::{ImportSection, MemoryType, Module, TypeSection};

/// Imported: `(a, b, folding) -> whether two characters are equal when case is ignored`.
pub const EQUAL_IGNORING_CASE: u32 = 0;

/// `(character, address, count) -> whether one of those sorted ranges holds it`.
pub const IN_RANGES: u32 = 1;

const SEARCH: u32 = 2;

pub fn assemble(generated: &Generated) -> Vec<u8> {
    let (helper_type, search_type) = (0, 1);
    let mut types = TypeSection::new();
    types.ty().function([I32; 3], [I32]);
    types.ty().function([I32], [I32]);

    let mut imports = ImportSection::new();
    import_memory(&mut imports);
    imports.import("engine", "equal_ignoring_case", EntityType::Function(helper_type));

    let mut functions = FunctionSection::new();
    functions.function(helper_type).function(search_type);
    let mut exports = ExportSection::new();
    exports.export("search", ExportKind::Func, SEARCH);

    // A host without SIMD rejects even an unused vector local.
    let mut search = Function::new(local::TYPES.into_iter().take(2 + usize::from(generated.simd)));
    search.raw(generated.body.iter().copied());
    let mut code = CodeSection::new();
    code.function(&in_ranges()).function(&search);

    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&exports).section(&code);
    module.finish()
}

fn import_memory(imports: &mut ImportSection) {
    let memory = MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
    imports.import("engine", "memory", memory);
}

fn in_ranges() -> Function {
    let (character, first, count, middle) = (0, 1, 2, 3);
    let mut function = Function::new([(1, I32)]);
    let mut code = function.instructions();
    code.loop_(BlockType::Empty);
    code.local_get(count).i32_eqz().if_(BlockType::Empty).i32_const(0).return_().end();
    code.local_get(first).local_get(count).i32_const(1).i32_shr_u().i32_const(3).i32_shl().i32_add().local_set(middle);
    code.local_get(character).local_get(middle).i32_load(offset(0)).i32_lt_u().if_(BlockType::Empty);
    code.local_get(count).i32_const(1).i32_shr_u().local_set(count).br(1).end();
    code.local_get(character).local_get(middle).i32_load(offset(4)).i32_gt_u().if_(BlockType::Empty);
    code.local_get(middle).i32_const(8).i32_add().local_set(first);
    code.local_get(count).i32_const(1).i32_sub().i32_const(1).i32_shr_u().local_set(count).br(1).end();
    code.end().i32_const(1).end();
    function
}
