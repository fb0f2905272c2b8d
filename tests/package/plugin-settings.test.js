// regexact/plugin under settings of a bundler that move, drop or misread code. No app's module may run before the patch.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import webpack from 'webpack';
import { succeed, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { BUNDLERS, IS_PATCHED, WITHOUT_MODIFIERS, buildWith, pluginsIn } from './support/builders.js';

const WORKS = `${IS_PATCHED} && /(?i:a)b/.test('Ab')`;
const BYTES = Buffer.concat([Buffer.from('\ufeff/./s; //'), Buffer.from([0xff])]);

const cwd = packedProject({
  'old-host.cjs': `${WITHOUT_MODIFIERS}\nglobalThis.window = { dispatchEvent() {} };`,
  'app.mjs': `import vendor from 'vendor';\nconsole.log(vendor && ${WORKS});`,
  'other.mjs': `import vendor from 'vendor';\nconsole.log(vendor);`,
  'lazy.mjs': `import { load } from 'loader';\nconsole.log(typeof load);`,
  'alone.mjs': `console.log(${WORKS});`,
  'api.mjs': `import { LimitError, configure, trace } from 'regexact';
    configure({ stepLimit: 1 });
    try {
      /^(a+)+$/.test('a'.repeat(5000) + '!');
    } catch (error) {
      console.log(error instanceof LimitError, [...trace('a', '', 'a')].length > 0);
    }`,
  'dialects.mjs': "import './marked.js';\nimport './decorated.tsx';",
  'marked.js': `\ufeff#!/usr/bin/env node\nconsole.log(${WORKS});`,
  'decorated.tsx': `const mark = () => () => {};
    class Service { @mark() method(@mark() given) {} }\nconsole.log(${WORKS});`,
  'index.html': '<!doctype html><script type="module" src="./alone.mjs"></script>',
  'context.js': `const { RegExp } = globalThis;
    console.log(require.context('./folder', false, /(?<!\\.test)\\.js$/).keys().join());`,
  'meta.mjs': `// RegExp
    console.log(import.meta.webpackContext('./folder', { regExp: /(?<!\\.test)\\.js$/ }).keys().join());`,
  'folder/a.js': '',
  'folder/a.test.js': '',
  'bytes.mjs': "import bytes from './data.js' with { type: 'bytes' };\nconsole.log(bytes.join());",
  'data.js': BYTES,
  'own-names.mjs': `class Map {}
    var Symbol = globalThis.Symbol, Set = [], RegExp = 1, Proxy = [Map, Set, RegExp];
    globalThis.kept = [Symbol, Proxy];
    console.log(/(?i:a)b/.test('Ab'));`,
  'own-global.mjs': 'const globalThis = [process.pid];\nconsole.log(globalThis, globalThis);',
  'names.mjs': `import './old.es6';\nimport './bare';\nimport "data:text/javascript,console.log(/(%3Fi:a)/.test('A'))";`,
  'old.es6': `console.log(${WORKS});`,
  bare: `console.log(${WORKS});`,
  'injected.mjs': "import 'vendor';\nexport const injected = 1;",
  'harmless.mjs': 'export const injected = 1;',
  'importing.mjs': "import('vendor');\nexport const injected = 1;",
  'receiver.mjs': `console.log(injected, ${WORKS});`,
  'types.tsx':
    'export type Some = 1;\nexport interface Other {}\ntype Last = 1;\nexport { type Last };\nexport {};\nconsole.log(1);',
  'public-path.mjs': "__webpack_public_path__ = '/elsewhere/';\nconsole.log(1);",
});
writeFiles(cwd, {
  'node_modules/vendor/package.json': '{ "type": "module" }',
  'node_modules/vendor/index.js': `export default ${WORKS};`,
  'node_modules/shim/index.js': 'export const injected = 1;',
  'node_modules/loader/package.json': '{ "type": "module" }',
  'node_modules/loader/index.js': `globalThis.works = ${WORKS};\nexport const load = () => import('../../alone.mjs');`,
});

const runIn = (folder, ...words) =>
  succeed(process.execPath, ['--require', path.join(cwd, 'old-host.cjs'), ...words], { cwd: folder });

const scriptsIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.c?js$/.test(name))
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));

