// The owner of subjects. It gives each search a window: the one that its text already has, if it can tell, or a new one.
//
// A string has no identity. `===` takes no time on the very same string, but a pass over both if they are equal copies or
// differ late. So comparing long texts is paid for out of *credit*, which ordinary work earns. Without credit, a search
// just opens a new window. That loses the memo table, so the work wasted in that way is saved up, to pay for using the
// texts as property keys. The host then interns them, and tells any number of them apart at once.
import { SavedInt32Array, SavedMap, create, mapDelete, mapGet, mapSet, max, min } from '../intrinsics.js';
import { Cache } from './cache.js';
import { now } from './clock.js';
import type { Instance } from './instance.js';
import { COPY_STEP, FIRST_SCAN, FREELY_COMPARED, KEPT_BYTES } from './thresholds.js';
import { END, Window, numberOf } from './window.js';

// Prices and earnings are in units of text copied. A nanosecond of comparing costs one too.
const EARNED_BY_A_MATCH = FIRST_SCAN;
/** These two are for each unit of the text. */
const PRICE_OF_A_MISS = 1 / 4;
const PRICE_OF_INTERNING = 64;
/** A hit can be slow too, and only the clock can tell. One in so many is timed. It is prime, to fall in with no loop. */
const TIMED_ONE_IN = 61;

