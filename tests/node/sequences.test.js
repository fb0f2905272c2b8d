// What the caches hold may change the cost of a sequence of calls by a constant factor only. These count all the work:
// steps, units copied and compared, and instructions built.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inProcess, temporaryFolder } from '../support/index.js';
import { runSequence } from '../support/sequence.js';
import { testBuild } from '../support/test-build.js';

const folder = temporaryFolder({
  'core.cjs': await testBuild({ standIns: { texts: 'counted-texts.js', clock: 'counted-texts.js' } }),
});

/** Runs `body` in a new process, where it gets the package and `workOf`. */
function counted(body, given) {
  const code = `async (given) => {
    const core = require(${JSON.stringify(`${folder}/core.cjs`)});
    // Units are copied and compared many at a time.
    const total = ({ steps, copied, compared, built }) => steps + built + Math.round((copied + compared + host.compared) / 8);
    const collect = () => new Promise((resolve) => (gc(), setTimeout(resolve)));
    const workOf = async (run) => {
      const before = total(core.workDone());
      return { result: await run(), work: total(core.workDone()) - before };
    };
    return (${body})({ ...core, workOf, collect, given });
  }`;
  return inProcess(code, { flags: ['--expose-gc'], given });
}

for (let seed = 1; seed <= (process.env.FULL_TESTS ? 120 : 28); seed++) {
  test(`ten times the size takes about ten times the work: program ${seed}`, () => {
    const { small, large, calls, answers } = counted(
      `async ({ Regexact, workOf, collect, given: seed }) => {
        const run = (size, make) => (${runSequence})({ seed: seed * 7919, first: seed, size, make, collect });
        const [ours, reference] = [{}, { engine: 'reference' }].map((it) => (source, flags) => new Regexact(source, flags, it));
        const [small, large] = [await workOf(() => run(20_000, ours)), await workOf(() => run(200_000, ours))];
        // The reference engine is too slow for more. The host stands in for it on longer texts.
        const answers = [[await run(600, ours), await run(600, reference)], [await run(6000, ours), await run(6000, RegExp)]];
        return { small: small.work, large: large.work, calls: large.result.calls, answers };
      }`,
      seed,
    );
    for (const [actual, expected] of answers) assert.deepEqual(actual, expected);
    // A call may spend a fixed amount on looking for its text, which it does not need to while texts are short.
    assert.ok(large <= Math.max(25 * small, 1500 * calls), `${small} units of work, then ${large} in ${calls} calls`);
  });
}

test('going over the same text again and again is no runaway', () => {
  const runaways = counted(({ Regexact, statistics }) => {
    const text = 'some words, '.repeat(500);
    for (const engine of ['auto', 'interpreter']) {
      const [word, sticky] = ['g', 'y'].map((flags) => new Regexact('\\w+(?=,)', flags, { engine }));
      for (let round = 0; round < 300; round++) {
        while (word.test(text)) text.search(word);
        for (let at = 0; at < text.length; at += 5) Object.assign(sticky, { lastIndex: at }).test(text);
      }
    }
    return statistics().runaways;
  });
  assert.equal(runaways, 0);
});

test('more texts in step than there is room for keep their memo tables', () => {
  const { work } = counted(({ Regexact, workOf }) => {
    const sticky = new Regexact('a(?=(?:a|c)*b)', 'y');
    const texts = Array.from({ length: 12 }, (_, number) => `${'a'.repeat(20_000)}b`.padEnd(3e6 + number, '.'));
    return workOf(() => {
      for (let at = 0; at < 20_000; at++) for (const text of texts) Object.assign(sticky, { lastIndex: at }).test(text);
    });
  });
  assert.ok(work < 12 * 20_000 * 1000, `${work} units of work`);
});

test('texts are interned only if comparing them has been slow', () => {
  const [withQuickClock, withSlowClock] = [0, 1].map((tick) =>
    inProcess(
      (milliseconds) => {
        let time = 1;
        process.uptime = (() => (time += milliseconds / 1000)).bind();
        const { Regexact, workDone } = require('./dist/core.cjs');
        const [left, right] = [0, 1].map(() => Buffer.from('word 123 '.repeat(50_000)).toString());
        const [words, numbers] = [new Regexact('[a-z]+', 'g'), new Regexact('\\d+', 'g')];
        while (words.exec(left) && numbers.exec(right));
        return workDone().compared;
      },
      { given: tick },
    ),
  );
  assert.deepEqual([withQuickClock, withSlowClock], [0, 450_000]);
});

