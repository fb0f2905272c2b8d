// Text from the audited files, which anybody may have written.
import { printable } from '../../printable.js';

/** These set the direction of their neighbours, and `printable` lets them pass. */
const DIRECTION_MARKS = ['061c', '200e', '200f'];

/** As one line that a terminal shows as it is. */
export const visible = (text: string): string =>
  DIRECTION_MARKS.reduce(
    (shown, code) => shown.replaceAll(String.fromCharCode(parseInt(code, 16)), `\\u${code}`),
    printable(text),
  );

/** The same in every locale. */
export const compareText = (first: string, second: string): number => Number(first > second) - Number(first < second);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Node's messages about files end in the call and the whole path, which the reader has been told already. */
export const fileErrorOf = (error: unknown): string =>
  messageOf(error).split(`, ${(error as NodeJS.ErrnoException).syscall}`)[0];
