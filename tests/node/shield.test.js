// The parts of the shield that a program cannot steer. tests/package/shield.test.js runs whole programs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { Regexact } from 'regexact';
import { audit } from 'regexact/tools';
import yaml from 'yaml';
import { seeded } from '../../bench/random.js';
import { listTests } from '../../test262-harness/runner/selection.js';
import { MissingSuite, locate } from '../../test262-harness/runner/suite.js';
import { root } from '../support/index.js';
import { testBuild } from '../support/test-build.js';

const require = createRequire(path.join(root, 'dist/index.cjs'));
const factoryOf = (code) => new vm.Script(`(function (module, require, process, Buffer, __dirname) {${code}\n})`);

async function load(entry) {
  const module = {};
  factoryOf(await testBuild({ entry, define: { BUILD: '""' }, external: ['*/planner.js'] })).runInThisContext()(
    module,
    require,
  );
  return module.exports;
}

test('no attack of the length that the syntax allows is slow, and nothing slow is left alone', async () => {
  const { limitBySyntax } = await load('../shield/bound');
  const { random, pick } = seeded(1);
  const ATOMS = String.raw`a a . [a)|\]] \w \x61 \u{61} \1 ^ \b \( (?:) [[a]] \p{L}`.split(' ');
  const COUNTS = ['', '', '*', '+', '+?', '?', '{2}', '{0,30}', '{3,}?'];
  const part = (depth) =>
    depth === 0 || random() < 0.4
      ? pick(ATOMS) + pick(COUNTS)
      : `(${pick(['', '?:', '?:', '?=', '?<!'])}${part(depth - 1)}${pick(['', '|'])}${part(depth - 1)})${pick(COUNTS)}`;
  let attacks = 0;
  while (attacks < 120) {
    const [source, flags] = [`${pick(['', '^'])}${part(2)}${pick(['', '|'])}${part(1)}$`, pick(['', 'u', 'v', 'gm'])];
    let attack;
    try {
      ({ attack } = audit(source, flags));
    } catch (error) {
      assert.equal(error.name, 'SyntaxError');
    }
    if (attack === undefined) continue;
    attacks++;
    const limit = limitBySyntax({ source, flags });
    assert.ok(limit < Infinity, source);
    const textOf = (count) =>
      attack.pumps.map(({ prefix, pump }) => prefix + pump.repeat(count)).join('') + attack.suffix;
    let count = 0;
    while (textOf(count + 1).length <= limit) count++;
    if (textOf(count).length <= limit)
      textOf(count).match(new Regexact(source, flags, { engine: 'reference', stepLimit: 1e6 }));
  }
  assert.deepEqual(
    ['^abc$', '^/users/(\\d+)$', '('.repeat(99) + ')'.repeat(99)].map((source) => limitBySyntax({ source, flags: '' })),
    [Infinity, 4096, -1],
  );
});

let suite;
try {
  suite = locate();
} catch (error) {
  if (!(error instanceof MissingSuite)) throw error;
}

/** The host passes these, and the shield does not. docs/shield.md has the causes. */
const SHOWS_THE_SHIELD = {
  'it damages the built-ins before the engine has loaded': ['poisoned-stdlib'],
  'it looks at the prototype of the iterator of matchAll': ['Symbol.toStringTag', 'ancestry'],
  'it recompiles a pattern from a getter of its own': ['Symbol.match-getter-recompiles-source'],
  'it changes RegExp.prototype, which a long call does not see':
    `last-index-exceeds-str-size custom-regexpexec-call-throws
    custom-regexpexec-get-throws custom-regexpexec-match-get-0-throws custom-regexpexec-match-get-0-tostring-throws
    custom-regexpexec-match-get-0-tostring custom-regexpexec regexp-tolength-lastindex-throws flags-undefined-throws
    regexp-prototype-get-matchAll-throws regexp-prototype-has-no-matchAll regexp-prototype-matchAll-throws
    replace-global-unicode split-deleted-flags split-flags-on-obj split-limit split-prop-access`.split(/\s+/),
};

test(
  'Test262 passes as on the host when every pattern goes to regexact',
  { skip: !suite || !process.versions.node.startsWith('26.') },
  async (context) => {
    const [{ planOf }, { applyPlan }] = [require('./planner.cjs'), await load('../shield/rewrite')];
    const module = new WebAssembly.Module(fs.readFileSync(require.resolve('./regexact.wasm')));
    const core = factoryOf(fs.readFileSync(require.resolve('./core.cjs'), 'utf8'));
    const runtime = factoryOf(
      await testBuild({ entry: '../shield/runtime', standIns: { limits: 'no-limits.js' }, external: ['*/core.js'] }),
    );
    const read = (...names) => fs.readFileSync(path.join(suite, ...names), 'utf8');

    function passes(code, includes, isShielded) {
      const realm = vm.createContext();
      const instantiate = (factory, requireInRealm) => {
        const loaded = {};
        factory.runInContext(realm)(loaded, requireInRealm, undefined, Buffer);
        return loaded.exports;
      };
      if (isShielded) {
        const engine = instantiate(core, require);
        instantiate(runtime, (name) => (name.endsWith('core.js') ? engine : require(name))).startRuntime();
        engine.configure({ module });
      }
      try {
        vm.runInContext(['assert.js', 'sta.js', ...includes].map((name) => read('harness', name)).join('\n'), realm);
        vm.runInContext(
          isShielded
            ? applyPlan(
                code,
                planOf(code, 'test.js', undefined, () => -1),
              )
            : code,
          realm,
        );
        return true;
      } catch {
        return false;
      }
    }

    // The generated files search all of Unicode, and differ only in their classes.
    const all = listTests(suite).filter((name) => !/property-escapes\/generated|CharacterClassEscapes/.test(name));
    const [failed, counts] = [[], [0, 0]];
    for (const name of all) {
      const code = read('test', name);
      const { includes = [], flags = [] } = yaml.parse(/\/\*---([^]*?)---\*\//.exec(code)[1]);
      const script = flags.includes('onlyStrict') ? `'use strict';${code}` : code;
      const isPassed = passes(script, includes, true);
      counts[+isPassed]++;
      if (!isPassed && passes(script, includes, false)) failed.push(path.basename(name, '.js'));
    }
    assert.deepEqual(failed.toSorted(), Object.values(SHOWS_THE_SHIELD).flat().toSorted());
    context.diagnostic(`${counts[1]} pass`);
    assert.ok(counts[1] > counts[0], `${counts}`);
  },
);
