// `test262` and `fuzz` from the tarball, on shells and adapters of our own whose faults we know.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { POSIX_ONLY, spawn, succeed, temporaryFolder } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { NEGATIVE, suiteWith } from '../support/test262.js';

const TROUBLES = ['crash', 'hang', 'stray', 'malformed'];

const suite = temporaryFolder(
  suiteWith({
    'plain/match.js': "var it = /(?<x>b)(c)?/i.exec('aB'); assert(it.index === 1 && it.groups.x === 'B' && !it[2]);",
    'plain/methods.js': "assert('a-é-c'.split(/-/).length === 3 && 'aa'.replace(/a/g, '[$&]') === '[a][a]');",
    'plain/negative.js': `${NEGATIVE}/(/;`,
    'plain/strict.js': '/*---\nflags: [onlyStrict]\n---*/ assert(/a/.test("a") && !(function () { return this; })());',
    'realm.js': '$262.createRealm();',
    'idle.js': 'assert(true);',
    'refused.js': "RegExp('refused');",
    'skip.js': "try { /skip/.test(''); } catch (error) {}",
    'span.js': "/span/.test('');",
    'wrong.js': "assert(/wrong/.test('wrong'));",
    ...Object.fromEntries(
      TROUBLES.map((name) => [`trouble/${name}.js`, `try { /${name}/.test(''); } catch (error) {}`]),
    ),
    'trouble/z-fine.js': "assert(/a/.test('a'));",
    'text/$(touch pwned); `touch pwned`.js': "assert(/a/.test('$(touch pwned)a'));",
  }),
);

const TROUBLE = `function trouble(source) {
  if (source === 'crash') { fs.writeSync(2, 'last words'); process.exit(7); }
  if (source === 'hang') { fs.writeSync(2, 'thinking'); for (;;); }
  if (source === 'stray') fs.writeSync(1, 'debug: here\\n');
}`;

/** A shell with nothing but `print`. `fault` is the body of a function that may change a pattern and its flags. */
const shellWith = (fault = '') => `const fs = require('fs'), vm = require('vm');
  ${TROUBLE}
  const print = (line) => fs.writeSync(1, line + '\\n');
  print('Welcome to a shell');
  const context = vm.createContext({ print, trouble });
  vm.runInContext(\`(function (Host, exec, write) {
    Host.prototype.exec = function (text) {
      trouble(this.source);
      if (this.source === 'malformed') write('\\\\x1eregexact{');
      return this.source === 'wrong' ? null : exec.call(this, text);
    };
    RegExp = new Proxy(Host, { construct: (_, [source, flags]) => { ${fault}; return new Host(source, flags); } });
  })(RegExp, RegExp.prototype.exec, print)\`, context);
  vm.runInContext(fs.readFileSync(process.argv.at(-1), 'utf8'), context);`;

/** Right but for `fault`, since regexact itself does the matching. */
const adapterWith = (fault = '') => `const fs = require('fs'), { Regexact } = require('regexact');
  ${TROUBLE}
  function reply({ source, flags, input, lastIndex }) {
    trouble(source);
    if (source === 'malformed') return { found: true };
    if (source === 'span') return { match: [[0, 9]] };
    if (source === 'skip') return { skip: 'not today' };
    if (source === 'wrong') return { match: null };
    if (source === 'refused') return { invalid: true };
    ${fault};
    let regexp;
    try { regexp = new Regexact(source, flags.includes('d') ? flags : flags + 'd'); } catch { return { invalid: true }; }
    return { match: Object.assign(regexp, { lastIndex }).exec(input)?.indices ?? null };
  }
  require('readline').createInterface(process.stdin).on('line', (line) =>
    console.log(Buffer.byteLength(line) > line.length ? 'no ASCII' : JSON.stringify(reply(JSON.parse(line)))));`;

