import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LimitError, Regexact, analyze, install, statistics, uninstall } from 'regexact';
import { ENGINES, FAST_ENGINES, inProcess } from '../support/index.js';

const isLimit = (code) => (error) => error instanceof LimitError && error instanceof RangeError && error.code === code;

for (const engine of ENGINES) {
  test(`limits throw from every method, and leave the engine usable: ${engine}`, () => {
    const subject = 'ab'.repeat(100_000);
    for (const [options, code] of [
      [{ stepLimit: 5000 }, 'STEP_LIMIT'],
      [{ memoryLimit: 100_000 }, 'MEMORY_LIMIT'],
    ]) {
      const regexp = new Regexact('(?:a|(b+))*\\b', 'g', { engine, ...options });
      assert.throws(() => regexp.exec(subject), isLimit(code));
      assert.throws(() => regexp.test(subject), isLimit(code));
      assert.throws(() => [...subject.matchAll(regexp)], isLimit(code));
      for (const method of ['match', 'replace', 'search', 'split'])
        assert.throws(() => subject[method](regexp), isLimit(code));
      assert.equal(regexp.exec('ab')[1], 'b');
    }
  });

  test(`the step limit holds for a whole replace, and for each exec anew: ${engine}`, () => {
    const [regexp, subject] = [new Regexact('a', 'g', { engine, stepLimit: 1000 }), 'a'.repeat(5000)];
    assert.throws(() => subject.replace(regexp, ''), isLimit('STEP_LIMIT'));
    regexp.lastIndex = 0;
    assert.equal([...subject.matchAll(regexp)].length, 5000);
  });
}

for (const engine of FAST_ENGINES) {
  const make = (source, flags) => new Regexact(source, flags, { engine });

  test(`large patterns work: ${engine}`, () => {
    assert.equal(make(`${'('.repeat(1000)}a${')'.repeat(1000)}`).exec('ba')[1000], 'a');
    assert.equal(make(`${'(?:a|'.repeat(1000)}b${')*'.repeat(1000)}`).exec('ab')[0], 'ab');
    assert.equal(make('(.)'.repeat(30_000)).exec(`${'a'.repeat(29_999)}z`)[30_000], 'z');
    const words = Array.from({ length: 50_000 }, (_, index) => `${(index * 7919).toString(36)}_`);
    assert.deepEqual(` ${words[49_999]} none ${words[7]}`.match(make(`\\b(?:${words.join('|')})`, 'g')), [
      words[49_999],
      words[7],
    ]);
    assert.equal(make('(?:(?:a{1000}){1000}){1000}').test('a'.repeat(100_000)), false);
    assert.equal(make('^(?:(?:a{100}){100}){100}$').test('a'.repeat(1_000_000)), true);
    assert.equal(make('(?:){2147483647}').exec('a')[0], '');
    assert.equal(make('(a?){2147483647}b').exec('aab')[0], 'aab');
  });

  test(`large subjects work: ${engine}`, () => {
    const [all, last] = make('(?:a|(b+))*').exec('ab'.repeat(5_000_000));
    assert.deepEqual([all.length, last], [10_000_000, 'b']);
    assert.equal(make('b\\w').exec(`${'a'.repeat(200_000_000 - 2)}bc`).index, 200_000_000 - 2);
  });
}

test('a step limit stops a run of one class before much of it is copied', () => {
  const text = 'я'.repeat(1e7);
  for (const engine of FAST_ENGINES) {
    const [letters, before] = [new Regexact('^\\p{L}+$', 'u', { engine, stepLimit: 50 }), statistics().steps];
    assert.throws(() => letters.test(text), isLimit('STEP_LIMIT'));
    assert.ok(statistics().steps - before < 2000, engine);
  }
});

test('a template keeps no results, though the pattern has named groups', () => {
  const body = () => '1,'.repeat(1e6).replace(new (require('regexact').Regexact)('(?<c>,)', 'g'), '$<c>').length;
  assert.equal(inProcess(body, { flags: ['--max-old-space-size=128'] }), 2e6);
});

test('past the limits of nesting and size, a short SyntaxError', () => {
  const deep = [
    ['(', ')'],
    ['(?=', ')'],
    ['[', ']'],
  ].map(([open, close]) => open.repeat(1e6) + close.repeat(1e6));
  for (const source of [...deep, 'a'.repeat(2 ** 22 + 1), `\\u{${'0'.repeat(20_000_000)}}`]) {
    const isShort = ({ name, message }) =>
      name === 'SyntaxError' && message.length < 250 && /nests more|longer than/.test(message);
    assert.throws(() => new Regexact(source, 'v'), isShort);
  }
});

