// Flags as bits, one per letter of `dgimsuvy`, as in `src/syntax/flags.rs`.
import type { SyntaxErrorKind } from './api.js';
import { syntaxError } from './errors.js';
import { charCodeAt, excerpt } from './intrinsics.js';

export const HAS_INDICES = 1;
export const GLOBAL = 2;
export const IGNORE_CASE = 4;
export const MULTILINE = 8;
export const DOT_ALL = 16;
export const UNICODE = 32;
export const UNICODE_SETS = 64;
export const STICKY = 128;
export const EITHER_UNICODE = UNICODE | UNICODE_SETS;

const LETTERS = 'dgimsuvy';

const bitOfLetter = new Uint8Array(128);
const texts = [''];
for (let index = 0; index < LETTERS.length; index++) {
  bitOfLetter[LETTERS.charCodeAt(index)] = 1 << index;
  texts.push(...texts.map((text) => text + LETTERS[index]));
}

export const flagsText = (flags: number): string => texts[flags];

/** The flags that `text` contains, whatever else it does. */
export function flagsIn(text: string): number {
  let flags = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = charCodeAt(text, index);
    if (unit < 128) flags |= bitOfLetter[unit];
  }
  return flags;
}

export function parseFlags(text: string): number {
  let flags = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const flag = bitOfLetter[charCodeAt(text, offset)] ?? 0;
    if (flag === 0) throw invalid(text, offset, 'the flag is unknown');
    if (flags & flag) throw invalid(text, offset, 'the flag is repeated');
    flags |= flag;
    if ((flags & EITHER_UNICODE) === EITHER_UNICODE)
      throw invalid(text, offset, 'the flags u and v exclude each other', 'BothUnicodeFlags');
  }
  return flags;
}

function invalid(text: string, offset: number, cause: string, kind: SyntaxErrorKind = 'InvalidFlag'): SyntaxError {
  return syntaxError(` flags: '${excerpt(text, offset)}'`, offset, kind, cause);
}
