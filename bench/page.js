// What a visitor downloads for a Vite app with two workers, counted at the server while a real browser runs the app.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { oldFirefox, visit } from '../scripts/lib/browsers.js';

const IS_PATCHED = "Symbol.for('regexact.installer') in RegExp";

const APP = {
  'index.html': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'main.js': `import _ from 'lodash';
    const ask = (worker, question) => new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.postMessage(question);
    });
    Promise.all([
      [_.words('a b').length === 2 && /(?i:a)b/.test('Ab'), ${IS_PATCHED}],
      ask(new Worker(new URL('./versions.js', import.meta.url), { type: 'module' }), '1.2.3'),
      ask(new Worker(new URL('./globs.js', import.meta.url)), 'a.js'),
    ]).then((replies) => fetch('/report', { method: 'POST', body: JSON.stringify(replies) }));`,
  'versions.js': `import semver from 'semver';
    onmessage = ({ data }) => postMessage([semver.satisfies(data, '^1.2'), ${IS_PATCHED}]);`,
  'globs.js': `onmessage = ({ data }) => postMessage([/(?<=\\.)js$/.test(data), ${IS_PATCHED}]);`,
};

/** The app's files, gzipped. @param {string} root @param {object} [options] the plugin's */
async function buildApp(root, options) {
  const { build } = await import('vite');
  const plugins = options && createRequire(import.meta.url)('../dist/plugin.cjs').vite(options);
  await build({ root, configFile: false, logLevel: 'error', plugins, build: { target: 'firefox91' } });
  const folder = path.join(root, 'dist');
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => path.extname(name));
  return new Map(
    names.map((name) => [name.replaceAll(path.sep, '/'), gzipSync(fs.readFileSync(path.join(folder, name)))]),
  );
}

/** @param {{ packages: string, browser: Parameters<typeof visit>[0] }} settings */
export async function page({ packages, browser }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-bench-'));
  fs.symlinkSync(path.join(packages, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  for (const [name, code] of Object.entries(APP)) fs.writeFileSync(path.join(root, name), code);

  /** @type {(title: string, options?: object, name?: typeof browser, file?: string) => Promise<void>} */
  async function row(title, options, name = browser, file = undefined) {
    const files = await buildApp(root, options);
    let bytes = 0;
    /** @param {string} requested @returns {Record<string, string>} */
    function headersFor(requested) {
      bytes += files.get(requested)?.length ?? 0;
      return files.has(requested) ? { 'content-encoding': 'gzip', 'cache-control': 'max-age=31536000, immutable' } : {};
    }
    /** @type {[isRight: boolean, isPatched: boolean][]} */
    const replies = await visit(name, files, { headersFor, file });
    if (!replies.every(([isRight]) => isRight)) throw new Error(`the app gives a wrong result: ${title}`);
    const patched = replies.filter(([, isPatched]) => isPatched).length;
    console.log(`${title.padEnd(44)}${(bytes / 1000).toFixed(1).padStart(8)} kB   ${patched} of 3 realms patched`);
  }

  console.log(`== a Vite app with two workers, in ${browser} ==`);
  await row('without the plugin');
  await row('with the plugin (target 220)', {});
  await row('with auto (target 5 more than without)', { auto: true });
  const old = oldFirefox(91);
  if (old) await row('with auto, in Firefox 91', { auto: true }, 'Firefox', old);
  fs.rmSync(root, { recursive: true });
}
