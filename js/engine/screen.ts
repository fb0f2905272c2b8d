// Many searches can be ruled out without a copy or a call: most rules of a lexer fail at their first character, and most
// lines lack what a filter looks for. `src/outline/screen.rs` says what to look at.
import { AUTO, NONE } from '../generated/protocol.js';
import { SavedUint8Array, charCodeAt, fromCharCode, indexOf } from '../intrinsics.js';
import { writeLatin1 } from './buffer.js';
import type { Instance } from './instance.js';
import { MIN_SKIPPED } from './thresholds.js';
import type { Settings } from '../options.js';

/** After it has been found so many times in a row, the required character is not looked for during `REST` searches. */
const PATIENCE = 8;
const REST = 256;

/** Whether the host may look through a long subject for a literal. Only the module counts steps and sees a runaway. */
export const mayLookFar = ({ anchor, settings }: { anchor: number; settings: Settings }, length: number): boolean =>
  length >= MIN_SKIPPED && anchor === 0 && settings.engine === AUTO && !settings.isWatched;

export class Screen {
  /** What every match contains. Empty if there is nothing that is worth looking for. */
  readonly literal: string;
  readonly #isLiteral: boolean;
  /** The length of the latest subject that had the literal. That one has been copied, so another look would save nothing. */
  #copiedLength: number = NONE;
  /** For each unit of Latin-1, whether a match can start with it. */
  readonly #first = new SavedUint8Array(0x100);
  readonly #required: string;
  #patience: number;

  constructor(instance: Instance, handle: number) {
    instance.exports.screen(handle);
    const reply = instance.reply();
    const required = reply.number();
    this.#required = required === NONE ? '' : fromCharCode(required);
    this.#patience = required === NONE ? 0 : PATIENCE;
    const keys = reply.numbers();
    for (let index = 0; index < keys.length && keys[index] <= 0xff; index++) this.#first[keys[index]] = 1;
    this.#isLiteral = reply.number() === 1;
    const literal = reply.text();
    // With a Buffer, a byte for each unit is copied and scanned in less time than `indexOf` takes.
    this.literal = writeLatin1 === undefined || charCodeAt(literal, 0) > 0xff ? literal : '';
  }

  /** There must be a unit at `start`. */
  rulesOutAt(subject: string, start: number): boolean {
    const unit = charCodeAt(subject, start);
    return unit <= 0xff && this.#first[unit] === 0;
  }

  rulesOutFrom(subject: string, start: number): boolean {
    if (this.#patience === 0) return false;
    if (this.#patience > 0 && indexOf(subject, this.#required, start) < 0) {
      this.#patience = PATIENCE;
      return true;
    }
    // Below zero, it counts the searches of its rest.
    if (--this.#patience === 0) this.#patience = -1;
    else if (this.#patience < -REST) this.#patience = PATIENCE;
    return false;
  }

  /** The start of the next match, or -1 if there is none, or undefined if it takes the module to tell. */
  findLiteral(subject: string, length: number, start: number): number | undefined {
    if (this.literal === '' || this.#copiedLength === length) return undefined;
    const index = indexOf(subject, this.literal, start);
    if (index < 0 || this.#isLiteral) return index;
    this.#copiedLength = length;
    return undefined;
  }
}
