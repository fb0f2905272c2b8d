import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { bun, deno } from '../../scripts/lib/runtimes.js';
import { CLI, audit, filesOf, report, where, written } from '../support/audit.js';
import { POSIX_ONLY, spawn, temporaryFolder } from '../support/index.js';

const [EXPONENTIAL, CUBIC, QUADRATIC] = ['/^(a+)+$/', '/\\d+\\d+x/', '/\\s+$/'];
const MIXED = { 'a.js': `${QUADRATIC};\n/safe/;`, 'b.js': `${CUBIC}; ${QUADRATIC}`, 'c.js': EXPONENTIAL };

function fails(cwd, words, message) {
  const { status, stdout, stderr } = audit(cwd, words);
  assert.deepEqual([status, stdout, message.test(stderr)], [2, '', true], stderr);
}

/** Node's flags to run this code first, in every thread. */
const preloading = (code) => ['-r', path.join(temporaryFolder({ 'preload.cjs': code }), 'preload.cjs')];

const link = (cwd, target, name) => fs.symlinkSync(target, path.join(cwd, name));

test('it lists each pattern once, the worst first, with all its places', () => {
  const cwd = temporaryFolder(MIXED);
  const { findings, summary } = report(cwd);
  assert.deepEqual(
    findings.map((it) => [written(it), it.verdict, it.degree, it.regexact, it.places.map(where)]),
    [
      [EXPONENTIAL, 'exponential', null, 'linear', ['c.js:1:1']],
      [CUBIC, 'polynomial', 3, 'linear', ['b.js:1:1']],
      [QUADRATIC, 'polynomial', 2, 'linear', ['a.js:1:1', 'b.js:1:12']],
    ],
  );
  assert.deepEqual([summary.files, summary.patterns, summary.safe], [3, 4, 1]);
  const { status, stdout, stderr } = audit(cwd);
  assert.deepEqual([status, stderr], [1, '']);
  assert.ok(findings.every(({ attack, places }) => stdout.includes(attack) && stdout.includes(where(places.at(-1)))));
  assert.ok(
    stdout.includes('\n4 patterns in 3 files: 1 exponential, 2 polynomial, 1 safe, 0 unknown\n\nWhat to do next\n'),
  );
});

test('it says where regexact is not linear either', () => {
  const cwd = temporaryFolder({ 'a.js': '/^(a+)+\\1$/' });
  assert.equal(report(cwd).findings[0].regexact, 'polynomial');
  assert.match(audit(cwd).stdout, /regexact +may take polynomial time/);
});

test('the exit code follows --fail-on', () => {
  const cwd = temporaryFolder({ ...MIXED, 'safe.js': '/a/', 'empty/notes.txt': EXPONENTIAL });
  const commands = ['safe.js', 'empty', 'a.js', 'a.js --fail-on exponential', 'c.js --fail-on exponential'];
  assert.deepEqual(
    commands.map((command) => audit(cwd, command.split(' ')).status),
    [0, 0, 1, 0, 1],
  );
});

test('help and mistakes', () => {
  const cwd = temporaryFolder({ 'binary.js': '\0\0\0 /a/' });
  assert.match(audit(cwd, ['--help']).stdout, /^Usage: regexact audit/);
  fails(cwd, ['missing'], /cannot read missing: ENOENT/);
  fails(cwd, ['binary.js'], /no file could be read\nbinary.js: it is not text/);
  fails(cwd, ['--fail-on', 'linear'], /--fail-on must be exponential or polynomial/);
  fails(cwd, ['--json', '--sarif'], /not both/);
  fails(cwd, ['--baseline', 'a', '--write-baseline', 'b'], /not both/);
});

test('each attack is a line that keeps this host busy, on a text of modest length', () => {
  const patterns = [EXPONENTIAL, CUBIC, QUADRATIC, '/\\w+=|\\w/g', 'RegExp("^\\x1b/\\n(a|a)*$")'];
  const { findings } = report(temporaryFolder({ 'a.js': patterns.join(';') }));
  assert.equal(findings.length, patterns.length);
  for (const { attack, verdict } of findings) {
    assert.throws(() => vm.runInNewContext(attack, {}, { timeout: 100 }), { code: 'ERR_SCRIPT_EXECUTION_TIMEOUT' });
    assert.ok(/repeat\((\d+)\)/.exec(attack)[1] < (verdict === 'exponential' ? 40 : 200_000), attack);
  }
});

