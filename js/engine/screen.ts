// Many searches can be ruled out without a copy or a call: most rules of a lexer fail at their first character, and most
// lines lack what a filter looks for. `src/outline/screen.rs` says what to look at.
import { NONE } from '../generated/protocol.js';
import { SavedUint8Array, charCodeAt, fromCharCode, indexOf, lengthOf } from '../intrinsics.js';
import type { Instance } from './instance.js';
import type { Searcher } from './patterns.js';
import { MAX_SCREENED } from './thresholds.js';

export class Screen {
  /** For each unit of Latin-1, whether a match can start with it. */
  readonly #first = new SavedUint8Array(0x100);
  /** A character that every match contains, or the empty text. */
  readonly #required: string;

  constructor(instance: Instance, searcher: Searcher) {
    instance.exports.screen(searcher.index);
    const reply = instance.reply();
    const required = reply.number();
    this.#required = required === NONE ? '' : fromCharCode(required);
    for (let count = reply.number(); count > 0; count--) this.#first[reply.number()] = 1;
    instance.patterns.weigh(instance, searcher);
  }

  /** The steps that it has taken to rule out a match at `start`, or 0 if it cannot. */
  rulesOutAt(subject: string, start: number): number {
    const unit = start < lengthOf(subject) ? charCodeAt(subject, start) : 0x100;
    return unit <= 0xff && this.#first[unit] === 0 ? 1 : 0;
  }

  /** The same, for a match anywhere from `start` on. */
  rulesOutFrom(subject: string, start: number): number {
    const length = lengthOf(subject);
    return length <= MAX_SCREENED && this.#required !== '' && indexOf(subject, this.#required, start) < 0
      ? length - start
      : 0;
  }
}
