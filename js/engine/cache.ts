// The one policy for memory, which patterns and subjects both follow.
//
// A cache holds up to its capacity in bytes, and evicts what has not been used for longest, by the CLOCK algorithm. It
// cannot know what a program still needs, because a synchronous loop hears of no garbage collections. So it remembers
// what it has evicted, and grows when that comes back. Whatever is used only once leaves memory flat.
import { SavedInt32Array, append, charCodeAt, imul, max, min, put } from '../intrinsics.js';
import { GHOSTS, KEPT_BYTES, MOST_BYTES } from './thresholds.js';

/** For each evicted entry, at a place that its fingerprint picks: the rest of the fingerprint, and its bytes. */
let ghosts: Int32Array | undefined;

/** 53 bits that stand for a number and a text, or for every so many units of that. */
export function fingerprintOf(seed: number, text: string, stride = 1): number {
  let low = seed;
  let high = ~seed;
  for (let index = -stride; index < text.length; index += stride) {
    const unit = index < 0 ? 1 : charCodeAt(text, index);
    low = imul(low ^ unit, 0x9e3779b1);
    low ^= low >>> 15;
    high = imul(high ^ unit, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export interface Entry {
  /** Its place in the cache, which is also its name in the module. */
  index: number;
  bytes: number;
  used: boolean;
  fingerprint(): number;
}

export class Cache<Item extends Entry> {
  capacity = KEPT_BYTES;
  bytes = 0;
  readonly #items: (Item | undefined)[] = [];
  readonly #free: number[] = [];
  #hand = 0;
  readonly #release: (item: Item) => void;

  /** `release` hears of each entry that leaves. */
  constructor(release: (item: Item) => void) {
    this.#release = release;
  }

  at(index: number): Item | undefined {
    return index < this.#items.length ? this.#items[index] : undefined;
  }

  add(item: Item): void {
    const free = this.#free;
    item.index = free.length > 0 ? free[free.length - 1] : this.#items.length;
    if (free.length > 0) free.length--;
    put(this.#items, item.index, item);
    item.bytes = 0;
  }

  weigh(item: Item, bytes: number): void {
    this.bytes += bytes - item.bytes;
    item.bytes = bytes;
  }

  /** If an entry has been evicted before, makes room for it: beside all that is there, or else only for it alone. */
  welcome(item: Item, addsRoom: boolean): boolean {
    if (ghosts === undefined) return false;
    const fingerprint = item.fingerprint();
    const at = 2 * (fingerprint % GHOSTS);
    const bytes = ghosts[at] === ((fingerprint / GHOSTS) | 0) ? ghosts[at + 1] : 0;
    if (bytes === 0) return false;
    ghosts[at + 1] = 0;
    this.capacity = max(this.capacity, 2 * bytes, addsRoom ? min(this.capacity + bytes, MOST_BYTES) : 0);
    return true;
  }

  /** Evicts entries until the rest fit. */
  trim(): void {
    while (this.bytes > this.capacity) {
      const item = this.#items[(this.#hand = (this.#hand + 1) % this.#items.length)];
      if (item?.used) item.used = false;
      else if (item !== undefined) this.evict(item);
    }
  }

  /** Evicts what has not been used since the last sweep, down to `floor` bytes, and shrinks to fit the rest. */
  sweep(floor: number): void {
    for (let index = 0; index < this.#items.length; index++) {
      const item = this.#items[index];
      if (item?.used) item.used = false;
      else if (item !== undefined && this.bytes > floor) this.evict(item);
    }
    this.capacity = max(KEPT_BYTES, min(this.capacity, 2 * this.bytes));
  }

  evict(item: Item): void {
    const fingerprint = item.fingerprint();
    const at = 2 * (fingerprint % GHOSTS);
    (ghosts ??= new SavedInt32Array(2 * GHOSTS))[at] = fingerprint / GHOSTS;
    ghosts[at + 1] = min(item.bytes, 2 ** 30);
    this.remove(item);
  }

  /** For an entry that is not expected back. */
  remove(item: Item): void {
    this.weigh(item, 0);
    this.#items[item.index] = undefined;
    append(this.#free, item.index);
    this.#release(item);
  }
}
