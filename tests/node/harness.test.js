// The Test262 runner, on a small suite of our own in Test262's format.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { parse as parseYaml } from 'yaml';
import { FOLDERS, listTests } from '../../test262-harness/runner/selection.js';
import { COMMIT, fetchSuite } from '../../test262-harness/runner/suite.js';
import { cache } from '../../scripts/lib/shell.js';
import { NEGATIVE, suiteWith } from '../support/test262.js';
import { root, spawn, succeed, temporaryFolder } from '../support/index.js';

const require = createRequire(import.meta.url);
const { createRealm, patcher } = require('../../dist/test262-worker.cjs');
const { readMetadata } = require('../../dist/test262.cjs');

const COSTLY = Array.from({ length: 20 }, (_, index) => [`property-escapes/generated/${index}.js`, 'assert(false);']);
const HOSTILE = '<&">\x1b[31m\ud800';
const SUITE = {
  ...suiteWith({
    ...Object.fromEntries(COSTLY),
    'good/literal.js': "/*---\nfeatures: [regexp-modifiers, other]\n---*/ assert(/(?i:a)/.test('A'));",
    'good/realm.js': "assert($262.createRealm().global.eval(`!/^(a+)+$/.test('a'.repeat(99) + '!')`));",
    'good/fresh.js': '/*---\nfeatures:\n  - other\n---*/ assert(!globalThis.seen); globalThis.seen = /a/.test(1) || 1;',
    'good/negative.js': `${NEGATIVE}/a{3,2}/;`,
    'good/unended.js': `${NEGATIVE}/a\n/;`,
    'good/script.js':
      "try { $262.evalScript('('); assert(false); } catch (error) { assert(error instanceof SyntaxError); }",
    'good/hidden.js': "RegExp = null; (function (RegExp) { return/'/.test(`'${4 /2/ 1}`); })() || assert(false);",
    'strings.js': "/*---\nincludes: [strings.js]\n---*/ assert(buildString([97]) + buildString([98]) === 'ab');",
    'bad/strict.js': 'undeclared = 1;',
    'bad/valid.js': `${NEGATIVE}/a/;`,
    'bad/unreached.js': 'if (false) /a{3,2}/;',
    'endless/a.js': 'for (;;);',
    'explained/later.js': "var it = /a/g; it.lastIndex = 1; assert(it.test('a'));",
    'explained/long.js': "assert(\n  /b/.test('a'.repeat(501)));\nvar next;",
    'explained/quoted.js': `/x/.test('x');\nassert("-it's\\n$(é)".replace(/'|b/g, '') === '');`,
    'explained/surrogate.js': "assert(/b/.test('\\ud800'));",
    'explained/syntax.js': "RegExp('(', 'u');",
    'explained/watched.js': "/a/.test('a'); throw new Error(RegExp === /a/.constructor);",
    'hostile.js': `throw new Error(${JSON.stringify(HOSTILE)});`,
    'shim/dda.js': `/*---\nfeatures: [IsHTMLDDA]\n---*/ var it = $262.IsHTMLDDA;
      for (var name of ['match', 'matchAll', 'replace', 'replaceAll', 'search', 'split']) {
        it.flags = 'g'; it[Symbol[name] || Symbol.replace] = it; assert(''[name](it) === null);
      }`,
    'shim/iterator.js': `var other = $262.createRealm().global, next = 'a'.matchAll(/a/g).next;
      var result = next.call(other.eval("'ab'.matchAll(/b/g)"));
      assert(result.value.index === 1 && result instanceof Object);
      try { next.call(other.eval('[1].values()')); assert(false); } catch (error) { assert(error instanceof TypeError); }`,
  }),
  'harness/strings.js': 'function buildString(codes) { return String.fromCharCode(...codes); }',
  'test/staging/sm/String/pattern.js': "'a'.split('');",
  'test/built-ins/RegExp/a_FIXTURE.js': '',
};
const TEST262_DIR = temporaryFolder(SUITE);

const start = (script) => (words, env) =>
  spawn(process.execPath, [...script, ...words], { env: { TEST262_DIR, ...env } });
const runner = start(['dist/cli.cjs', 'test262']);
const harness = start(['test262-harness/checkout/main.js']);
const summaryOf = (...words) => JSON.parse(runner([...words, '--json']).stdout);
const at = (name) => `built-ins/RegExp/${name}`;

/** With no program on the path, nothing can be fetched. */
const WITHOUT_GIT = { PATH: temporaryFolder(), TEST262_DIR: '' };

