import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { Regexact, install, statistics, uninstall, withBudget } from 'regexact';
import { ENGINES, inProcess } from '../support/index.js';

const QUANTUM = 16_384;
const SPENT = { name: 'LimitError', code: 'BUDGET' };
const turn = () => new Promise(setImmediate);
afterEach(uninstall);

function stepsOf(run) {
  const before = statistics().steps;
  run();
  return statistics().steps - before;
}

const repeat = (run) => () => {
  for (let call = 0; call < 1e7; call++) run();
};

for (const engine of ENGINES) {
  const make = (source, flags) => new Regexact(source, flags, { engine });
  const [digits, comma, word, text] = [make('^\\d+$'), make(','), make('\\w+', 'g'), 'some words '.repeat(100_000)];
  const WORK = {
    'short calls': repeat(() => digits.test('123')),
    'calls that a screen answers': repeat(() => comma.test('some words')),
    'a loop over exec': repeat(() => word.exec(text)),
    matchAll: repeat(() => [...text.matchAll(word)]),
    replace: repeat(() => text.replace(word, '')),
    'one search': () => make('(?:\\w| )*?!').test(`${text.slice(0, 60_000)}.!`),
    'a long template': () => ','.repeat(1000).replace(make('(?<c>x)?,', 'g'), '$1'.repeat(1000)),
  };
  for (const [name, work] of Object.entries(WORK)) {
    test(`a budget stops ${name}, with no patch: ${engine}`, () => {
      const steps = stepsOf(() => assert.throws(() => withBudget({ steps: 100_000 }, work), SPENT));
      // A copy or a scan of a long text is charged in one piece.
      const most = /calls|template/.test(name) ? 100_000 + 2 * QUANTUM : 500_000;
      assert.ok(steps > 100_000 && steps < most, `${steps} steps`);
      assert.ok(digits.test('1'.repeat(200_000)));
    });
  }
}

const letters = new Regexact('^(?:a|b)*$');
const use = (length) => letters.test('a'.repeat(length));

test('a budget returns what run does, and statistics gives the number that it needs', () => {
  use(1e5);
  const steps = stepsOf(() => use(1e5));
  assert.equal(
    withBudget({ steps }, () => use(1e5)),
    true,
  );
  assert.throws(() => withBudget({ steps: steps - 2 * QUANTUM }, () => use(1e5)), SPENT);
});

test('a budget is not charged with the calls before it', () => {
  for (let call = 0; call < 2000; call++) assert.ok(use(1000) && withBudget({ steps: 2000 }, () => use(100)));
});

test('an inner budget counts against the outer, which outlasts it', () => {
  withBudget({ steps: 3e6 }, () => {
    assert.throws(() => withBudget({ steps: 1e5 }, () => use(1e6)), SPENT);
    assert.ok(use(1e5));
    assert.throws(() => withBudget({ steps: Infinity }, () => use(1e7)), SPENT);
    assert.throws(() => use(1e5), SPENT);
  });
});

test('a budget follows its own request through await, and no other', async () => {
  const serve = (size) =>
    withBudget({ steps: 1e7 }, async () => {
      for (let call = 0; call < 300; call++) await turn().then(() => use(size + call));
    });
  const results = await Promise.allSettled([serve(200_000), serve(10), turn().then(() => use(2e7))]);
  assert.deepEqual(
    results.map(({ status, reason }) => reason?.code ?? status),
    ['BUDGET', 'fulfilled', 'fulfilled'],
  );
});

test('onLimit hears of a spent budget, and is free of it', () => {
  const heard = [];
  install({ onLimit: ({ code, source, length }) => heard.push([code, source, length, use(1e6)]) });
  const before = statistics().limits.BUDGET;
  assert.throws(() => withBudget({ steps: 10 }, () => /^a+$/.test('a'.repeat(1e5))), SPENT);
  assert.deepEqual([heard, statistics().limits.BUDGET - before], [[['BUDGET', '^a+$', 1e5, true]], 1]);
});

test('a bad argument is named', () => {
  const run = () => assert.fail('it has run');
  for (const [budget, name, message] of [
    [undefined, 'TypeError', /the budget must be an object/],
    [1000, 'TypeError', /the budget must be an object/],
    [{}, 'TypeError', /steps must be a positive integer/],
    [{ steps: '1' }, 'TypeError', /steps must be/],
    ...[0, -1, 1.5, NaN].map((steps) => [{ steps }, 'RangeError', /steps must be/]),
    [{ steps: 1, time: 1 }, 'TypeError', /'time' is no part of a budget/],
  ])
    assert.throws(() => withBudget(budget, run), { name, message });
  assert.throws(() => withBudget({ steps: 1 }), { name: 'TypeError', message: /run must be a function/ });
});

const HOSTS = {
  'an early Node 20': [() => delete process.getBuiltinModule, ['BUDGET', 'BUDGET']],
  'a host without AsyncLocalStorage': [() => delete require('async_hooks').AsyncLocalStorage, ['BUDGET', true]],
};

for (const [name, [prepare, expected]] of Object.entries(HOSTS)) {
  test(`a budget on ${name}`, () => {
    const codes = inProcess(`async () => {
      (${prepare})();
      const { Regexact, withBudget } = require('regexact');
      const match = async () => new Regexact('^a+$').test('a'.repeat(1e5));
      const runs = [match, () => new Promise(setImmediate).then(match)];
      return Promise.all(runs.map((run) => withBudget({ steps: 10 }, run).catch((error) => error.code)));
    }`);
    assert.deepEqual(codes, expected);
  });
}

test('budgets that begin often keep no other from being spent, and calls on empty texts count', () => {
  const word = new Regexact('^\\w+$');
  for (const work of [
    () => withBudget({ steps: 1e6 }, () => word.test('a'.repeat(1000))),
    () => (withBudget({ steps: 1 }, () => {}), word.test('a'.repeat(1000))),
    () => word.test(''),
  ]) {
    const many = () => Array.from({ length: 200_000 }, work);
    assert.throws(() => withBudget({ steps: 100_000 }, many), { code: 'BUDGET' });
  }
});
