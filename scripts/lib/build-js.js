// TypeScript to the files of the package.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { GZIPPED, wasmFile } from './build-wasm.js';
import { bundle, dist, forNode, update } from './bundle.js';
import { qualifyGlobals } from './qualify-globals.js';
import { filesUnder, root } from './shell.js';

/** @typedef {import('esbuild').Plugin} Plugin */

/** Names stay for stack traces, and lines stay short because Node prints them. */
const COMPACT = { minifySyntax: true, minifyWhitespace: true, lineLimit: 120 };

/**
 * For a plugin, which is the whole of what its file exports. The dead code tells Node which names `import` may ask for.
 * @param {string} names
 */
const asDefault = (names = '') => ({
  footer: { js: `module.exports = module.exports.default;\n0 && (module.exports = { ${names} });` },
});

/**
 * Properties that only our own objects have, and that neither a program nor another copy of the package sees. The
 * polyfill shortens their names.
 */
const OWN_PROPERTIES = `account address allowed among anchor batch batchWidth bufferOf cache callbacks canCompare capacity
  charge compared compilations copied deadline escapedSource evict exportsOf fingerprint fingerprints generatesCode
  groupCount growTable hasCode hearsLimits isBusy isInterned isKept isLoop loadCopier needsPlaceholder notes numbers onQuantum
  outer overrun owner patterns position reported reportedIn renew reports retired room rulesOutAt rulesOutFrom searcher searchesBeforeScreen
  setInTable settings settled shortAddress strangers subject subjects sweep template tidy timeLeft units isHeld used weigh
  welcome windowFor windows words`;

/** The sizes of what zopfli puts around the deflated bytes. The trailer ends in their inflated length. */
const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];

/**
 * Puts the module into the script, so that loading is synchronous and bundlers need no configuration.
 * @type {(file: string) => Plugin}
 */
const embed = (file) => ({
  name: 'binary',
  setup(build) {
    const gzipped = fs.readFileSync(file);
    const deflated = gzipped.subarray(GZIP_HEADER, -GZIP_TRAILER);
    build.initialOptions.define = {
      ...build.initialOptions.define,
      BINARY_LENGTH: `${gzipped.readUint32LE(gzipped.length - 4)}`,
      DEFLATED_LENGTH: `${deflated.length}`,
      DEFLATED_BASE64: `"${deflated.toString('base64')}"`,
    };
    build.onResolve({ filter: /generated\/binary\.js$/ }, () => ({ path: path.join(root, 'js/entries/embedded.ts') }));
  },
});

export const embedBinary = embed(GZIPPED.whole);

/** @type {Plugin} */
const loadBinary = {
  name: 'binary',
  setup(build) {
    build.onResolve({ filter: /generated\/binary\.js$/ }, () => ({ path: path.join(root, 'js/entries/binary.ts') }));
    build.onResolve({ filter: /\/embedded\.cjs$/ }, () => ({ external: true }));
  },
};

/** @type {Plugin} For the core whose methods take each match from an adapter, or from the model in proofs/. */
const replaceMatcher = {
  name: 'matcher',
  setup(build) {
    const standIn = { path: path.join(root, 'test262-harness/worker/matcher.ts') };
    build.onResolve({ filter: /\/search\.js$/ }, () => standIn);
    build.onResolve({ filter: /\/engine\.js$/ }, ({ importer }) =>
      importer.endsWith('constructor.ts') ? standIn : null,
    );
  },
};

/**
 * What an entry exports. It must do so in the form `export { name } from 'file.js'`.
 * @param {string} entry
 */
function exportsOf(entry) {
  const text = fs.readFileSync(path.join(root, 'js', 'entries', `${entry}.ts`), 'utf8');
  return [...text.matchAll(/{([^}]*)} from '(.*)\.js'/g)].flatMap(([, list, file]) =>
    [...list.matchAll(/\w+/g)].map(([name]) => ({ name, file })),
  );
}

/** @param {{ name: string }[]} exported */
const namesOf = (exported) => exported.map(({ name }) => name).join(', ');

/** It changes with any code whose results are cached on the user's disk. */
function digestOfBuild() {
  const files = [
    'package-lock.json',
    'js/generated/tools.sha256',
    ...['js/sources', 'js/audit', 'js/shield'].flatMap((it) => filesUnder(it)),
  ];
  return files
    .reduce((hash, file) => hash.update(fs.readFileSync(path.join(root, file))), createHash('sha1'))
    .digest('hex');
}

/** An entry that only passes on what others export. @param {{ name: string, file: string }[]} exported */
const passingOn = (exported) =>
  `'use strict';\n${exported.map(({ name, file }) => `exports.${name} = require('${file}.cjs').${name};\n`).join('')}`;

