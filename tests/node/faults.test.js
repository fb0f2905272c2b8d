// What goes wrong in the engine or around it must be told truly, and must leave the engine usable.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inProcess } from '../support/index.js';

for (const name of ['search', 'search_short', 'screen', 'analyze']) {
  test(`a panic in ${name} is an internal error, and is not tried again`, () => {
    const [errors, calls, after] = inProcess(
      (broken) => {
        // A handle that is not in use makes the module panic.
        const state = { isBroken: false, calls: 0 };
        const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, 'exports');
        Object.defineProperty(WebAssembly.Instance.prototype, 'exports', {
          get() {
            const exports = get.call(this);
            const wrapped = (handle, ...rest) =>
              exports[broken](state.isBroken ? ((state.isBroken = false), state.calls++, 1e6) : handle, ...rest);
            return exports.memory ? { ...exports, [broken]: wrapped } : exports;
          },
        });
        const { Regexact, analyze } = require('regexact');
        const [regexp, seen] = [new Regexact('a+', '', { engine: 'compiled' }), []];
        state.isBroken = true;
        for (let call = 0; call < 40; call++) {
          try {
            regexp.test('ba');
            analyze('a+');
          } catch (error) {
            seen.push([error.name, error.code, error.message.slice(0, 50)]);
          }
        }
        return [seen, state.calls, regexp.exec('baa')[0]];
      },
      { given: name },
    );
    assert.deepEqual(errors, [['Error', null, 'regexact has an internal error, which /a+/ shows: ']]);
    assert.deepEqual([calls, after], [1, 'aa']);
  });
}

test('a big-endian host is refused by name, and nothing is patched', () => {
  const [message, isPatched] = inProcess(() => {
    const [{ exec }, Native] = [RegExp.prototype, Uint16Array];
    globalThis.Uint16Array = new Proxy(Native, {
      construct: (_, [buffer]) => new Native(new Uint8Array(buffer).toReversed().buffer),
    });
    try {
      return require('regexact').install();
    } catch (error) {
      return [error.message, exec !== RegExp.prototype.exec];
    }
  });
  assert.deepEqual([message, isPatched], ['regexact cannot run on a big-endian processor', false]);
});

test('a Proxy above Array.prototype or String.prototype hears of no match', () => {
  const [results, traps] = inProcess(() => {
    require('regexact').install();
    let count = 0;
    const counting = (name) => [name, (...words) => (count++, Reflect[name](...words))];
    const proxy = new Proxy({}, Object.fromEntries(['has', 'set', 'getOwnPropertyDescriptor'].map(counting)));
    const prototypes = [Array.prototype, String.prototype];
    for (const prototype of prototypes) Object.setPrototypeOf(prototype, proxy);
    const all = [
      /(a)(b)?(?<last>c)/d.exec('ac'),
      /(a)(b)(c)(d)/.exec('abcd').length,
      'a1b2'.match(/\d/g),
      'a1b'.split(/(\d)/),
      'abcd'.replace(/(a)(b)(c)/, (_, first) => first),
      'a,b'.split(','),
      'a,b'.replaceAll(',', ''),
    ];
    for (const prototype of prototypes) Object.setPrototypeOf(prototype, Object.prototype);
    return [all, count];
  });
  assert.deepEqual(results, [['ac', 'a', null, 'c'], 5, ['1', '2'], ['a', '1', 'b'], 'ad', ['a', 'b'], 'ab']);
  assert.equal(traps, 0);
});

test('an object that has been compiled anew is never taken for what it was', () => {
  const wrong = inProcess(() => {
    require('regexact').install();
    const sources = ['a/', 'b\n', 'c', ''];
    const regexps = sources.map((source) => new RegExp(source));
    let count = 0;
    for (let round = 0; round < 2000; round++) {
      regexps.forEach((regexp, index) => (count += regexp.exec('c a/ b\n')[0] !== sources[index]));
      if (round % 50 !== 49) continue;
      sources.push(sources.shift());
      regexps.forEach((regexp, index) => regexp.compile(sources[index]));
    }
    return count;
  });
  assert.equal(wrong, 0);
});
