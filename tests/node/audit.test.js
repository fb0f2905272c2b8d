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
  ['^.*.*.*Z.*.*.*$', '', 6, '.*.*.*Z.*.*.*'],
  [`^${'a*'.repeat(13)}$`, '', 6, 'a*'.repeat(13)],
  [raw`(?=(a+))\1b`, '', 2, 'a+'],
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
    [raw`^(?:(?=(q+))\1)+$`, ''],
    [raw`^(?=(q*))\1q*$`, ''],
    ['^[ab]*a[ab]{16}c', ''],
  ])
    assert.deepEqual([audit(source, flags).verdict, audit(source, flags).attack], ['safe', undefined], source);
});

test('audit says unknown, and why, where it has neither an attack nor an argument', () => {
  for (const [source, flags, reason] of [
    [raw`^(?:(?=(a+))(?!b)\1)+$`, '', /backreferences/],
    [raw`x(?<=x\s*)`, '', /lookbehind/],
    ['x(?<=a{100000}x)', '', /lookbehind/],
    [raw`\s{0,150}x`, '', /more than a hundred paths/],
  ]) {
    const answer = audit(source, flags);
    assert.deepEqual([answer.verdict, answer.attack], ['unknown', undefined], source);
    assert.match(answer.reason, reason);
  }
});

test('audit calls nothing safe that is slow behind a spent budget, a lookbehind, a host or a lastIndex', () => {
  for (const [source, flags] of [
    ['^(?:[ab]*a[ab]{16}c|z(?:(?:(?:x|x){4}){4}){4}y)', ''],
    [raw`(?:\w|\d){6}(?<=-\w{240}(?:\w|\d){8})`, ''],
    [raw`^(?:A|A)*?[\q{a}]`, 'iv'],
    [raw`^(?:\u212a|\u212a)*?\p{ASCII}`, 'iv'],
    ['(?![^])(?!$)(?:|){40}x', 'u'],
    ['(?<=x)(a+)+$', 'y'],
    ['^[^]*|(a+)+$', 'g'],
    [raw`(?:\B){50000}x`, ''],
  ])
    assert.notEqual(audit(source, flags).verdict, 'safe', source);
});

test('split finds all matches, whatever the flags', () => {
  for (const [source, flags] of [
    [raw`\s*,\s*|\s`, ''],
    [raw`\s+$`, 'y'],
  ])
    assert.deepEqual(
      ['exec', 'test', 'split'].map((use) => audit(source, flags, { use }).verdict),
      ['safe', 'safe', 'polynomial'],
    );
});

test('an attack of the harmless length takes under a million steps, and one four times as long does not', () => {
  for (const [source, least] of [
    [raw`\s+$`, 500],
    ['^(a+)+$', 12],
    [raw`\d+\d+x`, 50],
    [raw`(?<=<\w*)\w`, 200],
  ]) {
    const { harmlessLength, attack } = audit(source);
    const run = (length) => {
      const text = textOf(attack, length).slice(-length);
      return new Regexact(source, '', { engine: 'reference', stepLimit: 1e6 }).test(text);
    };
    assert.ok(harmlessLength >= least, `${harmlessLength} for ${source}`);
    assert.equal(run(harmlessLength), false);
    assert.throws(() => run(4 * harmlessLength), LimitError);
  }
  assert.equal(audit('(?:|){40}x').harmlessLength, -1);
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
    `${'(a)'.repeat(5000)}${Array.from({ length: 5000 }, (_, index) => `\\${index + 1}`).join('')}b*`,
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
    [/(\w+) \1/g, /(\w+) \1/g],
    [/\s+$/g, /(?<!\s)\s+$/g],
    [/(?=(a+))\1b/, /(a+)b/],
  ])
    assert.deepEqual({ ...diff(first, second), reason: '' }, { verdict: 'same', reason: '' }, `${first}`);
});

test('diff compares what each use sees', () => {
  const [comma, guarded] = [raw`\s*,\s*`, raw`(?<!\s)\s*,\s*`];
  for (const [first, second, flags, use, verdict] of [
    [comma, guarded, '', 'exec', 'same'],
    [comma, guarded, 'g', 'exec', 'different'],
    [comma, guarded, '', 'split', 'different'],
    [raw`\s+$`, raw`(?<!\s)\s+$`, 'y', 'split', 'same'],
    [raw`^(\w+)+@x$`, raw`^\w+@x$`, '', 'test', 'same'],
    [raw`^(\w+)+@x$`, raw`^\w*@x$`, '', 'test', 'different'],
    ['a+', 'a', '', 'test', 'same'],
    ['a+', 'a', 'g', 'test', 'different'],
  ])
    assert.equal(
      diff({ source: first, flags }, { source: second, flags }, { use }).verdict,
      verdict,
      `${first} ${flags} ${use}`,
    );
  assert.equal(diff(/a/, /a/g).text, 'aa');
  const { text, lastIndex } = diff(/\d+/y, /^\d+/y);
  assert.deepEqual([text.length, lastIndex], [2, 1]);
});

test('diff says unknown where it has only searched', () => {
  assert.equal(diff(/(\w+) \1/, /(\w+?) \1/).verdict, 'unknown');
});

test('bad arguments are named', () => {
  assert.throws(() => audit('a{2,1}'), { name: 'SyntaxError', kind: 'MinimumAboveMaximum', offset: 1 });
  assert.throws(() => diff(/a/, { source: 'a(' }), { name: 'SyntaxError', message: /\/a\(\//, offset: 1 });
  assert.throws(() => audit('a', '', { use: 'replace' }), { name: 'RangeError', message: /use must be one of/ });
  assert.throws(() => diff(/a/, /a/, { usage: 'test' }), { name: 'TypeError', message: /usage is unknown/ });
  assert.throws(() => diff('a', 'b'), { name: 'TypeError', message: /first must be a RegExp/ });
  assert.throws(() => diff(/a/, {}), { name: 'TypeError', message: /second.source must be a string/ });
});
