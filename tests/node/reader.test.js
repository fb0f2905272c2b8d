// What the reader of programs finds, seen through `regexact audit`.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { audit, filesOf, report, where, written } from '../support/audit.js';
import { temporaryFolder, writeFiles } from '../support/index.js';

const SLOW = '^(a+)+$';

/** Each file whose name does not start with `_` must have the slow pattern, which stands for each `SLOW`. */
function findsIn(files) {
  const cwd = temporaryFolder(
    Object.fromEntries(Object.entries(files).map(([name, code]) => [name, code.replaceAll('SLOW', () => SLOW)])),
  );
  const found = report(cwd);
  const places = found.findings.filter(({ source }) => source === SLOW).flatMap(filesOf);
  assert.deepEqual(
    [...new Set(places)].toSorted(),
    Object.keys(files)
      .filter((name) => !name.startsWith('_'))
      .toSorted(),
  );
  return found;
}

test('it follows constants through objects, helpers, conditions and other files', () => {
  findsIn({
    'flags.js': 'new RegExp("SLOW", all ? "g" : "")',
    'helper.js': 'function add(source, flags) { list.push(new RegExp(source, flags)) } add("SLOW")',
    'builder.js': 'const group = (part) => `(${part})`; RegExp("^" + group("a+") + "+$")',
    'member.js': 'const rules = Object.freeze({ inner: { name: "SLOW" } }); new RegExp(rules.inner.name)',
    'assigned.js': 'const rules = {}; rules.name = "SLOW"; const { name } = rules; new RegExp(name)',
    'spread.js': 'const rules = { name: "a", ...{ name: "SLOW" } }; RegExp(rules.name)',
    'alias.js': 'const Pattern = RegExp; new Pattern("SLOW")',
    'array.js': 'RegExp("^(" + ["a+"] + ")+$")',
    'string.js': 'text.search("SLOW")',
    '_module.ts': 'export const NAME = "SLOW"; export default { NAME }',
    '_barrel.js': 'export * from "./_module.js"; export * from "./_barrel.js"',
    '_common.js': 'exports.NAME = "SLOW"',
    '_whole.js': 'module.exports = { NAME: "SLOW" }',
    '_data.json': '{ "name": "SLOW" }',
    'named.js': 'import { NAME } from "./_barrel.js"; RegExp(NAME)',
    'default.js': 'import all from "./_module"; RegExp(all.NAME)',
    'required.js': 'const { NAME } = require("./_common"); RegExp(NAME)',
    'whole.js': 'RegExp(require("./_whole").NAME)',
    'data.js': 'RegExp(require("./_data.json").name)',
    '_recursive.js': 'const grow = (text) => grow(text + text) + grow(text); RegExp(grow("a"))',
  });
});

test('it finds the patterns of schemas, and takes no glob or route for one', () => {
  const { invalid } = findsIn({
    'route.js': 'app.post("/", { schema: { body: { type: "string", pattern: "SLOW" } } })',
    'typed.ts': 'const schema = { type: "string" as const, pattern: "SLOW" }',
    'box.js': 'Type.String({ pattern: "SLOW" })',
    'nested.json': '{ "properties": { "name": { "pattern": "SLOW" } } } // a comment',
    'keys.json': '{ "patternProperties": { "SLOW": {} } }',
    '_glob.js': 'watch({ pattern: "SLOW" }); router.match("/(*")',
  });
  assert.deepEqual(invalid, []);
});

test('it reads components and pages', () => {
  const { findings, unparsed } = findsIn({
    'a.vue': `<template><p>it's 1/2</p></template>\n<script setup lang="ts" generic="T extends A<B>">\nlet a: T = /SLOW/</script>`,
    'b.vue': '<template><p v-if="/SLOW/.test(a)"></p></template>',
    'a.svelte': '<p>{#if a}{ /SLOW/.test(a) }{/if}</p>',
    'c.svelte': '{#if /SLOW/.test(a)}a{/if}',
    'c.vue': `<template><p :a="a.match('SLOW')"/></template>`,
    'b.astro': `{all.map((a) => <p>it's {/SLOW/.test(a)}</p>)}`,
    'b.html': '<textarea><!--</textarea><!--><script>/SLOW/</script>',
    'b.svelte': '<p>{</p><script>/SLOW/</script>',
    'a.astro': '---\nconst a: RegExp = /SLOW/\n---\n<p>a / b / c</p>',
    'a.html': '<script src=a.js></script><SCRIPT type="module">/SLOW/</SCRIPT>',
    '_b.html': '<!-- <script>/SLOW/</script> --><script type="text/template">/SLOW/</script> { /SLOW/ }',
  });
  assert.deepEqual([findings[0].places.map(where).includes('a.vue:3:12'), unparsed], [true, []]);
});

