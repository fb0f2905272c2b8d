// Running limits in production: hearing of them, changing them, and counting them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { afterEach, test } from 'node:test';
import { Regexact, configure, install, isInstalled, statistics, uninstall, withLimits } from 'regexact';
import { inProcess, root, spawn, temporaryFolder } from '../support/index.js';

const LONG = 'a'.repeat(500_000);
const STEP_LIMIT = { code: 'STEP_LIMIT' };
const matchesLong = () => /^a+$/.test(LONG);
afterEach(uninstall);

const CALLS = [
  (regexp) => regexp.exec(LONG),
  (regexp) => [...LONG.matchAll(regexp)],
  ...['match', 'replace', 'search', 'split'].map((method) => (regexp) => LONG[method](regexp)),
];

test('onLimit hears of each error first, with the pattern as it was written', () => {
  const heard = [];
  const options = { stepLimit: 100_000, onLimit: (error) => heard.push(error) };
  install(options);
  const classes = [RegExp, class extends RegExp {}, Regexact, class extends Regexact {}];
  for (const regexp of classes.map((Class) => new Class('a+/?', 'gi', options))) {
    for (const call of CALLS) {
      assert.throws(
        () => call(regexp),
        (error) => error === heard.pop() && heard.length === 0,
      );
      assert.throws(() => call(regexp), { ...STEP_LIMIT, source: 'a+\\/?', flags: 'gi', length: LONG.length });
      heard.pop();
    }
  }
});

test("a Regexact does not tell the realm's onLimit, which hears of the memory limit too", () => {
  const codes = [];
  install({ memoryLimit: 100_000, onLimit: ({ code }) => codes.push(code) });
  assert.throws(() => new Regexact('a+', '', { stepLimit: 10 }).test(LONG), STEP_LIMIT);
  assert.throws(() => /(?:(a)|ab)*$/.test(LONG), { code: 'MEMORY_LIMIT' });
  assert.deepEqual(codes, ['MEMORY_LIMIT']);
});

test('what onLimit throws replaces the error, and one that passes the limit itself comes to an end', () => {
  const own = new Error('mine');
  const regexp = new Regexact('a+', '', { stepLimit: 10, onLimit: () => assert.fail(own) });
  assert.throws(() => regexp.test(LONG), own);
  install({ stepLimit: 100_000, onLimit: matchesLong });
  assert.throws(matchesLong, STEP_LIMIT);
});

test('onLimit is free of the limits of withLimits, which hold again after it', () => {
  const heard = [];
  install({ onLimit: () => heard.push(matchesLong()) });
  withLimits({ stepLimit: 100 }, () => {
    for (const regexp of [/^a+b?$/, /^a+c?$/]) assert.throws(() => regexp.test(LONG), { source: regexp.source });
  });
  assert.deepEqual(heard, [true, true]);
});

test('withLimits nests, restores after a throw, recompiles nothing, and leaves a Regexact alone', () => {
  install({ stepLimit: 100_000 });
  const own = new Regexact('a+', '', { stepLimit: 10 });
  assert.throws(matchesLong, STEP_LIMIT);
  const { patternsCompiled } = statistics();
  const results = withLimits({ stepLimit: Infinity }, () => {
    assert.throws(() => withLimits({ stepLimit: 50 }, matchesLong), STEP_LIMIT);
    assert.throws(() => own.test(LONG), STEP_LIMIT);
    return [matchesLong(), withLimits({ timeLimit: 1e6 }, matchesLong)];
  });
  assert.equal(statistics().patternsCompiled, patternsCompiled);
  assert.deepEqual(results, [true, true]);
  assert.throws(matchesLong, STEP_LIMIT);
});

test('configure merges, also within withLimits, and a bad value changes nothing', () => {
  assert.throws(() => configure({}), /needs install/);
  let heard = 0;
  install({ onLimit: () => heard++ });
  withLimits({ stepLimit: Infinity }, () => {
    configure({ stepLimit: 100_000 });
    assert.throws(() => configure({ stepLimit: -1 }), /stepLimit must be/);
    assert.ok(matchesLong());
  });
  assert.throws(() => configure({ onLimit: undefined, timeLimit: '1' }), /timeLimit must be/);
  assert.throws(() => withLimits({ engine: 'auto' }, matchesLong), /'engine' is no limit/);
  assert.throws(() => withLimits({}), /run must be a function/);
  assert.throws(matchesLong, STEP_LIMIT);
  configure({ stepLimit: undefined });
  assert.deepEqual([matchesLong(), heard], [true, 1]);
});

test('statistics counts across instances, with no option set', () => {
  const [before, after] = inProcess(() => {
    const api = require('regexact');
    const first = api.statistics();
    const trap = new api.Regexact('^(a+)+$');
    trap.test(`${'a'.repeat(5000)}!`);
    // This needs so much memory that its instance is given up.
    new api.Regexact('(?:a|(b+))*').test('ab'.repeat(1e7));
    trap.test(`${'a'.repeat(6000)}!`);
    return [first, api.statistics()];
  });
  const limits = { STEP_LIMIT: 0, TIME_LIMIT: 0, MEMORY_LIMIT: 0, BUDGET: 0 };
  assert.deepEqual(before, { steps: 0, runaways: 0, limits, patternsCompiled: 0, bytesHeld: 0 });
  assert.deepEqual(
    { ...after, bytesHeld: after.bytesHeld > 0, steps: after.steps > 2e7 },
    { steps: true, runaways: 2, limits, patternsCompiled: 3, bytesHeld: true },
  );
});

test('a second copy of the package hands these calls to the one that is installed', () => {
  const files = ['core.cjs', 'embedded.cjs'].map((name) => [name, fs.readFileSync(`${root}/dist/${name}`)]);
  const seen = inProcess(
    (folder) => {
      const [first, second] = [require('regexact'), require(`${folder}/core.cjs`)];
      const codeOf = () => {
        try {
          return /^a+$/.test('a'.repeat(500_000));
        } catch ({ code }) {
          return code;
        }
      };
      const wasInstalled = second.isInstalled();
      first.install();
      second.configure({ stepLimit: 100_000 });
      const codes = [codeOf(), second.withLimits({ stepLimit: Infinity }, codeOf)];
      first.configure({ stepLimit: undefined });
      codes.push(second.withBudget({ steps: 10 }, codeOf));
      return [wasInstalled, second.isInstalled(), codes, second.statistics().limits.STEP_LIMIT];
    },
    { given: temporaryFolder(Object.fromEntries(files)) },
  );
  assert.deepEqual([isInstalled(), ...seen], [false, false, true, ['STEP_LIMIT', true, 'BUDGET'], 1]);
});

test('REGEXACT_REPORT tells once of a limit that the program swallows', () => {
  const folder = temporaryFolder({
    'app.cjs': `for (const _ of [1, 2]) try { /^a+$/.test('a'.repeat(5e6)) } catch {}`,
  });
  const env = { REGEXACT_REPORT: '1', REGEXACT_STEP_LIMIT: '1000000' };
  const { stderr } = spawn(process.execPath, ['-r', 'regexact/register', `${folder}/app.cjs`], { env });
  assert.deepEqual(stderr.match(/(?<=RegexactWarning: ).*/g), [
    `/^a+$/ passed its STEP_LIMIT on a text of length 5000000, at ${fs.realpathSync(`${folder}/app.cjs`)}:1`,
  ]);
});
