import { SavedUint8Array, charCodeAt, uncurry } from '../intrinsics.js';

const decode = typeof atob === 'function' ? atob : undefined;
const writeBase64 = typeof Buffer === 'function' ? Buffer.prototype.base64Write : undefined;
const write = writeBase64 && uncurry<Uint8Array, [string, number, number], number>(writeBase64);

/** The `length` bytes that `text` encodes. */
export function fromBase64(text: string, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new SavedUint8Array(length);
  if (write !== undefined) {
    write(bytes, text, 0, length);
  } else {
    const binary = decode!(text);
    for (let index = 0; index < length; index++) bytes[index] = charCodeAt(binary, index);
  }
  return bytes;
}