const enginesIn = (folder) => scriptsIn(folder).filter((code) => code.length > 100_000);

/** What each entry prints. */
async function outputsOf(bundler, entries, options, more) {
  const { folder, warnings } = await buildWith(bundler, cwd, entries, options, more);
  assert.deepEqual(warnings, []);
  assert.ok(!scriptsIn(folder).some((code) => code.includes(path.basename(cwd))), 'a script shows a whole path');
  return entries.map((entry) => runIn(folder, `${path.parse(entry).name}.js`)).join();
}

const manualChunks = (id) => (id.includes('node_modules') ? 'vendor' : undefined);
const groups = (pattern) => ({ output: { codeSplitting: { groups: [{ name: 'vendor', test: pattern }] } } });

for (const options of [{}, { auto: true }]) {
  const title = JSON.stringify(options);
  for (const [bundler, name, more] of [
    ['rollup', 'manualChunks', { output: { manualChunks } }],
    [
      'rollup',
      'a vendor chunk without regexact',
      { output: { manualChunks: (id) => (/node_modules.vendor/.test(id) ? 'vendor' : undefined) } },
    ],
    [
      'rollup',
      'preserveModules',
      { output: { preserveModules: true, entryFileNames: (chunk) => `${chunk.name.split('.')[0]}.js` } },
    ],
    ['vite', 'manualChunks', { output: { manualChunks } }],
    ['vite', 'groups', groups(/node_modules/)],
    ['vite', 'a vendor chunk without regexact', groups(/node_modules.vendor/)],
  ].filter(([, , { output }]) => !options.auto || !output.preserveModules))
    test(`${bundler} with ${name} and ${title}`, async () => {
      assert.equal(await outputsOf(bundler, ['app.mjs'], options, more), 'true');
    });

  for (const bundler of ['vite', 'rollup'])
    test(`${bundler} with no side effects and ${title}`, async () => {
      const more = { treeshake: { moduleSideEffects: false } };
      assert.equal(await outputsOf(bundler, ['app.mjs', 'other.mjs'], options, more), 'true,true');
    });

  for (const [bundler, more] of Object.entries({
    vite: { external: [/node_modules/] },
    rollup: { external: [/node_modules/] },
    webpack: { externals: [/node_modules/, /^[^./]*$/] },
    esbuild: { external: ['./node_modules/*'] },
  }))
    test(`${bundler} with external packages and ${title}`, async () => {
      const { folder } = await buildWith(bundler, cwd, ['alone.mjs'], options, more);
      assert.deepEqual([runIn(folder, 'alone.js'), enginesIn(folder).length], ['true', 1]);
      assert.ok(!scriptsIn(folder).some((code) => code.includes(cwd)));
    });
}

/** How another plugin for esbuild can supply the injected file `supplied.mjs`. */
const SUPPLIERS = {
  writes: (build, contents) =>
    build.onStart(async () => {
      await setTimeout(100);
      writeFiles(cwd, { 'supplied.mjs': contents });
    }),
  aliases(build, contents) {
    writeFiles(cwd, { 'aliased.mjs': contents });
    build.onResolve({ filter: /^supplied/ }, ({ kind }) => build.resolve('./aliased.mjs', { kind, resolveDir: cwd }));
  },
  loads(build, contents) {
    const filter = /^supplied/;
    build.onResolve({ filter }, ({ kind }) => (kind === 'entry-point' ? { path: 'supplied', namespace: 'own' } : null));
    build.onLoad({ filter }, () => ({ contents, resolveDir: cwd }));
  },
};

