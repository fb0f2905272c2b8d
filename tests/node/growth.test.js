// Growth by counted steps.
import '../support/still-clock.cjs';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Regexact, analyze } from 'regexact';
import core from '../../dist/core.cjs';
import { FAST_ENGINES, readCases, runCase, trapCase } from '../support/index.js';

const on = (engine) => (source, flags) => new Regexact(source, flags, { engine });

/** What each trap gives for any count, which the reference engine confirms for a small one. */
const ANSWERS = {
  undefined: () => null,
  split: ({ input }) => [input],
  replace: ({ prefix, suffix, replacement }, count) => prefix + replacement.repeat(count) + suffix,
  matchAll: ({ input }) => [...input].map((letter) => [letter]),
};

function stepsOf(trap, count, engine) {
  const [it, before] = [trapCase(trap, count), core.workDone().steps];
  assert.deepEqual(runCase(it, on(engine)), ANSWERS[it.method](it, count), `${engine} on ${count} pumps`);
  return core.workDone().steps - before;
}

for (const trap of readCases('slow')) {
  test(`growth is ${trap.growth}: ${trap.kind}`, () => {
    assert.equal(analyze(trap.source, trap.flags).growth, trap.growth);
    stepsOf(trap, 5, 'reference');
    // Attempts that start over, on a larger window or a better matcher, can double a count.
    const [count, factor] = trap.growth === 'linear' ? [3000, 24] : [20, 1000];
    // A look at the end of the subject is enough for these.
    const isFromEnd = trap.source.endsWith('$') && !trap.source.startsWith('^');
    for (const engine of FAST_ENGINES) {
      // The first round makes the pattern hot.
      for (const round of [0, 1]) {
        const [short, long] = [count, 10 * count].map((it) => stepsOf(trap, it + round, engine));
        assert.ok(long <= factor * short && (short >= count || isFromEnd), `${engine}: ${short} steps, then ${long}`);
      }
    }
  });
}

test('a sticky loop of hot, failing searches is linear', () => {
  const regexp = new Regexact('a*[bc]', 'y');
  const [, short, long] = [3000, 3001, 30_000].map((count) => {
    const [subject, before] = ['a'.repeat(count), core.workDone().steps];
    for (let start = 0; start < count; start++) assert.ok(!Object.assign(regexp, { lastIndex: start }).test(subject));
    return core.workDone().steps - before;
  });
  assert.ok(long <= 12 * short, `${short} steps, then ${long}`);
});

/** The steps of a test that must give `expected`. */
function stepsOfTest(source, flags, subject, expected) {
  const before = core.workDone().steps;
  assert.equal(new Regexact(source, flags).test(subject), expected, source);
  return core.workDone().steps - before;
}

for (const [shape, subject, expected] of [
  [String.raw`^(?:\w+\W*){0,N}$`, 'word '.repeat(2100), false],
  [String.raw`^(?:\w+\W*){1,N}?$`, 'word '.repeat(2100), false],
  [String.raw`(?:a|aa){1,N}b`, `${'a'.repeat(10_000)}b`, true],
  [String.raw`(?:(?:[a-z\d]-*){1,N}\.?){1,N}\.(?:com|org)\b`, `${'0f'.repeat(5000)}.community`, false],
]) {
  test(`a hundred times the maximum takes about as many steps: ${shape}`, () => {
    const [few, many] = ['20', '2000'].map((most) => stepsOfTest(shape.replaceAll('N', most), '', subject, expected));
    // The budget grows with the window, and a larger maximum widens that before the search runs away.
    assert.ok(many <= 3 * few, `${few} steps, then ${many}`);
  });
}

test('a backreference elsewhere leaves nested lookaheads linear', () => {
  let body = 'a*';
  for (let depth = 0; depth < 6; depth++) body = `(?:(?=(${body}))a)*`;
  const [short, long] = [500, 5000].map((count) => stepsOfTest(`^()${body}\\1`, '', 'a'.repeat(count), true));
  assert.ok(long <= 24 * short, `${short} steps, then ${long}`);
});

test('a runaway on a subject that lacks a required character costs about its budget', () => {
  const steps = stepsOfTest(String.raw`^(?:(a*)a\1?){3,40}c?ж`, '', 'a'.repeat(20_000), false);
  assert.ok(steps < 200 * 20_000, `${steps} steps`);
});

test('a step limit ends a long pattern without a branch', () => {
  for (const engine of FAST_ENGINES) {
    const needle = new Regexact(`${'[ab]a'.repeat(2500)}(?=bb)`, '', { engine, stepLimit: 1e6 });
    assert.throws(() => needle.test(`${'a'.repeat(100_000)}cbb`), { code: 'STEP_LIMIT' });
  }
});
