// The crate beside regress and fancy-regex. The program in bench/native does the timing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, run } from '../scripts/lib/shell.js';
import { contextOf } from './context.js';
import { CYRILLIC, LATIN, NAMES, RUSSIAN_NAMES, prose } from './data.js';
import { searches } from './suites/search.js';
import { line, summary } from './table.js';
import { median } from './timing.js';

const ENGINES = ['regexact', 'regress', 'fancy-regex', 'no first path'];
const target = path.join(root, 'target', 'native');

/** Another engine gets so many milliseconds for a trap, and we get as long as it takes. */
const PATIENCE = 2000;

/** @typedef {{ method: string, sources: string[], flags: string, subjects: string[], template?: string, threads?: number }} Workload */
/** @typedef {{ hash: string, first: number, turns: number[] }} Timing */

/** @type {(method: string, source: string, flags: string, subjects: string[], template?: string) => Workload} */
const workload = (method, source, flags, subjects, template) => ({
  method,
  sources: [source],
  flags,
  subjects,
  template,
});

/**
 * The rows of suites/calls.js that mean something in Rust.
 * @param {ReturnType<typeof contextOf>} context
 * @returns {Record<string, Workload>}
 */
function calls({ read, corpus }) {
  const lines = (corpus ?? prose(LATIN, NAMES, 2000)).split('\n', 2000);
  const russian = prose(CYRILLIC, RUSSIAN_NAMES, 2000).split('\n');
  const dates = russian.map((_, index) => `${1900 + (index % 200)}-${10 + (index % 3)}-${10 + (index % 18)}`);
  const routes = Array.from({ length: 200 }, (_, index) => `/user/${index}/`);
  const date = '^(\\d{4})-(\\d\\d)-(\\d\\d)$';
  return {
    'test, a date': workload('test', date, '', dates),
    'test, a first word': workload('test', '^[A-Z][a-z]+ ', '', lines),
    'test, no match': workload('test', 'https?://', '', lines),
    'test, Cyrillic': workload('test', '^\\p{Lu}\\p{Ll}+ ', 'u', russian),
    'first match, groups': workload('first', date, '', dates),
    'first match, a class': workload('first', '[?!]', '', lines),
    'all matches': workload('all', '[a-z]+', 'i', lines),
    'all matches, Cyrillic': workload('all', '\\p{L}+', 'u', russian),
    'all matches, groups': workload('all', '(\\w)(\\w*)', '', lines),
    'replace, text': workload('replace', '\\s+', '', lines, '-'),
    'replace, $1': workload('replace', '(\\w+) (\\w+)', '', lines, '$2 $1'),
    split: workload('split', '[\\s,.]+', '', lines),
    'lexer, slicing': {
      method: 'lex',
      sources: ['\\s+', '[A-Za-z0-9_$]+', '//.*', '[^]'].map((token) => `^(?:${token})`),
      flags: '',
      subjects: [read('lodash/lodash.js').slice(0, 200_000)],
    },
    'new pattern, one use': {
      method: 'compile',
      sources: routes.map((route) => `^${route}(\\w+)(?:\\.(json|xml))?$`),
      flags: 'i',
      subjects: routes.map((route) => `${route}me.xml`),
    },
  };
}

/** @type {(job: Workload & { engines: string[], rounds?: number }, timeout?: number) => (Timing | null)[] | Error} */
function time(job, timeout) {
  const program = path.join(target, 'release', 'regexact-bench');
  const { status, stdout, stderr, error } = spawnSync(program, {
    input: JSON.stringify(job),
    encoding: 'utf8',
    timeout,
  });
  return status === 0 ? JSON.parse(stdout) : (error ?? new Error(stderr));
}

/** @type {(timings: (Timing | null)[]) => string} */
function disagreement(timings) {
  if (new Set(timings.flatMap((it) => it?.hash ?? [])).size <= 1) return '';
  process.exitCode = 1;
  return '  the results DIFFER';
}

