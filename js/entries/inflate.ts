// A WebAssembly module inside a script. It is deflated first, because gzip does badly on base64.
import { inflateSync } from 'fflate/browser';
import { fromBase64 } from './base64.js';
import { loadBuiltin, probe } from '../engine/probe.js';
import { SavedUint8Array } from '../intrinsics.js';

export function inflate(base64: string, deflatedLength: number, length: number): Uint8Array<ArrayBuffer> {
  const deflated = fromBase64(base64, deflatedLength);
  // A runtime's own inflater is several times quicker.
  const bytes = probe(() => loadBuiltin!('zlib').inflateRawSync(deflated, { chunkSize: length }));
  if (bytes?.length === length) return bytes as Uint8Array<ArrayBuffer>;
  return inflateSync(deflated, { out: new SavedUint8Array(length) }) as Uint8Array<ArrayBuffer>;
}