test('it reads every dialect, and runs nothing', () => {
  const dialects = {
    'sloppy.js': 'with (a) { var await = 010, let; } <!-- old\nreturn HERE;',
    'effect.cjs': 'require("fs").writeFileSync("ran", ""); HERE',
    'module.mjs': 'import a from "a" with { type: "json" }; await using b = await a / 2 / HERE;',
    'tags.js': "<a>it's /(b+)+$/ {HERE}</a> // /(b+)+$/",
    'tags.jsx': '<a b={HERE} />',
    'flow.js': 'opaque type A = {| a: ?string |}; function f(a: A): %checks { return (HERE: any); }',
    'decorated.js': 'export @a class A { @b accessor c = HERE; }',
    'cast.ts': '@a export class A { constructor(@b() private c = <RegExp>HERE) {} }',
    'legacy.ts': 'class A { @a().b[0] c = HERE }',
    'common.cts': 'import a = require("a"); export = HERE;',
    'module.mts': 'enum A { b } export default HERE satisfies RegExp;',
    'tags.tsx': 'const a = <T,>(b: T) => <c d={HERE} />;',
    'UPPER.JS': 'HERE',
    '.hidden/a.js': 'HERE',
    'bin/tool': '#!/usr/bin/env -S node --no-warnings\r\nHERE',
    'minified.js': `${'a=b/c/d,'.repeat(20_000)}HERE`,
    'named.txt': 'let a: RegExp = HERE',
  };
  const ignored = { 'bin/shell': '#!/bin/sh\nHERE', 'other.txt': 'HERE', '.git/a.js': 'HERE', 'a.d.ts': '(' };
  const files = Object.entries({ ...dialects, ...ignored });
  const cwd = temporaryFolder(Object.fromEntries(files.map(([name, code]) => [name, code.replace('HERE', QUADRATIC)])));
  const { findings, skipped } = report(cwd, ['.', 'named.txt', 'cast.ts']);
  assert.deepEqual([findings.map(filesOf), skipped], [[Object.keys(dialects).toSorted()], []]);
  assert.ok(!fs.existsSync(path.join(cwd, 'ran')));
});

test('it reads files as people save them', () => {
  const text = `/* é */ ${QUADRATIC};\r\n\r\n  ${QUADRATIC};\r\n`;
  const files = {
    'big.js': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'latin.js': Buffer.from(text, 'latin1'),
    'little.js': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'marked.js': `\ufeff${text}`,
    'plain.js': text,
  };
  assert.deepEqual(
    report(temporaryFolder(files)).findings[0].places.map(where),
    Object.keys(files).flatMap((name) => [`${name}:1:9`, `${name}:3:3`]),
  );
});

test('it works out constant arguments', () => {
  const cases = [
    'RegExp("^(a+)+$", "i")',
    'new globalThis.RegExp("^(a" + "+)" + `+$`, `i`)',
    'const a = "a+"; new RegExp(`^(${a})+$`, "i")',
    'new RegExp(String.raw`^(${"a"}+)+$`, "i")',
    'new RegExp(/^(a+)+$/i)',
    'new RegExp(/^(a+)+$/i, undefined)',
    'new RegExp(/^(a+)+$/g, "i")',
    'const a = /a+/i; new RegExp("^(" + a.source + /\\b|/.flags + ")+$", a.flags)',
    'new RegExp("^" + /(a+)+$/.source, "i")',
    'new RegExp(["^(", "a+", ")+$"].join(""), "i")',
    'var a = "a+"; new RegExp("^(".concat(a, ")+$"), "i")',
    'function f() { return RegExp(a, "i"); } export const a = "^(a+)+$"',
    'const a = "b"; { const a = "^(a+)+$"; RegExp(a, "i"); }',
    'const a = "^(a+)+$", b = a; (a) => RegExp(b, "i")',
    'const a = "^(a+)+$" as const; new RegExp(a!, <string>"i")',
    `RegExp("^(a+)+$"${' + ""'.repeat(100_000)}, "i")`,
    `RegExp(${'("" + '.repeat(5000)}"^(a+)+$"${')'.repeat(5000)}, "i")`,
    `const a0 = "^(a+)+$"${Array.from({ length: 20_000 }, (_, index) => `, a${index + 1} = a${index}`).join('')};
      RegExp(a20000, "i")`,
  ];
  const files = Object.fromEntries(cases.map((code, index) => [`${10 + index}.js`, code]));
  const { findings, dynamic } = report(temporaryFolder(files));
  assert.deepEqual(
    [findings.filter(({ verdict }) => verdict === 'exponential').map((it) => [written(it), filesOf(it)]), dynamic],
    [[['/^(a+)+$/i', Object.keys(files)]], []],
  );
});

