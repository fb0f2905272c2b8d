import assert from 'node:assert/strict';
import { afterEach, beforeEach, test } from 'node:test';
import { inspect, types } from 'node:util';
import vm from 'node:vm';
import { Regexact, install, uninstall } from 'regexact';
import { succeed, temporaryFolder } from '../support/index.js';

const HostRegExp = RegExp;
const TRAP = [/^(a+)+$/, `${'a'.repeat(100)}!`];
beforeEach(() => install());
afterEach(uninstall);

test('newer syntax gives a RegExp like any other', () => {
  const source = '(?<x>(?i:a))/|(?<x>b)';
  for (const regexp of [new RegExp(source, 'gd'), new Regexact(source, 'gd'), new RegExp(new RegExp(source), 'dg')]) {
    assert.ok(regexp instanceof RegExp && regexp instanceof HostRegExp && types.isRegExp(regexp));
    assert.deepEqual([regexp.source, regexp.flags, regexp.global], ['(?<x>(?i:a))\\/|(?<x>b)', 'dg', true]);
    assert.equal(`${regexp}`, '/(?<x>(?i:a))\\/|(?<x>b)/dg');
    assert.equal(Object.prototype.toString.call(regexp), '[object RegExp]');
    assert.deepEqual(Reflect.ownKeys(regexp), ['lastIndex']);
    assert.equal('A/ b'.replaceAll(regexp, '<$<x>>'), '<A> <b>');
    assert.deepEqual('1b2'.split(regexp), ['1', undefined, 'b', '2']);
    assert.equal(structuredClone(regexp).exec('A/').groups.x, 'A');
  }
  assert.equal(inspect(/a/g), '/a/g');
});

test('compile changes an object, to newer syntax and back', () => {
  const regexp = /a/g;
  for (let count = 0; count < 50; count++) regexp.test('aa');
  assert.deepEqual([regexp.compile('(?i:b)').test('B'), regexp.source, regexp.global], [true, '(?i:b)', false]);
  assert.deepEqual([regexp.compile('a', 'i').test('A'), /x/.test(''), regexp.flags], [true, false, 'i']);
  uninstall();
  regexp.compile('a', 'y');
  install();
  assert.deepEqual([regexp.test('ba'), regexp.flags], [false, 'y']);
});

test('the legacy properties show the last match', () => {
  /(b)(x)?(c)/.test('abcd');
  /nothing/.test('');
  new Regexact('(a)').test('a');
  const { $1, $2, $3, $4, input, lastMatch, lastParen, leftContext, rightContext } = RegExp;
  assert.deepEqual(
    [$1, $2, $3, $4, input, lastMatch, lastParen, leftContext, rightContext],
    ['b', '', 'c', '', 'abcd', 'bc', 'c', 'a', 'd'],
  );
  assert.equal(HostRegExp.$1, 'b');
  assert.equal(
    '1 2 3'.replace(/(\d)/g, () => RegExp.$1),
    '3 3 3',
  );
});

test('RegExp.escape exists', () => {
  assert.equal(RegExp.escape('1.a b-\n\ud800'), '\\x31\\.a\\x20b\\x2d\\n\\ud800');
});

test('a subclass keeps its methods and its species', () => {
  const calls = [];
  class Logged extends RegExp {
    exec(text) {
      calls.push(`${this.flags}${this.lastIndex}`);
      return super.exec(text);
    }
  }
  assert.equal('a-b'.replace(new Logged('\\w', 'g'), '$&$&'), 'aa-bb');
  assert.deepEqual('a-'.split(new Logged('(?i:-)')), ['a', '']);
  assert.deepEqual(calls, ['g0', 'g1', 'g3', 'y0', 'y1']);
});

test('a getter for exec that searches in between changes no result', () => {
  const regexp = /\d/g;
  const { exec } = regexp;
  let reads = 0;
  Object.defineProperty(regexp, 'exec', { get: () => (reads++, '9 9 9'.match(/\d/g), exec) });
  install({ engine: 'compiled' });
  assert.deepEqual(['1 2 3'.match(regexp), reads], [['1', '2', '3'], 4]);
});

test('a frozen pattern matches, unless it must set lastIndex', () => {
  assert.equal(Object.freeze(/b/).exec('ab').index, 1);
  assert.ok(Object.freeze(new RegExp('(?i:b)')).test('B'));
  assert.throws(() => Object.freeze(/b/g).exec('ab'), TypeError);
});

test('a pattern from another realm can be matched, but not compiled', () => {
  const foreign = vm.runInNewContext(`${TRAP[0]}`);
  assert.equal(RegExp.prototype.exec.call(foreign, TRAP[1]), null);
  assert.equal(new RegExp(foreign).source, TRAP[0].source);
  assert.throws(() => RegExp.prototype.compile.call(foreign, 'a'), TypeError);
});

test('callbacks can re-enter, and grow the memory meanwhile', () => {
  const nested = (depth) => (depth === 0 ? '.' : 'a-b'.replace(/\w/g, () => nested(depth - 1)));
  assert.equal(nested(2), '.-.-.-.');
  const grow = (match, first) => first + /(?:x|(y))*/.exec('xy'.repeat(3_000_000))[0].length;
  assert.equal('ab cd'.replace(/(\w)\w/g, grow), 'a6000000 c6000000');
});

test('the engine works after a search has been terminated', () => {
  install({ engine: 'reference' });
  assert.throws(() => vm.runInNewContext('run()', { run: () => TRAP[0].test(TRAP[1]) }, { timeout: 50 }), /timed out/);
  install();
  assert.deepEqual([/b/.exec('ab').index, new RegExp('c+').test('cc')], [1, true]);
});

test('an iterator from before install goes on', () => {
  uninstall();
  const iterator = 'ab'.matchAll(/./g);
  iterator.next();
  install();
  assert.deepEqual([...iterator].flat(), ['b']);
});

for (const flag of ['--require', '--import']) {
  test(`a worker thread inherits the preload: ${flag}`, () => {
    const folder = temporaryFolder({
      'worker.cjs': `require('node:worker_threads').parentPort.postMessage(Symbol.for('regexact.installer') in RegExp && ${TRAP[0]}.test('${TRAP[1]}') === false)`,
      'main.cjs': "new (require('node:worker_threads').Worker)(`${__dirname}/worker.cjs`).on('message', console.log)",
    });
    assert.equal(succeed(process.execPath, [flag, 'regexact/register', `${folder}/main.cjs`]), 'true');
    assert.equal(succeed(process.execPath, [`${folder}/main.cjs`]), 'false');
  });
}

test('a lastIndex inside a surrogate pair moves back to its start', () => {
  const regexp = Object.assign(/./gu, { lastIndex: 1 });
  assert.deepEqual([regexp.exec('\u{10400}').index, regexp.lastIndex], [0, 2]);
});