export async function buildJavaScript() {
  const { version } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const BUILD = `"${digestOfBuild()}"`;
  /** @type {import('esbuild').BuildOptions} Every process scans the core, so it is compact. */
  const core = {
    platform: 'neutral',
    define: { BINARY_LENGTH: `${fs.statSync(wasmFile).size}`, CORE_MODULE: 'module' },
    ...COMPACT,
  };
  const notice = `/*! regexact ${version} | MIT | see LICENSE in the package for the notices of Unicode and others */`;
  /** @type {import('esbuild').BuildOptions} */
  const script = { format: 'iife', minify: true, banner: { js: notice } };
  await Promise.all([
    bundle('core', 'core.cjs', { ...core, plugins: [loadBinary] }),
    bundle('embedded', 'embedded.cjs', { plugins: [embedBinary], minifySyntax: true }),
    bundle('register', 'register.cjs', forNode),
    bundle('patch', 'patch.cjs', { ...forNode, banner: { js: `'use strict';\n${notice}` } }),
    bundle('patch-script', 'patch-script.js', { ...script, plugins: [embedBinary] }, qualifyGlobals),
    bundle('shield', 'shield.cjs', { ...forNode, ...COMPACT, define: { BUILD } }),
    bundle('planner', 'planner.cjs', { ...forNode, define: { BUILD } }),
    bundle('recorder', 'recorder.cjs', forNode),
    bundle('eslint', 'eslint.cjs', {
      ...forNode,
      ...asDefault('meta, rules, configs'),
      define: { VERSION: `"${version}"`, BUILD },
    }),
    bundle('trace', 'trace.cjs', forNode),
    bundle('toolbox', 'toolbox.cjs', { platform: 'node' }),
    bundle('sources', 'sources.cjs', { ...forNode, ...COMPACT }),
    bundle('babel', 'babel.cjs', { ...forNode, ...asDefault() }),
    bundle('plugin', 'plugin.cjs', forNode),
    bundle('webpack-loader', 'webpack-loader.cjs', forNode),
    bundle('rewrite', 'rewrite.cjs', { ...forNode, ...COMPACT }),
    // The polyfill stays a file of its own, for a browser to download or not.
    bundle('auto', 'auto.js', { format: 'esm', banner: {}, minify: true, external: ['./polyfill.js'] }),
    bundle('cli', 'cli.cjs', {
      ...forNode,
      banner: { js: "#!/usr/bin/env node\n'use strict';" },
      define: { VERSION: `"${version}"`, BUILD },
    }),
    bundle('audit-worker', 'audit-worker.cjs', { ...forNode, define: { BUILD } }),
    bundle('test262', 'test262.cjs', forNode),
    // The worker loads the user's module with `import()`, which must not become `require`.
    bundle('test262-worker', 'test262-worker.cjs', { ...forNode, supported: { 'dynamic-import': true } }),
    bundle('core', 'test262-core.cjs', { ...core, plugins: [loadBinary, replaceMatcher] }),
    bundle('test262-shell', 'test262-shell.js', { format: 'iife', target: 'es5', banner: {} }),
    bundle('test262-watch', 'test262-watch.js', { format: 'iife', target: 'es2015', banner: {}, globalName: '$watch' }),
    bundle('polyfill', 'polyfill.js', {
      ...script,
      mangleProps: new RegExp(`^(${OWN_PROPERTIES.trim().split(/\s+/).join('|')})$`),
      plugins: [embed(GZIPPED.lean)],
    }),
  ]);
  fs.chmodSync(path.join(dist, 'cli.cjs'), 0o755);

  const [index, tools] = [exportsOf('index'), exportsOf('tools')];
  const readTypes = (/** @type {string} */ name) => fs.readFileSync(path.join(root, 'js', name), 'utf8');
  const autoTypes = readTypes('plugin/auto.d.ts').replace("'./api.js'", "'./plugin.cjs'");
  const files = {
    'index.cjs': passingOn(index),
    'tools.cjs': passingOn(tools),
    'index.mjs': `import api from './index.cjs';\nexport const { ${namesOf(index)} } = api;\n`,
    'index.d.cts': readTypes('api.d.ts'),
    'index.d.mts': "export * from './index.cjs';\n",
    'tools.mjs': `export { ${namesOf(tools)} } from './tools.cjs';\n`,
    'tools.d.cts': readTypes('tools.d.ts').replaceAll("'./api.js'", "'./index.cjs'"),
    'tools.d.mts': "export * from './tools.cjs';\n",
    // A bundler runs CommonJS where it is imported, which for an entry is after the chunks that entries share. This
    // module moves that import into a shared chunk. Node skips it, by the conditions in package.json, to start sooner.
    'register.mjs': "import './register.cjs';\n",
    'patch.mjs': "import './patch.cjs';\n",
    'eslint.d.cts':
      'declare const plugin: {\n  meta: { name: string; version: string };\n  rules: { "no-slow-pattern": { create(context: unknown): {} } };\n  configs: { recommended: { name: string; rules: { "regexact/no-slow-pattern": "error" } } };\n};\nexport = plugin;\n',
    'shield.d.cts': 'export {};\n',
    'register.d.cts': 'export {};\n',
    'register.d.mts': 'export {};\n',
    'auto.cjs': "'use strict';\nexports.ready = import('./auto.js').then((auto) => auto.ready);\n",
    'auto.d.ts': autoTypes,
    'auto.d.cts': autoTypes,
    'plugin.d.cts': readTypes('plugin/api.d.ts'),
    'polyfill.d.ts': 'export {};\n',
    'babel.d.cts':
      'declare function regexact(babel: object, options?: { all?: boolean }): { name: string; visitor: object };\nexport = regexact;\n',
  };
  for (const [file, text] of Object.entries(files)) update(path.join(dist, file), text);
}
