// What a command that runs under the recorder leaves behind: a file for each thread, with lines of JSON.
import type { Position, Written } from '../sources/model.js';

/** It names the folder. `regexact/register` refuses any `REGEXACT_*` that it does not know. */
export const RECORDS_VARIABLE = 'RECORDS_FOR_REGEXACT';

export interface Frame extends Position {
  file: string;
}

/** A later line with the same `id` takes the place of an earlier one. */
export interface Record extends Written {
  id: number;
  /** Where the constructor was called. For a literal, it is where that was first used. */
  made: Frame;
  isLiteral: boolean;
  caller: Frame | null;
  isSplit: boolean;
  calls: number;
  longestText: number;
}