test('it counts the calls that it cannot know, and lists them when asked', () => {
  const calls = [
    'RegExp(b)',
    'RegExp(a, flags)',
    'RegExp(...a)',
    'RegExp(`${a}${b()}`)',
    'RegExp(a[source])',
    '(a) => RegExp(a)',
    '({ b: [a = 1] }) => RegExp(a)',
    '(function a() { RegExp(a) })',
    'function f() { RegExp(a); { var a; } }',
    'try {} catch (a) { RegExp(a) }',
    'for (const a of b) RegExp(a)',
    '{ RegExp(a); class a {} }',
    '{ const { length: b } = a; RegExp(b) }',
    'with (b) RegExp(a)',
    'let b = a; RegExp(b); () => { b += c }',
    'let b = a; RegExp(b); [b] = c',
    'var b = a; RegExp(b); var b = c',
    'const b = [a]; b.push(c); RegExp(b.join(""))',
    'const b = c, c = b; RegExp(b)',
    'import RegExp from "re2"; new RegExp(a)',
    '(String) => RegExp(String.raw`${a}`)',
    `const b0 = a${Array.from({ length: 60 }, (_, index) => `, b${index + 1} = b${index} + b${index}`).join('')};
      RegExp(b60)`,
  ];
  const files = Object.fromEntries(calls.map((code, index) => [`${10 + index}.js`, `const a = "^(a+)+$"; ${code}`]));
  const cwd = temporaryFolder(files);
  const { summary, dynamic } = report(cwd);
  assert.deepEqual([summary.patterns, filesOf({ places: dynamic })], [0, Object.keys(files)]);
  assert.match(audit(cwd).stdout, new RegExp(`Not audited: ${calls.length} calls of RegExp`));
  assert.deepEqual(
    [[], ['--unknown']].map((words) => audit(cwd, words).stdout.includes('10.js:1:22')),
    [false, true],
  );
});

test('a literal and a call that spell one pattern count once', () => {
  const { findings } = report(temporaryFolder({ 'a.js': '/\\s+\\/[/]\\n/gi; RegExp("\\\\s+/[/]\\n", "ig")' }));
  assert.deepEqual(
    findings.map((it) => [written(it), it.places.length]),
    [['/\\s+\\/[/]\\n/gi', 2]],
  );
});

test('broken files and invalid patterns are named, and the rest go on', () => {
  const cwd = temporaryFolder({
    'broken.js': '\nlet a = (; /b/',
    'prose.js': 'these are words on RegExp',
    'video.ts': Buffer.from([0x47, 0x40, 0, 0x10, 0xff, 0x2f, 0x61, 0x2f]),
    'invalid.js': '/a{3,2}/; /a/gg; RegExp("(")',
    'new.js': '/^(?i:a+)+$/; /(?<a>b)|(?<a>c)/',
  });
  const { skipped, unparsed, invalid, findings, summary } = report(cwd);
  assert.deepEqual(
    [unparsed, skipped].map((places) => filesOf({ places })),
    [['broken.js', 'prose.js'], ['video.ts']],
  );
  assert.deepEqual(invalid.map(written), ['/a{3,2}/', '/a/gg', '/(/']);
  assert.deepEqual([findings.map(written), summary.safe], [['/^(?i:a+)+$/'], 2]);
  const { stdout } = audit(cwd, ['--unknown']);
  assert.match(stdout, /^unparsed +broken.js: cannot parse line 2, column 10: Unexpected token$/m);
  assert.match(stdout, /^invalid +\/a\{3,2\}\/\n +at +invalid.js:1:1\n.*minimum is above the maximum/m);
});

