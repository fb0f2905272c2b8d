// Runs the attacks of SecBench.js (https://github.com/cristianstaicu/SecBench.js) through each package's own API.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../scripts/lib/shell.js';
import { line } from './table.js';

/** Its attacks take the host over a second. */
const [CURED_MS, PATIENCE_MS] = [400, 6000];

/** Its files are tests for Jest, which would run them in another realm. This runs one, and prints how long that took. */
const RUNNER = `globalThis.expect = Object.assign(() => new Proxy({}, { get: () => () => {} }), { assertions() {} });
  globalThis.test = (name, attack) => setImmediate(async () => {
    const start = performance.now();
    await Promise.allSettled([(async () => attack())()]);
    require('fs').writeSync(3, String(performance.now() - start));
    process.exit();
  });
  require(process.argv[1]);`;

/** @type {(file: string, preload?: string) => boolean} */
function isQuick(file, preload) {
  const words = [...(preload ? ['--require', path.join(root, 'dist', preload)] : []), '-e', RUNNER, file];
  const { output } = spawnSync(process.execPath, words, {
    cwd: path.dirname(file),
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    timeout: preload ? PATIENCE_MS : 1000,
  });
  return parseFloat(`${output[3]}`) < CURED_MS;
}

/** @param {{ secbench?: string }} settings its folder `redos`, after `npm install --ignore-scripts` in each folder within */
export function advisories({ secbench }) {
  if (secbench === undefined) return console.log('advisories: left out, because it needs --secbench');
  const folders = fs
    .readdirSync(secbench)
    .map((name) => path.join(secbench, name))
    .filter((it) => fs.existsSync(path.join(it, 'node_modules')));
  const tests = folders.flatMap((it) =>
    fs
      .readdirSync(it)
      .filter((name) => name.endsWith('.test.js'))
      .map((name) => path.join(it, name)),
  );
  const cured = tests.filter((file) => isQuick(file, 'register.cjs') && !isQuick(file));
  // The first start fills the cache.
  const shielded = cured.filter((file) => isQuick(file, 'shield.cjs') || isQuick(file, 'shield.cjs'));
  for (const file of cured)
    if (!shielded.includes(file)) console.log(`still slow under the shield: ${path.basename(path.dirname(file))}`);
  console.log(line('advisories', 'installed', 'register', 'shield too'));
  console.log(line('cured', ...[tests, cured, shielded].map(({ length }) => `${length}`)));
}
