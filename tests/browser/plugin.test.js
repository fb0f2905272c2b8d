// regexact/auto and regexact/plugin in Chromium: Vite's development server, built pages, and workers.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as vite from 'vite';
import { oldChromium, visit } from '../../scripts/lib/browsers.js';
import { IS_PATCHED, WITHOUT_MODIFIERS, buildWith, pluginsIn } from '../package/support/builders.js';
import { startBrowser, testInChromium } from '../support/browser.js';
import { writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';

/** Whether the patch was there when the module ran, and whether a literal in it had become a call. */
const STATE = `[${IS_PATCHED}, String(() => /(?i:a)b/).includes('"') || String(() => /(?i:a)b/).includes('\`')].join()`;
const WORKER = `const state = ${STATE};\nonmessage = () => postMessage(state);`;

const cwd = packedProject({
  'index.html': `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="/style.css">
    <script src="/classic.js" vite-ignore></script>
    <script type="module">globalThis.inline = ${STATE};</script>
    <script type="module" src="/main.tsx"></script>`,
  'tsconfig.json': '{ "compilerOptions": { "jsx": "react" } }',
  'style.css': 'body { color: rgb(1, 2, 3) }',
  'classic.js': 'var classic = true;',
  'main.tsx': `import dependency from 'dependency';
    import leaf from './leaf.js';
    import text from './leaf.js?raw';
    import { workers } from './workers.js';
    const React = { createElement: (_: string, properties: object) => properties };
    const { main } = <p main={${STATE}} />;
    const { inline } = globalThis, isText = text.startsWith('export default [');
    workers.then((states) => (globalThis.report = { inline, main, leaf, dependency, workers: states, isText }));`,
  'leaf.js': `export default ${STATE};`,
  'workers.js': `const ask = (worker) =>
      new Promise((resolve) => {
        worker.onmessage = worker.onerror = (event) => resolve(event.data ?? event.message);
        worker.postMessage('a message that is sent at once');
      });
    export const workers = Promise.all([
      ask(new Worker(new URL('./module-worker.js', import.meta.url), { type: 'module' })),
      ask(new Worker(new URL('./classic-worker.js', import.meta.url))),
    ]);`,
  'module-worker.js': `import './leaf.js';\n${WORKER}`,
  'classic-worker.js': WORKER,
  'packed.js': "import { workers } from './workers.js';\nworkers.then((states) => (globalThis.report = states));",
});
writeFiles(cwd, {
  'node_modules/dependency/package.json': '{ "name": "dependency" }',
  'node_modules/dependency/index.js': `module.exports = ${STATE};`,
});

const ONLY_IN_FULL = 'npm test -- --full runs it';
const BOTH = 'true,true';
/** Workers always have the patch. */
function reportWhere(isPatched) {
  const state = `${isPatched},true`;
  return { inline: state, main: state, leaf: state, dependency: state, workers: [BOTH, BOTH], isText: true };
}

const files = new Map();
const open = await startBrowser(files);

function serveFolder(folder) {
  files.clear();
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const file = path.join(folder, name);
    if (fs.statSync(file).isFile()) files.set(name.replaceAll(path.sep, '/'), fs.readFileSync(file));
  }
}

/** Loads a page until it reports. Without `url`, it is the `index.html` of `files`. */
async function load({ url, isOld = false, isOffline = false } = {}) {
  files.set('blank.html', '<link rel="icon" href="data:,">');
  const { page, errors } = await open('blank.html');
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  if (isOld) await page.addInitScript(WITHOUT_MODIFIERS);
  if (isOffline) await page.route(/assets\/polyfill/, (route) => route.abort());
  await page.goto(url ?? new URL('/', page.url()).href);
  const reported = page.waitForFunction(() => globalThis.report, undefined, { timeout: 60_000 });
  const report = await (await reported.catch(() => assert.fail(`no report: ${errors}`))).jsonValue();
  return { page, report, errors, hasDownloaded: requests.some((address) => address.includes('polyfill')) };
}

const configWith = (options) => ({
  root: cwd,
  configFile: false,
  logLevel: 'error',
  plugins: [pluginsIn(cwd).vite(options)],
});