test('it passes good tests, and prints a table by folder and one by feature', () => {
  const { status, stdout } = runner(['good/', '--engine', 'compiled']);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /built-ins\/RegExp +5 +7 +2\n/);
  assert.match(stdout, /\(none\) +3 +5 +2\nother +2 +2 +0\nregexp-modifiers +1 +1 +0\n/);
  const totals = '5 passed, 0 failed, 2 never reached the engine, of 7';
  assert.ok(stdout.endsWith(`on Node ${process.versions.node}, engine compiled: ${totals}\n`));
});

test('it fails bad tests, each with its reason', () => {
  const { status, stdout } = runner(['bad/', '--json']);
  const reasons = JSON.parse(stdout).failures.map(({ reason }) => reason);
  assert.equal(status, 1);
  [/^strict: ReferenceError/, /SyntaxError \(parse\)/, /expected a SyntaxError/].forEach((reason, index) =>
    assert.match(reasons[index], reason),
  );
});

test('a failure names its line and its last search, with a trace command where one can repeat the search', () => {
  const [later, long, quoted, surrogate, syntax, watched] = summaryOf('explained/').failures;
  assert.deepEqual([later.pattern.start, long.pattern.subjectLength, surrogate.pattern.subject], [1, 501, '\ud800']);
  assert.deepEqual(
    [later.trace, long.trace, surrogate.trace],
    ["regexact trace --start 1 '/a/g' 'a'", undefined, String.raw`regexact trace --escaped '/b/' '\ud800'`],
  );
  assert.deepEqual([quoted.line, quoted.assertion.slice(0, 9)], [2, 'assert("-']);
  assert.equal(quoted.trace, String.raw`regexact trace --escaped '/'\''|b/g' -- '-it'\''s\n$(\u00e9)'`);
  assert.equal(long.assertion, "assert( /b/.test('a'.repeat(501)));");
  assert.equal(syntax.trace, "regexact trace '/(/u' ''");
  assert.deepEqual([watched.reason, watched.pattern], ['sloppy: Error (runtime): true', undefined]);

  const command = `regexact() { "$NODE" dist/cli.cjs "$@"; }; ${quoted.trace}`;
  const { error, stdout } = spawn('bash', ['-c', command], { env: { NODE: process.execPath } });
  if (!error && process.platform !== 'win32') assert.match(stdout, /match from 3 to 4\n$/);
});

test('a test that hangs costs that test alone', () => {
  const { failures, passed } = summaryOf('endless/', 'good/', '--timeout', '3');
  assert.deepEqual([passed, failures.map(({ reason }) => reason)], [5, ['sloppy: no result within 3 s']]);
});

test('the patch takes an IsHTMLDDA object as an object, and the iterator of another patched realm', () => {
  const { passed, failures } = summaryOf('shim/');
  assert.deepEqual([passed, failures], [2, []]);
});

test('expected failures: a new failure and an unexpected pass each fail the run', () => {
  const file = path.join(temporaryFolder(), 'failures.txt');
  const check = (...lines) => {
    fs.writeFileSync(file, lines.join('\r\n'));
    return runner(['bad/strict', 'good/fresh', '--expected', file]);
  };
  const listed = check('# why', `test/${at('bad/strict.js')} # and why`, at('bad/valid.js'));
  assert.deepEqual([listed.status, listed.stdout.includes('FAIL')], [0, false]);
  assert.match(listed.stdout, /1 passed, 1 failed \(1 as expected\), of 2/);
  assert.equal(check().status, 1);
  assert.match(check('', 'nothing.js').stderr, /line 2: 'nothing.js' is none of the tests/);
  const passing = check(at('bad/strict.js'), at('good/fresh.js'));
  assert.equal(passing.status, 1);
  assert.match(passing.stdout, /PASS +built-ins\/RegExp\/good\/fresh.js/);
});

test('a listed test that passes without reaching the engine is no unexpected pass, and leaves the list', () => {
  const file = path.join(temporaryFolder({ list: `${at('good/script.js')}\n` }), 'list');
  const { ok, notReachedFiles } = summaryOf('good/script', '--expected', file);
  assert.deepEqual([ok, notReachedFiles], [true, [at('good/script.js')]]);
  runner(['good/script', '--write-expected', file]);
  assert.equal(fs.readFileSync(file, 'utf8'), '');
});

