// The quickest ways to get the code units of a string into the engine's memory. Nothing is transcoded.
//
// JavaScript cannot ask whether a string is Latin-1. Encoding it as UTF-8 reveals ASCII, which takes a byte per unit.
import { charCodeAt, getOwnPropertyDescriptor, hasOwn, lengthOf, min, slice } from '../intrinsics.js';
import { writeUtf8, writeUtf16 } from './buffer.js';
import type { Instance } from './instance.js';
import { MAX_LOOP, MIN_PIECES, PIECE_UNITS } from './thresholds.js';

/** The exports of `crates/engine/build/copier.rs`. */
export type Copier = Record<'search' | 'narrow' | 'wide', (text: string, ...numbers: number[]) => number>;

/** Room for one more character of UTF-8, so that text beyond ASCII always writes more bytes than it has units. */
export const SPARE_BYTES = 4;

/** Some runtimes take offsets as 32-bit signed numbers. */
const MAX_OFFSET = 2 ** 31 - 1;

/** Copies the units from `start` to `end` to an address, with `width` bytes each. False if they may not fit one byte. */
type Copy = (memory: Instance, text: string, start: number, end: number, address: number, width: number) => boolean;

/** Takes the quickest way that the host has for so many units. */
export const copy: Copy = (memory, text, start, end, address, width) => {
  const count = end - start;
  if (count <= MAX_LOOP) return copyByLoop(memory, text, start, end, address, width);
  if (writeUtf8 === undefined || writeUtf16 === undefined || memory.size > MAX_OFFSET)
    return copyWithoutBuffer(memory, text, start, end, address, width);
  const part = count === lengthOf(text) ? text : slice(text, start, end);
  if (width === 2) return writeUtf16(memory.bytes, part, address, 2 * count) > 0;
  return writeUtf8(memory.bytes, part, address, count + SPARE_BYTES) === count;
};

/** The string builtins copy through an array, in pieces that stay in the processor's cache. */
const copyWithoutBuffer: Copy = (memory, text, start, end, address, width) => {
  const pieces = end - start < MIN_PIECES ? memory.copier : memory.loadCopier();
  if (pieces === undefined)
    return (hasOriginalCharCodeAt() ? copyByMethod : copyByLoop)(memory, text, start, end, address, width);
  for (let from = start; from < end; from += PIECE_UNITS, address += width * PIECE_UNITS) {
    const piece = slice(text, from, min(from + PIECE_UNITS, end));
    if ((width === 1 ? pieces.narrow : pieces.wide)(piece, address) > 0xff) return false;
  }
  return true;
};

const copyByLoop: Copy = ({ bytes, units }, text, start, end, address, width) => {
  let all = 0;
  if (width === 2)
    for (let index = start, at = address >>> 1; index < end; index++) units[at++] = charCodeAt(text, index);
  else for (let index = start; index < end; index++) all |= bytes[address++] = charCodeAt(text, index);
  return all <= 0xff;
};

/** WebKit calls `text.charCodeAt` many times faster than the saved one. */
const copyByMethod: Copy = ({ bytes, units }, text, start, end, address, width) => {
  if (width === 2)
    for (let index = start, at = address >>> 1; index < end; index++) units[at++] = text.charCodeAt(index);
  else
    for (let index = start; index < end; index++) if ((bytes[address++] = text.charCodeAt(index)) > 0xff) return false;
  return true;
};

const stringPrototype = String.prototype;
const { charCodeAt: originalCharCodeAt } = stringPrototype;

function hasOriginalCharCodeAt(): boolean {
  const property = getOwnPropertyDescriptor(stringPrototype, 'charCodeAt');
  return property !== undefined && hasOwn(property, 'value') && property.value === originalCharCodeAt;
}
