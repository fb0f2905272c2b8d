// Rust to dist/regexact.wasm, and what TypeScript needs to know of it to js/generated.
import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './shell.js';
import { setUpRust } from './toolchain.js';

export const wasmFile = path.join(root, 'dist', 'regexact.wasm');
const generated = path.join(root, 'js', 'generated');
/** The module for scripts to hold: whole, and without what only our own tools call. */
export const GZIPPED = { whole: path.join(generated, 'whole.wasm.gz'), lean: path.join(generated, 'lean.wasm.gz') };
const FOR_TOOLS = ['take_coverage', 'total_steps', 'total_built', 'modules'];

/** @param {typeof import('binaryen').default} binaryen */
export function safari15Features({ Features }) {
  const {
    MutableGlobals,
    NontrappingFPToInt,
    SignExt,
    BulkMemory,
    BulkMemoryOpt,
    Multivalue,
    ReferenceTypes,
    CallIndirectOverlong,
  } = /** @type {Record<string, number>} */ (/** @type {unknown} */ (Features));
  return (
    MutableGlobals |
    NontrappingFPToInt |
    SignExt |
    BulkMemory |
    BulkMemoryOpt |
    Multivalue |
    ReferenceTypes |
    CallIndirectOverlong
  );
}

/** The functions of Rust's standard library that start a panic, and those that report a failed allocation. */
const PANICS = /^(core|alloc|std)\b.*::(panic\w*|\w+_fail(ed)?)$/;
const ALLOCATION_FAILURES = /^(core|alloc|std)\b.*::(handle_(alloc_)?error|capacity_overflow)$/;

/**
 * Both end in a trap. They trap at once, so that the code that makes messages can go. A global tells them apart.
 * @param {typeof import('binaryen').default} binaryen
 * @param {import('binaryen').default.Module} module
 */
export function trapOnPanic(binaryen, module) {
  const { setBody } = /** @type {any} */ (binaryen).Function;
  module.addGlobal('out_of_memory', binaryen.i32, true, module.i32.const(0));
  module.addGlobalExport('out_of_memory', 'out_of_memory');
  const noteFailure = () => module.global.set('out_of_memory', module.i32.const(1));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const it = module.getFunctionByIndex(index);
    const { name } = binaryen.getFunctionInfo(it);
    if (PANICS.test(name)) setBody(it, module.unreachable());
    else if (ALLOCATION_FAILURES.test(name)) setBody(it, module.block(null, [noteFailure(), module.unreachable()]));
  }
}

/** In a module's text: what `assert!` and `expect` call when they fail, with the address and the length of the message. */
const PANIC_CALLS = /\(call \$"?core\b.*::(?:panic|expect_failed)"?\s+\(i32.const (\d+)\)\s+\(i32.const (\d+)\)/g;

/**
 * Nothing reads the place or the message of a panic, but the linker keeps them. This overwrites them with zeros.
 * @param {Buffer} binary
 * @param {any} linked the same, as binaryen has read it
 */
function erasePanicTexts(binary, linked) {
  /** @type {{ offset: number, data: ArrayBuffer }} */
  const constants = linked.getDataSegmentInfo(linked.getDataSegmentByIndex(0));
  const before = Buffer.from(constants.data);
  const data = binary.subarray(binary.indexOf(before)).subarray(0, before.length);
  for (let at = 0; at + 16 <= before.length; at += 4) {
    // A location is the address and the length of a file's name, a line and a column.
    const start = before.readUint32LE(at) - constants.offset;
    const end = start + before.readUint32LE(at + 4);
    if (start >= 0 && end - start < 256 && /^[ -~]+\.rs\0$/.test(before.toString('latin1', start, end + 1)))
      data.fill(0, at, at + 16).fill(0, start, end);
  }
  for (const [, address, length] of linked.emitText().matchAll(PANIC_CALLS)) {
    const start = Number(address) - constants.offset;
    data.fill(0, start, start + Number(length));
  }
}

/**
 * Drops what only wasm-bindgen's glue would use, exports the function table, which wasm-bindgen hides, and optimises.
 * @param {string} packed the folder that wasm-bindgen has filled
 */
async function finish(packed) {
  const { default: binaryen } = await import('binaryen');
  const binary = fs.readFileSync(path.join(packed, 'regexact_bg.wasm'));
  erasePanicTexts(binary, binaryen.readBinary(binary));
  const module = binaryen.readBinary(binary);
  noteCrates('crates/engine', binaryen, module);
  module.setFeatures(safari15Features(binaryen));
  const names = Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );
  for (const name of names) if (name.startsWith('__')) module.removeExport(name);
  module.addTableExport(binaryen.getTableInfo(module.getTableByIndex(0)).name, 'functions');
  trapOnPanic(binaryen, module);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(1);
  // What Rust keeps out of line is rare, and would cost the common path its registers.
  binaryen.setOneCallerInlineMaxSize(20);
  // The stack ends there, and is never that full.
  binaryen.setLowMemoryUnused(true);
  module.optimize();
  // Control flow that is built anew from its graph is smaller than the compiler's.
  module.runPasses(['flatten', 'rereloop', 'simplify-locals-notee-nostructure', 'local-cse']);
  module.optimize();
  module.optimize();
  // Side by side, the copies of a generic function compress to little.
  module.runPasses(['reorder-functions-by-name', 'strip-producers', 'strip-target-features']);
  if (!module.validate()) throw new Error('the module needs a feature that Safari 15 lacks');
  return /** @type {Uint8Array<ArrayBuffer>} */ (module.emitBinary());
}

