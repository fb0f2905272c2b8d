// The oldest Firefox and Chromium that are supported, and the Chromium before that.
import assert from 'node:assert/strict';
import { oldChromium, oldFirefox } from '../../scripts/lib/browsers.js';
import { IN_A_WORKER, LEAVES_THE_HOST, PAGES } from './checks.js';
import { testPages } from './pages.js';

const FLOOR = 115;

const chromium = (version) => ({
  browser: 'Chromium',
  title: `Chromium ${version}`,
  ...(process.env.FULL_TESTS ? { file: oldChromium(version) } : { missing: 'npm test -- --full runs it' }),
});

/** A package's version need not be that of the browser in it. */
const versionPage = (version, name = 'Chrome') => ({
  title: 'the browser',
  script: 'polyfill.js',
  installs: false,
  checks: [
    {
      name: `it is version ${version}`,
      run: () => navigator.userAgent,
      expected: (agent) => assert.ok(agent.includes(`${name}/${version}.`), agent),
    },
  ],
});

// Its policies do not reach WebAssembly.
const unforbidden = PAGES.filter(({ title }) => !title.includes('forbids WebAssembly'));
testPages({ browser: 'Firefox', title: 'Firefox 91', file: oldFirefox(91) }, [
  versionPage(91, 'Firefox'),
  ...unforbidden,
]);

testPages(chromium(FLOOR), [versionPage(FLOOR), ...PAGES]);

testPages(chromium(FLOOR - 1), [
  versionPage(FLOOR - 1),
  {
    title: 'the polyfill',
    script: 'polyfill.js',
    installs: false,
    checks: [
      {
        name: 'it names the limit on compiling, and does not blame the policy',
        run: () => seen.errors,
        expected(errors) {
          assert.equal(errors.length, 1);
          assert.match(errors[0], /^regexact.* limits the size .* on the main thread.* in a worker/);
          assert.doesNotMatch(errors[0], /wasm-unsafe-eval|Content-Security-Policy/);
        },
      },
      LEAVES_THE_HOST,
      IN_A_WORKER,
      {
        name: 'a precompiled module does not help, as the limit is on instances too',
        run: async () => {
          const module = await WebAssembly.compileStreaming(fetch('regexact.wasm'));
          try {
            return regexact.install({ module });
          } catch (error) {
            return error.message;
          }
        },
        expected: (message) =>
          assert.match(message, /^regexact.*WebAssembly.Instance is disallowed on the main thread/),
      },
    ],
  },
]);
