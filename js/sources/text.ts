import { isAscii } from 'node:buffer';
import { decode } from './decode.js';
import type { Position } from './model.js';

/** The same in every locale. */
export const compareText = (first: string, second: string): number => Number(first > second) - Number(first < second);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Node's messages about files end in the call and the whole path, which the reader has been told already. */
export const fileErrorOf = (error: unknown): string =>
  messageOf(error).split(`, ${(error as NodeJS.ErrnoException).syscall}`)[0];

/** Returns the function that says where an offset of this text lies. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0];
  for (const { 0: end, index } of text.matchAll(/\r\n?|[\n\u2028\u2029]/g)) starts.push(index + end.length);
  return (offset) => {
    let [line, beyond] = [0, starts.length];
    while (beyond - line > 1) {
      const middle = (line + beyond) >> 1;
      if (starts[middle] <= offset) line = middle;
      else beyond = middle;
    }
    return { line: line + 1, column: offset - starts[line] + 1 };
  };
}

export function textOfFile(bytes: Buffer): string {
  if (isAscii(bytes) && !bytes.includes(0)) return bytes.toString('latin1');
  try {
    // It may swap the bytes of its argument.
    return decode(Buffer.from(bytes), 'it');
  } catch {
    // Node runs such a file too, with a replacement character for each stray byte.
    return bytes.toString('utf8');
  }
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (lists.get(key)?.push(item) === undefined) lists.set(key, [item]);
}
