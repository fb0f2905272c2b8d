// regexact/plugin in builds. Node runs the bundles, with a RegExp that stands for that of an older browser.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { root, succeed, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { BUNDLERS, IS_PATCHED, WITHOUT_MODIFIERS, buildWith, onlyInFull, pluginsIn } from './support/builders.js';

const LAST_LINE = "export const results = [view.matched, /(?<=a)b/.test('ab')], place = Error().stack;";

const cwd = packedProject({
  'old-host.cjs': `${WITHOUT_MODIFIERS}
    // Vite's helper for dynamic imports looks for these.
    globalThis.window = { dispatchEvent() {} };`,
  'first.mjs': `import './left.mjs';
    import { place, results } from './view.tsx';
    import dependency from 'dependency';
    console.log(...results, dependency, place.match(/view\\.tsx:\\d+:\\d+/)?.[0]);`,
  'second.mjs': "import './left.mjs';\nimport './right.mjs';",
  'third.mjs': "import './right.mjs';",
  'left.mjs': `console.log(${IS_PATCHED});`,
  'right.mjs': `console.log(${IS_PATCHED});`,
  'common.cjs': `'use strict'
    module.exports = ${IS_PATCHED};
    console.log(module.exports, require('dependency'));`,
  'view.tsx': `interface Properties {
      matched: boolean;
    }
    const React = { createElement: (_: string, properties: Properties) => properties };
    const view: Properties = <p matched={/(?i:a)b/.test('Ab')} />;\n${LAST_LINE}`,
  'plain.js': `#!/usr/bin/env node\nconsole.log(${IS_PATCHED}, new /a/s.constructor('b'));\nexport default 1; export const b = 2;`,
  'invalid.mjs': '\nconsole.log(/a{3,2}/);',
});
writeFiles(cwd, {
  'node_modules/dependency/index.js': "module.exports = (function (RegExp) { return/(?i:a)b/.test('Ab'); })();",
});
const plugins = pluginsIn(cwd);

const ENTRIES = ['first.mjs', 'second.mjs', 'third.mjs', 'common.cjs', 'plain.js'];
const PLACE = `view.tsx:6:${LAST_LINE.indexOf('Error') + 1}`;
const OUTPUTS = [`true true true true ${PLACE}`, 'true true', 'true', 'true true', 'true /b/'];

const OLD_HOST = ['--require', path.join(cwd, 'old-host.cjs')];
const run = (folder, name) =>
  succeed(process.execPath, [...OLD_HOST, '--enable-source-maps', path.join(folder, name)]).replaceAll('\n', ' ');
const runAll = (folder) => ENTRIES.map((entry) => run(folder, `${path.parse(entry).name}.js`));

const filesIn = (folder, ending) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ name, code: fs.readFileSync(path.join(folder, name), 'utf8') }));

for (const bundler of BUNDLERS) {
  test(`${bundler}: the patch comes first, newer literals become calls, and maps lead to the source`, async () => {
    const { folder, warnings } = await buildWith(bundler, cwd, ENTRIES, {});
    assert.deepEqual([runAll(folder), warnings], [OUTPUTS, []]);
    assert.ok(!filesIn(folder, '.js').some(({ code }) => code.includes('/(?i:a)b/') || code.includes('/(?<=a)b/')));
  });

  test(
    `${bundler}: with auto, the app waits for the polyfill, which only an older host loads`,
    onlyInFull(bundler, ['esbuild']),
    async () => {
      const { folder, warnings } = await buildWith(bundler, cwd, ENTRIES, { auto: true });
      assert.deepEqual(runAll(folder), OUTPUTS);
      // Vite and webpack drop an app's exports anyway.
      assert.deepEqual(
        warnings.map((warning) => /(\w+\.\w+) loses its exports/.exec(warning)?.[1] ?? warning),
        ['rollup', 'esbuild'].includes(bundler) ? ['plain.js'] : [],
      );

      const large = filesIn(folder, '.js').filter(({ code }) => code.length > 100_000);
      assert.equal(large.length, 1);
      assert.ok(
        !filesIn(folder, '.map').some(({ code }) => code.includes(path.basename(cwd))),
        'a map shows a whole path',
      );
      fs.rmSync(path.join(folder, large[0].name));
      const newHost = 'data:text/javascript,globalThis.RegExp = class {}';
      assert.equal(succeed(process.execPath, ['--import', newHost, path.join(folder, 'third.js')]), 'false');
    },
  );

  test(`${bundler}: an invalid literal fails the build, with its cause and its place`, async () => {
    await assert.rejects(buildWith(bundler, cwd, ['invalid.mjs'], { auto: true }), ({ message }) => {
      assert.match(message, /the minimum is above the maximum \(at offset 1\)/);
      assert.match(message, /invalid\.mjs[^]*2:12/);
      return true;
    });
  });
}