test('it reads as tokens what the parser refuses, is slow on, or has no room for', () => {
  const { unparsed } = findsIn({
    'await.js': 'var await = 1; await = /SLOW/; f(await)',
    'flow.js': 'const a: ?string = (b as any); <a></a>; r = /SLOW/',
    'huge.js': `/*${' '.repeat(1e7)}*/ /SLOW/`,
    'nested.ts': `x = ${'(a=<T>('.repeat(40)}1${'))'.repeat(40)};\n/SLOW/.test(x)`,
  });
  assert.deepEqual(filesOf({ places: unparsed }), ['flow.js', 'huge.js', 'nested.ts']);
});

test('a pattern is judged by the use that its file shows', () => {
  const cwd = temporaryFolder({ 'a.js': 'a.split(/a*b|a/);\nconst held = /a*b|a/; a?.split(held);\n/a*b|a/.test(a)' });
  const [finding] = report(cwd).findings;
  assert.deepEqual([finding.use, finding.places.map(where)], ['split', ['a.js:1:9', 'a.js:2:14']]);
  assert.match(finding.attack, /\.split\(/);
  assert.match(audit(cwd).stdout, new RegExp(`harmless +on texts of up to ${finding.harmlessLength} `));
});

test('it sees a split by an imported pattern, and does not take a member for certain', () => {
  const { findings, dynamic } = report(
    temporaryFolder({
      'a.js': 'import { comma } from "./b.js"; a.split(comma)',
      'b.js': 'export const comma = /a*b|a/, rules = { name: "a" }; Object.assign(rules, given); RegExp(rules.name)',
    }),
  );
  assert.deepEqual([findings.map(filesOf), filesOf({ places: dynamic })], [[['a.js']], ['b.js']]);
});

test('--strict fails on what has no verdict', () => {
  const cwd = temporaryFolder({ 'safe.js': '/a/', 'unknown.js': '/x(?<=x\\s*)/', 'binary.js': '\0\0\0 /a/' });
  const statuses = (...words) =>
    ['safe.js', 'unknown.js', 'binary.js'].map((file) => audit(cwd, ['safe.js', file, ...words]).status);
  assert.deepEqual(
    [statuses(), statuses('--strict')],
    [
      [0, 0, 0],
      [0, 1, 1],
    ],
  );
});

test('a second run needs no thread, and neither a change nor damage makes the cache lie', () => {
  const cwd = temporaryFolder({
    'node_modules/.keep': '',
    'a.js': 'RegExp(require("./b"))',
    'spy.cjs': "if (!require('worker_threads').isMainThread) require('fs').writeFileSync('worked', '')",
  });
  const [cache, mark] = ['node_modules/.cache/regexact', 'worked'].map((name) => path.join(cwd, name));
  function run() {
    fs.rmSync(mark, { force: true });
    return [report(cwd, ['a.js'], ['-r', './spy.cjs']).findings.map(written), fs.existsSync(mark)];
  }
  assert.deepEqual(run(), [[], true]);
  writeFiles(cwd, { 'b.js': 'module.exports = "a+$"' });
  assert.deepEqual(
    [run(), run()],
    [
      [['/a+$/'], true],
      [['/a+$/'], false],
    ],
  );
  writeFiles(cwd, { 'b.js': 'module.exports = "b+$"' });
  assert.deepEqual(run(), [['/b+$/'], true]);
  for (const file of fs.readdirSync(cache).map((name) => path.join(cache, name)))
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('polynomial', 'safe'));
  assert.deepEqual(run(), [['/b+$/'], true]);
});
