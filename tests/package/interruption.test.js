// A call that is cut short changes no later answer. `tests/node/cut-short.test.js` has real overflows and timeouts.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as tools from 'regexact/tools';
import { inProcessLater } from '../support/index.js';
import { stopEverywhere, stoppable } from '../support/stoppable.js';
import { TINY, testBuild } from '../support/test-build.js';

/**
 * A few actions, of which each gives the same answer whenever it runs. Seeds in a row take all the kinds by turns.
 * `api` has stand-ins for what the host lacks. It refers to nothing outside.
 */
function programOf(seed, api) {
  let state = seed;
  const below = (limit) => Math.floor((((state = Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * limit);
  const text = (length) => Array.from({ length }, () => 'ab1 ,ж'[below(seed % 2 ? 5 : 6)]).join('');
  const [digits, word, named, changing] = [/^\d+$/, /\w+/g, /(?<k>a)|(b)/g, /a/];
  const [short, long, other] = [text(3), `${text(9)}a1 ${text(4)}`, `b,${text(14)}`];
  const loop = (regexp, subject) => [(regexp.lastIndex = 0), ...Array.from({ length: 3 }, () => regexp.exec(subject))];
  const passes = (code, run) => {
    try {
      return (run(), false);
    } catch (error) {
      if ((error.code ?? error.name) !== code) throw error;
      return true;
    }
  };
  const LONG = 'a'.repeat(20);
  const KINDS = [
    () => [digits.test('1'), digits.test('<'), /[^]*/.test(''), digits.test('<script>'), digits.test(short)],
    () => [long.replace(named, '[$<k>$2]'), short.replace(named, (match) => digits.test(match))],
    // These evict one another.
    () => [1, 2, 3].map((count) => new RegExp(`${'(b)?'.repeat(20)}|${count}`).test('<') && digits.test('<')),
    () => [loop(word, long), loop(word, other), /(\w)(\d)/.test(long) && RegExp.$2],
    () => [(word.lastIndex = 0), Array.from(other.slice(0, 7).matchAll(word), ([match]) => match + long.search(/,/))],
    () => [passes('SyntaxError', () => new RegExp(`(${short}`)), other.split(/(,)/), short.match(/./g)],
    () =>
      ['b', 'a'].map((next) => [changing.test('a') === (changing.source === 'a'), changing.compile(next).test('b')]),
    () => [api.passesLimit(passes, () => /^a+$/.test(LONG)), /^a+$/.test(LONG), api.hearsOfLimit(passes)],
    () => [/^(a+)+$/.test(`${'a'.repeat(12)}!`), api.reinstall(), digits.test('<')],
  ];
  return [api.install, KINDS[0], ...[0, 1].map((offset) => KINDS[1 + ((2 * seed + offset) % (KINDS.length - 1))])];
}

const HOST = { install() {}, reinstall() {}, passesLimit: () => true, hearsOfLimit: () => true };

function apiOf({ install, isInstalled, uninstall, withLimits, withBudget, Regexact }, options) {
  return {
    install: () => install(options),
    reinstall: () => (uninstall(), install(options)),
    passesLimit(passes, run) {
      // The stop may have come within `install`.
      if (!isInstalled()) install(options);
      return passes('STEP_LIMIT', () => withBudget({ steps: 1e6 }, () => withLimits({ stepLimit: 5 }, run)));
    },
    hearsOfLimit(passes) {
      let isHeard = false;
      const limited = new Regexact('a+', '', { stepLimit: 1, onLimit: () => (isHeard = limited.source === 'a+') });
      return passes('STEP_LIMIT', () => limited.test('aaaa')) && isHeard;
    },
  };
}

const answersOf = (actions) => actions.map((action) => JSON.stringify(action()) ?? null);
const core = stoppable(await testBuild({ standIns: TINY }));
const toolsCode = stoppable(await testBuild({ entry: 'toolbox' }));

const PRELUDE = `const load = (code) => {
    const factory = Function('module', 'stopper', code), module = {};
    return (stopper) => (factory(module, stopper), module.exports);
  };
  const expected = given.expected.map((answer) => answer ?? undefined);`;

describe('stopped at every function and every iteration', { concurrency: 2 }, () => {
  for (const terminates of [false, true]) {
    const how = terminates ? 'with no catch or finally' : 'by an error';

    for (let seed = 0; seed < (process.env.FULL_TESTS ? 24 : 4); seed++) {
      test(`the engine, ${how}: program ${seed}`, async (t) => {
        const places = await inProcessLater(
          `(given) => {
            ${PRELUDE}
            const module = new WebAssembly.Module(require('fs').readFileSync(require.resolve('regexact/regexact.wasm')));
            const options = { module, engine: given.seed % 3 ? 'auto' : 'compiled', timeLimit: 1e9, onRunaway() {} };
            const [newCopy, hostExec] = [load(given.code), RegExp.prototype.exec];
            let copy;
            return (${stopEverywhere})({
              start: (stopper) => (${programOf})(given.seed, (${apiOf})((copy = newCopy(stopper)), options)),
              end: () => (copy.uninstall(), require('assert').equal(RegExp.prototype.exec, hostExec)),
              expected,
              terminates: ${terminates},
            });
          }`,
          { code: core, seed, expected: answersOf(programOf(seed, HOST)) },
        );
        t.diagnostic(`${places} places`);
        assert.ok(places > 500, `${places} places`);
      });
    }

    test(`the tools, ${how}`, async () => {
      const actionsOf = ({ audit, diff, parse }) => [
        () => parse('(?<k>a)|[^b]'),
        () => audit('a+$'),
        () => diff(/a+/, /a*/),
      ];
      const places = await inProcessLater(
        `(given) => {
          ${PRELUDE}
          let actions;
          const start = (stopper) => ((actions ??= (${actionsOf})(load(given.code)(stopper)))[0](), actions);
          return (${stopEverywhere})({ start, end() {}, expected, terminates: ${terminates} });
        }`,
        { code: toolsCode, expected: answersOf(actionsOf(tools)) },
      );
      assert.ok(places > 100, `${places} places`);
    });
  }
});