export class Subjects {
  /** Undefined while the engine has none. */
  instance: Instance | undefined = undefined;
  readonly cache = new Cache<Window>((window) => this.#release(window));
  /** The units that were ever copied, and the most that interning and comparisons of different texts can have read. */
  copied = 0;
  compared = 0;
  /** How often long texts have been compared since that was last timed. */
  untimed = 0;

  /** For each length, the last window that was worth keeping. */
  readonly #byLength = new SavedMap<number, Window>();
  readonly #interned: Record<string, Window | undefined> = create(null);
  /** Some recent lengths. A text that grows at each call never has the same again, and is not worth keeping. */
  readonly #lengths = new SavedInt32Array(64);
  /** A window that is in neither of those. Each new text starts in it. */
  #spare: Window | undefined = undefined;
  /** That of the last search, if its text may be compared. */
  #latest: Window | undefined = undefined;
  /** For searches from the start of a text, and for the rest. So a lexer that slices cannot spend a loop's credit. */
  readonly #credit = [0, 0];
  #payer = 0;
  #savings = 0;
  /** Whether the present search would have had a window, had its text been known. */
  #isWasted = false;

  /** Whether a text of this length may be compared with another, by default in a loop. */
  canCompare(length: number, payer = 1): boolean {
    return length <= FREELY_COMPARED || this.#credit[payer] >= 0;
  }

  /** The window for a search from `start`, which will read as `reach` says. */
  windowFor(text: string, length: number, start: number, reach: number): Window {
    const latest = this.#latest;
    this.#payer = start > 0 ? 1 : 0;
    this.#isWasted = false;
    if (latest?.length === length && (length <= FREELY_COMPARED || ++this.untimed < TIMED_ONE_IN)) {
      if (start >= latest.from && (reach === END ? length : start) <= latest.to && latest.text === text) return latest;
    }
    // A short text is copied whole, in no more time than it takes to look for it.
    if (length <= FIRST_SCAN) return (this.#latest = this.#open(undefined, text, length, start, reach));
    const window = this.#find(text, length, start, reach);
    this.#latest = this.canCompare(length, this.#payer) ? window : undefined;
    return window;
  }

  /** A window that owes nothing to earlier calls. All searches of the call `owner` get the same. */
  ownWindow(text: string, length: number, start: number, reach: number, owner: object): Window {
    this.#latest = undefined;
    this.#isWasted = false;
    const window = this.#spare?.owner === owner ? this.#spare : this.#open(undefined, text, length, start, reach);
    window.owner = owner;
    return window;
  }

  #find(text: string, length: number, start: number, reach: number): Window {
    const held = mapGet(this.#byLength, length) ?? (this.#spare?.length === length ? this.#spare : undefined);
    this.#earn(EARNED_BY_A_MATCH);
    this.#isWasted = held !== undefined && start > 0;
    if (held === undefined || !this.canCompare(length, this.#payer))
      return this.#open(undefined, text, length, start, reach);

    const interns = start > 0 && this.#savings >= PRICE_OF_INTERNING * length;
    let window = this.#recognise(held, text, interns);
    if (window === undefined) {
      // It takes over the other text's window, or the next call would pay for the same miss.
      window = this.#open(held.isInterned ? undefined : held, text, length, start, reach);
    } else if (!this.#reaches(window, reach === END ? length : start)) {
      this.#isWasted = true;
      this.#open(window, text, length, start, reach);
    }
    if (interns && !window.isInterned) {
      this.#savings -= PRICE_OF_INTERNING * length;
      this.#interned[text] = window;
      this.compared += length;
      window.isInterned = true;
      this.#list(window);
    }
    return window;
  }

  /** The window of a text as long as that of `held`, if it has one. */
  #recognise(held: Window, text: string, interns: boolean): Window | undefined {
    const { length } = held;
    const isLong = length > FREELY_COMPARED;
    const isTimed = isLong && ++this.untimed >= TIMED_ONE_IN;
    const before = isTimed ? now() : 0;
    const window = (interns ? this.#interned[text] : undefined) ?? (held.text === text ? held : undefined);
    if (isTimed) {
      // A coarse clock, or a pause of the process, may show more than a comparison can take.
      this.#earn(this.untimed * (EARNED_BY_A_MATCH - min(1e6 * (now() - before), length / 16)), false);
      this.untimed = 0;
    }
    // From now on they are the very same string.
    if (window !== undefined) window.text = text;
    else this.compared += length;
    if (window === undefined && isLong) this.#earn(-PRICE_OF_A_MISS * length, false);
    return window;
  }

  /** Whether to grow a window to a position, and not to move it there. Across a wide gap, that must be paid for. */
  #reaches(window: Window, position: number): boolean {
    const gap = max(window.from - position, position - window.to);
    if (gap > FIRST_SCAN + min(window.to - window.from, COPY_STEP)) {
      if (gap > this.#savings) return false;
      this.#savings -= gap;
    }
    this.#isWasted = false;
    if (position > window.to) this.grow(window, position, Infinity);
    return true;
  }

  /** Gives a text this window, or the spare one. */
  #open(window: Window | undefined, text: string, length: number, start: number, reach: number): Window {
    if ((window ??= this.#spare) === undefined) this.cache.add((window = this.#spare = new Window()));
    this.#count(window.open(this.instance!, text, length, start, reach));
    return window;
  }

  /** Gives a search more of its subject: from `position` on, or before the window if that is `NONE`. */
  grow(window: Window, position: number, deadline: number): void {
    this.#count(window.grow(this.instance!, position, deadline));
  }

  /** For after a search. A window is worth keeping if it has grown, or a loop has used it again. */
  keep(window: Window, isInLoop: boolean, sessionBytes: number): void {
    const { length } = window;
    window.used = true;
    const isRepeated = isInLoop && this.#lengths[length & 63] === length;
    if (isInLoop) this.#lengths[length & 63] = length;
    if (!window.isKept && length > FIRST_SCAN && (isRepeated || window.to - window.from > FIRST_SCAN)) {
      window.isKept = true;
      // If it has been evicted in the midst of a loop, the program reads more texts in step than there is room for.
      this.cache.welcome(window, isInLoop);
      if (window === this.#latest) this.#list(window);
    }
    // It keeps its whole text alive.
    this.cache.weigh(window, window.capacity + sessionBytes + (window.isKept ? length : 0));
  }

  #list(window: Window): void {
    const before = mapGet(this.#byLength, window.length);
    if (before !== undefined && before !== window && !before.isInterned) this.cache.remove(before);
    mapSet(this.#byLength, window.length, window);
    if (window === this.#spare) this.#spare = undefined;
  }

  #count(units: number): void {
    this.copied += units;
    this.#earn(units);
  }

  #earn(units: number, isWasted = this.#isWasted): void {
    // Without a ceiling, the work of an hour could pay for an hour of slow comparisons.
    this.#credit[this.#payer] = min(this.#credit[this.#payer] + units, KEPT_BYTES);
    if (isWasted) this.#savings += units;
  }

  #release(window: Window): void {
    if (mapGet(this.#byLength, window.length) === window) mapDelete(this.#byLength, window.length);
    if (window.isInterned) delete this.#interned[window.text];
    if (this.#spare === window) this.#spare = undefined;
    if (this.#latest === window) this.#latest = undefined;
    this.instance?.exports.release_window(numberOf(window));
  }
}
