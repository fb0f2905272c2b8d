// Bundles of the package, in realms that have none of Node's globals, or other things under their names.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import vm from 'node:vm';
import { gzipSync } from 'node:zlib';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { succeed, temporaryFolder, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { APPS, APP_OUTPUT, TOOL_APPS, TOOL_OUTPUT, within } from './support/app.js';

const cwd = packedProject({
  ...APPS,
  ...TOOL_APPS,
  'traced.mjs': `${APPS['registered.mjs']}
    import { trace } from 'regexact';
    console.log([...trace('a', '', 'a')].at(-1).explanation);`,
  'bare.mjs': "import 'regexact/register';",
  'long.mjs': `import 'regexact/register';
    console.log(...['a', 'é', 'ж'].map((letter) => /=(.)$/.exec(letter.repeat(5000) + '=' + letter)[1]));`,
});

const bundle = (entry) =>
  esbuild.buildSync({ absWorkingDir: cwd, entryPoints: [entry], bundle: true, minify: true, write: false })
    .outputFiles[0].text;

/** What a bundle prints in a new realm. */
function runBare(code, globals = { atob }, options) {
  const lines = [];
  const console = { log: (...values) => lines.push(values.join(' ')) };
  vm.runInNewContext(code, { ...globals, console }, { timeout: 120_000, ...options });
  return lines.join('\n');
}

const OUTPUTS = { 'app.mjs': APP_OUTPUT, 'registered.mjs': APP_OUTPUT, 'tools.mjs': TOOL_OUTPUT };

for (const [entry, expected] of Object.entries(OUTPUTS)) {
  test(`esbuild bundles ${entry} without configuration`, () => assert.equal(runBare(bundle(entry)), expected));

  test(`Vite bundles ${entry} without configuration`, async () => {
    writeFiles(cwd, { 'index.html': `<script type="module" src="./${entry}"></script>` });
    const { output } = await vite.build({
      root: cwd,
      logLevel: 'error',
      build: { write: false, modulePreload: false },
    });
    assert.equal(runBare(output[0].code), expected);
  });
}

test('a bundle of regexact/register takes at most 185 kB gzipped', () => {
  const { length } = gzipSync(bundle('bare.mjs'));
  assert.ok(length <= 185_000, `${length}`);
});

const SENTENCE = 'The pattern matches "a", from 0 to 1.';

/** Each gives the bundle and its warnings, with the settings that docs/bundlers.md gives. */
const BUNDLERS = {
  async Rollup(entry, target) {
    const warnings = [];
    const build = await rollup({
      input: path.join(cwd, entry),
      plugins: [nodeResolve({ browser: target === 'web' }), commonjs()],
      onwarn: ({ message }) => warnings.push(message),
    });
    const { output } = await build.generate({ format: target === 'web' ? 'iife' : 'es' });
    return { code: output[0].code, extension: 'mjs', warnings };
  },
  async webpack(entry, target) {
    const folder = temporaryFolder();
    const performance = { maxAssetSize: 1e6, maxEntrypointSize: 1e6 };
    const config = {
      performance,
      context: cwd,
      entry: `./${entry}`,
      target,
      mode: 'production',
      output: { path: folder },
    };
    const { compilation } = await promisify(webpack)(config);
    const warnings = [...compilation.errors, ...compilation.warnings].map(({ message }) => message);
    return { code: fs.readFileSync(path.join(folder, 'main.js'), 'utf8'), extension: 'cjs', warnings };
  },
};

for (const [name, bundler] of Object.entries(BUNDLERS)) {
  test(`${name} bundles for browsers without a warning`, async () => {
    const { code, warnings } = await bundler('traced.mjs', 'web');
    assert.deepEqual([runBare(code), warnings], [`${APP_OUTPUT}\n${SENTENCE}`, []]);
  });

  test(`${name} bundles the tools without a warning`, async () => {
    const { code, warnings } = await bundler('tools.mjs', 'web');
    assert.deepEqual([runBare(code), warnings], [TOOL_OUTPUT, []]);
  });

  test(`${name} bundles for Node without a warning`, async () => {
    const { code, extension, warnings } = await bundler('traced.mjs', 'node');
    // Far from node_modules, so that the bundle must hold everything.
    const folder = temporaryFolder({ [`main.${extension}`]: code });
    const output = succeed(process.execPath, [`main.${extension}`], within(folder));
    assert.deepEqual([output, warnings], [`${APP_OUTPUT}\n${SENTENCE}`, []]);
  });
}

const refuse = () => {
  throw new Error('this frame has another origin');
};
const writesNothing = () => 1;

const IMPOSTORS = {
  null: null,
  'an element': {},
  'a form with fields': { env: {}, getBuiltinModule: {}, permissions: {}, prototype: {} },
  'an element that can be called': () => {},
  'a frame of another origin': new Proxy({}, { get: refuse }),
  'a stand-in with idle methods': Object.assign(function () {}, {
    env: { REGEXACT_ENGINE: undefined },
    getBuiltinModule: () => undefined,
    prototype: {
      base64Write: writesNothing,
      utf8Write: writesNothing,
      latin1Write: writesNothing,
      ucs2Write: writesNothing,
    },
  }),
};

for (const [name, value] of Object.entries(IMPOSTORS)) {
  test(`a global that only some runtimes have may be ${name}`, () => {
    const globals = Object.fromEntries(['process', 'Buffer', 'Deno', 'TextEncoder', 'atob'].map((key) => [key, value]));
    // Nothing that can be called has this name in a page, or comes from a bundler.
    if (typeof value === 'function') delete globals.atob;
    assert.equal(runBare(bundle('long.mjs'), globals), 'a é ж');
  });
}

test('an element is not taken for WebAssembly', () => {
  assert.throws(() => runBare(bundle('app.mjs'), { WebAssembly: {} }), /needs WebAssembly, which this runtime lacks/);
});

test('where the embedder forbids compiling, the error blames no policy', () => {
  assert.throws(
    () => runBare(bundle('app.mjs'), {}, { contextCodeGeneration: { wasm: false } }),
    ({ message }) => message.includes('this runtime forbids compiling') && !message.includes('Content-Security-Policy'),
  );
});
