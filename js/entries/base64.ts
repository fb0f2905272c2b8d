import { SavedUint8Array, charCodeAt } from '../intrinsics.js';
import { writeBase64 } from '../engine/buffer.js';
import { probe } from '../engine/probe.js';

const decode = probe(() => atob.bind(globalThis));

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** The `length` bytes that `text` encodes. */
export function fromBase64(text: string, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new SavedUint8Array(length);
  if (writeBase64 !== undefined) {
    writeBase64(bytes, text, 0, length);
  } else if (decode !== undefined) {
    const binary = decode(text);
    for (let index = 0; index < length; index++) bytes[index] = charCodeAt(binary, index);
  } else {
    decodeByLoop(text, bytes, length);
  }
  return bytes;
}

/** For a realm with nothing but the language, such as a `vm` context or an audio worklet. */
function decodeByLoop(text: string, bytes: Uint8Array, length: number): void {
  const values = new SavedUint8Array(128);
  for (let value = 0; value < 64; value++) values[charCodeAt(DIGITS, value)] = value;
  for (let index = 0; index < length; index++) {
    // A digit holds six bits, so each byte lies within two of them.
    const digit = ((8 * index) / 6) | 0;
    const pair = (values[charCodeAt(text, digit)] << 6) | values[charCodeAt(text, digit + 1)];
    bytes[index] = pair >> (4 - ((8 * index) % 6));
  }
}
