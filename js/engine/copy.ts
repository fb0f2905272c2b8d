// The quickest ways to get the code units of a string into the engine's memory. Nothing is transcoded.
//
// JavaScript cannot ask whether a string is Latin-1. Encoding it as UTF-8 reveals ASCII, which takes a byte per unit.
import { SavedUint8Array, charCodeAt, slice, uncurry } from '../intrinsics.js';
import type { Instance } from './instance.js';

/** Below this many units, a loop is quicker than a call out of JavaScript. */
const MAX_LOOP = 32;

/** Room for one more character of UTF-8, so that text beyond ASCII always writes more bytes than it has units. */
export const SPARE_BYTES = 4;

type Writer = (bytes: Uint8Array, text: string, offset: number, length: number) => number;

function writerOf(name: string): Writer | undefined {
  const method = typeof Buffer === 'function' ? Buffer.prototype[name] : undefined;
  try {
    // A bundler's stand-in for Buffer has no such methods, and another runtime's may refuse a plain array.
    const write = uncurry(method) as Writer;
    return write(new Uint8Array(2), 'a', 0, 2) > 0 ? write : undefined;
  } catch {
    return undefined;
  }
}

const writeUtf8 = writerOf('utf8Write');
const writeUtf16 = writerOf('ucs2Write');
const encodeInto =
  typeof TextEncoder === 'function' ? TextEncoder.prototype.encodeInto.bind(new TextEncoder()) : undefined;

/** Some runtimes take offsets as 32-bit signed numbers. */
const MAX_OFFSET = 2 ** 31 - 1;

/** Copies the units from `start` to `end` to their places after `address`, a byte each. False if that cannot be done. */
export function copyNarrow(instance: Instance, text: string, start: number, end: number, address: number): boolean {
  const count = end - start;
  if (count <= MAX_LOOP || encodeInto === undefined) {
    const { bytes } = instance;
    let all = 0;
    for (let index = start; index < end; index++) {
      const unit = charCodeAt(text, index);
      bytes[address + index] = unit;
      all |= unit;
    }
    return all <= 0xff;
  }
  // Text in another script mostly shows at once, which saves encoding it.
  if ((charCodeAt(text, start) | charCodeAt(text, start + (count >> 1))) > 0x7f) return false;
  const part = count === text.length ? text : slice(text, start, end);
  if (writeUtf8 !== undefined && instance.size <= MAX_OFFSET) {
    return writeUtf8(instance.bytes, part, address + start, count + SPARE_BYTES) === count;
  }
  return encodeInto(part, new SavedUint8Array(instance.buffer, address + start, count)).read === count;
}

/** As `copyNarrow`, with two bytes each. */
export function copyWide(instance: Instance, text: string, start: number, end: number, address: number): void {
  const count = end - start;
  if (count > MAX_LOOP && writeUtf16 !== undefined && instance.size <= MAX_OFFSET) {
    writeUtf16(instance.bytes, count === text.length ? text : slice(text, start, end), address + 2 * start, 2 * count);
  } else {
    const { units } = instance;
    const first = address >>> 1;
    for (let index = start; index < end; index++) units[first + index] = charCodeAt(text, index);
  }
}