for (const engine of ENGINES) {
  test(`the deepest pattern that is allowed overflows no stack: ${engine}`, () => {
    for (const [open, close] of [
      ['(', ')'],
      ['(?=', ')'],
      ['[', ']'],
      ['(?:b|', ')?'],
    ]) {
      assert.ok(new Regexact(`${open.repeat(9999)}a${close.repeat(9999)}`, 'v', { engine }).test('a'));
    }
  });
}

test('analyze says where a loop over all matches is not linear', () => {
  assert.equal(analyze('(?=(\\w*))\\w').growth, 'linear');
  assert.match(analyze('(?=(\\w*))\\w', 'g').reason, /rebuilt for every match/);
  assert.equal(analyze('(?=(\\w*))\\w', 'g').growth, 'polynomial');
  assert.throws(() => analyze(/a/), /source must be a string/);
});

for (const engine of FAST_ENGINES) {
  test(`a loop whose body has a fixed width needs no working memory: ${engine}`, () => {
    const upload = Buffer.alloc(1e6, 'upload').toString('base64');
    for (const group of ['(?:', '(']) {
      const source = String.raw`^${group}[a-z\d+/]{4})*${group}[a-z\d+/]{2}==|[a-z\d+/]{3}=)?$`;
      const regexp = new Regexact(source, 'i', { engine, memoryLimit: 10_000 });
      assert.deepEqual([regexp.test(upload), regexp.test(`${upload}!`)], [true, false]);
    }
  });
}

test('a call that passes a step limit in a new engine passes twice that limit in any state', () => {
  const cases = [
    ['(a+)+b', 'g', `${'a'.repeat(40)}!ab${'.'.repeat(300_000)}`, 0],
    ['(?:a|aa)+b', 'y', `${'a'.repeat(60)}!${'a'.repeat(100_000)}`, 0],
    ['a(?=(?:a|aa){1,500}c)|a', 'y', `${'a'.repeat(50_000)}!`, 49_990],
    ['\\w+@\\w+', 'g', `ab@cd ${'word '.repeat(20_000)}`, 0],
    ['(?<=(?:a|aa)+)b', 'g', `${'a'.repeat(20_000)}b`, 19_000],
    ['(\\w+)\\s\\1', 'g', `${'abcdefgh ijk '.repeat(300)}x x${' abc'.repeat(20_000)}`, 0],
  ];
  const failures = inProcess(
    (all) => {
      const load = () => (delete require.cache[require.resolve('./dist/core.cjs')], require('./dist/core.cjs'));
      return all.flatMap(([source, flags, subject, start]) => {
        const CALLS = {
          exec: (regexp) => Object.assign(regexp, { lastIndex: start }).exec(subject),
          split: (regexp) => start === 0 && flags === 'g' && subject.split(regexp, 1),
        };
        return Object.entries(CALLS).flatMap(([name, call]) => {
          const passes = (regexp, work = call) => {
            try {
              return (work(regexp), true);
            } catch (error) {
              if (error.code !== 'STEP_LIMIT') throw error;
              return false;
            }
          };
          let stepLimit = 8;
          while (!passes(new (load().Regexact)(source, flags, { stepLimit }))) stepLimit += stepLimit >> 2;
          const { Regexact: Fresh } = load();
          const regexp = new Fresh(source, flags, { stepLimit: 2 * stepLimit + 100 });
          const STATES = {
            'a whole window': () => new Fresh('\\0').test(subject),
            hot: () => Array.from({ length: 3000 }, () => regexp.test('ab@c ab')),
            'a spent budget': () => {
              for (let at = 1; at < 3000; at++)
                passes(regexp, () => Object.assign(regexp, { lastIndex: at }).test(subject));
            },
          };
          const fails = ([, enter]) => (passes(regexp, enter), !passes(regexp));
          return Object.entries(STATES)
            .filter(fails)
            .map(([state]) => `${name} of /${source}/ with ${state}`);
        });
      });
    },
    { given: cases },
  );
  assert.deepEqual(failures, []);
});

test("a copy of a Regexact that RegExp makes has the options of install, and not the original's", (t) => {
  install({ stepLimit: 1e6 });
  t.after(uninstall);
  const [original, subject] = [new Regexact('a*b', '', { stepLimit: 10 }), `${'a'.repeat(100)}b`];
  assert.throws(() => new Regexact(original).test(subject), isLimit('STEP_LIMIT'));
  assert.ok(new RegExp(original).test(subject));
  assert.throws(() => new RegExp(original).test(`${'a'.repeat(2e6)}b`), isLimit('STEP_LIMIT'));
});
