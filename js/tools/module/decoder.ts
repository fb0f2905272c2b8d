// wasm-bindgen's glue needs a TextDecoder. A `vm` context, an audio worklet and Jest's jsdom have none.
import { probe } from '../../engine/probe.js';

/** Rust's text is always valid UTF-8, which is all that `decodeURIComponent` takes. */
class PlainDecoder {
  decode(bytes = new Uint8Array()): string {
    return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
  }
}

export const Decoder = probe(() => new TextDecoder().decode()) === '' ? TextDecoder : PlainDecoder;