test('--write-expected keeps comments and the tests that did not run, and overwrites no other kind of file', () => {
  const kept = `# why\n${at('bad/valid.js')}\n`;
  const folder = temporaryFolder({ old: `${kept}${at('good/fresh.js')}\n`, other: 'precious' });
  const write = (name) => {
    const { status } = runner(['bad/strict', 'good/fresh', '--write-expected', path.join(folder, name)]);
    return [status, fs.readFileSync(path.join(folder, name), 'utf8')];
  };
  assert.deepEqual(write('new'), [0, `${at('bad/strict.js')}\n`]);
  assert.deepEqual(write('old'), [0, `${kept}${at('bad/strict.js')}\n`]);
  assert.deepEqual(write('other'), [2, 'precious']);
});

test("JUnit XML has a case for each file, and a test's text stays text there and on the terminal", () => {
  const folder = temporaryFolder({ expected: `${at('bad/strict.js')}\n${at('good/fresh.js')}` });
  const options = ['--expected', path.join(folder, 'expected'), '--junit', path.join(folder, 'out.xml')];
  const { stdout } = runner(['bad/strict', 'good/fresh', 'good/negative', 'hostile', ...options]);
  assert.ok(stdout.includes(String.raw`<&">\u001b[31m\ud800`));
  const xml = fs.readFileSync(path.join(folder, 'out.xml'), 'utf8');
  assert.match(xml, /tests="4" failures="2" errors="0" skipped="1"/);
  assert.match(xml, /name="strict.js" time="\d+\.\d+"><skipped message="expected failure/);
  assert.match(xml, /name="fresh.js" time="\d+\.\d+"><failure message="it is listed/);
  assert.match(xml, /name="negative.js" time="\d+\.\d+"><\/testcase>/);
  assert.ok(xml.includes(String.raw`&#60;&#38;&#34;&#62;\u001b[31m\ud800">`));
});

test('--sample keeps the cheap tests, and the seed picks among the costly ones', () => {
  const [first, again, other] = ['1', '1', '2'].map((seed) =>
    summaryOf('generated/', 'good/fresh', '--sample=3', `--seed=${seed}`),
  );
  assert.deepEqual([first.passed, first.failures.length, first.sample], [1, 3, { seed: '1', leftOut: 17 }]);
  assert.deepEqual(again.failures, first.failures);
  assert.notDeepEqual(other.failures, first.failures);
});

test('bad options are refused, each with its cause', () => {
  const nowhere = path.join(TEST262_DIR, 'no', 'where');
  for (const [words, message] of [
    [['--sample=half'], /whole number/],
    [['--sample='], /whole number/],
    [['--seed=1'], /needs --sample/],
    [['generated/', '--sample=0'], /holds no test/],
    [['nothing'], /no test matches nothing/],
    [['--timeout=0'], /--timeout must be a positive/],
    [['--engine=fast'], /--engine must be/],
    [['--host', '--engine=auto'], /--host and --engine cannot/],
    [['--shell=a', '--adapter=b'], /--shell and --adapter cannot/],
    [['--shell=a', '--runtime=b'], /--shell and --runtime cannot/],
    [['--shell', ' '], /--shell needs a command/],
    [['--adapter', 'a "b'], /--adapter has a " that is not closed/],
    [['--expected=a', '--write-expected=b'], /cannot be used together/],
    [['--expected', nowhere], /cannot read the expected failures/],
    [['--junit', nowhere], /--junit .* cannot be written/],
    [['--suite', nowhere], /--suite .* is no folder/],
    [['--preload', nowhere], /--preload .* is no file/],
    [['--runtime', nowhere], /cannot run the runtime/],
    [['--runtime', 'git'], /is not Node, Bun or Deno/],
  ]) {
    const { status, stderr } = runner(words);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test('each call of buildString gets its own string, in both modes', () => {
  const { status, stdout } = runner(['strings.js']);
  assert.equal(status, 0, stdout);
});

test('npm test explains itself, and refuses an unknown stage', () => {
  assert.match(spawn(process.execPath, ['scripts/test.js', '--help']).stdout, /--full/);
  const { status, stderr } = spawn(process.execPath, ['scripts/test.js', '--full', 'nothing']);
  assert.equal(status, 1);
  assert.match(stderr, /nothing is no stage/);
});

test('--host leaves the runtime unpatched', () => {
  assert.match(summaryOf('good/realm.js', '--host', '--timeout', '0.5').failures[0].reason, /no result/);
});

test("the host's matcher is set to throw beneath the patch", () => {
  const patch = patcher('auto');
  const { global } = createRealm((realm) => patch(realm).uninstall());
  for (const call of ["/a/.exec('a')", "/a/.test('a')", "'a'.replace(/a/, '')", "'a'.split(/a/)"])
    assert.throws(() => global.eval(call), /the host's matcher was called/);
});

test('npm run test262 -- --coverage lists the steps that no test reaches', () => {
  const { unreachedSteps } = JSON.parse(harness(['literal.js', '--coverage', '--json']).stdout);
  assert.ok(unreachedSteps.some((id) => id.startsWith('sec-backreference-matcher')));
  assert.ok(!unreachedSteps.includes('sec-compilepattern/1/1'));
});

test('of a mixed folder it takes only the files that mention a pattern, and it takes no fixture', () => {
  const chosen = listTests(TEST262_DIR).filter((file) => /sm\/String|FIXTURE/.test(file));
  assert.deepEqual(chosen, ['staging/sm/String/pattern.js']);
});

test('--suite comes before TEST262_DIR, and that before the cache', () => {
  const XDG_CACHE_HOME = temporaryFolder();
  const cached = path.join(XDG_CACHE_HOME, 'regexact', `test262-${COMMIT}`);
  fs.cpSync(temporaryFolder(suiteWith({ 'cached.js': '' })), cached, { recursive: true });
  const env = { ...WITHOUT_GIT, XDG_CACHE_HOME };
  assert.equal(runner(['cached.js'], env).status, 0);
  assert.match(runner(['cached.js'], { ...env, TEST262_DIR }).stderr, /no test matches/);
  assert.equal(runner(['cached.js', '--suite', cached], { ...env, TEST262_DIR }).status, 0);
});

test('without Test262 it says why, and how to get it', () => {
  const { status, stderr } = runner([], { ...WITHOUT_GIT, XDG_CACHE_HOME: temporaryFolder() });
  assert.equal(status, 2);
  assert.match(stderr, /git is not installed\n.*--suite.*\n +git clone .*test262/);
});

test('a copy of Test262 that lacks a folder is refused, given or cached', () => {
  const cached = `regexact/test262-${COMMIT}`;
  const files = Object.entries(SUITE).filter(([name]) => !name.includes('staging/sm/RegExp'));
  const XDG_CACHE_HOME = temporaryFolder(Object.fromEntries(files.map(([name, code]) => [`${cached}/${name}`, code])));
  for (const given of [path.join(XDG_CACHE_HOME, cached), '']) {
    const { status, stderr } = runner(['good/'], { ...WITHOUT_GIT, TEST262_DIR: given, XDG_CACHE_HOME });
    assert.equal(status, 2);
    assert.match(stderr, /lacks test\/staging\/sm\/RegExp/);
    assert.equal(stderr.includes('fetching'), given === '');
  }
});

test('fetching takes the needed folders of one commit, and leaves nothing behind if it fails', () => {
  const cwd = temporaryFolder({ ...suiteWith({ 'first.js': '' }), 'test/other/file.js': '' });
  const git = (...words) => succeed('git', ['-c', 'user.name=a', '-c', 'user.email=a@b.invalid', ...words], { cwd });
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message=first');
  const parent = temporaryFolder();
  const destination = path.join(parent, 'suite');
  assert.throws(() => fetchSuite(destination, path.join(cwd, 'missing'), COMMIT), /git says: .*missing/);
  assert.deepEqual(fs.readdirSync(parent), []);
  fetchSuite(destination, cwd, git('rev-parse', 'HEAD'));
  assert.deepEqual(listTests(destination), listTests(cwd));
  assert.deepEqual([fs.readdirSync(parent), fs.existsSync(path.join(destination, 'test/other'))], [['suite'], false]);
});

const real = process.env.TEST262_DIR || path.join(cache, `test262-${COMMIT}`);
const skip = !FOLDERS.every((folder) => fs.existsSync(path.join(real, 'test', folder))) && 'Test262 is not at hand';

test('in the real Test262, the docs give the number of tests, and each heading is read as YAML would', { skip }, () => {
  const files = listTests(real);
  const page = fs.readFileSync(path.join(root, 'docs', 'test262.md'), 'utf8');
  assert.ok(page.includes(`its ${files.length.toLocaleString('en')} files`));
  for (const file of files) {
    const code = fs.readFileSync(path.join(real, 'test', file), 'utf8');
    const heading = /\/\*---(.*?)---\*\//s.exec(code)[1].replaceAll('\r', '\n');
    const { flags = [], includes = [], features = [], negative } = parseYaml(heading);
    assert.deepEqual(readMetadata(code), { flags, includes, features, negative }, file);
  }
});