test('it names the package of each place', () => {
  const manifest = (name, version) => JSON.stringify({ name, version });
  const owners = {
    'a.js': ['app', null],
    'node_modules/@scope/one/esm/a.js': ['@scope/one', '1.0.0'],
    'node_modules/@scope/one/node_modules/two/a.js': ['two', '2.0.0'],
    'node_modules/broken/a.js': ['broken', null],
    'node_modules/odd/a.js': ['odd', null],
    'packages/three/esm/a.js': ['three', '3.0.0'],
  };
  const cwd = temporaryFolder({
    ...Object.fromEntries(Object.keys(owners).map((name) => [name, QUADRATIC])),
    'package.json': manifest('app'),
    'node_modules/@scope/one/package.json': `\ufeff${manifest('@scope/one', '1.0.0')}`,
    'node_modules/@scope/one/esm/package.json': manifest('one-esm', '0.0.0'),
    'node_modules/@scope/one/node_modules/two/package.json': manifest('two', '2.0.0'),
    'node_modules/broken/package.json': '{"name":',
    'node_modules/odd/package.json': manifest(['odd'], 1),
    'packages/three/package.json': manifest('three', '3.0.0'),
    'packages/three/esm/package.json': '{"type":"module"}',
  });
  assert.deepEqual(
    Object.fromEntries(report(cwd).findings[0].places.map((place) => [place.file, [place.package, place.version]])),
    owners,
  );
  assert.match(audit(cwd, ['--all']).stdout, /two\/a.js:1:1 \(two@2.0.0\)/);
});

test('a link that leads nowhere is named', POSIX_ONLY, () => {
  const cwd = temporaryFolder({ 'a.js': '' });
  link(cwd, 'nowhere', 'dangling.js');
  assert.deepEqual(filesOf({ places: report(cwd).skipped }), ['dangling.js']);
});

test('it follows links, those of pnpm too, and reads each file once', POSIX_ONLY, () => {
  const [one, two] = ['one', 'two'].map((name) => `node_modules/.pnpm/${name}@1.0.0/node_modules/${name}/a.js`);
  const cwd = temporaryFolder({
    [one]: QUADRATIC,
    [two]: QUADRATIC,
    'app/node_modules/.keep': '',
    'app/a.js': QUADRATIC,
    'outside.js': QUADRATIC,
  });
  link(cwd, `../../${path.dirname(one)}`, 'app/node_modules/one');
  link(cwd, '../../two@1.0.0/node_modules/two', 'node_modules/.pnpm/one@1.0.0/node_modules/two');
  link(cwd, '../../one@1.0.0/node_modules/one', 'node_modules/.pnpm/two@1.0.0/node_modules/one');
  link(cwd, 'a.js', 'app/again.js');
  link(cwd, '..', 'app/up');
  link(cwd, 'itself', 'app/itself');
  const { findings, skipped } = report(cwd, ['app']);
  assert.deepEqual([filesOf(findings[0]), skipped], [['app/a.js', one, two], []]);
  assert.deepEqual(filesOf(report(cwd).findings[0]), ['app/a.js', 'outside.js', one, two]);
});

test('no output has a control character or a mark of direction', POSIX_ONLY, () => {
  const odd = '\x1b[2J\x9b\u202e\u2066\u200f\u061c\r';
  const cwd = temporaryFolder({
    'package.json': JSON.stringify({ name: odd, version: odd }),
    [`${odd}\n.js`]: `RegExp(${JSON.stringify(`^${odd.replace('[', '')}(a+)+$`)}); RegExp(b); RegExp("", "\u202e")`,
    [`${odd}.ts`]: '\0\u202e /a/',
  });
  const commands = [['--unknown'], ['--json'], ['--sarif'], [`${odd}.ts`], [odd], ['--baseline', odd]];
  for (const { stdout, stderr } of commands.map((words) => audit(cwd, words))) {
    assert.match(stdout + stderr, /^[ -~\n]+$/);
    assert.match(stdout + stderr, /\\u202e/);
  }
  assert.equal(report(cwd).findings[0].places[0].file, `${odd}\n.js`);
});

test('a damaged baseline is an error that names the cause', () => {
  const cwd = temporaryFolder({
    cut: '{"version":1,',
    other: 'null',
    later: '{"version":3}',
    entry: '{"version":1,"accepted":[{"source":"a"}]}',
  });
  fails(cwd, ['--baseline', 'missing'], /cannot read the baseline missing: ENOENT/);
  fails(cwd, ['--baseline', 'cut'], /baseline cut: it is not valid JSON/);
  fails(cwd, ['--baseline', 'other'], /it needs a number "version"/);
  fails(cwd, ['--baseline', 'later'], /it has version 3/);
  fails(cwd, ['--baseline', 'entry'], /entry 1 needs/);
  fails(cwd, ['--write-baseline', 'missing/file'], /cannot write the baseline/);
});