/** @type {(title: string, rows: [string, Workload][], rounds: number) => void} */
function compare(title, rows, rounds) {
  if (rows.length === 0) return;
  console.log(`\n${line(`${title}: our time over that of`, 'ours, ms', ...ENGINES.slice(1))}`);
  /** @type {number[][]} */
  const columns = ENGINES.map(() => []);
  for (const [name, row] of rows) {
    const timings = time({ ...row, engines: ENGINES, rounds });
    if (timings instanceof Error) throw new Error(`${name}: ${timings.message}`);
    const [ours, ...others] = timings;
    if (!ours) throw new Error(`${name}: regexact refuses the pattern`);
    const ratios = others.map((it) =>
      it ? median(ours.turns.map((turn, round) => turn / it.turns[round])) : undefined,
    );
    for (const [index, ratio] of ratios.entries()) if (ratio !== undefined) columns[index + 1].push(ratio);
    console.log(line(name, median(ours.turns), ...ratios) + disagreement(timings));
  }
  console.log(summary(columns).join('\n'));
}

/**
 * Each is the first call in a new process, as an attack would be.
 * @param {string} only
 */
function traps(only) {
  /** @type {Record<string, string>[]} */
  const all = JSON.parse(fs.readFileSync(path.join(root, 'tests/cases/slow.json'), 'utf8'));
  const wanted = all.filter(({ kind }) => kind.includes(only));
  const engines = ENGINES.slice(0, -1);
  if (wanted.length > 0) console.log(`\n${line('traps, in ms', 'pumps', ...engines)}`);
  for (const { kind, source, flags, prefix, pump, suffix, growth } of wanted) {
    const count = growth === 'linear' ? 200_000 : 200;
    const row = workload(flags.includes('g') ? 'all' : 'first', source, flags, [prefix + pump.repeat(count) + suffix]);
    const results = engines.map((engine, index) =>
      time({ ...row, engines: [engine] }, index > 0 ? PATIENCE : undefined),
    );
    if (results[0] instanceof Error) throw new Error(`${kind}: ${results[0].message}`);
    const cells = results.map((it) => {
      if (!(it instanceof Error)) return it[0]?.first;
      return 'code' in it && it.code === 'ETIMEDOUT' ? `over ${PATIENCE}` : 'gives up';
    });
    console.log(
      line(kind, `${count}`, ...cells) + disagreement(results.flatMap((it) => (it instanceof Error ? [] : it))),
    );
  }
}

/**
 * Each thread makes the same short searches with one shared pattern, which has no first path.
 * @param {number} rounds
 */
function threads(rounds) {
  const row = workload('test on threads', '(?=(\\w\\w))a', '', Array(200_000).fill('bc ab'));
  const [one, two] = [1, 2].map((count) => {
    const timings = time({ ...row, threads: count, engines: ['regexact'], rounds });
    if (timings instanceof Error) throw timings;
    return median(timings[0]?.turns ?? []);
  });
  console.log(`\n${line('two threads: searches in a second over those of one', (2 * one) / two)}`);
}

/** @param {import('./compare.js').Settings} settings */
export function native(settings) {
  const { only, rounds = 21 } = settings;
  const words = ['--release', '--locked', '--manifest-path', 'bench/native/Cargo.toml', '--target-dir', target];
  run('cargo', ['build', '--quiet', ...words]);
  const context = contextOf(settings);
  const long = searches(context, (source, flags, text, byLine) =>
    workload('all', source, flags, byLine ? text.split('\n') : [text]),
  );
  for (const [title, rows] of Object.entries({ searches: long, 'short calls': calls(context) })) {
    compare(
      title,
      Object.entries(rows).filter(([name]) => name.includes(only)),
      rounds,
    );
  }
  traps(only);
  if ('threads'.includes(only)) threads(rounds);
}
