// What the limits are worth in time: how long a step takes, and how late a call ends after its `timeLimit`.
import { createRequire } from 'node:module';
import { line } from './table.js';
import { flat } from './data.js';
import { median, milliseconds } from './timing.js';

const { LimitError, Regexact, workDone } = createRequire(import.meta.url)('../dist/core.cjs');

const [WARM_UP_MS, MEASURE_MS] = [150, 150];
/** With fewer, the engine has found a short cut, and the time is that of the call and not of its steps. */
const MIN_STEPS = 10_000;
const [TIME_LIMIT, LIMITED_CALLS] = [10, 5];
/** Under the time limit a subject has so many times the pumps, up to so many units. */
const [STRETCH, MAX_UNITS] = [200, 20_000_000];

/** @typedef {{ source: string, flags?: string, prefix?: string, pump: string, count: number, suffix: string }} Stress */

/**
 * Each leans on one kind of work. A suffix holds what its pattern requires, so that no look ahead can refute the search.
 * @type {Record<string, Stress>}
 */
const STRESSES = {
  'scan for a literal': { source: 'needle', pump: 'haystack', count: 100_000, suffix: 'needle' },
  'scan over a class': { source: '^[^"]*"', pump: 'haystack', count: 100_000, suffix: '"' },
  'Unicode classes': { source: '^[\\p{L}\\p{N}]*!', flags: 'iu', pump: 'ж𐐀é٣', count: 20_000, suffix: '!' },
  'straight line of 50,000 classes': {
    source: `${'[ab][ac]'.repeat(25_000)}[bc]`,
    prefix: 'a'.repeat(50_000),
    pump: 'a',
    count: 50,
    suffix: 'b',
  },
  'a literal that repeats itself': {
    source: `${'a'.repeat(25_000)}b${'a'.repeat(24_999)}`,
    flags: 'i',
    prefix: 'a'.repeat(25_000),
    pump: 'a',
    count: 500_000,
    suffix: `b${'a'.repeat(24_999)}`,
  },
  'straight line of assertions': { source: `^(?:a${'\\B(?!b)'.repeat(500)})*!`, pump: 'a', count: 1000, suffix: '!' },
  'plain backtracking': {
    source: '(?:a|ab|abc)(?:d|cd|bcd)(?:e|de)[!?]',
    pump: 'abcde ',
    count: 20_000,
    suffix: 'ade!',
  },
  'a deep stack': { source: '^(?:a|(b)|ab)*!', pump: 'ab', count: 50_000, suffix: '!' },
  lookarounds: {
    source: '(?<=[ab]{2})(?=\\w{3})(?!\\w*d)\\w(?<!a|bb)(?!\\w*c)',
    pump: 'abbac ',
    count: 20_000,
    suffix: 'ababab',
  },
  'many captures, cleared in a loop': { source: `^(?:a|${'(b)'.repeat(1000)})*!`, pump: 'a', count: 500, suffix: '!' },
  'many captures, many attempts': {
    source: `\\w\\B[ab]${'(c)?'.repeat(200)}\\W`,
    pump: 'abc',
    count: 1000,
    suffix: 'ab!',
  },
  'short backreferences': { source: '(\\w{2,20}?)\\1!', pump: 'abcdefghijklmnopqrstuvw', count: 500, suffix: 'aaaa!' },
  'long backreferences': { source: '^(a+)\\1\\1[!?]', pump: 'aaa', count: 2000, suffix: 'a!' },
  'backreferences, ignoring case': { source: '^(.+)\\1\\1[!?]', flags: 'iu', pump: 'жЖж', count: 300, suffix: 'ж!' },
  'memo table': { source: '^(?:a|a?a)+!', pump: 'a', count: 50_000, suffix: '?!' },
  'memo table, with backreferences': { source: '^(a*)(?:a|a?a)+\\1!', pump: 'a', count: 150, suffix: '?!' },
  'a count on a group': { source: '^(?:\\w+\\W*){0,100}$', pump: 'word ', count: 300, suffix: '' },
  'nested counts': { source: '(?:(?:a-?){1,8}\\.?){2,8}!', pump: 'a', count: 300, suffix: '?!' },
};

/** @type {(stress: Stress, count: number) => string} */
const subjectOf = ({ prefix = '', pump, suffix }, count) => flat(prefix + pump.repeat(count) + suffix);

/**
 * The median over calls, each with a subject other than the last, which the engine would remember.
 * @param {Stress} stress
 * @param {string} engine
 */
function nanosecondsPerStep(stress, engine) {
  // A limit changes how a search runs, and steps matter only to those who set one.
  const regexp = new Regexact(stress.source, stress.flags, { engine, stepLimit: Number.MAX_SAFE_INTEGER });
  let round = 0;
  const sample = (/** @type {number} */ duration) => {
    const samples = [];
    for (const end = performance.now() + duration; samples.length < 3 || performance.now() < end;) {
      const [subject, before] = [subjectOf(stress, stress.count + (round++ % 16)), workDone().steps];
      const time = milliseconds(() => regexp.test(subject));
      const taken = workDone().steps - before;
      if (taken < MIN_STEPS) throw new Error(`/${stress.source.slice(0, 60)}/ takes only ${taken} steps on ${engine}`);
      samples.push((1e6 * time) / taken);
    }
    return median(samples);
  };
  sample(WARM_UP_MS);
  return sample(MEASURE_MS);
}

/**
 * The milliseconds by which calls pass the limit. Those that answer in time are left out.
 * @param {Stress} stress
 * @param {string} engine
 */
function overshoots(stress, engine) {
  const regexp = new Regexact(stress.source, stress.flags, { engine, timeLimit: TIME_LIMIT });
  const count = Math.min(STRETCH * stress.count, Math.floor(MAX_UNITS / stress.pump.length));
  return Array.from({ length: LIMITED_CALLS }, (_, round) => {
    const subject = subjectOf(stress, count + round);
    const time = milliseconds(() => {
      try {
        regexp.test(subject);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
    });
    return time - TIME_LIMIT;
  }).filter((overshoot) => overshoot > 0);
}

/**
 * Prints a row for each stress and a column for each engine, and returns the columns.
 * @template Cell
 * @param {string} title
 * @param {[string, Stress][]} stresses
 * @param {string[]} engines
 * @param {(stress: Stress, engine: string) => Cell} measure
 * @param {(cell: Cell) => string | number} show
 */
function tabulate(title, stresses, engines, measure, show) {
  console.log(line(title, ...engines));
  const rows = stresses.map(([name, stress]) => {
    const cells = engines.map((engine) => measure(stress, engine));
    console.log(line(name, ...cells.map(show)));
    return cells;
  });
  return engines.map((_, index) => rows.map((cells) => cells[index]));
}

/** @param {import('./compare.js').Settings} settings */
export function steps({ only }) {
  const stresses = Object.entries(STRESSES).filter(([name]) => name.includes(only));
  if (stresses.length === 0) return;

  const times = tabulate('nanoseconds per step', stresses, ['interpreter', 'compiled'], nanosecondsPerStep, Number);
  console.log(line('best', ...times.map((column) => Math.min(...column))));
  console.log(line('worst', ...times.map((column) => Math.max(...column))), '\n');

  const late = tabulate(
    `median ms past a timeLimit of ${TIME_LIMIT}`,
    stresses,
    ['auto', 'interpreter', 'compiled', 'reference'],
    overshoots,
    (calls) => (2 * calls.length > LIMITED_CALLS ? median(calls) : 'in time'),
  );
  console.log(line('worst call, first ones included', ...late.map((column) => Math.max(0, ...column.flat()))));
}
