// The text to search: an argument, a file, or standard input.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Values } from './command.js';

export const SUBJECT_OPTIONS = { file: { type: 'string' }, encoding: { type: 'string' } } as const;

export const SUBJECT_HELP = `  --file PATH         read the text from a file; without TEXT or --file, from standard input
  --encoding NAME     such as windows-1252; UTF-8 and UTF-16 are recognised without it`;

function guessEncoding(bytes: Buffer): string {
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

/** A byte-order mark is dropped. All else stays as it is, line ends and the lone surrogates of UTF-16 included. */
export function decode(bytes: Buffer, name: string, encoding = guessEncoding(bytes)): string {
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
    throw new Error(`cannot decode ${name}: ${why}. Save it as UTF-8 or UTF-16, or name its encoding with --encoding`, {
      cause,
    });
  }
}

export async function readSubject(text: string | undefined, { file, encoding }: Values): Promise<string> {
  if (text !== undefined) {
    if (file !== undefined) throw new Error('give either TEXT or --file, not both');
    return text;
  }
  if (typeof file === 'string' && file !== '-') {
    const bytes = await readFile(file).catch((cause: Error) =>
      Promise.reject(new Error(`cannot read ${file}: ${cause.message}`)),
    );
    return decode(bytes, file, encoding as string | undefined);
  }
  if (process.stdin.isTTY && file === undefined) throw new Error('give TEXT, --file PATH, or text on standard input');
  return decode(await buffer(process.stdin), 'standard input', encoding as string | undefined);
}
