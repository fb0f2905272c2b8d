// What it costs to test another engine: `fuzz` beside the same run on Node, and Test262 beside a plain loop.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { SHELLS, regressAdapter } from '../scripts/lib/engines.js';
import { root } from '../scripts/lib/shell.js';
import { listTests } from '../test262-harness/runner/selection.js';
import { locate } from '../test262-harness/runner/suite.js';

const CASES = 1_000_000;

/** @param {() => void} work */
function secondsOf(work) {
  const before = performance.now();
  work();
  return (performance.now() - before) / 1000;
}

/** Prints the command's report, and gives its time. @param {string[]} words */
const command = (...words) =>
  secondsOf(() => {
    const { status } = spawnSync(process.execPath, [path.join(root, 'dist', 'cli.cjs'), ...words], {
      stdio: ['ignore', 2, 2],
    });
    if (status !== 0 && status !== 1) throw new Error(`regexact ${words.join(' ')} has failed`);
  });

/** Joins the harness and the test, and starts the shell on that, for each mode of each file. @param {string} shell */
function plainLoop(shell) {
  /** @type {typeof import('../js/entries/test262.js')} */
  const { modesOf, readMetadata } = createRequire(import.meta.url)('../dist/test262.cjs');
  const suite = locate();
  const read = (/** @type {string} */ name) => fs.readFileSync(path.join(suite, name), 'utf8');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-bench-'));
  for (const file of listTests(suite)) {
    const code = read(`test/${file}`);
    const metadata = readMetadata(code);
    const harness = ['assert.js', 'sta.js', ...metadata.includes].map((name) => read(`harness/${name}`));
    for (const mode of modesOf(metadata)) {
      fs.writeFileSync(
        path.join(folder, 'run.js'),
        [mode === 'strict' ? '"use strict";' : '', ...harness, code].join('\n'),
      );
      spawnSync(shell, [path.join(folder, 'run.js')], { stdio: 'ignore' });
    }
  }
  fs.rmSync(folder, { recursive: true });
}

/** @type {(name: string, seconds: number, base: number) => void} */
const row = (name, seconds, base) =>
  console.log(`${name.padEnd(34)}${seconds.toFixed(0).padStart(6)} s${(seconds / base).toFixed(2).padStart(8)}`);

export function engines() {
  const qjs = SHELLS.QuickJS();
  if (qjs === undefined) throw new Error('QuickJS comes from conda-forge, and micromamba is not on the PATH');
  console.log('== engines (the reports go to standard error) ==');
  const fuzz = (/** @type {string[]} */ ...words) => command('fuzz', `--cases=${CASES}`, ...words);
  const onNode = fuzz();
  row('fuzz on Node', onNode, onNode);
  row('fuzz on qjs (target 2)', fuzz('--shell', qjs), onNode);
  row('fuzz on regress (target 2)', fuzz('--adapter', regressAdapter()), onNode);
  const loop = secondsOf(() => plainLoop(qjs));
  row('Test262 on qjs, in a plain loop', loop, loop);
  row('Test262 on qjs (target 1)', command('test262', '--shell', qjs), loop);
}