/** @param {string} packed */
function describeToTypeScript(packed) {
  const header = '// Generated by scripts/build.js.\n';
  const protocol = fs.readFileSync(path.join(root, 'crates', 'engine', 'src', 'protocol.rs'), 'utf8');
  const constants = [...protocol.matchAll(/^pub const (\w+): i32 = (.*);$/gm)].map(
    ([, name, value]) => `export const ${name} = ${value};\n`,
  );
  fs.mkdirSync(generated, { recursive: true });
  fs.writeFileSync(path.join(generated, 'protocol.ts'), header + constants.join(''));
  fs.copyFileSync(path.join(packed, 'regexact_bg.wasm.d.ts'), path.join(generated, 'exports.d.ts'));
  fs.writeFileSync(
    path.join(generated, 'binary.d.ts'),
    `${header}export default function binary(): Uint8Array<ArrayBuffer>;\n`,
  );
}

/**
 * An environment in which Cargo builds modules.
 * @param {string} target Cargo's folder
 * @param {string[]} flags for rustc
 */
export function cargoEnvironment(target, flags = []) {
  const env = setUpRust();
  // Panic messages would otherwise hold the paths of the machine that built the module.
  const remaps = [env.HOME, env.CARGO_HOME].filter(Boolean).map((home) => `--remap-path-prefix=${home}=`);
  return { ...env, CARGO_TARGET_DIR: target, CARGO_ENCODED_RUSTFLAGS: [...remaps, ...flags].join('\x1f') };
}

/** @param {string} crate its folder */
export const cratesFileOf = (crate) => path.join(generated, `${path.basename(crate)}-crates.txt`);

/**
 * Notes which crates the names of the module's functions mention, before those names are dropped. LICENSE must list them.
 * @param {string} crate
 * @param {typeof import('binaryen').default} binaryen
 * @param {import('binaryen').default.Module} module
 */
export function noteCrates(crate, binaryen, module) {
  const names = Array.from(
    { length: module.getNumFunctions() },
    (_, index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)).name,
  );
  const crates = new Set(names.flatMap((name) => /(?<=^<?)[a-z][a-z\d_]*(?=(?:\[\w+\])?::)/.exec(name) ?? []));
  fs.mkdirSync(generated, { recursive: true });
  fs.writeFileSync(cratesFileOf(crate), [...crates].join('\n'));
}

/**
 * Builds a crate. Our own run of binaryen finishes it, and the package has a manifest of its own.
 * @param {string} crate its folder
 * @param {string} target Cargo's folder
 * @param {{ rustc?: string[], cargo?: string[] }} [flags]
 * @returns {string} the folder with the results
 */
export function pack(crate, target, { rustc = [], cargo = [] } = {}) {
  const packed = path.join(target, 'pkg', crate);
  const options = ['--mode=no-install', '--target=web', '--no-pack', '--no-opt', '--out-name=regexact'];
  run('wasm-pack', ['--quiet', 'build', ...options, '--out-dir', packed, crate, '--', '--locked', ...cargo], {
    env: cargoEnvironment(target, rustc),
  });
  return packed;
}

/** @param {Uint8Array} binary */
async function withoutTools(binary) {
  const { default: binaryen } = await import('binaryen');
  const module = binaryen.readBinary(binary);
  module.setFeatures(safari15Features(binaryen));
  for (const name of FOR_TOOLS) module.removeExport(name);
  module.runPasses(['remove-unused-module-elements']);
  return module.emitBinary();
}

/**
 * Zopfli writes 6% less than zlib, in the same format.
 * @param {Uint8Array} binary
 * @param {string} file it ends in `.gz`
 */
function writeGzipped(binary, file) {
  const plain = file.slice(0, -'.gz'.length);
  fs.writeFileSync(plain, binary);
  run('zopfli', [plain], { env: setUpRust() });
  fs.rmSync(plain);
}

export async function buildWasm() {
  const packed = pack('crates/engine', path.join(root, 'target'));
  describeToTypeScript(packed);
  const binary = await finish(packed);
  fs.mkdirSync(path.dirname(wasmFile), { recursive: true });
  fs.writeFileSync(wasmFile, binary);
  writeGzipped(binary, GZIPPED.whole);
  writeGzipped(await withoutTools(binary), GZIPPED.lean);
}

/** For the benchmark alone: a module whose generated code counts no steps, and so protects against nothing. */
export const buildUnmetered = () =>
  finish(pack('crates/engine', path.join(root, 'target', 'unmetered'), { rustc: ['--cfg=unmetered'] }));
