// Real stack overflows and timeouts. `tests/package/interruption.test.js` stops a build at every place.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inProcess } from '../support/index.js';

/** Runs `body` under the patch. `cut` runs a function until a `vm` timeout ends it, and `dive` at each depth near an overflow. */
const patched = (body) =>
  inProcess(`() => {
    const api = require('regexact');
    api.install();
    const cut = (run, timeout = 5) =>
      require('assert').throws(() => require('vm').runInNewContext('run(); for (;;);', { run }, { timeout }), /timed out/);
    const dive = (run, levels = { left: 300 }) => {
      try {
        dive(run, levels);
      } catch (error) {
        if (error.message !== 'Maximum call stack size exceeded') throw error;
      }
      if (levels.left > 0) (run(), levels.left--);
    };
    return (${body})({ ...api, cut, dive });
  }`);

const PROGRAMS = {
  'an overflow in test': ({ dive }) => {
    const digits = /^\d+$/;
    digits.test('1');
    dive(() => /x/.test('x'));
    return /[^]*/.test('') && !digits.test('<script>');
  },

  'an overflow in the constructor': ({ dive }) => {
    let [count, isRight] = [0, /a/.test('a')];
    dive(() => (isRight &&= new RegExp(`(a)${++count}`, 'g').exec(`xa${count}`).index === 1));
    return isRight && /a/.test('a');
  },

  'an overflow in a tool': ({ dive }) => {
    const { parse } = require('regexact/tools');
    let isRight = parse('a').type === 'Pattern';
    dive(() => (isRight &&= parse('a|b').alternatives.length === 2));
    return isRight;
  },

  'a timeout in a first compile': ({ install, uninstall, cut }) => {
    uninstall();
    const pattern = new RegExp(`(?<k>a)|${Array.from({ length: 20_000 }, (_, index) => `x${index}`).join('|')}`);
    install();
    cut(() => pattern.test('a'));
    return 'a'.replace(pattern, '[$<k>]') === '[a]';
  },

  'two timeouts in a row': ({ cut }) => {
    const [numbers, text] = [Array.from({ length: 500 }, (_, index) => new RegExp(`^${index}$`)), 'a'.repeat(1e6)];
    return Array.from({ length: 20 }).every((_, round) => {
      for (let count = 0; count < 2; count++)
        cut(() => {
          for (;;) /^(?:a|b)*$/.test(text);
        }, 1);
      for (let index = 0; index < 500; index++) RegExp(`[^]*|${round}-${index}`);
      return !numbers.some((number) => number.test('<script>'));
    });
  },

  'a timeout within withLimits, withBudget and onLimit': ({ withLimits, withBudget, configure, cut }) => {
    const spin = () => {
      for (;;);
    };
    const codeOf = (length) => {
      try {
        return /^a+$/.test('a'.repeat(length));
      } catch (error) {
        return error.code;
      }
    };
    cut(() => withLimits({ stepLimit: 5 }, spin), 50);
    cut(() => withBudget({ steps: 5 }, spin), 50);
    const wasFree = codeOf(1e5);
    configure({ stepLimit: 5e4, onLimit: spin });
    for (let count = 0; count < 3; count++) cut(() => codeOf(1e5), 50);
    let isHeard = false;
    configure({ onLimit: () => (isHeard = true) });
    // Looser limits last until a quantum ends.
    cut(() => withLimits({ stepLimit: Infinity }, spin), 50);
    codeOf(2e4);
    return wasFree === true && codeOf(1e5) === 'STEP_LIMIT' && isHeard;
  },
};

for (const [name, program] of Object.entries(PROGRAMS))
  test(`${name} changes no later answer`, () => assert.equal(patched(program), true));

test('a match loads no module', () => {
  const loaded = patched(() => {
    const before = process.moduleLoadList.length;
    for (let round = 0; round < 20; round++) `${'some words é '.repeat(50_000)}${round}`.replace(/(\w+) /g, '$1');
    for (let round = 0; round < 20; round++) /\d$/.test(`${'some words '.repeat(50_000)}`.replace(/s/g, 'z'));
    return process.moduleLoadList.slice(before);
  });
  assert.deepEqual(loaded, []);
});
