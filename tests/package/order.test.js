// Without the plugin, `import 'regexact/register'` runs before the modules that follow it, in shared chunks too.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { succeed } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { BUNDLERS, IS_PATCHED, buildWith, onlyInFull } from './support/builders.js';

const entry = (...shared) => ["import 'regexact/register';", ...shared.map((name) => `import './${name}';`)].join('\n');

const cwd = packedProject({
  'first.mjs': entry('left.mjs'),
  'second.mjs': entry('left.mjs', 'right.mjs'),
  'third.mjs': entry('right.mjs'),
  'left.mjs': `console.log(${IS_PATCHED});`,
  'right.mjs': `console.log(${IS_PATCHED});`,
  // A second run of `register` would put the options back, and a second engine would make another class of errors.
  'both.mjs': `import 'regexact/register';
    import { LimitError, configure } from 'regexact';
    import later from './later.cjs';
    configure({ stepLimit: 1 });
    const required = later();
    try {
      /^(a+)+$/.test('a'.repeat(5000) + '!');
    } catch (error) {
      console.log(error.code, error instanceof LimitError, error instanceof required.LimitError);
    }`,
  'later.cjs': "module.exports = () => (require('regexact/register'), require('regexact'));",
});

const run = (folder, file) => succeed(process.execPath, [path.join(folder, file)]).replaceAll('\n', ' ');

for (const bundler of BUNDLERS) {
  test(
    `${bundler}: the patch comes before a chunk that two entries share`,
    onlyInFull(bundler, ['vite', 'esbuild']),
    async () => {
      const { folder } = await buildWith(bundler, cwd, ['first.mjs', 'second.mjs']);
      assert.deepEqual([run(folder, 'first.js'), run(folder, 'second.js')], ['true', 'true true']);
    },
  );

  // The docs tell users of esbuild's `splitting` to add the plugin, for as long as this stays so.
  const isKept = bundler !== 'esbuild';
  test(
    `${bundler}: the patch ${isKept ? 'comes before' : 'may come after'} chunks that only some entries share`,
    onlyInFull(),
    async () => {
      const { folder } = await buildWith(bundler, cwd, ['first.mjs', 'second.mjs', 'third.mjs']);
      const output = ['first.js', 'second.js', 'third.js'].map((file) => run(folder, file)).join(' ');
      assert.equal(output === 'true true true true', isKept, output);
    },
  );
}

test('a program that both imports and requires has one engine, and installs it once', () => {
  const expected = 'STEP_LIMIT true true';
  assert.equal(run(cwd, 'both.mjs'), expected);
  assert.equal(succeed(process.execPath, ['--conditions=module', 'both.mjs'], { cwd }), expected);
  buildSync({ absWorkingDir: cwd, entryPoints: ['both.mjs'], bundle: true, outfile: 'bundled.js' });
  assert.equal(run(cwd, 'bundled.js'), expected);
});

test('Node imports the CommonJS file, which saves it a module', () => {
  const code = "console.log(import.meta.resolve('regexact/register'))";
  assert.match(succeed(process.execPath, ['--input-type=module', '-e', code], { cwd }), /register\.cjs$/);
});
