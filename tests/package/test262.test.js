// `regexact test262` as an engine's author gets it: from the tarball, on each runtime, with an engine of their own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { bun, deno } from '../../scripts/lib/runtimes.js';
import { root, spawn, temporaryFolder } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { NEGATIVE, suiteWith } from '../support/test262.js';

const suite = temporaryFolder(
  suiteWith({
    'plain/match.js': "var it = /(?<x>b)(c)?/i.exec('aB'); assert(it.index === 1 && it.groups.x === 'B' && !it[2]);",
    'plain/backreference.js': String.raw`assert(/(a)\1/.test('aa'));`,
    'plain/negative.js': `${NEGATIVE}/(/;`,
    'dda.js': '/*---\nfeatures: [IsHTMLDDA]\n---*/ assert($262.IsHTMLDDA == null && /null/.test($262.IsHTMLDDA()));',
    'own/class.js': `assert(/a/.isMine && new RegExp('a').isMine && !RegExp.used); RegExp.used = true;
      assert(!eval('/a/').isMine && !$262.createRealm().global.RegExp('a').isMine);`,
    'own/negative.js': `${NEGATIVE}/forbidden/;`,
    'fatal/a-exit.js': "/exit/.test('');",
    'fatal/b-kill.js': "/kill/.test('');",
    'fatal/c-fine.js': "assert(/a/.test('a'));",
  }),
);

const CLASS = `class extends RegExp {
  isMine = true;
  constructor(source, flags) { super(source === 'forbidden' ? '(' : source, flags); }
}`;

const cwd = packedProject({
  're2js.mjs': /```mjs\n(.*?)```/s.exec(fs.readFileSync(path.join(root, 'docs', 'engines.md'), 'utf8'))[1],
  'class.mjs': `await null; export default ${CLASS}`,
  'class.cjs': `exports.RegExp = ${CLASS}`,
  'throwing.cjs': "RegExp.prototype.exec = () => { throw new Error('no match today'); };",
  'idle.mjs': 'export default function install() {}',
  'broken.mjs': "throw new Error('no engine today');",
  'fatal.cjs': `const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (text) {
      if (this.source === 'exit') { require('fs').writeSync(2, 'last words'); process.exit(7); }
      if (this.source === 'kill') process.kill(process.pid, 'SIGKILL');
      if (this.source === 'a') process.stdout.write('noise without an end of line');
      return exec.call(this, text);
    };`,
});
fs.cpSync(path.join(root, 'node_modules', 're2js'), path.join(cwd, 'node_modules', 're2js'), { recursive: true });

const CLI = path.join(cwd, 'node_modules', 'regexact', 'dist', 'cli.cjs');
const run = (words, [program, ...options] = [process.execPath]) =>
  spawn(program, [...options, CLI, 'test262', '--suite', suite, '--json', ...words], { cwd });

function summaryOf(words, command) {
  const { stdout, stderr } = run(words, command);
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

for (const [name, program, options] of [
  ['Node', process.execPath, []],
  ['Bun', bun(), []],
  ['Deno', deno(), ['run', '--allow-all']],
]) {
  const skip = program === undefined && `${name} is not at hand`;

  test(`--runtime runs the tests on ${name}, and the report names it`, { skip }, () => {
    const { title, ok, passed, skipped } = summaryOf(['plain/', 'dda.js', '--runtime', program]);
    assert.match(title, new RegExp(`^Test262 on ${name} \\d`));
    assert.deepEqual([ok, passed, skipped.length], name === 'Bun' ? [true, 3, 1] : [true, 4, 0]);
  });

  test(`on ${name}, an exported class gets the literals, and each run has a fresh copy`, { skip }, () => {
    const { title, passed, failures } = summaryOf(['own/', '--preload', 'class.mjs'], [program, ...options]);
    assert.match(title, new RegExp(`^Test262 on ${name} .*, with class.mjs$`));
    assert.deepEqual([passed, failures], [2, []]);
  });
}

test('a class can come from CommonJS, and a patch from a package', () => {
  assert.equal(summaryOf(['own/class', '--preload', 'class.cjs']).passed, 1);
  assert.equal(summaryOf(['plain/match', '--preload', 'regexact/register']).passed, 1);
});

test('the recipe in the docs runs the tests on re2js, which has no backreferences', () => {
  const { passed, failures } = summaryOf(['plain/', '--preload', 're2js.mjs']);
  assert.deepEqual([passed, failures.map(({ trace }) => trace)], [1, [String.raw`regexact trace '/(a)\1/' 'aa'`]]);
});

test('an exec that always throws gets no credit for a test that only the host has passed', () => {
  const { passed, failures, notReachedFiles } = summaryOf(['plain/', '--preload', './throwing.cjs']);
  assert.deepEqual([passed, failures.length, notReachedFiles], [0, 2, ['built-ins/RegExp/plain/negative.js']]);
});

test('an engine that ends its process costs that test alone, and its printing does no harm', () => {
  const { passed, failures } = summaryOf(['fatal/', '--preload', './fatal.cjs']);
  assert.deepEqual([passed, failures.length], [1, 2]);
  assert.deepEqual(
    [failures[0].reason, failures[0].output],
    ['sloppy: the process ended with exit code 7', 'last words'],
  );
  assert.match(failures[1].reason, /the process ended/);
});

test('a module that brings no engine, or cannot be loaded, is an error', () => {
  for (const [module, message] of [
    ['idle.mjs', /neither patches RegExp.prototype.exec, nor exports a class/],
    ['broken.mjs', /cannot load .*broken.mjs: Error: no engine today/],
  ]) {
    const { status, stderr } = run(['--preload', module]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
