// `test262` and `fuzz` from the tarball, on other people's engines.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { SHELLS, regressAdapter } from '../../scripts/lib/engines.js';
import { onPath } from '../../scripts/lib/toolchain.js';
import { root, spawn, temporaryFolder } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { NEGATIVE, suiteWith } from '../support/test262.js';

const suite = temporaryFolder(
  suiteWith({
    'good/match.js': "var it = /(?<x>b)(c)?/i.exec('aB'); assert(it.index === 1 && it.groups.x === 'B' && !it[2]);",
    'good/units.js': String.raw`assert('\u{10400}\ud800a'.search(/a/) === 3 && /^.$/u.test('\u{10400}'));`,
    'good/negative.js': `${NEGATIVE}/(/;`,
    'host.js': "assert($262.createRealm().global.RegExp !== RegExp && $262.evalScript('/a/').test('a'));",
    'valid.js': `${NEGATIVE}/a/;`,
    'wrong.js': "\nassert(/a/.test('b'));",
  }),
);

const CLI = path.join(packedProject(), 'node_modules', 'regexact', 'dist', 'cli.cjs');

function json(...words) {
  const { stdout, stderr } = spawn(process.execPath, [CLI, ...words, '--json']);
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

const shell = (name) => SHELLS[name]() && ['--shell', SHELLS[name]()];
const example = path.join(root, 'examples', 'python-adapter.py');
const ENGINES = {
  QuickJS: shell('QuickJS'),
  SpiderMonkey: shell('SpiderMonkey'),
  MuJS: shell('MuJS'),
  regress: ['--adapter', regressAdapter()],
  Python: onPath('python3').length > 0 && ['--adapter', `python3 '${example}'`],
};

const atHand = (name) => ({ skip: !ENGINES[name] && `${name} is not at hand` });

for (const [name, counts] of Object.entries({ QuickJS: [3, 1], SpiderMonkey: [4, 0], regress: [4, 0] }))
  test(`test262 runs on ${name}`, atHand(name), () => {
    const { passed, skipped, failures } = json(
      'test262',
      'good/',
      'host',
      'valid',
      'wrong',
      '--suite',
      suite,
      ...ENGINES[name],
    );
    assert.deepEqual([passed, skipped.length], counts);
    const [valid, wrong] = failures;
    assert.match(valid.reason, /expected a SyntaxError/);
    assert.deepEqual([wrong.line, wrong.trace], [2, "regexact trace '/a/' 'b'"]);
  });

for (const [name, lacking, mostDisagreed] of [
  ['QuickJS', [], 100],
  ['SpiderMonkey', ['the flag v', 'modifiers'], 10],
  ['MuJS', ['the flag u', 'lookbehind', 'matchAll'], 400],
  ['regress', [], 100],
  ['Python', ['the flag u', 'named groups'], 500],
])
  test(`fuzz runs on ${name}, which agrees on most cases`, atHand(name), () => {
    const { lacks, disagreed, invalid, declined } = json('fuzz', '--cases=1000', ...ENGINES[name]);
    for (const feature of lacking) assert.ok(lacks.includes(feature), `${feature} is not among ${lacks}`);
    assert.ok(!lacks.includes('lookahead') && invalid > 50 && disagreed < mostDisagreed, `${disagreed} disagreed`);
    assert.deepEqual(declined, {});
  });