const cwd = packedProject({
  'a folder/shell.cjs': shellWith(),
  'a folder/adapter.cjs': adapterWith(),
  'no-lookbehind.cjs': adapterWith(`if (/\\(\\?<[=!]/.test(source)) return { invalid: true };
    if (!input.isWellFormed()) return { skip: 'lone surrogates' }`),
  'no-dotall.cjs': adapterWith(`flags = flags.replace('s', '')`),
  'fragile.cjs': adapterWith(`if (source === '.+') trouble('crash')`),
  'fragile-shell.cjs': shellWith(`if (source === '.+') trouble('crash')`),
  'twice.cjs': adapterWith(`if (source === '.+' || source === '-') console.log('{"match":null}')`),
  'skipping.cjs': adapterWith(`return { skip: 'all of it' }`),
  'marked.cjs': `process.stdout.write('\\ufeff'); ${adapterWith()}`,
  'nulls.cjs': `require('regexact/register'); const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (text) { const match = exec.call(this, text); match?.forEach((_, at) => (match[at] ??= null)); return match; };`,
  'mute.cjs': '',
  'off-by-one.cjs': `require('regexact/register'); const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (text) { const match = exec.call(this, text); if (match?.index === 2) match.index++; return match; };`,
});

const CLI = path.join(cwd, 'node_modules', 'regexact', 'dist', 'cli.cjs');
const run = (...words) => spawn(process.execPath, [CLI, ...words], { cwd });
const commandOf = (file) => `"${process.execPath}" '${file}'`;
const SHELL = ['--shell', commandOf('a folder/shell.cjs')];
const ADAPTER = ['--adapter', commandOf('a folder/adapter.cjs')];

function json(...words) {
  const { status, stdout, stderr } = run(...words, '--json');
  assert.ok(stdout, stderr);
  return { status, ...JSON.parse(stdout) };
}

const test262 = (...words) => json('test262', '--suite', suite, ...words);

