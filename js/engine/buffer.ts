// The methods of Node's Buffer that write a string into bytes, which are quicker than anything in the language.
import { uncurry } from '../intrinsics.js';
import { probe } from './probe.js';

/** Returns how many bytes it has written. */
type Writer = (bytes: Uint8Array, text: string, offset: number, length: number) => number;

/** The method, if it turns `sample` into the `expected` bytes. Another runtime's may refuse a plain array. */
function writerOf(name: string, sample: string, expected: number[]): Writer | undefined {
  return probe(() => {
    const write = uncurry(Buffer.prototype[name]) as Writer;
    const bytes = new Uint8Array(1 + expected.length);
    const count = write(bytes, sample, 1, expected.length);
    return count === expected.length && expected.every((byte, index) => bytes[1 + index] === byte) ? write : undefined;
  });
}

export const writeBase64 = writerOf('base64Write', '/w==', [0xff]);
export const writeUtf8 = writerOf('utf8Write', '\xe9', [0xc3, 0xa9]);
/** A lone surrogate must arrive as it is. */
export const writeUtf16 = writerOf('ucs2Write', '\ud801', [0x01, 0xd8]);
