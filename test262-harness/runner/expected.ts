// The file of expected failures: a test's path on each line, and comments that start with #.
import fs from 'node:fs';
import { decode } from '../../js/sources/decode.js';
import type { Outcome } from './judge.js';

function linesOf(file: string): string[] {
  let bytes;
  try {
    bytes = fs.readFileSync(file);
  } catch (cause) {
    throw new Error(`cannot read the expected failures: ${(cause as Error).message}`, { cause });
  }
  const text = decode(bytes, file).trimEnd();
  return text === '' ? [] : text.split(/\r?\n/);
}

const testOn = (line: string): string =>
  line
    .split('#')[0]
    .trim()
    .replace(/^test\//, '');

/** A line that names none of `tests` is an error, because it could never fail or pass. */
export function readExpected(file: string, tests: string[]): Set<string> {
  const known = new Set(['', ...tests]);
  const names = linesOf(file).map(testOn);
  const stray = names.findIndex((name) => !known.has(name));
  if (stray >= 0) throw new Error(`${file}, line ${stray + 1}: '${names[stray]}' is none of the tests`);
  return new Set(names.filter((name) => name !== ''));
}

/** Adds the new failures and drops the tests that have passed. Comments stay, and so do tests that were not run. */
export function writeExpected(file: string, outcomes: Outcome[]): void {
  const passed = new Set(outcomes.filter((it) => !it.failure && !it.skipped).map((it) => it.file));
  const kept = (fs.existsSync(file) ? linesOf(file) : []).filter((line) => !passed.has(testOn(line)));
  const listed = new Set(kept.map(testOn));
  const added = outcomes.filter((it) => it.failure && !listed.has(it.file)).map((it) => it.file);
  fs.writeFileSync(file, [...kept, ...added].map((line) => `${line}\n`).join(''));
}
