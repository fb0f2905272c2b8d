// The engine's module, inside a script. It is deflated first, because gzip does badly on base64.
import { inflateSync } from 'fflate/browser';
import { fromBase64 } from './base64.js';
import { loadBuiltin, probe } from '../engine/probe.js';
import { SavedUint8Array } from '../intrinsics.js';

declare const BINARY_LENGTH: number;
declare const DEFLATED_LENGTH: number;
declare const DEFLATED_BASE64: string;

export default function binary(): Uint8Array<ArrayBuffer> {
  const deflated = fromBase64(DEFLATED_BASE64, DEFLATED_LENGTH);
  // A runtime's own inflater is several times quicker.
  const bytes = probe(() => loadBuiltin!('zlib').inflateRawSync(deflated, { chunkSize: BINARY_LENGTH }));
  if (bytes?.length === BINARY_LENGTH) return bytes as Uint8Array<ArrayBuffer>;
  return inflateSync(deflated, { out: new SavedUint8Array(BINARY_LENGTH) }) as Uint8Array<ArrayBuffer>;
}
