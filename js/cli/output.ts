// Printing. Users' text is always quoted, so it cannot send control sequences to a terminal.
import { once } from 'node:events';

const colours = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
const style = (code: number) => (text: string) => (colours ? `\x1b[${code}m${text}\x1b[0m` : text);

export const bold = style(1);
export const dim = style(2);
export const green = style(32);

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

function escapeWhere(text: string, needsEscape: (unit: string) => boolean): string {
  return text
    .split('')
    .map((unit) => (needsEscape(unit) ? escapeUnit(unit) : unit))
    .join('');
}

/** Without control characters, but for line feeds. */
export const printable = (text: string): string =>
  escapeWhere(
    text,
    (unit) =>
      (unit < ' ' && unit !== '\n') || (unit >= '\x7f' && unit <= '\x9f') || unit === '\u2028' || unit === '\u2029',
  );

export const quote = (text: string): string => printable(JSON.stringify(text));

/** Waits for a slow reader, so that endless output takes no memory. */
export async function print(line: string): Promise<void> {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}

export const printJson = (value: unknown): Promise<void> => print(JSON.stringify(value));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
