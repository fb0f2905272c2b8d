// What regexact makes of the fields. This runs in a worker, which is not patched: it uses Regexact.
import type { PatternSyntaxError } from '../js/api.js';
import { LimitError, Regexact } from '../js/entries/index.js';
import type { Failure } from './answer.js';
import type { Found } from './found.js';
import type { Fields } from './state.js';

/** Even polynomial time can be too long to wait for. */
const MAX_SECONDS = 10;
const LIMITS = { timeLimit: 1000 * MAX_SECONDS, memoryLimit: 128 << 20 };
const TOO_SLOW = `this page allows ${MAX_SECONDS} seconds`;

export interface Mistake {
  field: 'source' | 'flags';
  offset: number;
  cause: string;
}

export interface Outcome {
  mistake?: Mistake;
  found: Found | Failure;
  replaced?: string | Failure;
}

function stopped(error: unknown): Failure {
  if (!(error instanceof LimitError)) return { failure: 'stopped', detail: (error as Error).message };
  return { failure: 'stopped', detail: error.code === 'TIME_LIMIT' ? TOO_SLOW : 'this page allows no more memory' };
}

function mistakeOf({ message, offset }: PatternSyntaxError): Mistake {
  const field = message.startsWith('Invalid regular expression flags') ? 'flags' : 'source';
  return { field, offset, cause: message.slice(message.lastIndexOf(': ') + 2, message.lastIndexOf(' (at offset')) };
}

function find({ source, flags, text }: Fields): Found {
  const regexp = new Regexact(source, flags.includes('d') ? flags : `${flags}d`, LIMITS);
  const start = performance.now();
  const found = { text, count: 0, names: [] as string[], groups: 0 };
  const ends: number[] = [];
  for (const match of regexp.global ? text.matchAll(regexp) : [regexp.exec(text)]) {
    if (match === null) break;
    if (performance.now() - start > LIMITS.timeLimit) throw new RangeError(TOO_SLOW);
    const [whole, ...numbered] = match.indices!;
    const named = match.indices!.groups ?? {};
    if (found.count++ === 0) [found.names, found.groups] = [Object.keys(named), numbered.length];
    for (const range of [whole, ...Object.values(named), ...numbered]) ends.push(...(range ?? [-1, -1]));
  }
  return { ...found, ends: Int32Array.from(ends), milliseconds: performance.now() - start };
}

/** It can fail where the search does not, because its result can be longer than any string. */
function replace({ source, flags, text, replacement }: Fields): string | Failure {
  try {
    return text.replace(new Regexact(source, flags, LIMITS), replacement);
  } catch (error) {
    return stopped(error);
  }
}

export function search(fields: Fields): Outcome {
  try {
    const found = find(fields);
    return { found, replaced: found.count === 0 ? fields.text : replace(fields) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) return { found: stopped(error) };
    return { mistake: mistakeOf(error as PatternSyntaxError), found: { failure: error.name, detail: '' } };
  }
}
