// What the runner and its worker processes tell each other: lines of JSON, over standard input and output.
import type { Options } from '../../js/api.js';
import type { Written } from '../../js/sources/model.js';

/** Starts each reply, since the user's engine may print on the same stream. */
export const REPLY_MARK = '\x1eregexact ';

/** The constant through which rewritten literals reach the constructor. A test may hide or replace `RegExp`. */
export const LITERAL_CONSTRUCTOR = '$RegExpOfLiterals';

export type Target =
  | { kind: 'regexact'; engine?: Options['engine']; coverage: boolean }
  | { kind: 'host' }
  | { kind: 'preload'; url: string };

/** The first message to a worker. */
export interface Settings {
  target: Target;
  /** The limit for one run. */
  seconds: number;
}

/** The reply to the settings. */
export type Greeting = { runtime: string; hasHtmlDda: boolean } | { refusal: string };

export interface Script {
  name: string;
  code: string;
  /** The literals that have been rewritten as calls. */
  literals: Written[];
}

/** One run of one test, in one mode. */
export interface Request {
  test: Script;
  includes: Script[];
  parseOnly: boolean;
  /** Whether to watch RegExp for the last use of a pattern. A test can notice that, so such a run decides nothing. */
  watch: boolean;
}

/** A pattern that was constructed, or with a subject, one that searched. */
export interface Use extends Written {
  /** Cut after `LONGEST_SUBJECT` code units. */
  subject?: string;
  subjectLength?: number;
  /** Where the search began. */
  start?: number;
}

export const LONGEST_SUBJECT = 500;

export interface Thrown {
  phase: 'parse' | 'set-up' | 'runtime';
  type: string;
  message: string;
  stack: string;
}

export interface Reply {
  thrown?: Thrown;
  use?: Use;
  /** The steps of the standard that the reference engine took. */
  reached?: string[];
}

/** Calls back with each whole line. It uses no pattern, because in a worker RegExp may be the engine under test. */
export function readLines(stream: NodeJS.ReadableStream, onLine: (line: string) => void): void {
  let rest = '';
  stream.setEncoding('utf8');
  stream.on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    for (const line of lines) onLine(line);
  });
}
