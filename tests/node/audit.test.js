// `audit` and `diff` of regexact/tools. src/redos/checks.rs holds "safe" and "same" to the reference engine.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { LimitError, Regexact } from 'regexact';
import { audit, diff } from 'regexact/tools';

const raw = String.raw;
const textOf = ({ pumps, suffix }, n) => pumps.map(({ prefix, pump }) => prefix + pump.repeat(n)).join('') + suffix;

/** Whether plain backtracking takes over 400 steps for each unit, on some text of up to 4,000 units. */
function isSlow(source, flags, attack) {
  for (let n = 8; textOf(attack, n).length <= 4000; n *= 2) {
    const text = textOf(attack, n);
    try {
      text.replace(new Regexact(source, flags, { engine: 'reference', stepLimit: 400 * text.length }), '');
    } catch (error) {
      if (error instanceof LimitError) return true;
      throw error;
    }
  }
  return false;
}

// A source, flags, the growth (a degree, or Infinity), and the part to blame.
const FINDINGS = [
  ['^x(a+)+$', '', Infinity, '(a+)+'],
  ['(a|a){1,40}$', '', Infinity, '(a|a){1,40}'],
  ['b[bc]{20}d|^z{9}(a|a){40}$', '', Infinity, '(a|a){40}'],
  ['^(a?){25}a{25}$', '', Infinity, '(a?){25}'],
  [raw`^(?:\d{3,4})+$`, '', Infinity, raw`(?:\d{3,4})+`],
  [raw`^(\w{4,8})+$`, '', Infinity, raw`(\w{4,8})+`],
  ['^(?:aaa|aaaa)+$', '', Infinity, '(?:aaa|aaaa)+'],
  [raw`^(?:\d{13}|\d{16})+$`, '', Infinity, raw`(?:\d{13}|\d{16})+`],
  [raw`^(?:.{76}\n?|\w{76})+$`, '', Infinity, raw`(?:.{76}\n?|\w{76})+`],
  ['^(?i:a|A)+$', '', Infinity, '(?i:a|A)+'],
  [raw`^[\q{ab|a|b}]+$`, 'v', Infinity, raw`[\q{ab|a|b}]+`],
  ['^(😀|😀)+$', 'u', Infinity, '(😀|😀)+'],
  ['^(\ud800|\ud800)+$', '', Infinity, '(\ud800|\ud800)+'],
  ['^(?=(?:a|aa)*b)', '', Infinity, '(?:a|aa)*'],
  [raw`^(['"])(?:\w+\s*)*\1$`, '', Infinity, raw`(?:\w+\s*)*`],
  [raw`\s+$`, '', 2, raw`\s+`],
  [raw`\w+=|\w`, 'g', 2, raw`\w+`],
  ['a*b|a', 'gy', 2, 'a*'],
  ['(?=.*x).', 'g', 2, '.*'],
  [raw`(\w+)\s+\1`, '', 2, raw`\w+`],
  [raw`(?<=<\w*)\w`, '', 2, raw`(?<=<\w*)\w`],
  [raw`\s{0,1000}x`, '', 2, raw`\s{0,1000}`],
  ['^xa*a*a*a*b', '', 4, 'a*a*a*a*'],
  [`^${'(.*)'.repeat(7)}x`, '', 7, '(.*)'.repeat(7)],
];

for (const [source, flags, growth, blamed] of FINDINGS) {
  test(`audit finds the growth ${growth} in ${JSON.stringify(source)} with "${flags}"`, () => {
    const { verdict, degree, attack, span } = audit(source, flags);
    assert.deepEqual([verdict, degree], growth === Infinity ? ['exponential', undefined] : ['polynomial', growth]);
    assert.equal(source.slice(...span), blamed);
    assert.ok(isSlow(source, flags, attack));
  });
}

test('a cost that no text changes is no finding', () => {
  assert.equal(audit('^(?:){1000000000}').verdict, 'unknown');
});

test('audit counts the characters that a backreference compares', () => {
  assert.equal(audit(raw`^(a*)\1b`).degree, 2);
});