for (const options of [{}, { auto: true }]) {
  const title = JSON.stringify(options);
  for (const bundler of BUNDLERS)
    test(`${bundler}: an app may have a Map or a Symbol of its own, with ${title}`, async () => {
      assert.equal(await outputsOf(bundler, ['own-names.mjs'], options), 'true');
    });

  test(`webpack with no side effects and ${title}`, async () => {
    const more = { module: { rules: [{ test: /\.[cm]?js$/, sideEffects: false }] } };
    assert.equal(await outputsOf('webpack', ['app.mjs'], options, more), 'true');
  });

  test(`webpack with dependOn and ${title}`, async () => {
    const entry = { first: './alone.mjs', second: { import: './app.mjs', dependOn: 'first' } };
    const { folder } = await buildWith('webpack', cwd, [], options, { entry, optimization: { minimize: false } });
    assert.equal(runIn(folder, 'second.js'), 'true\ntrue');
  });

  test(`esbuild fails if an injected file would run a newer literal, with ${title}`, async () => {
    for (const name of ['injected.mjs', 'vendor'])
      await assert.rejects(
        buildWith('esbuild', cwd, ['alone.mjs'], options, { inject: [name] }),
        /vendor.index\.js has a literal .* inject runs it before the patch/,
      );
  });

  test(`esbuild injects the exports of a file or a package, with ${title}`, async () => {
    for (const name of ['harmless.mjs', './harmless.mjs', path.join(cwd, 'harmless.mjs'), 'shim'])
      assert.equal(await outputsOf('esbuild', ['receiver.mjs'], options, { inject: [name] }), '1 true');
  });

  for (const [name, supply] of Object.entries(SUPPLIERS))
    test(`esbuild injects a file that another plugin ${name}, with ${title}`, async (context) => {
      const remove = () => fs.rmSync(path.join(cwd, 'supplied.mjs'), { force: true });
      context.after(remove);
      function injecting(contents) {
        remove();
        const plugins = [{ name, setup: (build) => supply(build, contents) }, pluginsIn(cwd).esbuild(options)];
        return outputsOf('esbuild', ['receiver.mjs'], undefined, { plugins, inject: ['supplied.mjs'] });
      }
      assert.equal(await injecting('export const injected = 1;'), '1 true');
      await assert.rejects(injecting("export * from './injected.mjs';"), /inject runs it before the patch/);
    });
}

test('esbuild: what an injected file imports dynamically has the patch, and fails the build with auto', async () => {
  const injecting = (options) => outputsOf('esbuild', ['receiver.mjs'], options, { inject: ['importing.mjs'] });
  assert.equal(await injecting({}), '1 true');
  await assert.rejects(injecting({ auto: true }), /inject runs it before the patch/);
});

test('a variable that hides globalThis fails the build', async () => {
  await assert.rejects(buildWith('rollup', cwd, ['own-global.mjs'], {}), /has a variable globalThis/);
});

test("webpack: the patch comes before another plugin's global entry, which auto cannot make wait", async () => {
  const more = () => ({ plugins: [new webpack.EntryPlugin(cwd, './other.mjs', { name: undefined })] });
  assert.equal(await outputsOf('webpack', ['alone.mjs'], {}, more()), 'true\ntrue');
  await assert.rejects(buildWith('webpack', cwd, ['alone.mjs'], { auto: true }, more()), /cannot make .*vendor.* wait/);
});

test('webpack warns if auto needs a public path that the app has yet to set', async () => {
  const apply = ({ options }) => void (options.output.publicPath = '/here/');
  const { warnings } = await buildWith('webpack', cwd, ['public-path.mjs'], { auto: true }, { plugins: [{ apply }] });
  assert.match(warnings.join(), /before this code can set __webpack_public_path__/);
});

test("with auto, a pattern in esbuild's entryPoints fails the build", async () => {
  await assert.rejects(buildWith('esbuild', cwd, [], { auto: true }, { entryPoints: ['./al*.mjs'] }), /no \* in it/);
});

