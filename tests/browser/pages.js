// Turns a list of pages into one visit to a browser, and into a test for each of their checks.
//
// A page is `{ title, script, policy, markup, installs, checks }`. It loads `script` between site/before.js and
// site/next.js. Unless `installs` is false, its checks fail if regexact has not installed, as the host might pass them.
// A check is `{ name, run, expected }`. `run` is sent to the page as text, so it sees only the page's globals: `host`,
// `seen`, `cases` and `runCase`. `expected` is its result, or a function that makes assertions on that.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { before, describe, test } from 'node:test';
import { buildSync } from 'esbuild';
import { TARGETS } from '../../scripts/lib/bundle.js';
import { visit } from '../../scripts/lib/browsers.js';
import { RESULTS, root } from '../support/index.js';

const STRICT = "script-src 'self' 'wasm-unsafe-eval'";

const read = (file) => fs.readFileSync(`${root}/${file}`);

function bundleOfRegister() {
  const stdin = { contents: "import 'regexact/register';", resolveDir: root };
  return buildSync({ stdin, bundle: true, target: TARGETS, write: false }).outputFiles[0].contents;
}

function filesOf({ script, markup = '', checks }, index) {
  const scripts = ['before.js', script, 'next.js'].map((name) => `<script src="${name}"></script>`).join('');
  return [
    [
      `${index}.html`,
      `<!doctype html><meta charset="utf-8">${markup}${scripts}<script type="module" src="${index}.js"></script>`,
    ],
    [
      `${index}.js`,
      `import { runCase } from './cases.js';
      const cases = ${JSON.stringify(RESULTS)};
      globalThis.checks = [${checks.map(({ run }) => run)}];`,
    ],
  ];
}

function siteOf(pages) {
  const list = pages.map(({ script, installs = true, checks }) => ({ script, installs, checks: checks.length }));
  return new Map([
    ['index.html', '<!doctype html><body><script type="module" src="index.js"></script>'],
    ['pages.js', `export default ${JSON.stringify(list)};`],
    ['polyfill.js', read('dist/polyfill.js')],
    ['regexact.wasm', read('dist/regexact.wasm')],
    ['bundle.js', bundleOfRegister()],
    ['cases.js', read('tests/support/cases.js')],
    ...fs.readdirSync(`${root}/tests/browser/site`).map((name) => [name, read(`tests/browser/site/${name}`)]),
    ...pages.flatMap(filesOf),
  ]);
}

/** `file` is the browser's path. Without one, the tests are skipped, for the reason `missing`. */
export function testPages({ browser, file, title = browser, missing = `${title} cannot be had` }, pages) {
  const policies = new Map(pages.map(({ policy }, index) => [`${index}.html`, policy]));
  const headersFor = (name) => ({ 'content-security-policy': policies.get(name) ?? STRICT });

  describe(title, { skip: file === undefined && missing }, () => {
    let outcomes;
    before(async () => (outcomes = await visit(browser, siteOf(pages), { file, headersFor })));

    for (const [index, page] of pages.entries()) {
      for (const [number, { name, expected }] of page.checks.entries()) {
        test(`${page.title}: ${name}`, () => {
          const { value, error } = outcomes[index][number];
          assert.equal(error, undefined);
          if (typeof expected === 'function') expected(value);
          else assert.deepEqual(value, expected);
        });
      }
    }
  });
}
