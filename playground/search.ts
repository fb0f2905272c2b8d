// What regexact makes of the fields. This runs in a worker, which is not patched: it uses Regexact.
import type { Analysis, PatternSyntaxError } from '../js/api.js';
import { LimitError, Regexact, analyze } from '../js/entries/index.js';
import type { Failure } from './answer.js';
import type { Found } from './found.js';
import type { Fields } from './state.js';

/** Even polynomial time can be too long to wait for. The limits are for one search, and the seconds for all. */
const LIMITS = { stepLimit: 30_000_000, memoryLimit: 128 << 20 };
const MAX_SECONDS = 10;

export interface Mistake {
  field: 'source' | 'flags';
  offset: number;
  cause: string;
}

export interface Outcome {
  /** For a valid pattern. */
  analysis?: Analysis;
  mistake?: Mistake;
  found: Found | Failure;
  replaced?: string | Failure;
}

function stopped(error: unknown): Failure {
  return {
    failure: 'stopped',
    detail: error instanceof LimitError ? "past this page's limit" : (error as Error).message,
  };
}

function mistakeOf({ message, offset }: PatternSyntaxError): Mistake {
  const field = message.startsWith('Invalid regular expression flags') ? 'flags' : 'source';
  return { field, offset, cause: message.slice(message.lastIndexOf(': ') + 2, message.lastIndexOf(' (at offset')) };
}

function find({ source, flags, text }: Fields): Found {
  const regexp = new Regexact(source, flags.includes('d') ? flags : `${flags}d`, LIMITS);
  const deadline = performance.now() + 1000 * MAX_SECONDS;
  const found = { text, count: 0, names: [] as string[], groups: 0 };
  const ends: number[] = [];
  for (const match of regexp.global ? text.matchAll(regexp) : [regexp.exec(text)]) {
    if (match === null) break;
    if (performance.now() > deadline) throw new RangeError(`this page allows ${MAX_SECONDS} seconds`);
    const [whole, ...numbered] = match.indices!;
    const named = match.indices!.groups ?? {};
    if (found.count++ === 0) [found.names, found.groups] = [Object.keys(named), numbered.length];
    for (const range of [whole, ...Object.values(named), ...numbered]) ends.push(...(range ?? [-1, -1]));
  }
  return { ...found, ends: Int32Array.from(ends) };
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
  let analysis: Analysis | undefined;
  try {
    analysis = analyze(fields.source, fields.flags);
    return { analysis, found: find(fields), replaced: replace(fields) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) return { analysis, found: stopped(error) };
    return { mistake: mistakeOf(error as PatternSyntaxError), found: { failure: error.name, detail: '' } };
  }
}
