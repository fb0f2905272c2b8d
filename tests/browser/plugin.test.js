// regexact/auto and regexact/plugin in Chromium: Vite's development server, built pages, and workers.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as vite from 'vite';
import webpack from 'webpack';
import { oldChromium, visit } from '../../scripts/lib/browsers.js';
import { BUNDLERS, IS_PATCHED, WITHOUT_MODIFIERS, buildWith, pluginsIn } from '../package/support/builders.js';
import { startBrowser, testInChromium } from '../support/browser.js';
import { writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';

/** Whether the patch was there when the module ran, and whether a literal in it had become a call. */
const STATE = `[${IS_PATCHED}, String(() => /(?i:a)b/).includes('"') || String(() => /(?i:a)b/).includes('\`')].join()`;
/** It replies once it has had all of its messages, in order. */
const WORKER = `const state = ${STATE}, seen = [];
  onmessage = ({ data }) => seen.push(data) === 3 && postMessage(seen.join() === '1,2,3' ? state : seen.join());`;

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
        for (const message of [1, 2]) worker.postMessage(message);
        setTimeout(() => worker.postMessage(3), 20);
      });
    export const workers = Promise.all([
      ask(new Worker(new URL('./module-worker.js', import.meta.url), { type: 'module' })),
      ask(new Worker(new URL('./classic-worker.js', import.meta.url))),
    ]);`,
  'module-worker.js': `import './leaf.js';\n${WORKER}`,
  'classic-worker.js': WORKER,
  'kinds.html': '<link rel="icon" href="data:,"><script type="module" src="/kinds.js"></script>',
  'kinds.js': `import Inline from './inline-worker.js?worker&inline';
    import worklet from './worklet.js?worker&url';
    import './style.css';
    const replyOf = (port) => new Promise((resolve) => {
      port.onmessage = ({ data }) => resolve(data);
      for (const message of [1, 2, 3]) port.postMessage(message);
    });
    const audio = new OfflineAudioContext(1, 1, 8000);
    Promise.all([
      replyOf(new Inline()),
      replyOf(new SharedWorker(new URL('./shared-worker.js', import.meta.url), { type: 'module' }).port),
      audio.audioWorklet.addModule(worklet).then(() => replyOf(new AudioWorkletNode(audio, 'state').port)),
    ]).then((states) => (globalThis.report = [...states, getComputedStyle(document.body).color]));`,
  'inline-worker.js': WORKER,
  'shared-worker.js': `const state = ${STATE};\nonconnect = ({ ports }) => ports[0].postMessage(state);`,
  'worklet.js': `const state = ${STATE};
    registerProcessor('state', class extends AudioWorkletProcessor { done = this.port.postMessage(state); process() {} });`,
  'audio.js': `const context = new OfflineAudioContext(1, 1, 8000);
    context.audioWorklet.addModule(new URL('./worklet.js', import.meta.url)).then(() => {
      new AudioWorkletNode(context, 'state').port.onmessage = ({ data }) => (globalThis.report = [data]);
    });`,
  'audio-and-worker.js': "import './audio.js';\nnew Worker(new URL('./inline-worker.js', import.meta.url));",
  'asking.js': "import { workers } from './workers.js';\nworkers.then((states) => (globalThis.report = states));",
  'awaiting.js': `const worker = new Worker(new URL('./awaiting-worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => (globalThis.report = data);
    worker.postMessage('');`,
  'awaiting-worker.js': `await new Promise((resolve) => (onmessage = resolve));\npostMessage(${STATE});\nexport {};`,
  'twice.js': "import './inline-worker.js?worker';\nimport('./later.js');",
  'later.js': "import './inline-worker.js?worker&inline';",
  'strict.js': `globalThis.report = ${STATE};`,
});
writeFiles(cwd, {
  'node_modules/dependency/package.json': '{ "name": "dependency" }',
  'node_modules/dependency/index.js': `module.exports = ${STATE};`,
});

const ONLY_IN_FULL = 'npm test -- --full runs it';
const BOTH = 'true,true';
function reportWhere(isPatched) {
  const state = `${isPatched},true`;
  return { inline: state, main: state, leaf: state, dependency: state, workers: [state, state], isText: true };
}

/** Playwright's script for each page does not reach workers, so this goes before the code that tests for features. */
const madeOlder = (code) =>
  code.includes('RegExp(...') ? `if (!${IS_PATCHED}) { ${WITHOUT_MODIFIERS} }\n${code}` : code;

/** What the server has, and what it does with that during one visit. */
class Site extends Map {
  isOld = false;
  /** The names of the files with an engine that it has served. */
  engines = new Set();

  get(name) {
    if (!name.endsWith('.js') || !this.has(name)) return super.get(name);
    const code = `${super.get(name)}`;
    if (code.length > 100_000) this.engines.add(name);
    return this.isOld && name !== 'auto.js' ? madeOlder(code) : code;
  }
}

const files = new Site();
const open = await startBrowser(files);

function serveFolder(folder) {
  files.clear();
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const file = path.join(folder, name);
    if (fs.statSync(file).isFile()) files.set(name.replaceAll(path.sep, '/'), fs.readFileSync(file));
  }
}

/** Loads a page until it reports. Without `url`, it is the `index.html` of `files`. */
async function load({ url, isOld = false } = {}) {
  files.set('blank.html', '<link rel="icon" href="data:,">');
  const { page, errors } = await open('blank.html');
  Object.assign(files, { isOld, engines: new Set() });
  if (isOld) await page.addInitScript(WITHOUT_MODIFIERS);
  await page.goto(url ?? new URL('/', page.url()).href);
  const reported = page.waitForFunction(() => globalThis.report, undefined, { timeout: 60_000 });
  const report = await (await reported.catch(() => assert.fail(`no report: ${errors}`))).jsonValue();
  return { page, report, errors, engines: files.engines.size };
}

const configWith = (options) => ({
  root: cwd,
  configFile: false,
  logLevel: 'error',
  plugins: [pluginsIn(cwd).vite(options)],
});

const testInFull = process.env.FULL_TESTS ? testInChromium : (name) => test(name, { skip: ONLY_IN_FULL });

for (const [options, isOld, isPatched, testServer, testBuild] of [
  [{}, false, true, testInChromium, testInChromium],
  [{ auto: true }, false, false, testInFull, testInChromium],
  [{ auto: true }, true, true, testInChromium, testInChromium],
]) {
  const title = `${JSON.stringify(options)}, in ${isOld ? 'an older' : 'a new'} browser`;

  testServer(`Vite's development server with ${title}`, async (context) => {
    const config = configWith(options);
    if (isOld) config.plugins.push({ name: 'older', enforce: 'post', transform: madeOlder });
    const server = await vite.createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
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
    const { report, errors, engines } = await load({ isOld });
    assert.deepEqual([report, errors, engines], [reportWhere(isPatched), [], Number(isPatched)]);
    assert.equal(/modulepreload.*regexact-/.test(files.get('index.html')), !options.auto);
    assert.match(`${files.get('index.html')}`, /<link rel="stylesheet"/);
    if (!isOld || !process.env.FULL_TESTS) return;

    files.delete([...files.engines][0]);
    const offline = await load({ isOld });
    assert.deepEqual(offline.report, reportWhere(false));
    assert.match(offline.errors.join(), /Failed to fetch dynamically imported module: .*regexact-/);
  });
}

