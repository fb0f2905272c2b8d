// An attack as a line of JavaScript, at a size that keeps a backtracking engine busy for seconds.
import { printable } from '../printable.js';
import { LimitError, Regexact, workDone } from '../entries/core.js';
import type { Attack } from '../tools.js';
import { asciiJson } from '../cli/json.js';
import type { Question } from './judge.js';

/**
 * The steps of the reference engine that take V8 a few seconds. An exponential attack needs fewer, because its text is
 * short, and V8 interprets a pattern's first run on a short text.
 */
const TARGET_STEPS = { polynomial: 5e9, exponential: 1e9 };
/** Growth is measured up to so many steps, and extended from there. */
const MEASURED_STEPS = 20_000;
const STEP_LIMIT = 100 * MEASURED_STEPS;
const LONGEST_TEXT = 10_000_000;

export const textOf = ({ pumps, suffix }: Attack, count: number): string =>
  pumps.map(({ prefix, pump }) => prefix + pump.repeat(count)).join('') + suffix;

/** The reference engine backtracks plainly, and its steps, unlike times, are the same in every run. */
function stepsOn(regexp: RegExp, text: string): number {
  const before = workDone().steps;
  try {
    regexp.lastIndex = 0;
    text.match(regexp);
    return workDone().steps - before;
  } catch (error) {
    if (error instanceof LimitError) return STEP_LIMIT;
    throw error;
  }
}

/** How often to repeat each pump. The degree of exponential growth is null. */
export function countFor({ source, flags, use }: Question, attack: Attack, degree: number | null): number {
  const regexp = new Regexact(source, use === 'split' ? `g${flags.replace(/[gy]/g, '')}` : flags, {
    engine: 'reference',
    stepLimit: STEP_LIMIT,
  });
  const measure = (count: number) => ({ count, steps: stepsOn(regexp, textOf(attack, count)) });
  const most = Math.ceil(LONGEST_TEXT / attack.pumps.reduce((length, { pump }) => length + pump.length, 0));
  let [previous, last] = [measure(1), measure(2)];
  while (last.steps < MEASURED_STEPS && last.count < Math.min(most, MEASURED_STEPS))
    [previous, last] = [last, measure(Math.ceil(last.count * 1.5))];

  // On this scale the steps lie on a straight line.
  const scale = degree === null ? Math.log : (steps: number) => steps ** (1 / degree);
  const slope = (scale(last.steps) - scale(previous.steps)) / (last.count - previous.count);
  const missing = scale(TARGET_STEPS[degree === null ? 'exponential' : 'polynomial']) - scale(last.steps);
  return Math.min(most, last.count + Math.ceil(missing / (slope > 0 ? slope : 1)));
}

/** The text as JavaScript, in ASCII, so that every character of it can be seen. */
export const codeOf = ({ pumps, suffix }: Attack, count: number): string =>
  pumps
    .flatMap(({ prefix, pump }) => [asciiJson(prefix), `${asciiJson(pump)}.repeat(${count})`])
    .concat(asciiJson(suffix))
    .filter((part) => part !== '""')
    .join(' + ');

export function attackLine(pattern: Question, attack: Attack, degree: number | null): string {
  const { source, flags, use } = pattern;
  const text = codeOf(attack, countFor(pattern, attack, degree));
  // Escaping a character can change the meaning of a literal, but never that of a string.
  const regexp =
    printable(source) === source ? `/${source}/${flags}` : `new RegExp(${asciiJson(source)}, ${asciiJson(flags)})`;
  if (use === 'split') return `(${text}).split(${regexp}).length`;
  return flags.includes('g') ? `(${text}).match(${regexp})?.length` : `${regexp}.test(${text})`;
}