test('SARIF has a result for each place', () => {
  const cwd = temporaryFolder({ 'a b/#.js': `\n /^([a]{1,})+$/; ${QUADRATIC}`, 'broken.js': '( /a/' });
  const outside = path.join(fs.realpathSync(temporaryFolder({ 'a.js': QUADRATIC })), 'a.js');
  const { status, stdout } = audit(cwd, ['.', outside, '--sarif']);
  const { version, runs } = JSON.parse(stdout);
  const [{ tool, results, invocations }] = runs;
  assert.deepEqual([status, version], [1, '2.1.0']);
  assert.ok(results.every(({ ruleId }) => tool.driver.rules.some(({ id }) => id === ruleId)));
  const rows = results.map(({ level, locations: [{ physicalLocation: at }] }) =>
    [level, at.artifactLocation.uri, at.region.startLine, at.region.startColumn].join(' '),
  );
  assert.deepEqual(rows.toSorted(), [
    'error a%20b/%23.js 2 2',
    'warning a%20b/%23.js 2 18',
    `warning ${pathToFileURL(outside)} 1 1`,
  ]);
  assert.ok(results[0].message.text.includes('/^(\\[a\\]{{1,}})+$/'));
  const [{ locations, partialFingerprints, fixes }] = results;
  assert.deepEqual(locations[0].physicalLocation.region, { startLine: 2, startColumn: 2, endLine: 2, endColumn: 16 });
  assert.equal(fixes[0].artifactChanges[0].replacements[0].insertedContent.text, '/^([a]{1,})$/');
  assert.match(partialFingerprints.primaryLocationLineHash, /^\w{16}:1$/);
  assert.ok(tool.driver.rules.every(({ properties }) => properties['security-severity'] > 4 && properties.precision));
  assert.match(invocations[0].toolExecutionNotifications[0].message.text, /broken.js/);
});

test('a viewer that unescapes a message of SARIF gets the attack as it is', () => {
  const [{ message, properties }] = JSON.parse(
    audit(temporaryFolder({ 'a.js': String.raw`/^([\w\\]+\[?)+$/` }), ['--sarif']).stdout,
  ).runs[0].results;
  assert.ok(message.text.replace(/\\([\\[\]])/g, '$1').endsWith(properties.attack));
});

test('the report is the same on any number of cores, and without threads', () => {
  const files = Array.from({ length: 40 }, (_, index) => [`${index}.js`, `/\\s+x{${1 + (index % 15)}}/; ${CUBIC}`]);
  const cwd = temporaryFolder(Object.fromEntries(files));
  const [first, ...others] = [
    "require('os').availableParallelism = () => 1",
    "require('os').availableParallelism = () => 5",
    "require('worker_threads').Worker = undefined",
    "if (!require('worker_threads').isMainThread) process.exit(1)",
  ].map((code) => report(cwd, [], preloading(code)));
  assert.equal(first.findings.length, 16);
  for (const other of others) assert.deepEqual(other, first);
});

for (const [name, program, words] of [
  ['Bun', bun(), []],
  ['Deno', deno(), ['run', '--allow-all']],
]) {
  test(`the report is the same under ${name}`, { skip: !program }, () => {
    const cwd = temporaryFolder(MIXED);
    const { status, stdout, stderr } = spawn(program, [...words, CLI, 'audit', '--json'], { cwd });
    assert.deepEqual([status, stdout], [1, audit(cwd, ['--json']).stdout], stderr);
  });
}

test('a thread that dies costs only its own file or pattern', () => {
  const cwd = temporaryFolder(MIXED);
  const flags = preloading(`require('worker_threads').parentPort?.on('message', ({ input }) => {
    if (input.endsWith?.('b.js')) process.exit(3);
    if (input.source === 'safe') process.exit(4);
  })`);
  const { findings, skipped, unknown } = report(cwd, [], flags);
  assert.deepEqual(findings.map(written), [EXPONENTIAL, QUADRATIC]);
  assert.deepEqual(skipped, [{ file: 'b.js', reason: 'reading it crashed: its thread ended with code 3' }]);
  assert.deepEqual(unknown.map(written), ['/safe/']);
  assert.match(audit(cwd, ['--unknown'], flags).stdout, /^unknown +\/safe\/\n +at +a.js:2:1\n.*crashed/m);
});

test('a terminal gets progress on standard error, and is left clean', () => {
  const cwd = temporaryFolder(MIXED);
  const flags = preloading("process.stderr.isTTY = true; process.env.TERM = 'xterm'");
  const { stdout, stderr } = audit(cwd, [], flags);
  assert.equal(stdout, audit(cwd).stdout);
  assert.match(stderr, /reading files: 0 of 3.*auditing patterns: 0 of 4/s);
  assert.ok(stderr.endsWith('\r\x1b[K'));
});