for (const bundler of ['rollup', 'esbuild'])
  test(`${bundler} warns if auto takes an entry's exports away`, async () => {
    const entries = ['harmless.mjs', 'app.mjs', 'types.tsx'];
    const { warnings } = await buildWith(bundler, cwd, entries, { auto: true });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /harmless\.mjs loses its exports/);
  });

test('with auto, Vite does not warn of exports that it drops anyway', async () => {
  assert.deepEqual((await buildWith('vite', cwd, ['harmless.mjs'], { auto: true })).warnings, []);
});

test('webpack finds a lone worker that a package exports, that has a fragment, or that starts itself', async () => {
  writeFiles(cwd, {
    'node_modules/worker/package.json': '{ "exports": { "./entry": "./index.js" } }',
    'node_modules/worker/index.js': 'console.log(1);',
    'starter.mjs': `new Worker(new URL('worker/entry', import.meta.url));
      new Worker(new URL('./alone.mjs#fragment', import.meta.url));
      if (globalThis.window) new Worker(new URL(import.meta.url));`,
  });
  const more = { plugins: [new webpack.optimize.LimitChunkCountPlugin()], optimization: { minimize: false } };
  const { folder } = await buildWith('webpack', cwd, ['starter.mjs'], {}, more);
  assert.deepEqual([scriptsIn(folder).length, enginesIn(folder).length], [4, 4]);
});

test('scripts with unusual names are rewritten', async () => {
  const loose = { module: { rules: [{ resolve: { fullySpecified: false } }] } };
  for (const [bundler, entry, more] of [
    ['webpack', 'names.mjs', loose],
    ['esbuild', 'old.es6', { loader: { '.es6': 'js' } }],
  ]) {
    const { folder } = await buildWith(bundler, cwd, [entry], {}, more);
    assert.match(runIn(folder, `${path.parse(entry).name}.js`), /^(true\n?)+$/);
    assert.ok(!scriptsIn(folder).some((code) => code.includes('/(?i:a)')), bundler);
  }
});

test("the engine's file registers with SystemJS, but only if it is loaded as a plain script", async () => {
  const { folder } = await buildWith('vite', cwd, ['app.mjs', 'other.mjs'], {});
  const name = fs.readdirSync(path.join(folder, 'assets')).find((it) => it.startsWith('regexact-'));
  const loadedBy = (script) =>
    runIn(
      folder,
      '-e',
      `document = { currentScript: ${script} }; System = { register: () => console.log('registered') }; import('./assets/${name}')`,
    );
  assert.deepEqual([loadedBy('{}'), loadedBy('null')], ['registered', '']);
});

test('with auto, a chunk that would run before the polyfill fails the build', async () => {
  const auto = { auto: true };
  const early = /must wait for the polyfill, but its chunk .* runs first/;
  await assert.rejects(buildWith('vite', cwd, ['lazy.mjs'], auto, groups(/node_modules/)), early);
  await assert.rejects(buildWith('rollup', cwd, ['app.mjs'], auto, { output: { inlineDynamicImports: true } }), early);
  assert.equal(await outputsOf('vite', ['app.mjs'], auto, { output: { codeSplitting: false } }), 'true');
});

test("Rollup's other formats get the patch first", async () => {
  const entries = ['app.mjs', 'other.mjs'];
  const common = await buildWith(
    'rollup',
    cwd,
    entries,
    {},
    { output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name].cjs' } },
  );
  assert.deepEqual([runIn(common.folder, 'other.cjs'), enginesIn(common.folder).length], ['true', 1]);
  assert.equal(await outputsOf('rollup', ['app.mjs'], {}, { output: { format: 'iife' } }), 'true');
  const { folder } = await buildWith('rollup', cwd, entries, {}, { output: { format: 'amd' } });
  const beforeImports = `globalThis.define = () => console.log(${IS_PATCHED}); import('./app.js')`;
  assert.equal(runIn(folder, '-e', beforeImports), 'true');
});

