// What is measured against a bound, and not against the host. Each function prints a table.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { RE2JS } from 're2js';
import { buildUnmetered } from '../scripts/lib/build-wasm.js';
import { root } from '../scripts/lib/shell.js';
import { contextOf } from './context.js';
import { LATIN, NAMES, flat, prose } from './data.js';
import backreferences from './suites/backreferences.js';
import search from './suites/search.js';
import { line, summary } from './table.js';
import { measure, median, milliseconds } from './timing.js';

/** @typedef {import('./compare.js').Settings} Settings */

const require = createRequire(import.meta.url);

/** @type {(count: number, sample: () => number) => number} */
const least = (count, sample) => Math.min(...Array.from({ length: count }, sample));

/** @param {string} source */
function re2Accepts(source) {
  try {
    return Boolean(RE2JS.compile(RE2JS.translateRegExp(source)));
  } catch {
    return false;
  }
}

/** V8's own remedy: after many backtracks, it tries a linear engine that takes part of the language. */
const V8_FALLBACK = '--enable-experimental-regexp-engine-on-excessive-backtracks';
const PATIENCE_SECONDS = 10;

/** @param {string[]} words Node's arguments, for a script that prints a time */
function withV8Fallback(words) {
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, [V8_FALLBACK, ...words], {
    encoding: 'utf8',
    timeout: PATIENCE_SECONDS * 1000,
  });
  if (signal === 'SIGTERM') return `over ${PATIENCE_SECONDS} s`;
  if (status !== 0) throw new Error(`Node failed with ${V8_FALLBACK}:\n${stderr}`);
  return Number(stdout);
}

/**
 * Each is the first call in a new process, as an attack would be.
 * @param {Settings} settings
 */
export function traps({ rounds = 3 }) {
  console.log(line('backtracking traps', 'pumps', 'ms', "V8's flag", 're2js'));
  for (const trap of JSON.parse(fs.readFileSync(path.join(root, 'tests/cases/slow.json'), 'utf8'))) {
    const count = trap.growth === 'linear' ? 200_000 : 200;
    const code = `const { source, flags, prefix, pump, suffix, method = 'match', replacement } = JSON.parse(process.argv[1]);
      const [subject, start] = [prefix + pump.repeat(${count}) + suffix, performance.now()];
      const result = subject[method](new RegExp(source, flags), replacement);
      if (method === 'matchAll') for (const match of result);
      performance.now() - start`;
    const words = ['-p', code, JSON.stringify(trap)];
    const preloaded = ['--require', require.resolve('regexact/register'), ...words];
    const time = least(rounds, () => Number(execFileSync(process.execPath, preloaded, { encoding: 'utf8' })));
    console.log(
      line(trap.kind, `${count}`, time, withV8Fallback(words), re2Accepts(trap.source) ? 'accepts' : 'refuses'),
    );
  }
}

/** @param {Settings} settings */
export function startup({ rounds = 40 }) {
  console.log(line('start-up', 'ms', 'MB'));
  const [register, shield] = ['register', 'shield'].map((name) => require.resolve(`regexact/${name}`));
  const variants = Object.entries({
    node: [],
    '--require regexact/register': ['--require', register],
    '--import regexact/register': ['--import', register],
    '--require regexact/shield': ['--require', shield],
    '--import regexact/shield': ['--import', shield],
  });
  const turns = Array.from({ length: rounds }, () =>
    variants.map(([, flags]) => milliseconds(() => execFileSync(process.execPath, [...flags, '-e', '0']))),
  );
  for (const [index, [name, flags]] of variants.entries()) {
    const kilobytes = least(Math.min(rounds, 5), () =>
      Number(execFileSync(process.execPath, [...flags, '-p', 'process.resourceUsage().maxRSS'])),
    );
    console.log(line(name, Math.min(...turns.map((times) => times[index])), kilobytes / 1024));
  }
}

/** @param {Settings} settings */
export function scaling({ rounds = 7 }) {
  const { Regexact } = require('regexact');
  const [text, dates, token] = [
    prose(LATIN, NAMES, 6000),
    new Regexact('\\d{4}-\\d\\d', 'g'),
    new Regexact('^(?:\\w+|\\W)'),
  ];
  /** @type {Record<string, (subject: string) => unknown>} */
  const workloads = {
    'all dates': (subject) => subject.match(dates),
    'a lexer that slices'(subject) {
      while (subject) subject = subject.slice(token.exec(subject)?.[0].length);
    },
  };
  console.log(line('scaling, ms', '0.2 MB', '2 MB', '20 MB'));
  for (const [name, run] of Object.entries(workloads)) {
    let round = 0;
    const time = (/** @type {number} */ size) =>
      least(rounds, () => {
        const subject = flat(`${round++}`.padEnd(size, text));
        return milliseconds(() => run(subject));
      });
    console.log(line(name, ...[2e7, 2e6, 2e5].map(time).toReversed()));
  }
}

/**
 * Compares with a build whose generated code counts no steps, and so never leaves plain backtracking. The two take turns in
 * one process.
 * @param {Settings} settings
 */
export async function protection(settings) {
  const { only, rounds = 61 } = settings;
  const core = path.join(root, 'dist', 'core.cjs');
  /** @type {import('./data.js').Context[]} */
  const contexts = [undefined, new WebAssembly.Module(await buildUnmetered())].map((module) => {
    delete require.cache[core];
    const { Regexact } = require(core);
    return { ...contextOf(settings), compile: (source, flags) => new Regexact(source, flags, { module }) };
  });
  for (const [title, makeSuite] of Object.entries({ search, backreferences })) {
    const suites = contexts.map(makeSuite);
    const names = Object.keys(suites[0]).filter((name) => name.includes(only));
    if (names.length === 0) continue;
    console.log(line(`the cost of protection: ${title}`, 'time ratio'));
    const ratios = names.map((name) => {
      const workloads = suites.map((suite) => suite[name]());
      const [metered, unmetered] = workloads;
      for (const workload of workloads) measure(workload, 300);
      // Each goes first as often as the other.
      const turn = () => measure(metered, 3) / measure(unmetered, 3) / (measure(unmetered, 3) / measure(metered, 3));
      const ratio = Math.sqrt(median(Array.from({ length: rounds }, turn)));
      console.log(line(name, ratio));
      return ratio;
    });
    console.log(summary([ratios]).join('\n'));
  }
}
