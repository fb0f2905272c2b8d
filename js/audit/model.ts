// What an audit finds. `--json` prints a `Report` as it is, so its fields are a promise to users.
import type { Position, Site, Written } from '../sources/model.js';
import type { Use } from '../tools.js';

export interface Owner {
  package: string | null;
  version: string | null;
}

/** A rewrite that is safe, and gives the same results. */
export interface Repair {
  source: string;
  needsLookbehind: boolean;
  /** Whether that holds for all that the program may do with the pattern, and not only for the uses that its file shows. */
  isCertain: boolean;
}

/** From the first character of a site to the one after its last. */
export interface Region extends Position {
  endLine?: number;
  endColumn?: number;
}

export interface Place extends Region, Owner {
  file: string;
  /** Only the project's own code gets these. `--fix` writes a repair if the place `isFixable`. */
  repair?: Repair;
  isFixable?: boolean;
  /** What `--run` has seen: the nearest caller in the project's own code, the searches, and the longest text. */
  caller?: (Position & { file: string }) | null;
  calls?: number;
  longestText?: number;
}

/** A pattern at one place of a file. */
export interface Occurrence extends Written, Region, Pick<Site, 'uses' | 'escapes' | 'startsAtZero'> {
  /** Whether it may be no pattern at all, so that being invalid is no news. */
  isGuess?: boolean;
  /** For a literal, its offset. And whether it has no other purpose than matching, so that it can be rewritten. */
  literal?: { start: number; isPlain: boolean };
}

/** What one file holds. */
export interface Scan {
  patterns: Occurrence[];
  /** The calls of `RegExp` whose arguments are not constant. */
  dynamic: Position[];
  /** Why it was read only as tokens. */
  doubt?: string;
  /** The digest of each import in which constants were looked for, by its path from this one's folder. */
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

/** A line of a baseline. Without a `file`, it holds for its whole package. */
export interface Entry extends Written {
  package: string | null;
  file?: string;
  reason?: string;
}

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
    /** The findings that `--max-length` has dropped. */
    harmless: number;
  };
  findings: Finding[];
  unknown: (Located & { reason: string })[];
  invalid: (Located & { reason: string })[];
  dynamic: Place[];
  skipped: { file: string; reason: string }[];
  /** The files that were read only as tokens. */
  unparsed: { file: string; reason: string }[];
  /** The entries of the baseline that accept nothing. */
  stale: Entry[];
  /** What `--fix` has changed. */
  fixed?: (Position & { file: string; before: string; after: string })[];
  /** How the command of `--run` has ended. */
  command?: { status: number | null; signal: string | null };
}
