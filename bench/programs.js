// Whole programs, from start to exit, without and with the preload.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cachedPackages } from '../scripts/lib/runtimes.js';
import { ask, root } from '../scripts/lib/shell.js';
import { installDebianPackages } from '../scripts/lib/toolchain.js';
import { median } from './timing.js';
import { rowOf } from './turns.js';

export const PACKAGES = [
  'typescript@5.9.3',
  '@types/node@20.19.43',
  'eslint@9.39.5',
  '@eslint/js@9.39.5',
  'prettier@3.10.3',
  'npm@10.8.2',
  'jest@29.7.0',
  'mocha@10.8.2',
  'express@4.22.3',
  'lodash@4.18.1',
];

/**
 * @typedef {object} Program
 * @property {string} command Node's arguments, in a folder beside `node_modules`
 * @property {number} [status] its exit code, if it is meant to find faults
 * @property {RegExp} [timings] what differs in its output from run to run
 * @property {boolean} [standsApart] whether it shows only the cost of starting. It is short, so it takes more turns.
 */

/** @type {Record<string, Program>} */
const PROGRAMS = {
  tsc: {
    command:
      '../node_modules/typescript/bin/tsc a.ts --target es2020 --types node --skipLibCheck --moduleResolution node --declaration --outDir out',
    status: 2,
  },
  eslint: { command: '../node_modules/eslint/bin/eslint.js lodash.js', status: 1 },
  'prettier, JavaScript': { command: '../node_modules/prettier/bin/prettier.cjs lodash.js' },
  'prettier, Markdown': { command: '../node_modules/prettier/bin/prettier.cjs history.md' },
  'npm ls': {
    command: '../node_modules/npm/bin/npm-cli.js ls --all --offline --no-update-notifier --logs-max=0 --prefix ..',
  },
  jest: {
    command: '../node_modules/jest/bin/jest.js -i --no-cache --verbose --no-watchman --testTimeout=600000',
    timings: / \([\d.]+ m?s\)|^Time:.*/gm,
  },
  mocha: { command: '../node_modules/mocha/bin/mocha.js -R tap --timeout 0 a.test.js' },
  express: { command: 'server.cjs' },
  'a process that matches once': { command: 'once.js', standsApart: true },
};

