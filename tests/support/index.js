import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { promisify } from 'node:util';
import { commandLine, root } from '../../scripts/lib/shell.js';

export { root };
export * from './cases.js';

export const ENGINES = ['auto', 'interpreter', 'compiled', 'reference'];
export const FAST_ENGINES = ENGINES.slice(0, 3);

export const readCases = (name) => JSON.parse(fs.readFileSync(path.join(root, 'tests/cases', `${name}.json`), 'utf8'));
export const RESULTS = [...readCases('results'), ...readCases('grammar')];

/** The options of a test that needs a shell, symbolic links, or a file name with control characters. */
export const POSIX_ONLY = { skip: process.platform === 'win32' && 'not on Windows' };

/** Runs a command. The time limit only keeps a hang from stopping the whole run. */
export function spawn(command, words, options) {
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, ...options?.env };
  return spawnSync(...commandLine(command, words), {
    cwd: root,
    encoding: 'utf8',
    timeout: 900_000,
    maxBuffer: 1 << 28,
    ...options,
    env,
  });
}

/** The output of a command that must succeed. */
export function succeed(command, words, options) {
  const { status, signal, stdout, stderr } = spawn(command, words, options);
  assert.equal(status ?? signal, 0, `${stdout}\n${stderr}`);
  return stdout.trim();
}

const programOf = (body) => `const { stringify } = JSON, { writeSync, readFileSync } = require('fs');
  (async () => writeSync(1, stringify((await (${body})(JSON.parse(readFileSync(0, 'utf8')))) ?? null)))();`;

/** Runs a function in a process of its own, where it can use `require`, and returns its result through JSON. */
export function inProcess(body, { flags = [], given = null, ...options } = {}) {
  const words = [...flags, '-e', programOf(body)];
  return JSON.parse(succeed(process.execPath, words, { input: JSON.stringify(given), ...options }));
}

/** The same, for long tests that run side by side. */
export async function inProcessLater(body, given) {
  const running = promisify(execFile)(process.execPath, ['-e', programOf(body)], { cwd: root });
  running.child.stdin.end(JSON.stringify(given));
  return JSON.parse((await running.catch(({ stderr }) => assert.fail(stderr))).stdout);
}

/** A folder with these files, until the tests end. */
export function temporaryFolder(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-test-'));
  after(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}