test('audit calls a pattern safe if no path can fail after its loops, or if they cannot overlap', () => {
  for (const [source, flags] of [
    ['', ''],
    ['^(a+)+', ''],
    [raw`\s+`, 'g'],
    [raw`\w+=|\w`, ''],
    [raw`(?<!\s)\s+$`, ''],
    ['a*b', 'y'],
    ['"[^"]*"', 'g'],
    [raw`^(\d+,)*\d+$`, ''],
    [raw`\b[a-z_]\w*(?=\s*\()`, 'i'],
    ['^(?=.*a)(?=.*b).{8,}$', ''],
    ['^.{30}a.*b', ''],
    [raw`^(['"])(?:(?!\1).)*\1`, ''],
    [raw`\p{RGI_Emoji}`, 'gv'],
  ])
    assert.deepEqual({ ...audit(source, flags), reason: '' }, { verdict: 'safe', reason: '' }, source);
});

test('audit says unknown, and why, where it has neither an attack nor an argument', () => {
  for (const [source, flags, reason] of [
    [raw`^(?:(?=(a+))\1)+$`, '', /backreferences/],
    [raw`x(?<=x\s*)`, '', /lookbehind/],
    ['x(?<=a{100000}x)', '', /lookbehind/],
    [raw`\s{0,150}x`, '', /linear, but/],
  ]) {
    const answer = audit(source, flags);
    assert.deepEqual([answer.verdict, answer.attack], ['unknown', undefined], source);
    assert.match(answer.reason, reason);
  }
});

test('audit has an attack on every trap, and the same one each time', () => {
  for (const { source, flags } of JSON.parse(fs.readFileSync('tests/cases/slow.json', 'utf8'))) {
    const answer = audit(source, flags);
    assert.ok(isSlow(source, flags, answer.attack), source);
    assert.deepEqual(audit(source, flags), answer);
  }
});

test('huge and deep patterns get an answer', () => {
  const words = Array.from({ length: 20_000 }, (_, index) => `w${index.toString(36)}`).join('|');
  for (const source of [
    `${'(?:a'.repeat(9000)}${')*'.repeat(9000)}$`,
    `(?:${words})+$`,
    '(?:(?:a{9999}){9999}){9999}',
  ]) {
    assert.notEqual(audit(source).verdict, 'safe');
    assert.notEqual(diff({ source }, { source: `${source}x` }).verdict, 'same');
  }
});

test('diff finds a shortest difference, however far out', () => {
  for (const [first, second, text] of [
    [/^https?:\/\//, /^http:\/\//, 'https://'],
    [/a{100}/, /a{101}/, 'a'.repeat(100)],
    [/^a{5000}$/, /^a{5001}$/, 'a'.repeat(5000)],
    [/()?/, /(?:()|)/, ''],
    [/(a|ab)(c|bcd)/, /(ab|a)(c|bcd)/, 'abcd'],
    [/(?<x>a)/, /(?<y>a)/, 'a'],
    [/a/, /a/d, 'a'],
    [/(a)a/d, /a(a)/d, 'aa'],
    [/./, /./u, '\u{10000}'],
    [/k/i, /k/iu, '\u212a'],
    [/(?=(a+))a/, /(?=(a))a/, 'aa'],
    [/(\w+) \1/, /(\w+) \1\b/, 'a aa'],
  ]) {
    const answer = diff(first, second);
    assert.equal(answer.verdict, 'different', `${first}`);
    assert.equal(answer.text.length, text.length, `${first}`);
    const [a, b] = [first, second].map((regexp) => ({ ...new Regexact(regexp).exec(answer.text) }));
    assert.notDeepEqual(a, b);
  }
});

test('diff decides that a fix changes nothing', () => {
  for (const [first, second] of [
    [/^(a+)+$/, /^(a+)$/],
    [/\s+$/, /(?<!\s)\s+$/],
    [/(a*)*/, /(a*)?/],
    [/[^a]+/, /[^a]+/u],
    [/(['"]).*?\1/, /(['"])(?:(?!\1).)*\1/],
    [/(\w+) \1/, /(\w+) \1/g],
  ])
    assert.deepEqual({ ...diff(first, second), reason: '' }, { verdict: 'same', reason: '' }, `${first}`);
});

test('diff says unknown where it has only searched', () => {
  assert.equal(diff(/(\w+) \1/, /(\w+?) \1/).verdict, 'unknown');
});

test('bad arguments are named', () => {
  assert.throws(() => audit('a{2,1}'), { name: 'SyntaxError', kind: 'MinimumAboveMaximum', offset: 1 });
  assert.throws(() => diff(/a/, { source: 'a(' }), { name: 'SyntaxError', message: /\/a\(\//, offset: 1 });
  assert.throws(() => diff('a', 'b'), { name: 'TypeError', message: /first must be a RegExp/ });
  assert.throws(() => diff(/a/, {}), { name: 'TypeError', message: /second.source must be a string/ });
});
