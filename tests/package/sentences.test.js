// What the trace's sentences cost those who never ask for a trace.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { TARGETS } from '../../scripts/lib/bundle.js';
import { root, succeed } from '../support/index.js';
import { packedProject } from '../support/packed.js';

const cwd = packedProject();
const hasSentences = (code) => ['leads nowhere', 'short of its minimum'].some((words) => code.includes(words));

test('a preload loads none of them', () => {
  const loaded = (name) =>
    succeed(process.execPath, ['--require', name, '-p', "Object.keys(require.cache).join('\\n')"], { cwd })
      .split('\n')
      .concat(`${cwd}/node_modules/regexact/dist/regexact.wasm`)
      .map((file) => fs.readFileSync(file, 'latin1'));
  assert.deepEqual(
    [loaded('regexact/register').some(hasSentences), loaded('regexact').some(hasSentences)],
    [false, true],
  );
});

test('a bundle of the preload holds none of them', () => {
  const bundled = (name) =>
    esbuild.buildSync({ stdin: { contents: `import '${name}';`, resolveDir: cwd }, bundle: true, write: false })
      .outputFiles[0].text;
  assert.deepEqual([hasSentences(bundled('regexact/register')), hasSentences(bundled('regexact'))], [false, true]);
});

test('they add under 5 kB to the gzipped polyfill', async () => {
  const polyfill = async (external) => {
    const options = { absWorkingDir: root, bundle: true, minify: true, target: TARGETS, write: false, external };
    return (await esbuild.build({ entryPoints: ['js/entries/polyfill.ts'], ...options })).outputFiles[0].text;
  };
  const [whole, without] = [
    await polyfill(['*/binary.js']),
    await polyfill(['*/binary.js', './explain.js', './phrases.js']),
  ];
  assert.deepEqual([hasSentences(whole), hasSentences(without)], [true, false]);
  const added = gzipSync(whole).length - gzipSync(without).length;
  assert.ok(added < 5000, `${added} bytes`);
});
