// One instance of the engine's module, with views of its memory and the generated modules that share it.
import { LimitError, patternError } from '../errors.js';
import { flagsText } from '../flags.js';
import type * as Bindings from '../generated/exports.js';
import { MAX_PATTERN, NONE, PATTERN_BUFFER, SHORT_BUFFER, SPARE_MATCH } from '../generated/protocol.js';
import { SavedInt32Array, SavedUint16Array, SavedUint8Array, append, construct, getterOf, min } from '../intrinsics.js';
import { now } from './clock.js';
import { type Copier, type Memory, type PieceCopier, SPARE_BYTES, copy } from './copy.js';
import { instantiate, wasm } from './module.js';
import { Reply } from './reply.js';
import { HAS_TINY_THRESHOLDS, MAX_SHORT } from './thresholds.js';

/** A function that returns a vector, which only a host with SIMD accepts. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

const byteLengthOf = getterOf<number>(ArrayBuffer.prototype, 'byteLength')!;

export class Instance implements Memory {
  readonly exports: typeof Bindings & { functions: WebAssembly.Table; out_of_memory: WebAssembly.Global };
  /** The index of the words in which the module leaves notes: see `protocol.rs`. */
  readonly notes: number;
  /** The bytes of memory. */
  size = 0;
  buffer!: ArrayBuffer;
  bytes!: Uint8Array<ArrayBuffer>;
  units!: Uint16Array;
  words!: Int32Array;
  /** Undefined until it is loaded, and where the host cannot load it. */
  copier: Copier | undefined = undefined;
  /** Where the short path copies its subject to, once it is open. */
  shortAddress = 0;
  #pieceCopier: { loaded: PieceCopier | undefined } | undefined = undefined;
  readonly #freeFunctions: number[] = [];

  /** `onGrowth` gets each new view of the memory's words. */
  constructor(onGrowth?: (words: Int32Array) => void) {
    const host = {
      load_module: (address: number, length: number) => this.#load(address >>> 0, length),
      unload_module: (index: number) => {
        wasm!.setInTable(this.exports.functions, index, null);
        append(this.#freeFunctions, index);
      },
      now,
      memory_grew: () => {
        this.buffer = wasm!.bufferOf(this.exports.memory);
        this.size = byteLengthOf(this.buffer);
        this.bytes = new SavedUint8Array(this.buffer);
        this.units = new SavedUint16Array(this.buffer);
        this.words = new SavedInt32Array(this.buffer);
        onGrowth?.(this.words);
      },
    };
    this.exports = instantiate({ host }) as unknown as Instance['exports'];
    this.notes = this.exports.start(+wasm!.validate(SIMD_PROBE), +HAS_TINY_THRESHOLDS);
  }

  /** The address of the text of a buffer or a window, with room for `bytes`. */
  reserve(window: number, bytes: number): number {
    const address = this.exports.reserve(window, bytes) >>> 0;
    if (address === 0)
      throw new LimitError(`regexact has no memory for a copy of ${bytes} bytes of text`, 'MEMORY_LIMIT');
    return address;
  }

  reply(): Reply {
    const start = this.exports.reply();
    return new Reply(this.words, start);
  }

  /** Leaves a description of the pattern in the reply, or returns its error. */
  compile(handle: number, source: string, flags: number, timeLimit = Infinity): SyntaxError | undefined {
    const length = min(source.length, MAX_PATTERN + 1);
    copy(this, source, 0, length, this.reserve(PATTERN_BUFFER, 2 * length), 2);
    if (this.exports.compile(handle, length, flags, timeLimit)) return undefined;
    const reply = this.reply();
    return patternError(source, flagsText(flags), reply.number(), reply.text(), reply.text());
  }

  /** Puts a match that JavaScript has found where a search would. */
  noteMatch(start: number, length: number): number {
    const at = this.notes + SPARE_MATCH;
    this.words[at] = start;
    this.words[at + 1] = start + length;
    return at;
  }

  /** For when a pattern has got generated code. */
  openShortPath(): void {
    if (this.shortAddress !== 0) return;
    this.shortAddress = this.reserve(SHORT_BUFFER, 2 * MAX_SHORT + SPARE_BYTES);
    this.copier = this.#loadCopier(0) as Copier | undefined;
  }

  /** Loads it on first use. Undefined where the host cannot load it. */
  pieceCopier(): PieceCopier | undefined {
    return (this.#pieceCopier ??= { loaded: this.#loadCopier(1) as PieceCopier | undefined }).loaded;
  }

  #loadCopier(inPieces: number): unknown {
    this.exports.copier(inPieces);
    const list = this.reply().numbers();
    const bytes = new SavedUint8Array(list.length);
    for (let index = 0; index < list.length; index++) bytes[index] = list[index];
    try {
      const imports = { __proto__: null, engine: this.exports } as unknown as WebAssembly.Imports;
      const module = construct(wasm!.Module, [bytes, { builtins: ['js-string'] }]);
      const { narrow, wide, search } = wasm!.exportsOf(new wasm!.Instance(module, imports));
      return { narrow, wide, search };
    } catch {
      // The host lacks the string builtins, or forbids compiling.
      return undefined;
    }
  }

  #load(address: number, length: number): number {
    const { exports } = this;
    const free = this.#freeFunctions;
    try {
      const module = new wasm!.Module(new SavedUint8Array(wasm!.bufferOf(exports.memory), address, length));
      const { search } = wasm!.exportsOf(
        new wasm!.Instance(module, { engine: exports as unknown as WebAssembly.ModuleImports }),
      );
      if (free.length === 0) append(free, wasm!.growTable(exports.functions, 1));
      const index = free[free.length - 1];
      wasm!.setInTable(exports.functions, index, search);
      free.length--;
      return index;
    } catch {
      // The host forbids compiling, or finds the module too large. The interpreter goes on.
      return NONE;
    }
  }
}
