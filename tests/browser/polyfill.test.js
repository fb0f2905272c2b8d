import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { startBrowser } from '../support/browser.js';
import { ENGINES, RESULTS, root } from '../support/index.js';

const TRAP = "/^(a+)+$/.test('a'.repeat(100000) + '!')";
const HTML =
  '<link rel="icon" href="data:,"><script src="polyfill.js"></script><script src="next.js"></script><script type="module" src="load.js"></script>';
const POLICIES = { 'allowed.html': "script-src 'self' 'wasm-unsafe-eval'", 'forbidden.html': "script-src 'self'" };

const open = await startBrowser(
  new Map([
    ...Object.keys(POLICIES).map((name) => [name, HTML]),
    ['polyfill.js', fs.readFileSync(`${root}/dist/polyfill.js`)],
    ['cases.js', fs.readFileSync(`${root}/tests/support/cases.js`)],
    ['load.js', "import { runCase } from './cases.js'; globalThis.runCase = runCase;"],
    ['next.js', "globalThis.patchedAtOnce = !String(RegExp.prototype.exec).includes('[native code]');"],
    ['worker.js', `importScripts('polyfill.js'); postMessage(${TRAP});`],
  ]),
  (name) => ({ 'content-security-policy': POLICIES[name] ?? POLICIES['allowed.html'] }),
);

test('it installs before the next script, under a strict policy, and ends a trap', async () => {
  const { page, errors } = await open('allowed.html');
  assert.deepEqual([await page.evaluate('patchedAtOnce'), await page.evaluate(TRAP), errors], [true, false, []]);
});

for (const engine of ENGINES) {
  test(`every case on the engine ${engine}`, async () => {
    const { page } = await open('allowed.html');
    const results = await page.evaluate(
      (json) => {
        const [cases, options] = JSON.parse(json);
        globalThis.regexact.install(options);
        return JSON.stringify(
          cases.map((it) => Array.from({ length: 20 }, () => globalThis.runCase(it, RegExp)).pop()),
        );
      },
      JSON.stringify([RESULTS, { engine }]),
    );
    assert.deepEqual(
      JSON.parse(results),
      RESULTS.map((it) => it.expected),
    );
  });
}

test('long subjects are copied whole, in each encoding', async () => {
  const { page } = await open('allowed.html');
  const lengths = await page.evaluate(() =>
    ['a', 'é', 'ж'].map((it) => `-${'x'.repeat(999)}${it.repeat(9001)}-`.match(/\p{L}/gu).length),
  );
  assert.deepEqual(lengths, [10_000, 10_000, 10_000]);
});

test('it works in a worker', async () => {
  const { page } = await open('allowed.html');
  const ask = () =>
    new Promise((resolve) => new Worker('worker.js').addEventListener('message', ({ data }) => resolve(data)));
  assert.equal(await page.evaluate(ask), false);
});

test("under a policy that forbids WebAssembly, it names the directive and leaves the host's RegExp working", async () => {
  const { page, errors } = await open('forbidden.html');
  assert.ok(
    errors.some((text) => text.includes("add 'wasm-unsafe-eval' to the script-src")),
    `${errors}`,
  );
  assert.deepEqual(await page.evaluate("[patchedAtOnce, 'ab'.replace(/b/, 'c')]"), [false, 'ac']);
});