for (const [name, engine, [malformed, stray]] of [
  ['a shell', SHELL, [/a reply is not JSON/, /a stray line/]],
  ['an adapter', ADAPTER, [/has no match, invalid or skip/, /not JSON/]],
]) {
  test(`${name} passes what it gets right, and a wrong answer comes with its trace command`, () => {
    const { status, passed, failures } = test262('plain/', 'wrong.js', ...engine);
    assert.deepEqual([status, passed, failures.map((it) => it.trace)], [1, 4, ["regexact trace '/wrong/' 'wrong'"]]);
  });

  test(`${name} that crashes, hangs or prints a bad line fails that test alone, though the test catches errors`, () => {
    const { passed, failures } = test262('trouble/', '--timeout=2', ...engine);
    assert.deepEqual([passed, failures.length], [1, 4]);
    [
      [/exit code 7/, /last words$/],
      [/no result within 2 s/, /thinking$/],
      [malformed, /\{/],
      [stray, /debug: here$/],
    ].forEach(([reason, output], index) => {
      assert.match(failures[index].reason, reason);
      assert.match(failures[index].output, output);
    });
  });

  test(`no name or text of a test reaches the command of ${name}`, POSIX_ONLY, () => {
    assert.equal(test262('text/', ...engine).passed, 1);
    assert.ok(!fs.existsSync(path.join(cwd, 'pwned')));
  });

  test(`${name} that cannot start is an error`, () => {
    for (const words of [['fuzz'], ['test262', '--suite', suite]])
      for (const [command, cause] of [
        ['no-such-engine', /could not start: .*ENOENT/],
        [commandOf('mute.cjs'), /ended with exit code 0/],
      ]) {
        const { status, stderr } = run(...words, engine[0], command);
        assert.equal(status, 2);
        assert.match(stderr, cause);
      }
  });
}

test('a test that needs what a shell lacks is skipped, with the reason', () => {
  const { status, passed, skipped } = test262('realm.js', ...SHELL);
  assert.deepEqual([status, passed], [0, 0]);
  assert.match(skipped[0].reason, /needs \$262.createRealm/);
});

test('an adapter decides what is valid, and gets no credit for what it skips or is never asked', () => {
  const { passed, failures, skipped, notReachedFiles } = test262('refused', 'skip.js', 'span.js', 'idle', ...ADAPTER);
  assert.deepEqual([passed, notReachedFiles], [0, ['built-ins/RegExp/idle.js']]);
  assert.match(skipped[0].reason, /not today/);
  assert.match(failures[0].reason, /SyntaxError/);
  assert.match(failures[1].reason, /a span that is not/);
});

test('fuzz leaves out what an engine lacks, and counts what an adapter skips', () => {
  const { status, lacks, declined, disagreed } = json(
    'fuzz',
    '--cases=3000',
    '--adapter',
    commandOf('no-lookbehind.cjs'),
  );
  assert.deepEqual([status, lacks, disagreed, Object.keys(declined)], [0, ['lookbehind'], 0, ['lone surrogates']]);
});

test('fuzz reports one fault as one kind, and its trace command gives the answer of the standard', POSIX_ONLY, () => {
  const { status, disagreed, kinds, disagreements } = json('fuzz', '--adapter', commandOf('no-dotall.cjs'));
  assert.ok(status === 1 && disagreed > 5 && kinds.length === 1, JSON.stringify(kinds));
  assert.match(kinds[0].name, /^gives a wrong result, with the flag s$/);
  const [{ source, flags, expected, trace }] = disagreements;
  assert.deepEqual([source, flags, expected], ['.', 's', '[[0,1]]']);
  const env = { NODE: process.execPath, CLI };
  assert.match(succeed('sh', ['-c', `regexact() { "$NODE" "$CLI" "$@"; }; ${trace}`], { env }), /match from 0 to 1$/);
});

test('fuzz finds the case that crashes an engine, and goes on', () => {
  for (const [option, file] of [
    ['--adapter', 'fragile.cjs'],
    ['--shell', 'fragile-shell.cjs'],
  ]) {
    const { disagreements } = json('fuzz', '--cases=2000', option, commandOf(file));
    const { source, output } = disagreements.find((it) => it.actual.includes('exit code 7'));
    assert.deepEqual([source, output.endsWith('last words')], ['.+', true]);
  }
});

test('a reply too many is named as the cause, and shifts no other', () => {
  const twice = ['--adapter', commandOf('twice.cjs')];
  const { kinds } = json('fuzz', '--cases=2000', ...twice);
  for (const { name } of [...kinds, { name: test262('plain/methods', ...twice).failures[0].reason }])
    assert.match(name, /more lines were printed than searches/);
  assert.notEqual(kinds.length, 0);
});

test('fuzz is an error if it compares nothing, accepts a byte-order mark, and tells null from undefined', () => {
  assert.match(
    run('fuzz', '--cases=50', '--adapter', commandOf('skipping.cjs')).stderr,
    /nothing was compared.*all of it/,
  );
  assert.equal(json('fuzz', '--cases=50', '--adapter', commandOf('marked.cjs')).status, 0);
  const { disagreements } = json('fuzz', '--cases=300', '--preload=nulls.cjs');
  assert.match(disagreements.find((it) => it.method === 'exec').actual, /null in place of undefined/);
});

test('fuzz takes --preload and --runtime, and its line of code shows the fault', () => {
  const { engine, disagreements } = json(
    'fuzz',
    '--cases=500',
    '--preload=off-by-one.cjs',
    '--runtime',
    process.execPath,
  );
  assert.match(engine, /^Node .*, with off-by-one.cjs$/);
  const { code } = disagreements.find((it) => it.method === 'exec' && it.expected.startsWith('{"index":2'));
  assert.equal(succeed(process.execPath, ['-r', './off-by-one.cjs', '-p', `${code}.index`], { cwd }), '3');
});

test('--emit prints questions to an adapter, each with the reply of a correct one', () => {
  const input = run('fuzz', '--emit', '--cases=500').stdout;
  const replies = succeed(process.execPath, ['a folder/adapter.cjs'], { cwd, input }).split('\n');
  const lines = input
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.ok(lines.length > 490 && lines.some((it) => it.invalid) && lines.some((it) => it.match));
  assert.deepEqual(
    replies,
    lines.map(({ match, invalid }) => JSON.stringify({ match, invalid })),
  );
  assert.match(run('fuzz', '--emit', ...SHELL).stderr, /--emit runs no engine/);
});
