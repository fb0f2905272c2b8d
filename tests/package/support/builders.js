// One way to call each of the four bundlers: several entries, shared chunks, TSX and source maps.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { writeFiles } from '../../support/index.js';

/** `regexact/plugin` as a project has installed it. */
export const pluginsIn = (cwd) => createRequire(path.join(cwd, 'package.json'))('regexact/plugin');

const TSX = { loader: 'tsx', sourcemap: true };

/** Rollup and webpack leave TSX to a plugin and a loader. These stand for the app's own. */
const tsxPlugin = {
  name: 'tsx',
  transform: (code, id) => (id.endsWith('.tsx') ? esbuild.transform(code, { ...TSX, sourcefile: id }) : undefined),
};
const TSX_LOADER = `module.exports = function (source) {
  const { code, map } = this.getOptions().transform(source, this.resourcePath);
  this.callback(null, code, JSON.parse(map));
};`;

/** Each writes ES modules that are named after `input`'s keys into `folder`, and returns its warnings. */
const BUILDERS = {
  async vite({ cwd, input, folder, plugins }, { output, ...more }) {
    const warnings = [];
    await vite.build({
      root: cwd,
      configFile: false,
      logLevel: 'error',
      plugins,
      oxc: { jsx: { runtime: 'classic' } },
      build: {
        outDir: folder,
        sourcemap: true,
        modulePreload: false,
        reportCompressedSize: false,
        rolldownOptions: {
          input,
          checks: { pluginTimings: false },
          output: { entryFileNames: '[name].js', ...output },
          ...more,
          onwarn: ({ message }) => warnings.push(message),
        },
      },
    });
    return warnings;
  },

  async rollup({ input, folder, plugins }, { output, ...more }) {
    const warnings = [];
    const build = await rollup({
      input,
      // Ours comes first, and must still run after the others.
      plugins: [...plugins, tsxPlugin, nodeResolve({ browser: true }), commonjs()],
      onwarn: ({ message }) => warnings.push(message),
      ...more,
    });
    await build.write({ dir: folder, sourcemap: true, ...output });
    return warnings;
  },

  async webpack({ cwd, input, folder, plugins }, { plugins: others = [], ...more }) {
    writeFiles(cwd, { 'tsx-loader.cjs': TSX_LOADER });
    const transform = (code, sourcefile) => esbuild.transformSync(code, { ...TSX, sourcefile });
    const { compilation } = await promisify(webpack)({
      context: cwd,
      entry: input,
      plugins: [...plugins, ...others],
      mode: 'production',
      target: ['web', 'es2022'],
      devtool: 'source-map',
      performance: false,
      experiments: { outputModule: true },
      module: { rules: [{ test: /\.tsx$/, loader: './tsx-loader.cjs', options: { transform } }] },
      optimization: { minimize: false, splitChunks: { chunks: 'all', minSize: 0 } },
      output: { path: folder, module: true, filename: '[name].js', chunkFilename: '[name].js' },
      ...more,
    });
    if (compilation.errors.length > 0)
      throw new Error(`${compilation.errors[0].module?.resource}: ${compilation.errors[0].message}`);
    return compilation.warnings.map(({ message }) => message);
  },

  async esbuild({ cwd, input, folder, plugins }, more) {
    const { warnings } = await esbuild.build({
      absWorkingDir: cwd,
      entryPoints: input,
      outdir: folder,
      plugins,
      bundle: true,
      splitting: true,
      format: 'esm',
      minify: true,
      sourcemap: true,
      logLevel: 'silent',
      ...more,
    });
    return warnings.map(({ text }) => text);
  },
};

export const BUNDLERS = Object.keys(BUILDERS);

/** Builds into a new folder of the project. `options` are the plugin's. Without them, there is no plugin. `more` are the bundler's. */
export async function buildWith(bundler, cwd, entries, options, more = {}) {
  const folder = fs.mkdtempSync(path.join(cwd, 'built-'));
  const input = Object.fromEntries(entries.map((entry) => [path.parse(entry).name, path.join(cwd, entry)]));
  const plugins = options === undefined ? [] : [pluginsIn(cwd)[bundler](options)];
  const warnings = await BUILDERS[bundler]({ cwd, input, folder, plugins }, more);
  writeFiles(folder, { 'package.json': '{ "type": "module" }' });
  return { folder, warnings };
}

/** An expression for a test's app. */
export const IS_PATCHED = "(Symbol.for('regexact.installer') in RegExp)";

/** A script that makes any host's constructor refuse modifiers, as that of an older browser does. */
export const WITHOUT_MODIFIERS = `globalThis.RegExp = new Proxy(RegExp, {
  construct(Host, [source, flags]) {
    if (String(source).includes('(?i:')) throw new SyntaxError('Invalid group');
    return new Host(source, flags);
  },
});`;

/** The options of a slow test. It always runs for the bundlers that `quick` names. */
export const onlyInFull = (bundler, quick = []) => ({
  skip: !process.env.FULL_TESTS && !quick.includes(bundler) && 'npm test -- --full runs it',
});
