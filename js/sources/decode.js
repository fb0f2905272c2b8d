// Bytes as text. This file is JavaScript so that the benchmark can import it without a build.

/** @param {Buffer} bytes */
function guessEncoding(bytes) {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a mark, UTF-16 shows by the zeros in every other byte of Latin text.
  const sample = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (
    bytes.length % 2 === 1 ||
    Math.max(even, odd) < Math.max(2, sample.length / 4) ||
    Math.min(even, odd) * 10 > Math.max(even, odd)
  )
    return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * A byte-order mark is dropped. All else stays as it is, line ends and the lone surrogates of UTF-16 included.
 * @param {Buffer} bytes
 * @param {string} name what an error calls them
 * @param {string} [encoding]
 * @param {string} [advice] ends an error's message
 */
export function decode(bytes, name, encoding = guessEncoding(bytes), advice = '') {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (!decoder.encoding.startsWith('utf-16') || bytes.length % 2 === 1)
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    const text = (decoder.encoding === 'utf-16be' ? bytes.swap16() : bytes).toString('utf16le');
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  } catch (cause) {
    const why =
      cause instanceof RangeError
        ? `the encoding ${encoding} is not supported`
        : `it is not valid ${encoding.toUpperCase()}`;
    throw new Error(`cannot decode ${name}: ${why}. Save it as UTF-8 or UTF-16${advice}`, {
      cause,
    });
  }
}
