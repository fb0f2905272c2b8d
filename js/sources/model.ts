// What the reader finds in a program.
import type { Use } from '../tools.js';

export interface Written {
  source: string;
  flags: string;
}

/** Offsets in UTF-16 code units. */
export interface Range {
  start: number;
  end: number;
}

/** Both count from 1, and columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/**
 * - `literal`: `/a/`.
 * - `call`: a call of `RegExp`.
 * - `helper`: a call of a function that passes its arguments to `RegExp`, or of `split` with a pattern from elsewhere.
 * - `string`: a constant that is given to `match`, `matchAll` or `search`. That may be some other object's method.
 * - `schema`: a pattern in a JSON Schema.
 * - `copy`: `new value.constructor(…)`, or another call that may return a pattern that is new or changed.
 * - `base`: the `RegExp` that a class extends.
 */
export type SiteKind = 'literal' | 'call' | 'helper' | 'string' | 'schema' | 'copy' | 'base';

/** A place where a program makes a pattern. */
export interface Site extends Range {
  kind: SiteKind;
  /** The patterns that it is known to make, and whether it may make others. */
  patterns: Written[];
  isDynamic: boolean;
  /** What the program is seen to do with the pattern, and whether it may do more. */
  uses: Use[];
  escapes: boolean;
  /** Whether the file reads its source, so that it may be a part of another pattern. */
  isQuoted?: boolean;
  /** Whether each search is sure to start at 0, whatever an earlier one has left in `lastIndex`. */
  startsAtZero?: boolean;
  /** Whether a statement starts here. */
  startsStatement?: boolean;
  /** For a literal that a method consumes at once: `/a/.test(text)`, or with a receiver, `text.split(/a/)`. */
  consumer?: { receiver?: Range & { startsStatement: boolean } };
}

export interface Reading {
  /** In the order of their starts. */
  sites: Site[];
  /** Why some of it was read only as tokens, which can miss or misread a pattern. */
  doubt?: string;
  /** The imports in which it has looked for constants, as paths for `fileOfImport`. */
  imported: string[];
}