const testInFull = process.env.FULL_TESTS ? testInChromium : (name) => test(name, { skip: ONLY_IN_FULL });

for (const [options, isOld, isPatched, testServer, testBuild] of [
  [{}, false, true, testInChromium, testInFull],
  [{ auto: true }, false, false, testInFull, testInFull],
  [{ auto: true }, true, true, testInFull, testInChromium],
]) {
  const title = `${JSON.stringify(options)}, in ${isOld ? 'an older' : 'a new'} browser`;

  testServer(`Vite's development server with ${title}`, async (context) => {
    const server = await vite.createServer({ ...configWith(options), server: { host: '127.0.0.1', port: 0 } });
    context.after(() => server.close());
    await server.listen();
    const { page, report, errors } = await load({ url: server.resolvedUrls.local[0], isOld });
    assert.deepEqual([report, errors, await page.evaluate('classic')], [reportWhere(isPatched), [], true]);
    assert.ok(fs.existsSync(path.join(server.config.cacheDir, 'deps/dependency.js')));
    const { map } = await server.environments.client.transformRequest('/main.tsx');
    assert.deepEqual(map.sourcesContent, [fs.readFileSync(path.join(cwd, 'main.tsx'), 'utf8')]);
    await page.close();
  });

  testBuild(`a page that Vite built with ${title}`, async () => {
    await vite.build({ ...configWith(options), build: { reportCompressedSize: false } });
    serveFolder(path.join(cwd, 'dist'));
    files.set('classic.js', '');
    const { report, errors, hasDownloaded } = await load({ isOld });
    assert.deepEqual([report, errors, hasDownloaded], [reportWhere(isPatched), [], isOld]);
    assert.match(`${files.get('index.html')}`, /<link rel="stylesheet"/);
    if (!isOld || !process.env.FULL_TESTS) return;

    const offline = await load({ isOld, isOffline: true });
    assert.deepEqual(offline.report, reportWhere(false));
    assert.match(offline.errors.join(), /Failed to fetch dynamically imported module: .*polyfill/);
  });
}

testInFull("webpack's workers get the patch, with auto too", async () => {
  serveFolder((await buildWith('webpack', cwd, ['packed.js'], { auto: true })).folder);
  files.set('index.html', '<link rel="icon" href="data:,"><script type="module" src="packed.js"></script>');
  const { report, errors } = await load();
  assert.deepEqual([report, errors], [[BOTH, BOTH], []]);
});

/** A site with no bundler. Its page passes what it finds to `tell`. */
const plainSite = (needs, tell) => [
  ...['auto.js', 'polyfill.js'].map((name) => [
    name,
    fs.readFileSync(path.join(cwd, 'node_modules/regexact/dist', name)),
  ]),
  [
    'index.html',
    `<script type="module">
      import { ready } from './auto.js';
      globalThis.regexactNeeds = ${JSON.stringify(needs)};
      await ready;
      (${tell})({ isPatched: ${IS_PATCHED} });
    </script>`,
  ],
];

testInFull('without a bundler, auto downloads the polyfill only for a feature that the page needs', async () => {
  for (const [needs, isOld, isPatched] of [
    [undefined, false, false],
    [['unicode17'], false, false],
    [undefined, true, true],
    [['lookbehind'], true, false],
  ]) {
    for (const [name, content] of plainSite(needs, '(report) => (globalThis.report = report)'))
      files.set(name, content);
    const { report, hasDownloaded } = await load({ isOld });
    assert.deepEqual([report.isPatched, hasDownloaded], [isPatched, isPatched], `${needs}`);
  }
});

const file = process.env.FULL_TESTS ? oldChromium(115) : undefined;

test('Chromium 115 downloads it for just the features that it lacks', { skip: !file && ONLY_IN_FULL }, async () => {
  const LACKS = { lookbehind: false, unicodeSets: false, duplicateNames: true, modifiers: true, unicode17: true };
  const tell = "(report) => fetch('/report', { method: 'POST', body: JSON.stringify(report) })";
  for (const [feature, isPatched] of Object.entries(LACKS))
    assert.deepEqual(await visit('Chromium', new Map(plainSite([feature], tell)), { file }), { isPatched }, feature);
});
