import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Regexact, install, uninstall } from 'regexact';
import core from '../../dist/core.cjs';
import { ENGINES, RESULTS, inProcess, runCase } from '../support/index.js';

const expected = RESULTS.map((it) => it.expected);

for (const engine of ENGINES) {
  test(`every case on the engine ${engine}, as a Regexact`, () => {
    for (const it of RESULTS) {
      assert.deepEqual(
        runCase(it, (source, flags) => new Regexact(source, flags, { engine })),
        it.expected,
        it.kind,
      );
    }
  });

  test(`every case on the engine ${engine}, patched, until it is hot`, (t) => {
    install({ engine });
    t.after(uninstall);
    const compiles = engine === 'auto' || engine === 'compiled';
    const hot = RESULTS.filter((it) => {
      const { modules } = core.workDone();
      const isHot = () => core.workDone().modules > modules;
      const run = () => assert.deepEqual(runCase(it, RegExp), it.expected, it.kind);
      if (engine === 'auto') for (let round = 0; round < 3000 && !isHot(); round++) run();
      for (let round = 0; round < 20; round++) run();
      return isHot();
    });
    // The rest are invalid, share a pattern with another case, or fail before any matcher runs.
    assert.ok(compiles ? hot.length > RESULTS.length / 2 : hot.length === 0, `${hot.length} got hot`);
  });
}

/** Runs every case in a new process, after `prepare` has changed the host. Also returns what that has counted. */
function runAfter(prepare, flags) {
  const body = `async (cases) => {
    const { runCase } = await import('./tests/support/cases.js');
    // Node's own resolver uses the host's matcher.
    const core = require.resolve('./dist/core.cjs');
    const counts = (${prepare})();
    require(core).install({ engine: 'compiled' });
    const run = (it) => Array.from({ length: 20 }, () => runCase(it, RegExp)).pop();
    return { results: cases.map(run), counts };
  }`;
  const { results, counts } = inProcess(body, { given: RESULTS, flags });
  assert.deepEqual(results, expected);
  return counts;
}

test("the host's matcher is never called", () => {
  const { calls } = runAfter(() => {
    const counts = { calls: 0 };
    for (const key of ['exec', 'test', Symbol.match, Symbol.replace, Symbol.search, Symbol.split]) {
      RegExp.prototype[key] = () => {
        counts.calls++;
        throw new Error("the host's matcher");
      };
    }
    return counts;
  });
  assert.equal(calls, 0);
});

test('the compiled engine runs generated modules, and the host accepts them all', () => {
  const { searchers, refused } = runAfter(() => {
    const counts = { searchers: 0, refused: 0 };
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct(Module, words) {
        // The copier is no generated module. A host without the string builtins may refuse it, and then does without.
        const isCopier = words[0].length < 100_000 && Buffer.from(words[0]).includes('wasm:js-string');
        if (!isCopier && !WebAssembly.validate(words[0])) counts.refused++;
        const module = new Module(...words);
        if (Module.exports(module).length === 1) counts.searchers++;
        return module;
      },
    });
    return counts;
  });
  assert.ok(searchers > RESULTS.length / 2, `${searchers} modules`);
  assert.equal(refused, 0);
});

test('a host without SIMD gets modules without it', () => {
  const { modules } = runAfter(() => {
    const counts = { modules: [] };
    WebAssembly.validate = () => false;
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct(Module, words) {
        // Such a host would refuse the local of type v128, which is declared after the one of type i64.
        if (words[0].length < 100_000)
          counts.modules.push(Buffer.from(words[0]).includes(Buffer.from([1, 0x7e, 1, 0x7b])));
        return new Module(...words);
      },
    });
    return counts;
  });
  assert.deepEqual(new Set(modules), new Set([false]));
});

test('where compiling is forbidden, a precompiled module serves with the interpreter', () => {
  const { refused } = runAfter(() => {
    const counts = { refused: 0 };
    const module = new WebAssembly.Module(require('fs').readFileSync(require.resolve('regexact/regexact.wasm')));
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct() {
        counts.refused++;
        throw new WebAssembly.CompileError('forbidden');
      },
    });
    require('regexact').install({ module });
    return counts;
  });
  assert.ok(refused > 0);
});

test('a host without Buffer or TextEncoder can still copy subjects', () => {
  const lengths = inProcess(() => {
    delete globalThis.Buffer;
    delete globalThis.TextEncoder;
    require('regexact').install();
    return ['a', 'é', 'ж'].map((letter) => /\p{L}+/u.exec(`-${letter.repeat(5000)}-`)[0].length);
  });
  assert.deepEqual(lengths, [5000, 5000, 5000]);
});