test("Rollup's entry keeps its exports and its #! line, and its patch where side effects are dropped", async () => {
  const file = path.join(cwd, 'plain-bundle.mjs');
  const build = await rollup({
    input: path.join(cwd, 'plain.js'),
    treeshake: { moduleSideEffects: false },
    plugins: [nodeResolve({ browser: true }), commonjs(), plugins.rollup()],
  });
  await build.write({ file });
  assert.match(fs.readFileSync(file, 'utf8'), /^#!\/usr\/bin\/env node\n/);
  const code = `import(${JSON.stringify(pathToFileURL(file))}).then((it) => console.log(it.default, it.b))`;
  assert.equal(succeed(process.execPath, ['-e', code]), 'true /b/\n1 2');
});

/** What the plugin makes of one module. */
function transform(code, options, file = 'module.js') {
  const warnings = [];
  const context = {
    meta: {},
    getModuleInfo: () => ({ meta: {} }),
    error: (message) => assert.fail(message),
    warn: (message) => warnings.push(message),
  };
  const result = plugins
    .vite(options)
    .find(({ name }) => name === 'regexact')
    .transform.call(context, code, file);
  return [result?.code?.replaceAll('/* @__PURE__ */ ', '') ?? code, ...warnings].join('\n');
}

test('only literals change, and older ones only when all are asked for', () => {
  const code = "a = b /c/s; '/./s'; `/./s${/./s}`; /a/g; // /./s";
  assert.equal(transform(code), code.replace('{/./s}', '{new RegExp(".", "s")}'));
  assert.equal(transform('/\\/"/g', { all: true }), 'new RegExp("\\\\/\\"", "g")');
  assert.equal(transform('@a class B { c = <T>/./s }', {}, 'b.ts'), '@a class B { c = <T>new RegExp(".", "s") }');
  assert.equal(transform('<a b={/./s}>/./s</a>'), '<a b={new RegExp(".", "s")}>/./s</a>');
});

test("in Vite's development server, the patch goes after a #! line and after directives", () => {
  const server = plugins.vite().at(-1);
  server.configResolved({ server: { fs: { allow: [] } }, cacheDir: '/cache' });
  const served = (code) => server.transform.call({}, code, 'module.js').code;
  assert.equal(served('#!/bin/node\na'), '#!/bin/node\n;import "regexact/patch";a');
  assert.equal(served('\ufeff#!/bin/node\na'), '\ufeff#!/bin/node\n;import "regexact/patch";a');
  assert.equal(served("'use client'\na"), `'use client';import "regexact/patch";\na`);
});

test('a module that cannot be parsed gets a warning', () => {
  assert.match(transform('/./s; a b'), /^\/\.\/s; a b\nregexact cannot parse module\.js, .*Missing semicolon/);
});

test('a literal must need no feature that auto leaves out', () => {
  const LITERALS = {
    lookbehind: '/(?<!a)/',
    unicodeSets: '/a/v',
    duplicateNames: '/(?<a>)|(?<a>)\\k<a>/',
    modifiers: '/((?-i:a))+/',
  };
  for (const [feature, literal] of Object.entries(LITERALS)) {
    assert.match(transform(literal, { auto: [feature] }), /^new RegExp/);
    assert.throws(() => transform(literal, { auto: ['unicode17'] }), {
      message: `${literal} needs ${feature}, which the option auto of regexact does not list`,
    });
  }
  assert.match(transform('/(?<a>[(?<=])(?<b>)/', { auto: ['unicode17'] }), /^new RegExp/);
});

test('bad options are refused by name', () => {
  for (const bundler of BUNDLERS) {
    assert.throws(() => plugins[bundler]({ target: 1 }), /the option target is unknown; there are all, auto/);
  }
  assert.throws(() => plugins.vite(null), /argument must be an object, but is null/);
  assert.throws(() => plugins.vite({ all: 'yes' }), /all must be true or false, but is 'yes'/);
  assert.throws(() => plugins.vite({ auto: [] }), /auto must be true, false or a list of one or more features/);
  assert.throws(() => plugins.vite({ auto: ['v'] }), /must be one of lookbehind, .*, but is 'v'/);
});

test('settings of a bundler that cannot work are refused', async () => {
  const auto = { auto: true };
  const build = (options, bundle) =>
    esbuild.build({
      absWorkingDir: cwd,
      entryPoints: ['third.mjs'],
      bundle,
      logLevel: 'silent',
      plugins: [plugins.esbuild(options)],
    });
  await assert.rejects(build({}, false), /needs esbuild's option bundle/);
  await assert.rejects(build(auto, true), /auto needs esbuild's splitting/);
  const stdin = { stdin: { contents: '' }, bundle: true, splitting: true, logLevel: 'silent' };
  await assert.rejects(esbuild.build({ ...stdin, plugins: [plugins.esbuild(auto)] }), /not stdin/);
  assert.throws(() => webpack({ output: { library: 'a' }, plugins: [plugins.webpack(auto)] }), /not libraries/);
  const library = { root: cwd, build: { lib: { entry: 'third.mjs' } }, plugins: [plugins.vite(auto)] };
  await assert.rejects(vite.build(library), /not libraries/);
});

test('esbuild: one script gets the patch first, and entries that wait keep their names', async () => {
  writeFiles(cwd, { 'pages/a/main.js': "import '../../left.mjs';", 'pages/b/main.js': '', 'pages/style.css': '' });
  const common = { absWorkingDir: cwd, bundle: true, outdir: 'named' };
  await esbuild.build({ ...common, entryPoints: ['third.mjs'], plugins: [plugins.esbuild()] });
  const entryPoints = ['pages/a/main.js', 'pages/b/main.js', 'pages/style.css'];
  const split = { splitting: true, format: 'esm', outExtension: { '.js': '.mjs' } };
  await esbuild.build({ ...common, ...split, entryPoints, plugins: [plugins.esbuild({ auto: true })] });
  const folder = path.join(cwd, 'named');
  assert.deepEqual([run(folder, 'third.js'), run(folder, 'a/main.mjs')], ['true', 'true']);
  assert.ok(fs.existsSync(path.join(folder, 'style.css')));
});

test(
  'webpack: an entry may be the default, or a function that gives a list, and a script may be text',
  onlyInFull(),
  async () => {
    writeFiles(cwd, {
      'src/index.js': "import '../left.mjs';\nimport text from './text.js';\nconsole.log(text);",
      'src/text.js': '/./s',
    });
    for (const [options, entry, expected] of [
      [{}, undefined, 'true /./s'],
      [{ auto: true }, () => ['./right.mjs', './src/index.js'], 'true true /./s'],
    ]) {
      const folder = path.join(cwd, 'packed');
      const module = { rules: [{ test: /text\.js$/, type: 'asset/source' }] };
      const config = { context: cwd, entry, module, target: 'node', mode: 'none', output: { path: folder } };
      await promisify(webpack)({ ...config, plugins: [plugins.webpack(options)] });
      assert.equal(run(folder, 'main.js'), expected);
    }
  },
);

test("with auto, Vite's manifest has a name of its own for an entry that waits", async () => {
  const build = {
    manifest: true,
    reportCompressedSize: false,
    rolldownOptions: { input: path.join(cwd, 'third.mjs') },
  };
  await vite.build({ root: cwd, logLevel: 'error', build, plugins: [plugins.vite({ auto: true })] });
  const manifest = JSON.parse(fs.readFileSync(path.join(cwd, 'dist/.vite/manifest.json'), 'utf8'));
  assert.deepEqual(
    Object.keys(manifest).filter((name) => manifest[name].isEntry),
    ['third.mjs?regexact-waiting'],
  );
});

test(
  "Vite's code for a server gets its literals rewritten, and the patch from Node's command line",
  onlyInFull(),
  async () => {
    writeFiles(cwd, { 'server.mjs': `console.log(${IS_PATCHED} && /(?i:a)b/.test('Ab'));` });
    for (const options of [{}, { auto: true }]) {
      const build = { ssr: 'server.mjs', outDir: 'server' };
      await vite.build({ root: cwd, logLevel: 'error', build, plugins: [plugins.vite(options)] });
      const start = (...flags) => succeed(process.execPath, [...flags, path.join('server', 'server.mjs')], { cwd });
      assert.deepEqual([start(), start('--import', 'regexact/register')], ['false', 'true']);
    }
  },
);

test('regexact/auto is under 1 kB, never matches, and can be required', () => {
  assert.ok(fs.statSync(path.join(cwd, 'node_modules/regexact/dist/auto.js')).size < 1000);
  const check = (needs) => {
    const code = `globalThis.regexactNeeds = ${JSON.stringify(needs)};
      const { exec } = RegExp.prototype;
      RegExp.prototype.exec = function (text) {
        if (new Error().stack.split('\\n')[2].includes('auto.js')) console.log('matched');
        return exec.call(this, text);
      };
      require('regexact/auto').ready.then(() => console.log(${IS_PATCHED}), (error) => console.log(error.message));`;
    return succeed(process.execPath, [...OLD_HOST, '-e', code], { cwd });
  };
  assert.deepEqual([undefined, ['modifiers'], ['lookbehind', 'unicodeSets']].map(check), ['true', 'true', 'false']);
  assert.match(check(['modifiers', 'v']), /v in regexactNeeds is unknown; there are lookbehind, /);
  assert.match(check('modifiers'), /regexactNeeds must be an array/);
});

test("the types fit each bundler's, and refuse a wrong feature", () => {
  const code = `import * as regexact from 'regexact/plugin';
    import { ready } from 'regexact/auto';
    import 'regexact/register';
    export const forVite: import('vite').UserConfig = { plugins: [regexact.vite({ auto: ['modifiers'] })] };
    export const forRollup: import('rollup').RollupOptions = { plugins: [regexact.rollup({ all: true })] };
    export const forWebpack: import('webpack').Configuration = { plugins: [regexact.webpack({ auto: true })] };
    export const forEsbuild: import('esbuild').BuildOptions = { plugins: [regexact.esbuild()] };
    export const done: Promise<void> = ready;
    globalThis.regexactNeeds = ['lookbehind'];
    // @ts-expect-error
    regexact.vite({ auto: ['v'] });
    // @ts-expect-error
    globalThis.regexactNeeds = ['v'];`;
  writeFiles(cwd, { 'typed.mts': code, 'typed.cts': code });
  for (const name of BUNDLERS)
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(cwd, 'node_modules', name), 'junction');
  const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
  assert.equal(succeed(process.execPath, [compiler, ...flags, 'typed.mts', 'typed.cts'], { cwd }), '');
});