for (const [name, count, words] of [
  ['forty large', 40, 6000],
  ['30,000 small', 30_000, 1],
]) {
  test(`${name} patterns in rotation are soon compiled no more, whatever is collected`, () => {
    const rounds = counted(
      async ({ install, workDone, collect, given: [patterns, each] }) => {
        install();
        const word = (number) => (Math.imul(number, 2654435761) >>> 0).toString(36);
        const listOf = (first) => Array.from({ length: each }, (_, index) => word(first + index)).join('|');
        const all = Array.from({ length: patterns }, (_, index) => new RegExp(`^(?:${listOf(1 + index * each)})$`));
        const built = [];
        for (let round = 0; round < 12; round++) {
          const before = workDone().built;
          for (const regexp of all) regexp.test('');
          built.push(workDone().built - before);
          for (let times = 0; times < 3; times++) await collect();
        }
        return built;
      },
      [count, words],
    );
    assert.ok(rounds[0] > 0, 'they must not fit at first');
    assert.deepEqual(rounds.slice(-3), [0, 0, 0], `${rounds}`);
  });
}

test('a set of strings is one instruction, however large it is', () => {
  const { work, result } = counted(({ Regexact, workOf }) =>
    workOf(() => new Regexact('\\p{RGI_Emoji}'.repeat(500), 'v').test('👍🏽'.repeat(500))),
  );
  assert.ok(result && work < 50_000, `${work} units of work`);
});

const LINEAR = {
  'a literal that repeats itself': [(size) => `${'a'.repeat(size)}b`, '', 'b', 'a', ''],
  'the same without case': [(size) => `${'k'.repeat(size)}b`, 'iu', 'b', 'kK\u212a', ''],
  'the same before a class': [(size) => `${'a'.repeat(size)}\\d`, 'i', '', 'a', ''],
  'the same after a class': [(size) => `\\d${'ab'.repeat(size)}`, '', '', 'ab', ''],
  'a minimum that the subject is too short for': [(size) => `(?:(?:a|aa){${size * 1e3}}|b)c`, '', '', 'a', 'c'],
  'a minimum that fails for another reason': [(size) => `(?:\\d+,?){${size},${2 * size}}[;:]x`, '', '', '421,', '.;x'],
};

for (const [name, [sourceOf, flags, prefix, pump, suffix]] of Object.entries(LINEAR)) {
  test(`ten times the pattern takes about the same work: ${name}`, () => {
    const [small, large] = [100, 1000].map((size) =>
      counted(
        ({ Regexact, workOf, given }) => workOf(() => new Regexact(given[0], given[1]).test(given[2])),
        [sourceOf(size), flags, prefix + pump.repeat(60_000 / pump.length) + suffix],
      ),
    );
    assert.deepEqual([small.result, large.result], [false, false]);
    // A larger pattern takes longer to be optimised, and a minimum is dealt with only once the budget has been spent.
    const most = (name.startsWith('a minimum') ? 400 : 15) * 60_000;
    assert.ok(large.work <= 2 * small.work + 150_000 && large.work < most, `${small.work}, then ${large.work}`);
  });
}

test('the captures of a lookahead that reads to the end are rebuilt in linear time', () => {
  const [small, large] = [500, 5000].map((size) =>
    counted(({ Regexact, workOf, given }) => {
      const comma = new Regexact(',(?=([^"]*"[^"]*")*[^"]*$)');
      return workOf(() => '12,"a, b",word,'.repeat(given).split(comma));
    }, size),
  );
  const expected = '12,"a, b",word,'.repeat(500).split(/,(?=([^"]*"[^"]*")*[^"]*$)/);
  assert.equal(JSON.stringify(small.result), JSON.stringify(expected));
  assert.ok(large.work <= 15 * small.work, `${small.work}, then ${large.work}`);
});

test('empty iterations cost little beside a backreference', () => {
  const { work } = counted(({ Regexact, workOf }) =>
    workOf(() => new Regexact(String.raw`(\1\1+?\1*?){1000}\1$`, 'm').test('c'.repeat(2400))),
  );
  assert.ok(work < 1000 * 2400, `${work} units of work`);
});