/** @type {(count: number, line: (index: number) => string) => string} */
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** @param {string} folder */
function writeInputs(folder) {
  const read = (/** @type {string} */ name) => fs.readFileSync(path.join(folder, '../node_modules', name));
  const files = {
    'package.json': '{}',
    'lodash.js': read('lodash/lodash.js'),
    'history.md': read('express/History.md'),
    'api.d.ts': read('typescript/lib/typescript.d.ts'),
    'a.ts': `import * as ts from './api';
      ${lines(300, (n) => `/** Doc ${n}. */ export class C${n}<T> { re = /^a${n}[b-z]+$/u; constructor(public v: T) {} async f(n: ts.Node) { return \`\${n.kind}:${n}\`; } }`)}
      const wrong: number = 'x';`,
    'eslint.config.js': `module.exports = [require('@eslint/js').configs.all];`,
    'a.test.js': `const assert = require('assert'), _ = require('lodash');
      ${lines(50, (n) => `it('case ${n}', () => assert.equal(_.kebabCase('fooBar ${n}'), 'foo-bar-${n}'));`)}`,
    'server.cjs': fs.readFileSync(path.join(import.meta.dirname, 'express-server.cjs')),
    'express-app.cjs': fs.readFileSync(path.join(import.meta.dirname, 'express-app.cjs')),
    'once.js': String.raw`require('fs').writeSync(1, /(\d+)-(\d+)/.exec('pages 12-34')[2]);`,
    'peak.cjs': String.raw`process.on('exit', () => require('fs').appendFileSync(__dirname + '/peaks', process.resourceUsage().maxRSS + '\n'));`,
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
}

/**
 * A command that runs Node under valgrind, which counts its instructions into a file. V8 is kept to one thread and no
 * timers, so its compilers' work is counted with the rest, and the counts repeat.
 * @param {string} file
 */
function counting(file) {
  const tool = ['--tool=cachegrind', '--cache-sim=no', '--smc-check=all-non-file', '--log-file=/dev/null'];
  return [
    'valgrind',
    ...tool,
    `--cachegrind-out-file=${file}`,
    process.execPath,
    '--predictable',
    '--disable-wasm-trap-handler',
  ];
}

/**
 * @param {Program} program
 * @param {string} folder
 * @param {string | undefined} preload the name of its file in dist
 * @param {boolean} counts whether its `time` is to be millions of instructions
 */
function run({ command, status = 0, timings }, folder, preload, counts) {
  const [peaks, out, profile] = ['peaks', 'out', 'profile'].map((name) => path.join(folder, name));
  const [program, ...words] = [...(counts ? counting(profile) : [process.execPath]), ...command.split(' ')];
  fs.writeFileSync(peaks, '');
  fs.rmSync(out, { recursive: true, force: true });
  fs.mkdirSync(out);
  const preloads = [path.join(folder, 'peak.cjs'), ...(preload ? [path.join(root, 'dist', preload)] : [])];
  const env = {
    ...process.env,
    NO_COLOR: '1',
    REGEXACT_CACHE: path.join(folder, 'cache'),
    NODE_OPTIONS: preloads.map((file) => `--require ${JSON.stringify(file)}`).join(' '),
  };
  const start = performance.now();
  const child = spawnSync(program, words, {
    cwd: folder,
    env,
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
    timeout: counts ? 1_800_000 : 120_000,
  });
  const time = performance.now() - start;
  if (child.error) throw child.error;
  // Two runs that fail alike would pass for equal.
  if (!preload && child.status !== status) throw new Error(`${command} ended with ${child.status}:\n${child.stderr}`);
  const written = fs.readdirSync(out).map((name) => fs.readFileSync(path.join(out, name), 'latin1'));
  const output = [child.status, child.stdout, child.stderr, ...written].join('\n');
  return {
    time: counts ? Number(/^summary: (\d+)/m.exec(fs.readFileSync(profile, 'utf8'))?.[1]) / 1e6 : time,
    digest: timings ? output.replace(timings, '') : output,
    megabytes: Math.max(...fs.readFileSync(peaks, 'utf8').split('\n').map(Number)) / 1024,
  };
}

/** @type {(settings: import('./compare.js').Settings) => import('./turns.js').Row[]} */
export function programs({ only, rounds = 3, countsInstructions }) {
  const chosen = Object.entries(PROGRAMS).filter(([name]) => name.includes(only));
  if (chosen.length === 0) return [];
  if (countsInstructions && !ask('valgrind', ['--version']))
    installDebianPackages(['valgrind'], '--instructions needs valgrind');
  const folder = fs.mkdtempSync(path.join(cachedPackages('bench-programs', PACKAGES), 'inputs-'));
  try {
    writeInputs(folder);
    return chosen.map(([name, program]) => {
      const { standsApart } = program;
      fs.rmSync(path.join(folder, 'cache'), { recursive: true, force: true });
      const cold = run(program, folder, 'shield.cjs', false);
      console.log(
        `${name}: the shield's first start takes ${cold.time.toFixed(0)} ms and ${cold.megabytes.toFixed(0)} MB`,
      );
      const turns = Array.from({ length: countsInstructions ? 1 : standsApart ? 10 * rounds : rounds }, () =>
        [undefined, 'register.cjs', 'shield.cjs'].map((preload) => run(program, folder, preload, countsInstructions)),
      );
      const megabytes = [0, 1].map((index) => median(turns.map((runs) => runs[index].megabytes)));
      return { ...rowOf(name, ['host', 'regexact', 'shield'], turns), megabytes, standsApart };
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
