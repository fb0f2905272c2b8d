// What an audit finds. `--json` prints a `Report` as it is, so its fields are a promise to users.
import type { Written } from '../cli/command.js';

/** Both count from 1, and columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

export interface Owner {
  package: string | null;
  version: string | null;
}

export interface Place extends Position, Owner {
  file: string;
}

/** What one file holds. */
export interface Scan {
  patterns: (Written & Position)[];
  /** The calls of `RegExp` whose arguments are not constant. */
  dynamic: Position[];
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
  };
  findings: Finding[];
  unknown: (Located & { reason: string })[];
  invalid: (Located & { reason: string })[];
  dynamic: Place[];
  skipped: { file: string; reason: string }[];
}
