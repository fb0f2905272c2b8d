// A *window* is the part of a subject that has been copied into the module's memory. It opens where a search starts, and
// grows on either side when the matcher asks. So a search costs what it reads, however long its subject is.
import { LimitError } from '../errors.js';
import { FIRST_WINDOW, MAX_SUBJECT, NEW_TEXT, NONE, WIDE } from '../generated/protocol.js';
import { lengthOf, max, min, slice } from '../intrinsics.js';
import { type Entry, fingerprintOf } from './cache.js';
import { SPARE_BYTES, copy } from './copy.js';
import type { Instance } from './instance.js';
import { type Account, meter } from './meter.js';
import { isSame } from './texts.js';
import { COPY_STEP, FIRST_GLANCE, FIRST_SCAN, FREELY_COMPARED, GROWTH, LOOK_BACK } from './thresholds.js';

/** What a search will probably read: the units at its start, all from there on, or those at the end. */
export const GLANCE = 0;
export const SCAN = 1;
export const END = 2;

/** What the module calls a window. */
export const numberOf = ({ index }: Window): number => FIRST_WINDOW + index;

export class Window implements Entry {
  index = 0;
  bytes = 0;
  used = false;
  text = '';
  length = 0;
  from = 0;
  to = 0;
  /** Its part of the mode of its next search. */
  mode = 0;
  address = 0;
  /** The bytes at that address. */
  capacity = 0;
  // What `subjects.ts` has done with it.
  isKept = false;
  isInterned = false;
  owner: Account | undefined = undefined;

  /** From both ends of the text, and a sample of the rest. */
  fingerprint(): number {
    const { text, length } = this;
    return fingerprintOf(fingerprintOf(length, slice(text, 0, 64) + slice(text, -64)), text, 1 + (length >> 6));
  }

  open(instance: Instance, text: string, start: number, reach: number): void {
    const length = lengthOf(text);
    if (length > MAX_SUBJECT)
      throw new LimitError(`regexact takes subjects of up to ${MAX_SUBJECT} code units`, 'MEMORY_LIMIT');
    this.isKept = false;
    this.owner = undefined;
    // Many patterns are often tried on one short text.
    if (length <= FREELY_COMPARED && this.to - this.from === length && length > 0 && isSame(this.text, text))
      return void (this.mode |= NEW_TEXT);
    const position = reach === END ? max(start, length - GROWTH * FIRST_GLANCE) : start;
    const end =
      length <= FIRST_SCAN || reach === END
        ? length
        : position + (reach === SCAN ? FIRST_SCAN - LOOK_BACK : FIRST_GLANCE);
    this.text = text;
    this.length = length;
    this.from = this.to = length <= FIRST_SCAN ? 0 : max(0, position - LOOK_BACK);
    this.mode = NEW_TEXT;
    this.#fill(instance, min(end, length));
  }

  /** So that a search can go on from `position`. If that is `NONE`, it grows to the left, and its sessions are lost. */
  grow(instance: Instance, position: number): void {
    const { from, to, length } = this;
    const more = (GROWTH - 1) * (to - from);
    if (position === NONE) {
      this.from = this.to = max(0, from - more - LOOK_BACK);
      this.mode |= NEW_TEXT;
      return this.#fill(instance, to);
    }
    const end = max(to + max(1, min(more, COPY_STEP), (GROWTH - 1) * (to - position)), position + FIRST_GLANCE);
    // A last small step would cost a whole further try.
    this.#fill(instance, length - end < end - to ? length : end);
  }

  /** Copies up to `end`, or until the search has passed a limit. */
  #fill(instance: Instance, end: number): void {
    for (let mayGoOn = true; mayGoOn;) {
      const { from, to } = this;
      const width = 1 + (this.mode & WIDE);
      const needed = width * (end - from);
      if (needed >= this.capacity) {
        // Earlier buffers stay behind as free space, so the last is much larger than all of them.
        const most = width * (this.length - from);
        this.capacity = 1 + (GROWTH * GROWTH * needed >= most ? most : GROWTH * needed);
        this.address = instance.reserve(numberOf(this), this.capacity + SPARE_BYTES);
      }
      this.to = min(end, to + COPY_STEP);
      const units = this.to - to;
      if (!copy(instance, this.text, to, this.to, this.address + width * (to - from), width)) {
        this.to = from;
        this.mode = NEW_TEXT | WIDE;
      }
      meter.copied += units;
      mayGoOn = instance.account.charge(units) === undefined && this.to < end;
    }
  }
}