const pageFor = (script) => `<link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;

async function buildPage(options, input, more) {
  const build = { reportCompressedSize: false, rolldownOptions: { input: path.join(cwd, input) } };
  await vite.build({ ...configWith(options), build, ...more });
  serveFolder(path.join(cwd, 'dist'));
  files.set('index.html', files.get(input));
}

testInChromium("Vite's bundled development server patches workers", async (context) => {
  const more = { experimental: { bundledDev: true }, server: { host: '127.0.0.1', port: 0 } };
  const server = await vite.createServer({ ...configWith({}), ...more });
  context.after(() => server.close());
  await server.listen();
  const { page, report } = await load({ url: server.resolvedUrls.local[0] });
  assert.deepEqual(report, reportWhere(true));
  await page.close();
});

for (const options of [{}, { auto: true }]) {
  const title = `with ${JSON.stringify(options)} in an older browser`;

  testInChromium(`Vite's inline workers, shared workers and worklets ${title}`, async () => {
    await buildPage(options, 'kinds.html');
    const { report, errors } = await load({ isOld: true });
    assert.deepEqual([report, errors], [[BOTH, BOTH, BOTH, 'rgb(1, 2, 3)'], []]);
  });

  testInChromium(`a worker may await its first message, ${title}`, async () => {
    writeFiles(cwd, { 'awaiting.html': pageFor('/awaiting.js') });
    await buildPage(options, 'awaiting.html', { worker: { format: 'es' }, base: './' });
    const { report, errors, engines } = await load({ isOld: true });
    assert.deepEqual([report, errors, engines], [BOTH, [], 1]);
  });

  const parsing = (javascript) => ({ module: { parser: { javascript } } });
  for (const [name, entry, expected, { plugins = [], ...more }] of [
    ['a worklet', 'audio.js', [BOTH], parsing({ worklet: true })],
    [
      'a worklet beside a vendor chunk',
      'audio.js',
      [BOTH],
      {
        ...parsing({ worklet: true }),
        optimization: {
          minimize: false,
          splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: 'vendor', chunks: 'all' } } },
        },
      },
    ],
    [
      'a worklet and a worker in a build of one chunk',
      'audio-and-worker.js',
      [BOTH],
      { ...parsing({ worklet: true }), plugins: [new webpack.optimize.LimitChunkCountPlugin()] },
    ],
    [
      'a worklet that is parsed as a worker',
      'audio.js',
      [BOTH],
      parsing({ worker: ['*context.audioWorklet.addModule()'] }),
    ],
    [
      'workers in a build of one chunk',
      'asking.js',
      [BOTH, BOTH],
      { plugins: [new webpack.optimize.LimitChunkCountPlugin()] },
    ],
  ])
    for (const module of [false, true])
      testInChromium(`webpack patches ${name}, in ${module ? 'modules' : 'scripts'} ${title}`, async () => {
        const apply = ({ options: { output } }) => Object.assign(output, { module, publicPath: '/' });
        const settings = {
          experiments: { outputModule: module },
          optimization: { minimize: false },
          plugins: [...plugins, { apply }],
        };
        const { folder } = await buildWith('webpack', cwd, [entry], options, { ...settings, ...more });
        serveFolder(folder);
        const vendor = !module && files.has('vendor.js') ? '<script defer src="vendor.js"></script>' : '';
        files.set('index.html', pageFor(entry) + vendor);
        const { report, errors } = await load({ isOld: true });
        assert.deepEqual([report, errors], [expected, []]);
      });

  for (const bundler of BUNDLERS.filter((name) => name !== 'vite'))
    testInChromium(`${bundler}'s workers share the page's engine and lose no message, ${title}`, async () => {
      const workers = bundler === 'webpack' ? [] : ['module-worker.js'];
      const main = `const worker = new Worker(new URL('./module-worker.js', import.meta.url), { type: 'module' });
        worker.onmessage = ({ data }) => (globalThis.report = [${STATE}, data]);
        for (const message of [1, 2, 3]) worker.postMessage(message);`;
      writeFiles(cwd, { 'packed.js': main });
      serveFolder((await buildWith(bundler, cwd, ['packed.js', ...workers], options)).folder);
      files.set('index.html', pageFor('packed.js'));
      const { report, errors, engines } = await load({ isOld: true });
      assert.deepEqual([report, errors, engines], [[BOTH, BOTH], [], 1]);
    });
}

