// The owner of compiled patterns. One that it evicts stays valid, and is compiled again when next used.
import { HAS_CODE, PATTERN_BYTES } from '../generated/protocol.js';
import { SavedMap, mapDelete, mapGet, mapSet, max } from '../intrinsics.js';
import type { Settings } from '../options.js';
import { Cache, type Entry, fingerprintOf } from './cache.js';
import type { Instance } from './instance.js';
import { meter } from './meter.js';
import type { Screen } from './screen.js';
import * as thresholds from './thresholds.js';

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
  /** The id of the instance that has compiled it, or 0. The next five fields hold only beside that instance. */
  owner = 0;
  index = 0;
  bytes = 0;
  used = false;
  /** Another compiled one with the same source. */
  next: this | undefined = undefined;
  hasCode = false;

  screen: Screen | undefined = undefined;
  /** Building a screen takes time in proportion to the pattern. From 0 on, this counts down for ever. */
  searchesBeforeScreen: number;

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
    this.searchesBeforeScreen =
      source.length > thresholds.MAX_SCREENED_SOURCE ? 0 : max(thresholds.SEARCHES_BEFORE_SCREEN, 2 * source.length);
  }

  fingerprint(): number {
    return fingerprintOf(this.flags, this.source);
  }

  /** It has left the cache, and must keep no other pattern alive. */
  forget(): void {
    this.owner = 0;
    this.next = undefined;
  }
}

export class Patterns {
  readonly cache: Cache<Searcher>;
  readonly #bySource = new SavedMap<string, Searcher>();
  /** The garbage collections that have found more patterns than there is usually room for. */
  #collections = 0;

  constructor(instance: Instance) {
    this.cache = new Cache((searcher) => this.#release(instance, searcher));
  }

  /** The first of the compiled patterns with this source. */
  first(source: string): Searcher | undefined {
    return mapGet(this.#bySource, source);
  }

  /** Compiles a pattern, or returns its error. */
  add(instance: Instance, searcher: Searcher): SyntaxError | undefined {
    const { cache } = this;
    const { source, flags, settings } = searcher;
    cache.welcome(searcher, true);
    cache.trim();
    cache.add(searcher);
    searcher.hasCode = false;
    searcher.next = mapGet(this.#bySource, source);
    mapSet(this.#bySource, source, searcher);
    const error = instance.compile(searcher.index, source, flags & 0xff, settings.timeLimit);
    if (error !== undefined) return (cache.remove(searcher), error);
    const reply = instance.reply();
    searcher.groupCount = reply.number();
    searcher.batchWidth = reply.number();
    searcher.anchor = reply.number();
    const names = reply.list((): GroupName => ({ name: reply.text(), groups: reply.numbers() }));
    searcher.names = names.length > 0 ? names : undefined;
    meter.compilations++;
    this.weigh(instance, searcher);
    searcher.owner = instance.id;
  }

  /** Reads what the module has noted on building a matcher for a pattern. */
  weigh(instance: Instance, searcher: Searcher): void {
    const { words, notes } = instance;
    const bytes = thresholds.PATTERN_OVERHEAD + searcher.source.length + (words[notes + PATTERN_BYTES] >>> 0);
    words[notes + PATTERN_BYTES] = 0;
    searcher.hasCode ||= words[notes + HAS_CODE] === 1;
    if (searcher.hasCode) instance.loadCopier();
    this.cache.weigh(searcher, bytes);
    this.cache.capacity = max(this.cache.capacity, thresholds.ROOM_FOR_LARGEST * bytes);
  }

  /** For after a garbage collection. Sweeps get rarer, so that slow rotations stay. Returns whether to look again. */
  tidy(): boolean {
    const count = this.cache.bytes > thresholds.KEPT_BYTES ? ++this.#collections : 0;
    if ((count & (count - 1)) === 0) this.cache.sweep(thresholds.KEPT_BYTES);
    return this.cache.bytes > thresholds.KEPT_BYTES;
  }

  #release(instance: Instance, searcher: Searcher): void {
    const { source, next } = searcher;
    let before = mapGet(this.#bySource, source)!;
    while (before !== searcher && before.next !== searcher) before = before.next!;
    if (before !== searcher) before.next = next;
    else if (next !== undefined) mapSet(this.#bySource, source, next);
    else mapDelete(this.#bySource, source);
    instance.exports.release(searcher.index);
    searcher.forget();
  }
}
