// One instance of the engine's module, with all that mirrors its memory: views, patterns, windows and the batch.
import { LimitError, patternError } from '../errors.js';
import { flagsText } from '../flags.js';
import type * as Bindings from '../generated/exports.js';
import { MAX_PATTERN, NONE, PATTERN_BUFFER, SHORT_BUFFER } from '../generated/protocol.js';
import { SavedInt32Array, SavedUint16Array, SavedUint8Array } from '../intrinsics.js';
import { append, construct, define, getterOf, min } from '../intrinsics.js';
import { type Copier, SPARE_BYTES, copy } from './copy.js';
import { Account } from './meter.js';
import { instantiate, wasm } from './module.js';
import { Patterns, type Searcher } from './patterns.js';
import { probe } from './probe.js';
import { Reply } from './reply.js';
import { Subjects } from './subjects.js';
import { HAS_TINY_THRESHOLDS, MAX_SHORT } from './thresholds.js';

/** A function that returns a vector, which only a host with SIMD accepts. */
const SIMD_PROBE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);

const BUILTINS = { __proto__: null, builtins: ['js-string'] };

const byteLengthOf = getterOf<number>(ArrayBuffer.prototype, 'byteLength')!;

let instances = 0;

export class Instance {
  /** Patterns know their instance by this, so that they do not keep its memory alive. */
  readonly id = ++instances;
  /** See `engine.ts`. */
  isBusy = false;
  readonly patterns: Patterns = new Patterns(this);
  readonly subjects: Subjects = new Subjects(this);
  /** Matches found ahead (`src/search/batch.rs`): the word that holds the next start, and how many were asked for. */
  readonly batch = { searcher: undefined as Searcher | undefined, subject: '', next: 0, room: 0 };
  readonly exports: typeof Bindings & { functions: WebAssembly.Table; out_of_memory: WebAssembly.Global };
  /** The index of the words in which the module leaves notes: see `protocol.rs`. */
  readonly notes: number;
  /** The bytes of memory. */
  size = 0;
  bytes!: Uint8Array<ArrayBuffer>;
  units!: Uint16Array;
  words!: Int32Array;
  /** Undefined until it is loaded, and where the host cannot load it. */
  copier: Copier | undefined = undefined;
  /** Where the short path copies its subject to, from when the copier is loaded. */
  shortAddress = 0;
  /** That of the present search. */
  account = new Account(false);
  readonly #freeFunctions: number[] = [];

  constructor() {
    let timeAtStop = Infinity;
    const host = {
      load_module: (address: number, length: number) => this.#load(address >>> 0, length),
      unload_module: (index: number) => {
        wasm!.setInTable(this.exports.functions, index, null);
        append(this.#freeFunctions, index);
      },
      // An error from here would cost the instance, so the account keeps the cause.
      end_quantum: (steps: number) => this.account.charge(steps) === undefined,
      stop_clock: () => (timeAtStop = this.account.timeLeft()),
      start_clock: () => this.account.timeLeft(timeAtStop),
      memory_grew: () => {
        const buffer = wasm!.bufferOf(this.exports.memory);
        this.size = byteLengthOf(buffer);
        this.bytes = new SavedUint8Array(buffer);
        // Node's Buffer asks for this, and the program may have damaged the getter.
        define(this.bytes, 'byteLength', this.size);
        this.units = new SavedUint16Array(buffer);
        this.words = new SavedInt32Array(buffer);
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

  /** For when a pattern has got generated code, or a host without a Buffer has much to copy. */
  loadCopier(): Copier | undefined {
    if (this.shortAddress !== 0) return this.copier;
    this.shortAddress = this.reserve(SHORT_BUFFER, 2 * MAX_SHORT + SPARE_BYTES);
    this.exports.copier();
    const reply = this.reply();
    const timeLeft = this.account.timeLeft();
    this.copier = this.#instantiate(reply.number(), reply.number()) as Copier | undefined;
    this.account.timeLeft(timeLeft);
    return this.copier;
  }

  /** The exports of a module in this memory. The host may forbid compiling, find it too large, or lack the string builtins. */
  #instantiate(address: number, length: number): WebAssembly.Exports | undefined {
    const bytes = new SavedUint8Array(wasm!.bufferOf(this.exports.memory), address, length);
    const imports = { __proto__: null, engine: this.exports } as unknown as WebAssembly.Imports;
    return probe(() => ({
      ...wasm!.exportsOf(new wasm!.Instance(construct(wasm!.Module, [bytes, BUILTINS]), imports)),
    }));
  }

  #load(address: number, length: number): number {
    const free = this.#freeFunctions;
    const loaded = this.#instantiate(address, length);
    if (loaded === undefined) return NONE;
    const index = free.length > 0 ? free[free.length - 1] : wasm!.growTable(this.exports.functions, 1);
    if (free.length > 0) free.length--;
    wasm!.setInTable(this.exports.functions, index, loaded.search);
    return index;
  }
}
