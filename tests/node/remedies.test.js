// From a long report to a short one, and from a finding to its repair or its place in a baseline.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import { audit as auditPattern, repair } from 'regexact/tools';
import { seeded } from '../../bench/random.js';
import { audit, filesOf, report, written } from '../support/audit.js';
import { POSIX_ONLY, root, temporaryFolder, writeFiles } from '../support/index.js';

const raw = String.raw;
const [EXPONENTIAL, QUADRATIC] = ['/^(a+)+$/', '/\\s+$/'];
const read = (cwd, name, encoding = 'utf8') => fs.readFileSync(path.join(cwd, name), encoding);

const RESULTS = {
  exec: (regexp, text) =>
    (regexp.global ? [...text.matchAll(regexp)] : [regexp.exec(text)]).map((it) => it && [it.index, ...it]),
  test: (regexp, text) => regexp.test(text),
  split: (regexp, text) => text.split(regexp),
};

for (const [source, flags, use, expected] of [
  ['^(a+)+$', '', 'exec', '^(a+)$'],
  [raw`^\s+|\s+$`, 'g', 'exec', raw`^\s+|(?<!\s)\s+$`],
  [raw`^\d+\.?\d*$`, '', 'exec', raw`^\d+(?:\.\d*)?$`],
  [raw`^(\w+\s?)*$`, '', 'exec', raw`^(\b\w+\s?)*$`],
  [raw`\d+px`, '', 'test', raw`\dpx`],
  [raw`\s*,\s*`, '', 'split', raw`(?:(?<!\s)\s+)?,\s*`],
  [raw`\d+a|\s+,`, '', 'exec', raw`(?<!\d)\d+a|(?<!\s)\s+,`],
]) {
  test(`the repair of /${source}/${flags} for ${use} agrees with the host, and withstands the attack`, () => {
    const { source: repaired, reason } = repair(source, flags, { use });
    assert.deepEqual([repaired, reason.includes('lookbehind')], [expected, expected.includes('(?<!')]);
    const { pick } = seeded(1);
    for (let count = 0; count < 3000; count++) {
      const text = Array.from({ length: count % 9 }, () => pick(['a', '1', ' ', ' ', ',', '.', 'px'])).join('');
      assert.deepEqual(...[source, repaired].map((it) => RESULTS[use](RegExp(it, flags), text)), text);
    }
    const { pumps, suffix } = auditPattern(source, flags, { use }).attack;
    const text = pumps.map(({ prefix, pump }) => prefix + pump.repeat(1e6)).join('') + suffix;
    vm.runInNewContext(
      `(${RESULTS[use]})(RegExp(repaired, flags), text)`,
      { repaired, flags, text },
      { timeout: 60_000 },
    );
  });
}

test('where there is no repair, it says why', () => {
  assert.match(repair(raw`<%([\s\S]+?)%>`, 'g').reason, /refuse texts of more than \d+ characters, or use the shield/);
  assert.deepEqual(repair('a'), { reason: 'it is safe as it is' });
  assert.throws(() => repair('('), SyntaxError);
});

test('the short report has own findings, then exponential ones, then a line for each package', () => {
  const cwd = temporaryFolder({
    'own.js': QUADRATIC,
    'node_modules/a/test/a.js': '/^(t+)+$/',
    'node_modules/b/index.js': `${EXPONENTIAL}; /b+$/; /c+$/`,
  });
  const headings = (...words) =>
    audit(cwd, words)
      .stdout.match(/^(?:\w.*? \/.*|  [ab] .*)/gm)
      .map((line) => line.replace(/ +/g, ' ').slice(0, 34));
  const [own, exponential, ...lines] = headings();
  assert.deepEqual([own, exponential], [`polynomial of degree 2 ${QUADRATIC}`, `exponential ${EXPONENTIAL}`]);
  assert.match(lines.join('\n'), /^ b 2 findings, harmless up to \d+.*\n a 1 finding, only in its tests/);
  assert.equal(headings('--all').at(-1), 'exponential /^(t+)+$/');
  assert.deepEqual(report(cwd, ['--max-length', '100', '--exclude', 'test']).findings.map(written), [EXPONENTIAL]);
  assert.deepEqual(report(cwd, ['--exclude', 'node_modules/*/index.js', '--exclude', '*n.js']).findings.map(written), [
    '/^(t+)+$/',
  ]);
});

test("--omit dev follows dependencies through npm's folders and pnpm's links", POSIX_ONLY, () => {
  const store = (name) => `node_modules/.pnpm/${name}@1/node_modules/${name}`;
  const cwd = temporaryFolder({
    'package.json': '{"dependencies":{"plain":"1","linked":"1"},"devDependencies":{"tool":"1"}}',
    'packages/part/package.json': '{"dependencies":{"@scope/hoisted":"1"}}',
    [`${store('linked')}/package.json`]: '{"dependencies":{"deep":"1"}}',
    ...Object.fromEntries(
      ['node_modules/plain', 'node_modules/@scope/hoisted', 'node_modules/tool', store('deep'), store('unused')].map(
        (it) => [`${it}/a.js`, QUADRATIC],
      ),
    ),
  });
  fs.symlinkSync(path.join(cwd, store('linked')), path.join(cwd, 'node_modules/linked'));
  fs.symlinkSync(path.join(cwd, store('deep')), path.join(cwd, store('linked'), '../deep'));
  assert.deepEqual(
    report(cwd, ['node_modules', '--omit', 'dev']).findings[0].places.map((it) => it.package),
    ['deep', '@scope/hoisted', 'plain'],
  );
  assert.match(audit(cwd, ['--omit', 'peer']).stderr, /--omit must be dev/);
});