test('a worker that Vite would bundle once, to share and to stand alone, fails the build', async () => {
  await assert.rejects(buildPage({}, 'twice.js', { logLevel: 'silent' }), /both as a plain worker, and with inline/);
});

for (const bundler of BUNDLERS)
  testInChromium(`${bundler}: a policy that forbids WebAssembly is logged, and the page runs`, async () => {
    serveFolder((await buildWith(bundler, cwd, ['strict.js'], {})).folder);
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
    files.set('index.html', policy + pageFor('strict.js'));
    const { report, errors } = await load();
    assert.equal(report, 'false,true');
    assert.match(errors.join(), /regexact may not compile .* add 'wasm-unsafe-eval'/);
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
    const { report, engines } = await load({ isOld });
    assert.deepEqual([report.isPatched, engines], [isPatched, Number(isPatched)], `${needs}`);
  }
});

const file = process.env.FULL_TESTS ? oldChromium(115) : undefined;

test('Chromium 115 downloads it for just the features that it lacks', { skip: !file && ONLY_IN_FULL }, async () => {
  const LACKS = { lookbehind: false, unicodeSets: false, duplicateNames: true, modifiers: true, unicode17: true };
  const tell = "(report) => fetch('/report', { method: 'POST', body: JSON.stringify(report) })";
  for (const [feature, isPatched] of Object.entries(LACKS))
    assert.deepEqual(await visit('Chromium', new Map(plainSite([feature], tell)), { file }), { isPatched }, feature);
});
