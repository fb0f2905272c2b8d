// All of regexact's matches. They are kept as positions, since a million of them as strings would stall the page.
import type { Match } from './answer.js';
import { firstThat } from './bisect.js';
import type { Range } from './text.js';

export interface Found {
  text: string;
  count: number;
  /** The columns are the whole match, then these names, then the other `groups` by number. */
  names: string[];
  groups: number;
  /** For each match and each column, the start and the end, or twice -1. */
  ends: Int32Array;
  /** How long the search took. */
  milliseconds: number;
}

export const NOTHING_FOUND: Found = {
  text: '',
  count: 0,
  names: [],
  groups: 0,
  ends: new Int32Array(),
  milliseconds: 0,
};

export const columnCount = ({ names, groups }: Found): number => 1 + names.length + groups;

export function rangeAt(found: Found, match: number, column = 0): Range {
  const at = 2 * (match * columnCount(found) + column);
  return [found.ends[at], found.ends[at + 1]];
}

export function rowAt(found: Found, match: number): (string | undefined)[] {
  return Array.from({ length: columnCount(found) }, (_, column) => {
    const [start, end] = rangeAt(found, match, column);
    return start < 0 ? undefined : found.text.slice(start, end);
  });
}

export function firstMatches(found: Found, most: number): Match[] {
  return Array.from({ length: Math.min(most, found.count) }, (_, match) => {
    const [whole, ...rest] = rowAt(found, match);
    return {
      index: rangeAt(found, match)[0],
      captures: [whole, ...rest.slice(found.names.length)],
      groups: found.names.map((name, column) => [name, rest[column]]),
    };
  });
}

/** The last match that starts at or before the position, or -1. */
export const matchUpTo = (found: Found, position: number): number =>
  firstThat(found.count, (match) => rangeAt(found, match)[0] > position) - 1;

/** The match that starts at the position, if there is one. */
export function matchAt(found: Found, position: number): number | undefined {
  const match = matchUpTo(found, position);
  return match >= 0 && rangeAt(found, match)[0] === position ? match : undefined;
}