test('it audits a pattern that is given as an argument, and takes no missing folder for one', () => {
  const cwd = temporaryFolder();
  assert.match(audit(cwd, ['/^(\\w+\\s?)*$/']).stdout, /^exponential[^]*repair +\/\^\(\\b/);
  assert.deepEqual(
    [['/a*b|a/'], ['/a*b|a/', '--use', 'split'], ['/a(/'], ['/missing/']].map((words) => audit(cwd, words).status),
    [0, 1, 2, 2],
  );
});

test('--fix changes only plain literals of the project, and keeps every other byte', () => {
  const text = (pattern) => `/* é ${EXPONENTIAL} */\r\n${pattern}i.exec(a);\t${pattern}.exec(b) \r\n`;
  const encoded = (pattern) => ({
    'marked.js': Buffer.from(`\ufeff${text(pattern)}`),
    'latin.js': Buffer.from(text(pattern), 'latin1'),
    'little.js': Buffer.from(`\ufeff${text(pattern)}`, 'utf16le'),
    'big.js': Buffer.from(`\ufeff${text(pattern)}`, 'utf16le').swap16(),
  });
  const untouched = {
    'node_modules/a/a.js': EXPONENTIAL,
    'stateful.js': 'const word = /[a-z]+\\d/g; word.lastIndex = 1; word.exec(a)',
    'taken.js': `const { source } = ${EXPONENTIAL}`,
    'call.js': 'RegExp("^(a+)+$")',
    'part.js': `const part = ${QUADRATIC}; RegExp(prefix + part.source)`,
  };
  const cwd = temporaryFolder({
    ...encoded(EXPONENTIAL),
    ...untouched,
    'exported.js': raw`export const comma = /\s*,\s*/`,
  });
  const { fixed, findings } = report(cwd, ['--fix']);
  for (const [name, bytes] of Object.entries({ ...encoded('/^(a+)$/'), ...untouched }))
    assert.deepEqual(read(cwd, name, null), Buffer.from(bytes), name);
  // Another file may split by it, so the shorter repair for one match would be wrong.
  assert.equal(read(cwd, 'exported.js'), raw`export const comma = /(?:(?<!\s)\s+)?,\s*/`);
  assert.deepEqual([fixed.length, findings.flatMap(filesOf).toSorted()], [9, Object.keys(untouched).toSorted()]);
});

test('a repair keeps the captures of a test if its file reads them', () => {
  const cwd = temporaryFolder({ 'a.js': raw`/^(\w+\s?)*$/.test(a)`, 'b.js': raw`/^(\w+\s?)*$/.test(a) && RegExp.$1` });
  assert.deepEqual(
    report(cwd).findings[0].places.map((it) => it.repair.source),
    [raw`^(\w\s?)*$`, raw`^(\b\w+\s?)*$`],
  );
});

test('a baseline accepts an own pattern in its file, keeps reasons, and tells of stale entries', () => {
  const cwd = temporaryFolder({
    'package.json': '{"name":"app"}',
    'build.js': `${QUADRATIC}gi`,
    'node_modules/other/a.js': EXPONENTIAL,
  });
  const [write, check] = [
    ['--write-baseline', 'accepted.json'],
    ['--baseline', 'accepted.json'],
  ];
  assert.equal(audit(cwd, write).status, 0);
  const own = { package: 'app', file: 'build.js', source: '\\s+$', flags: 'gi' };
  const theirs = { package: 'other', source: '^(a+)+$', flags: '' };
  assert.deepEqual(JSON.parse(read(cwd, 'accepted.json')), { version: 2, accepted: [own, theirs] });
  writeFiles(cwd, {
    'accepted.json': JSON.stringify({ version: 2, accepted: [{ ...own, flags: 'ig', reason: 'a script' }, theirs] }),
    'handler.js': `${QUADRATIC}ig`,
  });
  fs.rmSync(path.join(cwd, 'node_modules'), { recursive: true });
  const { findings, stale } = report(cwd, check);
  assert.deepEqual([findings.map(filesOf), stale], [[['handler.js']], [theirs]]);
  assert.match(audit(cwd, check).stdout, /^stale +the baseline accepts .* in other/m);
  audit(cwd, write);
  assert.deepEqual(JSON.parse(read(cwd, 'accepted.json')).accepted, [
    { ...own, reason: 'a script' },
    { ...own, file: 'handler.js' },
  ]);
});

test('a baseline of version 1, as 5bff3b1 wrote it, accepts a pattern anywhere in its package', () => {
  const cwd = temporaryFolder({
    'package.json': '{"name":"app"}',
    'moved.js': `${EXPONENTIAL}gi; ${QUADRATIC}`,
    'node_modules/other/b.js': QUADRATIC,
  });
  const { findings, stale } = report(cwd, ['--baseline', path.join(root, 'tests/cases/baseline-1.json')]);
  assert.deepEqual([findings.map(written), findings.map(filesOf), stale], [[QUADRATIC], [['moved.js']], []]);
});