for (const bundler of BUNDLERS) {
  test(`${bundler}: an app that imports regexact has one engine, with its legal comment`, async () => {
    for (const entries of [['api.mjs'], ['api.mjs', 'alone.mjs']]) {
      const { folder } = await buildWith(bundler, cwd, entries, {});
      assert.deepEqual([runIn(folder, 'api.js'), enginesIn(folder).length], ['true true', 1]);
      assert.ok(scriptsIn(folder).some((code) => /\*! regexact [\d.]+ \| MIT/.test(code)));
    }
  });
}

test('a byte-order mark before a #! line, and legacy decorators, are parsed', async () => {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  assert.equal(await outputsOf('esbuild', ['dialects.mjs'], {}, { tsconfigRaw }), 'true\ntrue');
  for (const bundler of ['rollup', 'webpack']) assert.equal(await outputsOf(bundler, ['marked.js'], {}), 'true');
});

test("esbuild's stdin is rewritten and checked", async () => {
  const build = (contents) =>
    buildWith('esbuild', cwd, [], {}, { entryPoints: undefined, stdin: { contents, loader: 'ts' } });
  const { folder } = await build(`const works: boolean = ${WORKS}; console.log(works);`);
  assert.ok(runIn(folder, 'stdin.js') === 'true' && !scriptsIn(folder).some((code) => code.includes('/(?i:a)b/')));
  await assert.rejects(build('/a{3,2}/'), /the minimum is above the maximum/);
});

test('webpack reads the literals of a context itself', async () => {
  assert.equal(await outputsOf('webpack', ['context.js', 'meta.mjs'], {}), './a.js,./a.js');
});

for (const bundler of ['webpack', 'esbuild'])
  test(`${bundler}: a script that is imported as bytes stays as it is`, async () => {
    const more = bundler === 'esbuild' ? { target: 'node20' } : {};
    assert.equal(await outputsOf(bundler, ['bytes.mjs'], {}, more), BYTES.join());
  });

test("webpack: a page's own script has the patch", async () => {
  const more = { experiments: { html: true, outputModule: true }, optimization: { minimize: false } };
  const { folder } = await buildWith('webpack', cwd, ['index.html'], {}, more);
  const [, script] = /src="(.*?)"/.exec(fs.readFileSync(path.join(folder, 'index.html'), 'utf8'));
  assert.deepEqual([runIn(folder, script), enginesIn(folder).length], ['true', 1]);
  await assert.rejects(buildWith('webpack', cwd, ['index.html'], { auto: true }, more), /auto cannot make the entry/);
});

test('webpack: a remote of Module Federation has the patch', async () => {
  const remote = { name: 'remote', library: { type: 'module' }, exposes: { './alone': './alone.mjs' } };
  const more = () => ({
    plugins: [new webpack.container.ModuleFederationPlugin(remote)],
    optimization: { minimize: false },
  });
  const { folder } = await buildWith('webpack', cwd, [], {}, more());
  assert.equal(
    runIn(folder, '-e', "import('./remote.js').then((it) => it.get('./alone')).then((run) => run())"),
    'true',
  );
  await assert.rejects(buildWith('webpack', cwd, [], { auto: true }, more()), /auto cannot make the entry remote wait/);
});

test("webpack: what another plugin's compiler builds has the patch", async () => {
  const apply = ({ hooks, context }) =>
    hooks.make.tapAsync('child', (compilation, done) => {
      const entry = new webpack.EntryPlugin(context, './alone.mjs', 'child');
      compilation.createChildCompiler('child', {}, [entry]).runAsChild((error) => done(error));
    });
  const { folder } = await buildWith(
    'webpack',
    cwd,
    ['folder/a.js'],
    {},
    { plugins: [{ apply }], optimization: { minimize: false } },
  );
  assert.equal(runIn(folder, 'child.js'), 'true');
});
