import assert from 'node:assert/strict';
import { test } from 'node:test';
import { trace } from 'regexact';
import { node26 } from '../../scripts/lib/runtimes.js';
import { FAST_ENGINES, root, spawn, succeed, temporaryFolder } from '../support/index.js';

const cli = (words, options) => spawn(process.execPath, [`${root}/dist/cli.cjs`, ...words], options);

function json(words, status, options) {
  const result = cli([...words, '--json'], options);
  assert.equal(result.status, status, result.stderr);
  return JSON.parse(result.stdout);
}

function fails(words, message, options) {
  const { status, stderr } = cli(words, options);
  assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
}

test('help and mistakes', () => {
  for (const words of [[], ['exec'], ['trace'], ['analyze'], ['diff'], ['fuzz']]) {
    const { status, stdout } = cli([...words, '--help']);
    assert.deepEqual([status, stdout.startsWith('Usage: regexact')], [0, true]);
  }
  fails([], /no command given/);
  fails(['exec'], /too few arguments/);
  fails(['exec', 'a', 'b', '--nope'], /--nope/);
  fails(['exec', 'a(', 'b'], /group is not closed \(at offset 1\)/);
  fails(['exec', '/usr/bin', 'b'], /add --flags=/);
  fails(['exec', 'a', 'b', '--engine', 'fast'], /--engine must be/);
  fails(['exec', 'a*b', 'a'.repeat(500), '--step-limit', '9'], /stepLimit of 9/);
  fails(
    ['exec', '^(.*)(.*)(.*)(.*)\\4\\3\\2\\1!', `${'ab'.repeat(2000)}c!`, '--time-limit', '2.5'],
    /timeLimit of 2.5 ms/,
  );
  fails(['exec', 'a', 'a', '--time-limit', '1s'], /--time-limit must be a positive number/);
  fails(['exec', 'a', '--file', 'missing.txt'], /cannot read missing.txt/);
});

test('exec takes a literal, or a bare pattern with flags', () => {
  const expected = [
    { index: 0, captures: ['A', null], groups: { x: null } },
    { index: 1, captures: ['ab', 'b'], groups: { x: 'b' } },
  ];
  assert.deepEqual(json(['exec', '/a(?<x>b)?/gi', 'Aab'], 0), expected);
  assert.deepEqual(json(['exec', 'a(?<x>b)?', '--flags', 'gi'], 0, { input: 'Aab' }), expected);
  assert.equal(json(['exec', 'x', 'a'], 1), null);
});

test('a pipe gets no colour, and no control character of the text', () => {
  assert.equal(cli(['exec', '.+', '\x1b[2J\x9b']).stdout, '"\\u001b[2J\\u009b" at 0\n');
});

test('exec reads files as people save them', () => {
  const text = 'één\r\nsmile 😀\r\n';
  const littleEndian = (it) => Buffer.from(it, 'utf16le');
  const files = {
    plain: text,
    marked: `\ufeff${text}`,
    little: littleEndian(`\ufeff${text}`),
    big: littleEndian(`\ufeff${text}`).swap16(),
    unmarked: littleEndian(text),
  };
  const cwd = temporaryFolder({ ...files, latin: Buffer.from('één', 'latin1') });
  for (const [name, input] of Object.entries(files)) {
    assert.equal(json(['exec', '/.*/s', '--file', name], 0, { cwd }).captures[0], text, name);
    assert.deepEqual(
      json(['exec', '/^.+$/gm'], 0, { input }).map((it) => it.captures[0]),
      ['één', 'smile 😀'],
    );
  }
  fails(['exec', 'a', '--file', 'latin'], /cannot decode latin: it is not valid UTF-8/, { cwd });
  assert.equal(json(['exec', '.+', '--file', 'latin', '--encoding', 'latin1'], 0, { cwd }).captures[0], 'één');
});

test('trace lists steps, and ends as the match does', () => {
  assert.ok(json(['trace', '(a)*', 'a'], 0).some(({ operation }) => operation === 'RepeatMatcher'));
  assert.match(cli(['trace', 'b', 'ab']).stdout, /match from 1 to 2\n$/);
  assert.equal(cli(['trace', 'x', 'ab']).status, 1);
  fails(['trace', '(a*)*b', 'a'.repeat(50), '--max-steps', '100'], /goes on after 100 steps/);
});

