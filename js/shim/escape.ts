// Text as pattern text: `RegExp.escape`, and the escaping of `source`.
import { SavedTypeError, charCodeAt, indexOf, slice } from '../intrinsics.js';
import { advanceStringIndex } from './operations.js';

const LINE_TERMINATORS = '\n\r\u2028\u2029';
const WIDE_SPACES = '\u1680\u2028\u2029\u202f\u205f\u3000\ufeff';

function escapeUnit(unit: number): string {
  if (unit >= 0x09 && unit <= 0x0d) return `\\${'tnvfr'[unit - 0x09]}`;
  let digits = '';
  for (let shift = unit > 0xff ? 12 : 4; shift >= 0; shift -= 4) digits += '0123456789abcdef'[(unit >> shift) & 15];
  return `\\${unit > 0xff ? 'u' : 'x'}${digits}`;
}

/** <https://tc39.es/ecma262/#sec-escaperegexppattern>. It escapes no more than a literal needs, as hosts do. */
export function escapePattern(source: string): string {
  let escaped = '';
  let done = 0;
  let inClass = false;
  for (let index = 0; index < source.length; index++) {
    const start = index;
    const isEscape = source[index] === '\\';
    if (isEscape) index++;
    const character = source[index];
    const endsLine = indexOf(LINE_TERMINATORS, character) >= 0;
    if (endsLine || (character === '/' && !inClass && !isEscape)) {
      escaped += slice(source, done, start) + (endsLine ? escapeUnit(charCodeAt(source, index)) : '\\/');
      done = index + 1;
    } else if (!isEscape && (character === '[' || character === ']')) {
      inClass = character === '[';
    }
  }
  return escaped + slice(source, done) || '(?:)';
}

/** <https://tc39.es/ecma262/#sec-encodeforregexpescape> */
function encode(character: string): string {
  if (character.length > 1) return character;
  if (indexOf('^$\\.*+?()[]{}|/', character) >= 0) return `\\${character}`;
  const unit = charCodeAt(character, 0);
  const isSpace =
    (unit >= 0x09 && unit <= 0x0d) || (unit >= 0x2000 && unit <= 0x200a) || indexOf(WIDE_SPACES, character) >= 0;
  const isPunctuation = indexOf(' \u00a0,-=<>#&!%:;@~\'`"', character) >= 0;
  return isSpace || isPunctuation || unit >> 11 === 0x1b ? escapeUnit(unit) : character;
}

export const escapeMethods = {
  /** <https://tc39.es/ecma262/#sec-regexp.escape> */
  escape(text: unknown): string {
    if (typeof text !== 'string') throw new SavedTypeError('RegExp.escape needs a string');
    let escaped = '';
    for (let index = 0, end; index < text.length; index = end) {
      end = advanceStringIndex(text, index, true);
      const unit = charCodeAt(text, index);
      // A first letter or digit could extend an escape that the text is put after.
      const extendsEscape =
        index === 0 && ((unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a));
      escaped += extendsEscape ? escapeUnit(unit) : encode(slice(text, index, end));
    }
    return escaped;
  },
};
