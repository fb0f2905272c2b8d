// The quickest ways to get the code units of a string into the engine's memory. Nothing is transcoded.
//
// JavaScript cannot ask whether a string is Latin-1, though recent versions of Node can. Elsewhere, encoding it as UTF-8
// reveals ASCII, which takes a byte per unit.
import { SavedUint8Array, charCodeAt, getOwnPropertyDescriptor, hasOwn, lengthOf, min, slice } from '../intrinsics.js';
import { writeLatin1, writeUtf8, writeUtf16 } from './buffer.js';
import { loadBuiltin, probe } from './probe.js';
import { ENCODED_BEFORE_ASKING, MIN_PIECES, PIECE_UNITS } from './thresholds.js';

/** Up to this many units, a loop is quicker than a call to the host: in JavaScript, and in WebAssembly. */
const MAX_LOOP = 24;
const MAX_COPIER = 32;

/** The exports of `wasm/build/copier.rs`. */
export type Copier = Record<'narrow' | 'wide' | 'search', (text: string, ...numbers: number[]) => number>;
export type PieceCopier = Record<'narrow' | 'wide', (piece: string, address: number) => number>;

/** What a copy needs of an instance. */
export interface Memory {
  size: number;
  buffer: ArrayBuffer;
  bytes: Uint8Array;
  units: Uint16Array;
  copier: Copier | undefined;
  pieceCopier(): PieceCopier | undefined;
}

/** Room for one more character of UTF-8, so that text beyond ASCII always writes more bytes than it has units. */
export const SPARE_BYTES = 4;

/** Node loads its encoder on first use, and has no need of it. */
const encodeInto =
  writeUtf8 === undefined ? probe(() => TextEncoder.prototype.encodeInto.bind(new TextEncoder())) : undefined;

/** How many units have been encoded to learn whether they are ASCII. */
let encoded = 0;
let hasAsked = false;
let isOneByte: ((text: string) => boolean) | undefined;

/** Loading Node's module takes a millisecond and may run any code, so it waits until the engine is idle and has copied much. */
export function learnRepresentations(): void {
  if (hasAsked || encoded < ENCODED_BEFORE_ASKING || writeLatin1 === undefined) return;
  hasAsked = true;
  isOneByte = probe(() => {
    const ask = (loadBuiltin!('v8') as unknown as Record<string, typeof isOneByte>).isStringOneByteRepresentation!;
    return ask('a') && !ask('a\u0100') ? ask : undefined;
  });
}

/** Some runtimes take offsets as 32-bit signed numbers. */
const MAX_OFFSET = 2 ** 31 - 1;

/** Copies the units from `start` to `end` to an address, with `width` bytes each. False if they may not fit one byte. */
type Copy = (memory: Memory, text: string, start: number, end: number, address: number, width: number) => boolean;

/** Takes the quickest way that the host has for so many units. */
export const copy: Copy = (memory, text, start, end, address, width) => {
  const { copier } = memory;
  const count = end - start;
  if (copier !== undefined && count <= MAX_COPIER && count > 0) {
    if (width === 1) return copier.narrow(text, start, end, address - start) <= 0xff;
    copier.wide(text, start, end, address - 2 * start);
    return true;
  }
  if (count <= MAX_LOOP) return copyByLoop(memory, text, start, end, address, width);
  if (writeUtf8 === undefined || writeUtf16 === undefined || memory.size > MAX_OFFSET)
    return copyWithoutBuffer(memory, text, start, end, address, width);
  const part = count === lengthOf(text) ? text : slice(text, start, end);
  if (width === 2) return writeUtf16(memory.bytes, part, address, 2 * count) > 0;
  if (isOneByte !== undefined) return isOneByte(part) && writeLatin1!(memory.bytes, part, address, count) === count;
  encoded += count;
  return looksAscii(part) && writeUtf8(memory.bytes, part, address, count + SPARE_BYTES) === count;
};

/** Text in another script mostly shows at once, which saves encoding it. */
const looksAscii = (text: string): boolean => (charCodeAt(text, 0) | charCodeAt(text, lengthOf(text) >> 1)) <= 0x7f;

const copyWithoutBuffer: Copy = (memory, text, start, end, address, width) => {
  const count = end - start;
  const pieces = count >= MIN_PIECES ? memory.pieceCopier() : undefined;
  if (pieces !== undefined) {
    for (let from = start; from < end; from += PIECE_UNITS, address += width * PIECE_UNITS) {
      const piece = slice(text, from, min(from + PIECE_UNITS, end));
      if ((width === 1 ? pieces.narrow : pieces.wide)(piece, address) > 0xff) return false;
    }
    return true;
  }
  if (width === 1 && count < MIN_PIECES && encodeInto !== undefined) {
    const part = slice(text, start, end);
    return looksAscii(part) && encodeInto(part, new SavedUint8Array(memory.buffer, address, count)).read === count;
  }
  if (width === 1 || memory.copier === undefined)
    return (hasOriginalCharCodeAt() ? copyByMethod : copyByLoop)(memory, text, start, end, address, width);
  memory.copier.wide(text, start, end, address - 2 * start);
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
