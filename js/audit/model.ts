// What an audit finds. `--json` prints a `Report` as it is, so its fields are a promise to users.
import type { Position, Written } from '../sources/model.js';
import type { Use } from '../tools.js';

export interface Owner {
  package: string | null;
  version: string | null;
}

export interface Place extends Position, Owner {
  file: string;
}

/** A pattern at one place of a file. */
export interface Occurrence extends Written, Position {
  /** The costlier of the uses that the file shows. */
  use: Use;
  /** Whether it may be no pattern at all, so that being invalid is no news. */
  isGuess: boolean;
}

/** What one file holds. */
export interface Scan {
  patterns: Occurrence[];
  /** The calls of `RegExp` whose arguments are not constant. */
  dynamic: Position[];
  /** Why it was read only as tokens. */
  doubt?: string;
  /** The digest of each file that a constant has come from, by its path from this one's folder. */
  imported: Record<string, string>;
}

export interface Danger {
  verdict: 'exponential' | 'polynomial';
  degree: number | null;
  /** The part of the source to blame. */
  span: [number, number] | null;
  reason: string;
  /** A line of JavaScript. */
  attack: string;
  /** How the work grows under regexact. */
  regexact: 'linear' | 'polynomial';
  use: Use;
  /** No text up to this length is slow. */
  harmlessLength: number;
}

export type Judgement = Danger | { verdict: 'safe' | 'unknown' | 'invalid'; reason: string };

export interface Located extends Written {
  places: Place[];
}

export type Finding = Located & Danger;

export interface Report {
  summary: {
    files: number;
    patterns: number;
    exponential: number;
    polynomial: number;
    accepted: number;
    safe: number;
    unknown: number;
    invalid: number;
    dynamic: number;
    skipped: number;
    unparsed: number;
  };
  findings: Finding[];
  unknown: (Located & { reason: string })[];
  invalid: (Located & { reason: string })[];
  dynamic: Place[];
  skipped: { file: string; reason: string }[];
  /** The files that were read only as tokens. */
  unparsed: { file: string; reason: string }[];
}
