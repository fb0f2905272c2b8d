// The patterns of Test262: its literals, and those that its tests construct as they run.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import { listTests } from '../../test262-harness/runner/selection.js';
import { spawn } from '../support/index.js';

/** These take minutes to run, and have only literals. */
const ONLY_LITERALS = /property-escapes\/generated\//;

/** Each of these makes a pattern of every code unit. */
const EVERY_UNIT = /S7\.8\.5_A[12]\.[14]_T2|RegExp-(leading|trailing)-escape-BMP/;

function literalsIn(code) {
  let tokens;
  try {
    ({ tokens } = parse(code, { tokens: true, errorRecovery: true, attachComment: false }));
  } catch (error) {
    // A test of the grammar of literals.
    if (error instanceof SyntaxError && code.includes('phase: parse')) return [];
    throw error;
  }
  const literals = tokens.filter(({ type }) => type.label === 'regexp').map(({ start, end }) => code.slice(start, end));
  return literals.map((it) => ({ source: it.slice(1, it.lastIndexOf('/')), flags: it.slice(it.lastIndexOf('/') + 1) }));
}

/** `folder` is for a scratch file. Unless `isFull`, the tests that go through every code unit are not run. */
export function test262Patterns(suite, folder, isFull) {
  const files = listTests(suite);
  const literals = files.flatMap((file) => literalsIn(fs.readFileSync(path.join(suite, 'test', file), 'utf8')));
  const log = path.join(folder, 'patterns.jsonl');
  const recorder = fileURLToPath(new URL('test262-recorder.js', import.meta.url));
  const input = JSON.stringify(files.filter((file) => !ONLY_LITERALS.test(file) && (isFull || !EVERY_UNIT.test(file))));
  const { status, stdout, stderr } = spawn(process.execPath, [recorder, 'run', log], { input });
  assert.equal(status, 0, stdout + stderr);
  const lines = fs.readFileSync(log, 'utf8').trimEnd().split('\n');
  return { literals, constructed: lines.map((it) => JSON.parse(it)) };
}
