// The owner of windows. A search from the start of a text gets a new one, and a loop inside a method has its own. A loop over
// `exec` would copy its subject and lose its memo table at each call, so any other search tries to recognise its text.
//
// Comparing two long texts can be slow. So it is paid for out of *credit*, which ordinary work earns. Without credit, a
// search just opens a new window. The work wasted in that way is *saved* up, and pays for interning the texts.
// All amounts are in steps, and a nanosecond of comparing costs one.
import { SavedMap, create, lengthOf, mapDelete, mapGet, mapSet, max, min } from '../intrinsics.js';
import { Cache } from './cache.js';
import { now } from './clock.js';
import type { Instance } from './instance.js';
import { type Account, meter } from './meter.js';
import { asKey, isSame } from './texts.js';
import { COPY_STEP, FIRST_SCAN, FREELY_COMPARED, KEPT_BYTES } from './thresholds.js';
import { PRICE_OF_A_PASS, PRICE_OF_INTERNING, TIMED_ONE_IN } from './thresholds.js';
import { END, Window, numberOf } from './window.js';

export class Subjects {
  readonly cache = new Cache<Window>((window) => this.#release(window));
  /** How often long texts have been compared since that was last timed. */
  #untimed = 0;
  readonly #instance: Instance;
  /** For each length, the last window that was worth keeping. */
  readonly #byLength = new SavedMap<number, Window>();
  /** The one of those that the last search has recognised. A lexer asks for it at each token. */
  #latest: Window | undefined = undefined;
  readonly #interned: Record<string, Window | undefined> = create(null);
  /** A window that is in neither of those. Each new text starts in it. */
  #spare: Window | undefined = undefined;
  #credit = 0;
  #savings = 0;
  /** Whether the present search would have had a window, had its text been known. */
  #isWasted = false;

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  /** Whether a text of this length may be compared with another. */
  canCompare(length: number): boolean {
    return length <= FREELY_COMPARED || this.#credit >= 0;
  }

  /** Compares a text with one that is held, and pays for that. */
  isHeld(held: string, text: string): boolean {
    return lengthOf(text) <= FREELY_COMPARED || ++this.#untimed < TIMED_ONE_IN
      ? isSame(held, text)
      : this.#time(held, text);
  }

  #time(held: string, text: string): boolean {
    const before = now();
    const isHeld = isSame(held, text);
    // A coarse clock, or a pause of the process, may show more than a comparison can take.
    this.#credit += this.#untimed * (FIRST_SCAN - min(1e6 * (now() - before), PRICE_OF_A_PASS * lengthOf(text)));
    this.#untimed = 0;
    if (this.#credit < 0) this.#latest = undefined;
    return isHeld;
  }

  /** The window for a search from `start`, which will read as `reach` says. A new one owes nothing to earlier calls. */
  windowFor(text: string, start: number, reach: number, account: Account, isNew: boolean): Window {
    this.#isWasted = false;
    if (account.isLoop) return this.#own(text, start, reach, account, isNew);
    if (start === 0 || isNew) return this.#open(undefined, text, start, reach);
    const latest = this.#latest;
    if (latest?.length === lengthOf(text) && start >= latest.from && start <= latest.to && reach !== END)
      if (this.isHeld(latest.text, text)) return ((latest.text = text), latest);
    this.#latest = undefined;
    return this.#find(text, start, reach);
  }

  /** A loop starts in the spare window. If another call takes that, it gets one that none does. */
  #own(text: string, start: number, reach: number, account: Account, isNew: boolean): Window {
    let window = this.cache.at(account.window);
    if (window?.owner !== account) {
      window = account.windows++ > 0 && lengthOf(text) > FIRST_SCAN ? new Window() : undefined;
      if (window !== undefined) this.cache.add(window);
    } else if (!isNew) return window;
    window = this.#open(window, text, start, reach);
    window.owner = account;
    account.window = window.index;
    return window;
  }

  #find(text: string, start: number, reach: number): Window {
    const length = lengthOf(text);
    const spare = this.#spare?.length === length && this.#spare.owner === undefined ? this.#spare : undefined;
    const held = mapGet(this.#byLength, length) ?? spare;
    this.#isWasted = held !== undefined;
    if (held === undefined || !this.canCompare(length)) return this.#open(undefined, text, start, reach);

    const interns = length > FIRST_SCAN && this.#savings >= PRICE_OF_INTERNING * length;
    let window = this.#recognise(held, text, interns);
    if (window === undefined) {
      // It takes over the other text's window, or the next call would pay for the same miss.
      window = this.#open(held.isInterned ? undefined : held, text, start, reach);
    } else if (!this.#reaches(window, reach === END ? length : start)) {
      this.#isWasted = true;
      this.#open(window, text, start, reach);
    } else if (window !== spare && this.canCompare(length)) this.#latest = window;
    if (interns && !window.isInterned) {
      this.#savings -= PRICE_OF_INTERNING * length;
      this.#interned[asKey(text)] = window;
      meter.compared += length;
      window.isInterned = true;
      this.#list(window);
    }
    return window;
  }

  /** The window of a text as long as that of `held`, if it has one. */
  #recognise(held: Window, text: string, interns: boolean): Window | undefined {
    const { length } = held;
    const window =
      (interns ? this.#interned[asKey(text)] : undefined) ?? (this.isHeld(held.text, text) ? held : undefined);
    // From now on they are the very same string.
    if (window !== undefined) window.text = text;
    else meter.compared += length;
    if (window === undefined && length > FREELY_COMPARED) this.#credit -= PRICE_OF_A_PASS * length;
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
    if (position > window.to) window.grow(this.#instance, position);
    return true;
  }

  /** Gives a text this window, or the spare one. */
  #open(window: Window | undefined, text: string, start: number, reach: number): Window {
    if ((window ??= this.#spare) === undefined) this.cache.add((window = this.#spare = new Window()));
    window.open(this.#instance, text, start, reach);
    return window;
  }

  /** For after a search. `goesOn` says that it has not started from 0, so its caller may be a loop. */
  keep(window: Window, goesOn: boolean, steps: number, sessionBytes: number): void {
    // Without a ceiling, the work of an hour could pay for an hour of slow comparisons.
    this.#credit = min(this.#credit + FIRST_SCAN + steps, KEPT_BYTES);
    if (this.#isWasted) this.#savings += FIRST_SCAN + steps;
    const { length, owner } = window;
    window.used = true;
    if (!window.isKept && length > FIRST_SCAN && (goesOn || window.to - window.from > COPY_STEP)) {
      // If it has been evicted in the midst of a loop, the program reads more texts in step than there is room for.
      this.cache.welcome(window, owner === undefined ? goesOn : owner.windows > 2);
      window.isKept = goesOn;
      if (goesOn && owner === undefined && this.canCompare(length)) this.#list(window);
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

  #release(window: Window): void {
    if (mapGet(this.#byLength, window.length) === window) mapDelete(this.#byLength, window.length);
    if (window.isInterned) delete this.#interned[asKey(window.text)];
    if (this.#latest === window) this.#latest = undefined;
    if (this.#spare === window) this.#spare = undefined;
    this.#instance.exports.release_window(numberOf(window));
  }
}
