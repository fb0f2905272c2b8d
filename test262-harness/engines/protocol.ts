// What the runner and the processes that it starts tell each other: lines of JSON, over standard input and output.
import type { Options } from '../../js/api.js';
import type { Written } from '../../js/sources/model.js';
import type { Case } from '../fuzz/call.js';

export { REPLY_MARK } from './mark.js';

/** The constant through which rewritten literals reach the constructor. A test may hide or replace `RegExp`. */
export const LITERAL_CONSTRUCTOR = '$RegExpOfLiterals';

export type Target =
  | { kind: 'regexact'; engine?: Options['engine']; coverage: boolean }
  | { kind: 'host' }
  | { kind: 'adapter' }
  | { kind: 'preload'; url: string };

/** The first message to a worker. */
export interface Settings {
  target: Target;
  /** The limit for one run. */
  seconds: number;
}

/** The reply to the settings. */
export interface Greeting {
  name: string;
  /** The properties of `$262` that the tests get. */
  means: string[];
}

export interface Refusal {
  refusal: string;
}

/** Each later message to a worker. A request gets one reply, and cases get one each. */
export type Task = { request: Request } | { cases: Case[] };

/** With neither, a shell replies with its means. */
export interface ShellTask {
  /** The harness and then the test: as files for a shell that can load them, and as text for one that cannot. */
  test?: { files: string[]; codes: string[]; parseOnly: boolean };
  cases?: Case[];
}

/** A question to an adapter. */
export interface Search extends Written {
  input: string;
  lastIndex: number;
}

/** An adapter's reply, unless it skips the search. */
export type Finding = { match: ([start: number, end: number] | null)[] | null } | { invalid: true };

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
  /** Whether to find out if the test reaches the engine under test. */
  seeksContact: boolean;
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
  steps?: string[];
  /** Whether the test has touched no part of the engine under test. */
  isUnreached?: boolean;
}

/** A process that never ends its line must not fill the memory. */
const LONGEST_LINE = 1 << 26;

/** Calls back with each line. It uses no pattern, because in a worker RegExp may be the engine under test. */
export function readLines(stream: NodeJS.ReadableStream, onLine: (line: string) => void): void {
  let rest = '';
  stream.setEncoding('utf8');
  stream.on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    if (rest.length > LONGEST_LINE) [lines[lines.length], rest] = [rest, ''];
    for (const line of lines) onLine(line);
  });
  stream.on('end', () => rest === '' || onLine(rest));
}
