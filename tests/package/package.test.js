// The package as a new user gets it, from outside the checkout.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { safari15Features } from '../../scripts/lib/build-wasm.js';
import { bun, node26 } from '../../scripts/lib/runtimes.js';
import { tool } from '../../scripts/lib/shell.js';
import { RESULTS, root, succeed, temporaryFolder, writeFiles } from '../support/index.js';

const USE =
  "console.log(new RegExp('(?i:a)b').test('Ab'), /^(a+)+$/.test('a'.repeat(99) + '!'), new Regexact('a') instanceof RegExp);";
const EXPECTED = 'true false true';

const cwd = temporaryFolder({
  'package.json': '{}',
  'app.mjs': `import { Regexact, install } from 'regexact';\ninstall();\n${USE}`,
  'app.cjs': `const { Regexact, install } = require('regexact');\ninstall();\n${USE}`,
  'registered.mjs': `import 'regexact/register';\nimport { Regexact } from 'regexact';\n${USE}`,
  'cases.mjs': fs.readFileSync(path.join(root, 'tests/support/cases.js')),
  'results.mjs': `import { install } from 'regexact';
    import { runCase } from './cases.mjs';
    install({ engine: process.argv[2] });
    const cases = ${JSON.stringify(RESULTS)};
    const lengths = ['a', 'é', 'ж'].map((it) => ('x'.repeat(999) + it.repeat(9001)).match(/\\p{L}/gu).length);
    console.log(JSON.stringify([lengths, cases.map((it) => Array.from({ length: 20 }, () => runCase(it, RegExp)).pop())]));`,
});
const [{ filename, files }] = JSON.parse(succeed('npm', ['pack', '--json', '--pack-destination', cwd]));
succeed('npm', ['install', '--offline', '--no-audit', `./${filename}`], { cwd });
const installed = path.join(cwd, 'node_modules/regexact');

test('the tarball holds built files only, and needs nothing else', () => {
  const { dependencies, scripts } = JSON.parse(fs.readFileSync(`${installed}/package.json`, 'utf8'));
  assert.deepEqual([dependencies, scripts.preinstall, scripts.install, scripts.postinstall].filter(Boolean), []);
  assert.deepEqual(
    files.map((file) => file.path).filter((name) => !name.startsWith('dist/')),
    ['LICENSE', 'README.md', 'package.json'],
  );
  assert.equal(succeed('npx', ['--offline', 'regexact', 'exec', '/b/', 'ab'], { cwd }), '"b" at 1');
});

for (const [name, runtime] of Object.entries({ 'this Node': process.execPath, 'Node 26': node26(), Bun: bun() })) {
  test(`it runs on ${name}`, { skip: runtime === undefined }, () => {
    const options = { cwd, env: { NO_COLOR: '1', FORCE_COLOR: undefined } };
    for (const script of ['app.mjs', 'app.cjs', 'registered.mjs'])
      assert.equal(succeed(runtime, [script], options), EXPECTED);
    for (const engine of ['interpreter', 'compiled']) {
      const results = JSON.parse(succeed(runtime, ['results.mjs', engine], options));
      assert.deepEqual(results, [[10_000, 10_000, 10_000], RESULTS.map((it) => it.expected)]);
    }
  });
}

test('publint and arethetypeswrong find nothing', () => {
  succeed(tool('publint'), ['run', '--strict', path.join(cwd, filename)]);
  // The module is no script, and the polyfill is a classic one.
  succeed(tool('attw'), [filename, '--profile', 'node16', '--exclude-entrypoints', 'regexact.wasm', 'polyfill.js'], {
    cwd,
  });
});

test('the types resolve, and refuse a wrong option', () => {
  const code = `import 'regexact/register';
    import { LimitError, Regexact, analyze, install, trace } from 'regexact';
    const values: [RegExp, string, number] = [new Regexact('a', 'g', { stepLimit: 1 }), analyze('a').growth, [...trace('a', '', 'a')][0].index];
    export const codeOf = (error: unknown) => (error instanceof LimitError ? error.code : values);
    // @ts-expect-error
    install({ engine: 'fast' });`;
  writeFiles(cwd, { 'typed.mts': code, 'typed.cts': code });
  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ]) {
    succeed(
      tool('tsc'),
      ['--strict', '--noEmit', '--module', module, '--moduleResolution', resolution, 'typed.mts', 'typed.cts'],
      { cwd },
    );
  }
});

/** What a bundle prints in a realm that has none of Node's globals. */
function runBare(code) {
  const lines = [];
  vm.runInNewContext(
    code,
    { atob, console: { log: (...values) => lines.push(values.join(' ')) } },
    { timeout: 120_000 },
  );
  return lines.join('\n');
}

for (const entry of ['app.mjs', 'registered.mjs']) {
  test(`esbuild bundles ${entry} without configuration`, async () => {
    const { outputFiles } = await esbuild.build({
      absWorkingDir: cwd,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      write: false,
    });
    assert.equal(runBare(outputFiles[0].text), EXPECTED);
  });

  test(`Vite bundles ${entry} without configuration`, async () => {
    writeFiles(cwd, { 'index.html': `<script type="module" src="./${entry}"></script>` });
    const { output } = await vite.build({
      root: cwd,
      logLevel: 'error',
      build: { write: false, modulePreload: false },
    });
    assert.equal(runBare(output[0].code), EXPECTED);
  });
}

test('the polyfill takes at most 250 kB gzipped', () => {
  assert.ok(gzipSync(fs.readFileSync(`${installed}/dist/polyfill.js`)).length <= 250_000);
});

test('the module needs nothing that Safari 15 lacks', async () => {
  const { default: binaryen } = await import('binaryen');
  const isValid = (module) => (module.setFeatures(safari15Features(binaryen)), Boolean(module.validate()));
  assert.ok(isValid(binaryen.readBinary(fs.readFileSync(`${installed}/dist/regexact.wasm`))));
  assert.ok(!isValid(binaryen.parseText('(module (func (drop (i8x16.splat (i32.const 0)))))')));
});

test('installing from git builds it', () => {
  // A repository of the files as they are now, committed or not.
  const [repository, user] = [temporaryFolder(), temporaryFolder({ 'package.json': '{}' })];
  const names = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard']).split('\n');
  for (const name of names.filter((it) => fs.existsSync(path.join(root, it))))
    fs.cpSync(path.join(root, name), path.join(repository, name));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const words of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    succeed('git', words, { cwd: repository });
  succeed('npm', ['install', '--no-audit', `git+${pathToFileURL(repository)}`], { cwd: user });
  fs.copyFileSync(path.join(cwd, 'app.mjs'), path.join(user, 'app.mjs'));
  assert.equal(succeed(process.execPath, ['app.mjs'], { cwd: user, env: { FORCE_COLOR: undefined } }), EXPECTED);
});
