// How the audit and the ESLint rule cache their work.
import fs from 'node:fs';
import path from 'node:path';
import { type Cache, keyOf } from '../sources/cache.js';
import { extensionOf, fileOfImport } from '../sources/files.js';
import type { Question } from './judge.js';
import type { Occurrence, Scan } from './model.js';
import type { Wish } from './repairs.js';

/** The extension decides the dialect. */
export const scanKeyOf = (file: string, content: Buffer | string): string =>
  keyOf(`scan ${extensionOf(file)}`, content);

/** Undefined if it cannot be read. */
export function bytesOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Of what an import of this path gives now. */
export const digestOf = (spelled: string): string => keyOf('imported', bytesOf(fileOfImport(spelled) ?? '') ?? '');

export function cachedScan(cache: Cache, file: string, content: Buffer | string): Scan | undefined {
  const scan = cache.get<Scan>(scanKeyOf(file, content));
  const isCurrent = ([other, digest]: [string, string]) => digestOf(path.resolve(file, '..', other)) === digest;
  return scan && Object.entries(scan.imported).every(isCurrent) ? scan : undefined;
}

// The inputs of jobs are their keys, so they hold nothing else. `test` costs what `exec` does.
export const questionOf = ({ source, flags, uses }: Occurrence): Question => ({
  source,
  flags,
  use: uses.includes('split') ? 'split' : 'exec',
});

export const wishOf = ({ source, flags, uses, escapes, startsAtZero }: Occurrence): Wish => ({
  source,
  flags,
  uses: uses.toSorted(),
  escapes,
  startsAtZero,
});

export const jobKeyOf = (job: string, input: unknown): string => keyOf(job, JSON.stringify(input));