test('trace lists the decisions, and with --all or --json every step', () => {
  const words = ['trace', '(\x1b|\x9b)+', '\x9b\u202e'];
  const steps = json(words, 0);
  const fields = ['operation', 'step', 'url', 'pattern', 'start', 'index', 'captures', 'explanation'];
  assert.deepEqual([Object.keys(steps[0]), steps.length], [fields, [...trace(words[1], '', words[2])].length]);
  for (const [flags, expected] of [
    [[], steps.filter(({ decision }) => decision)],
    [['--all'], steps],
  ]) {
    const lines = cli([...words, ...flags])
      .stdout.split('\n')
      .slice(0, -2);
    assert.equal(lines.length, expected.length);
    assert.ok(lines.every((line, index) => line.endsWith(expected[index].explanation) && /^[ -~]+$/.test(line)));
  }
});

test('analyze gives the bound', () => {
  const { growth, stepsPerUnit } = json(['analyze', '(a+)+$'], 0);
  assert.deepEqual([growth, stepsPerUnit > 0], ['linear', true]);
  assert.ok(cli(['analyze', '(a+)+$']).stdout.startsWith(`linear, at most ${stepsPerUnit} steps per unit: `));
  assert.equal(json(['analyze', '(a+)\\1'], 0).stepsPerUnit, null);
  assert.match(cli(['analyze', '(a+)\\1']).stdout, /^polynomial: .*backreference/);
});

test('diff finds a shortest difference, or says how far it has looked', () => {
  assert.equal(json(['diff', '()?', '(?:()|)'], 1).subject, '');
  assert.equal(json(['diff', '^a{1,3}$', '^a+$'], 1).subject, 'aaaa');
  assert.equal(json(['diff', '/\\w/iu', '/\\w/i'], 1).subject.length, 1);
  const { differ, length } = json(['diff', 'aa*', 'a+', '--max-length', '6'], 0);
  assert.deepEqual([differ, length], [false, 6]);
});

test('diff says what it has compared, and warns of split', () => {
  const pair = ['diff', '\\s*,\\s*', '(?<!\\s)\\s*,\\s*'];
  assert.match(cli(pair).stdout, /^same: .*first match.*\nwarning: split/);
  const { subject, results } = json([...pair, '--use', 'split'], 1);
  assert.deepEqual(
    results,
    pair.slice(1).map((source) => subject.split(RegExp(source))),
  );
  assert.match(cli(['diff', '/\\d/y', '/^\\d/y']).stdout, /from lastIndex 1/);
  fails([...pair, '--use', 'replace'], /--use must be one of/);
});

test('diff decides by default, and keeps to a bound that is given', () => {
  const urls = ['diff', '^https?://', '^http://'];
  assert.equal(json(urls, 1).subject, 'https://');
  assert.equal(json([...urls, '--max-length', '8'], 1).subject, 'https://');
  assert.equal(json([...urls, '--max-length', '4'], 0).verdict, 'unknown');
  assert.ok(json([...urls, '--max-subjects', '100'], 0).subjects <= 100);
  const { verdict, differ, length, subjects, alphabet } = json(['diff', 'aa*', 'a+'], 0);
  assert.deepEqual([verdict, differ, length, subjects, alphabet], ['same', false, 64, 0, ['a', 'b']]);
});

test('trace starts where --start says, and --escaped reads text that no argument can hold', () => {
  const lastLine = (...words) =>
    succeed(process.execPath, ['dist/cli.cjs', 'trace', ...words])
      .split('\n')
      .at(-1);
  assert.equal(lastLine('--start=1', '/a/g', 'aba'), 'match from 2 to 3');
  assert.equal(lastLine('--escaped', String.raw`/\\0\ud800/`, String.raw`a\u0000\ud800`), 'match from 1 to 3');
  fails(['trace', '--escaped', 'a', '\\x'], /--escaped/);
});

for (const engine of FAST_ENGINES) {
  test(`fuzz finds no fault in the engine ${engine}`, () => {
    const { invalid, disagreements } = json(['fuzz', '--engine', engine, '--cases', '8000'], 0);
    assert.deepEqual(disagreements, []);
    assert.ok(invalid > 400 && invalid < 4000);
  });
}

test(
  'fuzz finds that V8 14.6 matches inside a surrogate pair, and prints JavaScript that shows it',
  { skip: !node26() },
  () => {
    const { stdout } = spawn(node26(), ['dist/cli.cjs', 'fuzz', '--json']);
    const { code, actual } = JSON.parse(stdout).disagreements.find((it) => it.source === '\\B' && it.method === 'exec');
    assert.equal(succeed(node26(), ['-p', `${code}.index`]), `${JSON.parse(actual.split(' ')[0]).index}`);
  },
);
