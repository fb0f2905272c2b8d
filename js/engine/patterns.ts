// The owner of compiled patterns. One that it evicts stays valid, and is compiled again when next used.
import { HAS_CODE, NONE, PATTERN_BYTES } from '../generated/protocol.js';
import { SavedMap, mapDelete, mapGet, mapSet, max } from '../intrinsics.js';
import type { Settings } from '../options.js';
import { Cache, type Entry, fingerprintOf } from './cache.js';
import type { Instance } from './instance.js';
import type { Screen } from './screen.js';
import { KEPT_BYTES } from './thresholds.js';

/** What a pattern takes in JavaScript, beside its source. */
const OWN_BYTES = 512;
/** Compiling takes many times the memory that it leaves in use. The cache has room for so many of its largest. */
const ROOM_FOR_LARGEST = 8;

export interface GroupName {
  name: string;
  /** The numbers of the groups that bear it. */
  groups: number[];
}

/** What the engine needs of a pattern. */
export class Searcher implements Entry {
  readonly source: string;
  /** The low eight bits are the flags of the standard. The shim keeps its own above them. */
  readonly flags: number;
  readonly settings: Settings;
  /** `NONE` unless it is compiled. */
  index: number = NONE;
  bytes = 0;
  used = false;
  /** Another compiled one with the same source. */
  next: this | undefined = undefined;
  hasCode = false;
  /** How many searches it has made without a screen, and then that. */
  screen: Screen | number = 0;

  // Known from the first time that it is compiled.
  groupCount = 0;
  /** The words that a batch has for each match. */
  batchWidth = 0;
  /** Where it must match, as `protocol.rs` has it, or 0. */
  anchor = 0;
  /** In the order of their first groups. Undefined if there are none. */
  names: GroupName[] | undefined = undefined;

  constructor(source: string, flags: number, settings: Settings) {
    this.source = source;
    this.flags = flags;
    this.settings = settings;
  }

  fingerprint(): number {
    return fingerprintOf(this.flags, this.source);
  }

  /** It has left the cache, and must keep no other pattern alive. */
  forget(): void {
    this.index = NONE;
    this.hasCode = false;
    this.next = undefined;
  }
}

export class Patterns {
  /** Undefined while the engine has none. */
  instance: Instance | undefined = undefined;
  readonly cache = new Cache<Searcher>((searcher) => this.#release(searcher));
  compilations = 0;
  readonly #bySource = new SavedMap<string, Searcher>();
  /** The garbage collections between two sweeps. It doubles when a sweep has evicted something too early. */
  #patience = 1;
  #collections = 0;
  #hasSwept = false;

  /** The first of the compiled patterns with this source. */
  first(source: string): Searcher | undefined {
    return mapGet(this.#bySource, source);
  }

  /** Compiles a pattern, or throws its SyntaxError. */
  add(searcher: Searcher): void {
    const { cache } = this;
    const { source, flags, settings } = searcher;
    if (cache.welcome(searcher, true) && this.#hasSwept) {
      this.#patience *= 2;
      this.#hasSwept = false;
    }
    cache.trim();
    cache.add(searcher);
    searcher.next = mapGet(this.#bySource, source);
    mapSet(this.#bySource, source, searcher);
    const error = this.instance!.compile(searcher.index, source, flags & 0xff, settings.timeLimit);
    if (error !== undefined) {
      cache.remove(searcher);
      throw error;
    }
    const reply = this.instance!.reply();
    searcher.groupCount = reply.number();
    searcher.batchWidth = reply.number();
    searcher.anchor = reply.number();
    const names = reply.list((): GroupName => ({ name: reply.text(), groups: reply.numbers() }));
    searcher.names = names.length > 0 ? names : undefined;
    this.compilations++;
    this.weigh(searcher);
  }

  /** Reads what the module has noted on building a matcher for a pattern. */
  weigh(searcher: Searcher): void {
    const { words, notes } = this.instance!;
    const bytes = OWN_BYTES + searcher.source.length + (words[notes + PATTERN_BYTES] >>> 0);
    words[notes + PATTERN_BYTES] = 0;
    searcher.hasCode ||= words[notes + HAS_CODE] === 1;
    this.cache.weigh(searcher, bytes);
    this.cache.capacity = max(this.cache.capacity, ROOM_FOR_LARGEST * bytes);
  }

  /** For after a garbage collection. Returns whether to look again after the next. */
  tidy(): boolean {
    if (++this.#collections >= this.#patience) {
      const { bytes } = this.cache;
      this.cache.sweep(KEPT_BYTES);
      this.#hasSwept ||= this.cache.bytes < bytes;
      this.#collections = 0;
    }
    return this.cache.bytes > KEPT_BYTES;
  }

  #release(searcher: Searcher): void {
    const { source, next } = searcher;
    let before = mapGet(this.#bySource, source);
    if (before !== searcher) {
      while (before !== undefined && before.next !== searcher) before = before.next;
      if (before !== undefined) before.next = next;
    } else if (next !== undefined) {
      mapSet(this.#bySource, source, next);
    } else {
      mapDelete(this.#bySource, source);
    }
    this.instance?.exports.release(searcher.index);
    searcher.forget();
  }
}
