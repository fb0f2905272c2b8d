// What is in the tarball: its files, its types, and its size.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { safari15Features } from '../../scripts/lib/build-wasm.js';
import { licenseText } from '../../scripts/lib/notices.js';
import { tool } from '../../scripts/lib/shell.js';
import { root, spawn, succeed, temporaryFolder, writeFiles } from '../support/index.js';
import { packedProject, tarballIn } from '../support/packed.js';

const cwd = packedProject();
const filename = tarballIn(cwd);
const installed = path.join(cwd, 'node_modules/regexact');

test('the tarball holds built files and docs only, and needs nothing else', () => {
  const { dependencies, scripts } = JSON.parse(fs.readFileSync(`${installed}/package.json`, 'utf8'));
  assert.deepEqual(
    [dependencies, scripts.preinstall, scripts.install, scripts.postinstall, scripts.prepare].filter(Boolean),
    [],
  );
  assert.deepEqual(fs.readdirSync(installed).sort(), [
    'CONTRIBUTING.md',
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'package.json',
    'proofs',
  ]);
  assert.equal(succeed('npx', ['--offline', 'regexact', 'exec', '/b/', 'ab'], { cwd }), '"b" at 1');
});

test('npm installs it without a warning, under its strictest policy for scripts', () => {
  // An npm that lacks the policy ignores the variable, where it would warn of a flag.
  const { status, stderr } = spawn('npm', ['install', '--offline', '--no-audit', path.join(cwd, filename)], {
    cwd: temporaryFolder({ 'package.json': '{}' }),
    env: { npm_config_strict_allow_scripts: 'true' },
  });
  assert.deepEqual(
    [status, stderr.split('\n').filter((line) => /script/i.test(line) && !line.includes('Unknown env'))],
    [0, []],
  );
});

test('every relative link in its docs leads to a file in it', () => {
  const pages = fs.readdirSync(installed, { recursive: true }).filter((name) => name.endsWith('.md'));
  const targets = pages.flatMap((page) =>
    [...fs.readFileSync(path.join(installed, page), 'utf8').matchAll(/\]\((?!https:)([\w./-]+)[#\w-]*\)/g)].map(
      ([, link]) => path.join(path.dirname(page), link),
    ),
  );
  assert.ok(targets.includes(path.join('docs', 'playground.png')));
  assert.deepEqual(
    targets.filter((target) => !fs.existsSync(path.join(installed, target))),
    [],
  );
});

test('the packaged crate has those docs too', () => {
  const inCrate = succeed('cargo', ['package', '--list', '--allow-dirty', '--offline'], { cwd: root }).split('\n');
  const docs = fs
    .readdirSync(installed, { recursive: true })
    .filter((name) => path.extname(name) !== '' && !/^(dist|package\.json)/.test(name));
  assert.ok(docs.includes(path.join('docs', 'crate.md')));
  assert.deepEqual(
    docs.filter((name) => !inCrate.includes(name)),
    [],
  );
});

test('the package and the crate name the same licences', () => {
  const { license } = JSON.parse(fs.readFileSync(`${installed}/package.json`, 'utf8'));
  assert.equal(/^license = "(.*)"$/m.exec(fs.readFileSync(`${root}/Cargo.toml`, 'utf8'))[1], license);
});

test('LICENSE names all that is bundled, and `node scripts/generate-notices.js` mends it', async () => {
  const license = fs.readFileSync(`${installed}/LICENSE`, 'utf8');
  assert.equal(license, await licenseText());
  for (const name of ['dlmalloc', 'hashbrown', 'wasm-bindgen', 'fflate'])
    assert.ok(license.includes(`  ${name} `), name);
});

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
    import { type Node, type PatternSyntaxError, parse } from 'regexact/tools';
    const nodes: Node[] = parse('a+').alternatives[0].elements;
    export const maxima = nodes.map((node) => (node.type === 'Quantifier' ? node.max : node.parent?.raw));
    export const isDeep = (error: PatternSyntaxError) => error.kind === 'TooDeep' && error.offset > 0;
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

test('the polyfill takes at most 175 kB gzipped', () => {
  assert.ok(gzipSync(fs.readFileSync(`${installed}/dist/polyfill.js`)).length <= 175_000);
});

test('the module needs nothing that Safari 15 lacks', async () => {
  const { default: binaryen } = await import('binaryen');
  const isValid = (module) => (module.setFeatures(safari15Features(binaryen)), Boolean(module.validate()));
  assert.ok(isValid(binaryen.readBinary(fs.readFileSync(`${installed}/dist/regexact.wasm`))));
  assert.ok(!isValid(binaryen.parseText('(module (func (drop (i8x16.splat (i32.const 0)))))')));
});
