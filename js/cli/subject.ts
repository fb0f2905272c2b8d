// The text to search: an argument, a file, or standard input.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Values } from './command.js';
import { decode } from '../sources/decode.js';

export const SUBJECT_OPTIONS = { file: { type: 'string' }, encoding: { type: 'string' } } as const;

export const SUBJECT_HELP = `  --file PATH         read the text from a file; without TEXT or --file, from standard input
  --encoding NAME     such as windows-1252; UTF-8 and UTF-16 are recognised without it`;

const ADVICE = ', or name its encoding with --encoding';

export async function readSubject(text: string | undefined, { file, encoding }: Values): Promise<string> {
  if (text !== undefined) {
    if (file !== undefined) throw new Error('give either TEXT or --file, not both');
    return text;
  }
  if (typeof file === 'string' && file !== '-') {
    const bytes = await readFile(file).catch((cause: Error) =>
      Promise.reject(new Error(`cannot read ${file}: ${cause.message}`)),
    );
    return decode(bytes, file, encoding as string | undefined, ADVICE);
  }
  if (process.stdin.isTTY && file === undefined) throw new Error('give TEXT, --file PATH, or text on standard input');
  return decode(await buffer(process.stdin), 'standard input', encoding as string | undefined, ADVICE);
}
