// Programs under `regexact/shield`, with the packed product.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { bun, cachedPackages, deno, node20, node22, node24, node26 } from '../../scripts/lib/runtimes.js';
import { spawn, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { play } from '../support/play.js';

const cwd = packedProject();
const NEWEST = node26();
const ON_NEWEST = { skip: !NEWEST };
const START = `const assert = process.getBuiltinModule('assert/strict'), TRAP = 'a'.repeat(50) + '!';`;
const SHIELD = ['--import', 'regexact/shield'];

let folders = 0;

/** Writes files into a new folder of the project. Returns what runs the first, which must end with no error. */
function program(files) {
  const [folder, main] = [path.join(cwd, `program-${folders++}`), Object.keys(files)[0]];
  writeFiles(folder, { ...files, [main]: `${START}${files[main]}` });
  const run = ({ node = NEWEST, flags = SHIELD, env } = {}) => {
    const { status, signal, stdout, stderr } = spawn(node, [...flags, main], { cwd: folder, env, timeout: 60_000 });
    assert.equal(status ?? signal, 0, stderr);
    return {
      stdout,
      stderr: stderr.split('\n').filter((line) => line.startsWith('regexact:') && !line.includes('auditing')),
    };
  };
  return Object.assign(run, { folder });
}

const TRAPPED = 'assert.equal(/^(a+)+$/.test(TRAP), false);';
const EXPORTS = 'export const trap = /^(a+)+$/;';

for (const [name, node] of Object.entries({ 22: node22(), 24: node24(), 26: NEWEST })) {
  test(`Node ${name}: it reaches every kind of module, and workers, and patches nothing`, { skip: !node }, () => {
    const run = program({
      'main.mjs': `${TRAPPED}
        import { createRequire } from 'node:module';
        import { Worker } from 'node:worker_threads';
        import { isInstalled } from 'regexact';
        const require = createRequire(import.meta.url);
        const imported = await Promise.all(['./a.cjs', './a.mjs', './a.mts', './a.cts', './bare.js'].map((name) => import(name)));
        for (const it of [...imported, ...['./b.mjs', './b.cts', './b.cjs'].map(require)]) assert.equal((it.default ?? it).trap.test(TRAP), false);
        assert.deepEqual([isInstalled(), imported[0].default.hasCache], [false, true]);
        new Worker('./worker.cjs');`,
      'a.cjs': '\ufeffexports.trap = /^(a+)+$/; exports.hasCache = Boolean(require.cache)',
      'a.mjs': `#!/usr/bin/env node\n${EXPORTS}`,
      'a.mts': 'export const trap: RegExp = /^(a+)+$/ as RegExp;',
      'a.cts': 'const trap: RegExp = /^(a+)+$/; module.exports = { trap };',
      'bare.js': EXPORTS,
      'b.mjs': 'export { trap } from "./c.mjs"; /^(a+)+$/.test("a".repeat(50) + "!")',
      'c.mjs': EXPORTS,
      'b.cts': 'exports.trap = /^(a+)+$/ satisfies RegExp;',
      'b.cjs': 'exports.trap = /^(a+)+$/;',
      'worker.cjs': START + TRAPPED,
    });
    for (const flag of ['--import', '--require'])
      assert.deepEqual(run({ node, flags: [flag, 'regexact/shield'] }).stderr, []);
  });
}

test('it works beside tsx and the hook of OpenTelemetry, in either order', ON_NEWEST, () => {
  const packages = cachedPackages('shield-hooks', [
    'tsx@4.21.0',
    'import-in-the-middle@1.15.0',
    'require-in-the-middle@7.5.2',
  ]);
  const at = (name) => path.join(packages, 'node_modules', name);
  const run = program({
    'main.mts': `${TRAPPED} enum Kind { A } assert.equal((await import('./a.cts')).default.trap.test(TRAP), false);`,
    'a.cts': 'enum Kind { A } export = { trap: /^(a+)+$/ }',
    'plain.mjs': `${START}${TRAPPED} assert.equal((await import('./b.cjs')).default.test(TRAP), false);`,
    'b.cjs': 'module.exports = /^(a+)+$/',
    'otel.cjs': `require('module').register(${JSON.stringify(`file://${at('import-in-the-middle/hook.mjs')}`)});
      new (require(${JSON.stringify(at('require-in-the-middle'))}).Hook)((exported) => exported);`,
  });
  for (const other of [
    ['--import', at('tsx/dist/loader.mjs')],
    ['--import', './otel.cjs'],
  ]) {
    const main = other[1] === './otel.cjs' ? ['plain.mjs'] : [];
    for (const flags of [
      [...SHIELD, ...other],
      [...other, ...SHIELD],
    ])
      assert.deepEqual(run({ flags: [...flags, ...main] }).stderr, []);
  }
});

const PROGRAMS = {
  'every method, on a literal that is kept or used at once': `const kept = /(a+)+$/g;
    assert.deepEqual([TRAP.split(kept), [...TRAP.matchAll(kept)], TRAP.replaceAll(kept, ''), TRAP.search(kept), TRAP.match(kept)], [[TRAP], [], TRAP, -1, null]);
    assert.deepEqual([TRAP.split(/(a+)+$/), TRAP?.replace(/(a+)+$/y, ''), (0, TRAP).trim().match(/(a+)+$/), /(a+)+$/.exec([TRAP])], [[TRAP], TRAP, null, null]);
    assert.equal(' '.repeat(300_000).split([/\\s*,\\s*|\\s/][0]).length, 300_001);`,
  'patterns that are made at run time, and copies': `const source = JSON.parse('"^(a+)+$"'), Alias = RegExp, first = RegExp(source);
    class Mine extends RegExp { exec(text) { return super.exec(text) } }
    for (const it of [first, new Alias(source), new RegExp(first, 'g'), new first.constructor(first), structuredClone(first), new Mine(source),
      Reflect.construct(RegExp, [source]), RegExp('b+$').compile(source), /b/.compile(source)]) assert.deepEqual([it.test(TRAP), TRAP.split(it)], [false, [TRAP]]);
    assert.deepEqual([TRAP.match(source), TRAP.search([source]), [...TRAP.matchAll(source)]], [null, -1, []]);`,
  'objects look as they did': `const trap = /^(a+)+$/i;
    assert.deepEqual([trap, trap.constructor, require('util').inspect(trap), Object.keys(trap)], [structuredClone(trap), RegExp, '/^(a+)+$/i', []]);
    assert.deepEqual(Reflect.ownKeys(/^a\\d$/), ['lastIndex']);
    assert.equal(Object.setPrototypeOf(/(a+)+$/, { __proto__: RegExp.prototype, exec: () => ['mine'] }).exec('')[0], 'mine');
    const [first, second] = [1, 2].map(() => ({ match: (it) => it }).match(/(a+)+$/g));
    assert.ok(first !== second && !first.test(TRAP));`,
  'the statics follow the last match': `/^(?:(a+)+$|a+(!))/.test(TRAP);
    assert.deepEqual([RegExp.$2, RegExp.input], ['!', TRAP]);
    /(x)/.test('x'); /^(a+)+$/.test(TRAP);
    assert.equal(RegExp.$1, 'x');`,
  'functions work as text, and lines stay': `const trim = (text) => RegExp('a+$').test(text) || text.replace(/\\s+$/, '');
    assert.equal(require('vm').runInNewContext('(' + trim + ')("a ")'), 'a')
    /**/;let seen = 0
    { seen++ }
    /^(a+)+$/.test(TRAP)
    seen++
    TRAP.replace(/(a+)+$/, '').split(/(a+)+$/)
    new RegExp('(a+)+$').test(TRAP)
    if (!seen) ;else/^(a+)+$/.test(TRAP)
    assert.match(new Error().stack, /main.cjs:10:/)`,
  'limits, budgets and callbacks hold for long calls': `const { configure, statistics, withBudget, withLimits } = require('regexact');
    const [heard, long] = [[], 'a'.repeat(50_000) + '!'];
    assert.equal(statistics().bytesHeld, 0);
    configure({ onLimit: ({ code }) => heard.push(code), onRunaway: ({ source }) => heard.push(source) });
    assert.throws(() => withLimits({ stepLimit: 100 }, () => /^(a+)+$/.test(long)));
    assert.throws(() => withBudget({ steps: 100 }, () => /^(a+)+$/.test(long)));
    /^(a+)+$/.test(long);
    assert.deepEqual([heard, statistics().limits.BUDGET], [['STEP_LIMIT', 'BUDGET', '^(a+)+$'], 1]);`,
};

for (const [name, code] of Object.entries(PROGRAMS)) {
  test(name, ON_NEWEST, () => {
    const run = program({ 'main.cjs': code });
    assert.deepEqual([run().stderr, run().stderr], [[], []]);
  });
}

test('it reads the variables of register', ON_NEWEST, () => {
  const run = program({ 'main.cjs': `assert.throws(() => /^(a+)+$/.test(TRAP), { code: 'STEP_LIMIT' })` });
  const { stderr } = spawn(NEWEST, [...SHIELD, 'main.cjs'], {
    cwd: run.folder,
    env: { REGEXACT_STEP_LIMIT: '99', REGEXACT_REPORT: '1' },
  });
  assert.match(stderr, /^\(node:\d+\) RegexactWarning: .* passed its STEP_LIMIT .*main.cjs:1$/m);
  assert.throws(() => run({ env: { REGEXACT_STEPS: '1' } }), /REGEXACT_STEPS is unknown/);
});

test('seeded programs see what they see without it, on both sides of the switch', ON_NEWEST, () => {
  const run = program({
    'main.cjs': `const lines = Array.from({ length: 12 }, (_, seed) => (${play})({ seed, actions: 400, longest: seed % 2 ? 60 : 1200 }));
      console.log(JSON.stringify(lines));
      assert.equal(require('regexact').statistics().steps > 0, process.execArgv.length > 0);`,
  });
  assert.deepEqual(JSON.parse(run().stdout), JSON.parse(run({ flags: [] }).stdout));
});

test('a cache that is filled ahead, changed, damaged or impossible loses no protection', ON_NEWEST, () => {
  const loadsPlanner = `const isNew = Object.keys(require.cache).some((file) => file.endsWith('planner.cjs'));
    assert.ok(isNew || kept === 'k'); console.log(isNew)`;
  const run = program({
    'main.cjs': `/(k)/.test('k'); const trap = require('./trap.cjs'), kept = RegExp.$1; assert.equal(trap.test(TRAP), false); ${loadsPlanner}`,
    'trap.cjs': 'module.exports = /^a+b$/',
  });
  const env = { REGEXACT_CACHE: path.join(run.folder, 'cache') };
  const fill = (words) =>
    spawn(NEWEST, [path.join(cwd, 'node_modules/regexact/dist/cli.cjs'), 'shield', ...words], { cwd: run.folder, env });
  assert.match(fill([]).stdout, /^The shield wraps 0 sites in 2 files/);
  assert.equal(run({ env }).stdout, 'false\n');
  writeFiles(run.folder, { 'trap.cjs': 'module.exports = /^(a+)+$/' });
  assert.deepEqual(
    [run({ env }).stdout, run({ env }).stdout, JSON.parse(fill(['--json']).stdout).sites],
    ['true\n', 'false\n', 1],
  );
  for (const file of fs.readdirSync(env.REGEXACT_CACHE).map((name) => path.join(env.REGEXACT_CACHE, name)))
    fs.writeFileSync(
      file,
      fs
        .readFileSync(file, 'utf8')
        .replace(/"edits":.*\]\]/, '"edits":[]')
        .replace(/"15"/, '"99"'),
    );
  assert.equal(run({ env }).stdout, 'true\n');
  env.REGEXACT_CACHE = path.join(run.folder, 'main.cjs', 'cache');
  assert.equal(run({ env }).stdout, 'true\n');
  assert.match(fill([]).stderr, /cannot write the cache/);
});

test('for a file that it cannot read, it installs the patch once and keeps the options', ON_NEWEST, () => {
  const huge = `/*${' '.repeat(1e7)}*/ module.exports = /^(a+)+$/`;
  const { stderr } = program({
    'main.cjs': `require('regexact').configure({ stepLimit: 999 }); require('./b.cjs'); assert.throws(() => require('./a.cjs').test(TRAP), { code: 'STEP_LIMIT' })`,
    'a.cjs': huge,
    'b.cjs': huge,
  })();
  assert.match(stderr.join('\n'), /^regexact: the shield has installed the full patch.*b.cjs.*$/);
});

for (const [name, node, flags] of [
  ['Node 20', node20(), SHIELD],
  ['Bun', bun(), ['--preload', 'regexact/shield']],
  ['Deno', deno(), ['run', '--allow-all']],
]) {
  test(`${name} gets the full patch, and is told so`, { skip: !node }, () => {
    const { stderr } = program({ 'main.mjs': `${name === 'Deno' ? "import 'regexact/shield';" : ''}${TRAPPED}` })({
      node,
      flags,
    });
    assert.match(stderr.join('\n'), /^regexact: the shield has installed the full patch.*Node 22.15.*$/);
  });
}
