// What all of regexact/tools shares: loading, the checks of arguments, and recovery.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as tools from 'regexact/tools';
import { inProcess } from '../support/index.js';

test('import and require give the same functions', () => {
  assert.deepEqual({ ...tools }, { ...createRequire(import.meta.url)('regexact/tools') });
});

test('an argument of the wrong type is named', () => {
  assert.throws(() => tools.parse(/a/), { name: 'TypeError', message: /source must be a string.*object/ });
  assert.throws(() => tools.parse(), { name: 'TypeError', message: /source must be a string.*undefined/ });
  assert.throws(() => tools.parse('a', 1), { name: 'TypeError', message: /flags must be a string.*number/ });
});

test('the tools and the engine do not load each other', () => {
  const loaded = (names) => {
    for (const name of names) require(name);
    return Object.keys(require.cache).map((file) => require('path').basename(file));
  };
  assert.deepEqual(inProcess(loaded, { given: ['regexact/tools'] }), ['tools.cjs', 'toolbox.cjs']);
  assert.ok(!inProcess(loaded, { given: ['regexact', 'regexact/register'] }).includes('toolbox.cjs'));
});

test("they never call the host's matcher", () => {
  const result = inProcess(() => {
    const { exec } = RegExp.prototype;
    const file = require.resolve('./dist/toolbox.cjs');
    const script = new Function('module', require('fs').readFileSync(file, 'utf8'));
    const module = {};
    let calls = 0;
    process.getBuiltinModule = undefined;
    RegExp.prototype.exec = function (text) {
      calls++;
      return exec.call(this, text);
    };
    script(module);
    const { raw } = module.exports.parse('(?<x>\\p{L})\\1\\k<x>', 'u');
    try {
      module.exports.parse('(');
    } catch ({ kind }) {
      return [raw.length, kind, calls];
    }
  });
  assert.deepEqual(result, [18, 'UnclosedGroup', 0]);
});

/** Parses each source, and tells what came of it and how many instances there have been. */
function parseInTurn(sources) {
  const { Instance } = WebAssembly;
  let instances = 0;
  WebAssembly.Instance = function (...parts) {
    instances++;
    return new Instance(...parts);
  };
  const { parse } = require('regexact/tools');
  const outcome = ([text, count]) => {
    try {
      return parse(text.repeat(count)).type;
    } catch (error) {
      return error.kind ?? `${error}`;
    }
  };
  return [instances, ...sources.map((source) => [outcome(source), instances])];
}

test('one instance is made on first use, and a lack of memory costs only that instance', () => {
  const given = [
    ['a', 1],
    ['(', 1],
    ['a', 1_000_000],
    ['a', 1],
  ];
  assert.deepEqual(inProcess(parseInTurn, { given, flags: ['--wasm-max-mem-pages=100'] }), [
    0,
    ['Pattern', 1],
    ['UnclosedGroup', 1],
    ['RangeError: regexact/tools ran out of memory', 1],
    ['Pattern', 2],
  ]);
});

test('a large memory is given back', () => {
  const given = [
    ['a', 5_000_000],
    ['a', 1],
  ];
  assert.deepEqual(inProcess(parseInTurn, { given }), [0, ['TooLong', 1], ['Pattern', 2]]);
});

test('a trap is an internal error, and the next call works', () => {
  const [message, raw] = inProcess(() => {
    const { parse } = require('regexact/tools');
    const { set } = Reflect;
    // No known pattern makes the module trap, so something that it calls throws in its place.
    Reflect.set = () => {
      throw new WebAssembly.RuntimeError('unreachable');
    };
    try {
      parse('a');
    } catch (error) {
      Reflect.set = set;
      return [error.message, parse('b').raw];
    }
  });
  assert.match(message, /^regexact\/tools has an internal error/);
  assert.equal(raw, 'b');
});

test('a runtime without WebAssembly is told so at the first call', () => {
  const message = inProcess(() => {
    delete globalThis.WebAssembly;
    const { parse } = require('regexact/tools');
    try {
      parse('a');
    } catch (error) {
      return error.message;
    }
  });
  assert.match(message, /needs WebAssembly/);
});
