// The shim keeps matches found ahead, copies of subjects, and guesses at which pattern an object has. None may show.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import vm from 'node:vm';
import { install, uninstall } from 'regexact';
import { FAST_ENGINES } from '../support/index.js';

/** Seeded random calls, which share patterns and subjects. Returns all that they see. */
function play(seed) {
  const below = (limit) => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % limit;
  const pick = (items) => items[below(items.length)];
  const text = (length, letters) => Array.from({ length }, () => pick([...letters])).join('');
  const long = text(3000, 'aaab  c1,');
  const subjects = [
    ...[0, 3, 20, 33, 100, 512, 513].flatMap((length) =>
      ['ab c1,', 'abé ,', 'ab ж\u{10400},'].map((it) => text(length, it)),
    ),
    ...['a', 'b', 'é', 'ж'].flatMap((last) => [long + last, last + long]),
    `${'-'.repeat(70_000)}ab${'-'.repeat(9000)}ж a1`,
  ];
  const sources = [
    '\\w+',
    '(a)|(b)|(c)|(1)|,',
    'a*',
    '',
    '(?<x>b) ?',
    '^\\w',
    '\\s*,\\s*',
    'a1',
    '(?<=a)b',
    'ж|é',
    'A.$',
  ];
  const make = () => new RegExp(pick(sources), pick(['g', 'g', 'g', '', 'y', 'gi', 'gy', 'gd']));
  const regexps = Array.from({ length: 6 }, make);
  const digest = (value) => {
    const json = JSON.stringify(value) ?? '';
    return json.length < 80 ? json : [...json].reduce((sum, it) => (Math.imul(sum, 31) + it.codePointAt(0)) | 0, 0);
  };

  const seen = [];
  let [regexp, subject] = [regexps[0], ''];
  const exec = () => {
    const match = regexp.exec(subject);
    return match && [...match, match.index, match.groups, match.indices];
  };
  const actions = [
    exec,
    () => Array.from({ length: below(40) }, exec),
    () => Array.from({ length: below(40) }, () => regexp.test(subject)),
    () => (regexp.lastIndex = below(subject.length + 2)),
    () => regexp.lastIndex++,
    () => (regexp = pick(regexps)).source,
    () => (regexp = pick(regexps)).flags,
    () => (regexp = regexps[below(regexps.length)] = make()).source,
    () => (subject = pick(subjects)).length,
    () => (subject = subject.slice(below(5))).length,
    () => below(8) === 0 && regexp.compile(make()).flags,
    () => [RegExp.$1, RegExp.lastMatch, RegExp.leftContext.length, RegExp.input.length],
    () => subject.search(regexp),
    () => subject.length < 5000 && subject.match(regexp),
    () => subject.length < 5000 && subject.split(regexp, pick([undefined, 3])).concat(/^/.test('')),
    () => subject.length < 5000 && subject.replace(regexp, pick(['-', '[$1$&]'])),
    () =>
      subject.length < 600 &&
      subject.replace(regexp, (match) => match + pick(regexps).source.search(/\W/)).concat(/^/.test('')),
  ];
  /^/.test('');
  for (let count = 0; count < 4000; count++) {
    const action = below(actions.length);
    seen.push(`${action} ${regexp} ${digest(actions[action]())} ${regexp.lastIndex}`);
  }
  return seen;
}

for (const [seed, engine] of [...FAST_ENGINES, ...FAST_ENGINES].entries()) {
  test(`random calls see the same as in an unpatched realm: seed ${seed}, engine ${engine}`, (t) => {
    const expected = vm.runInNewContext(`(${play})(${seed})`);
    install({ engine });
    t.after(uninstall);
    play(seed).forEach((line, index) =>
      assert.equal(line, expected[index], `call ${index}: ${line} for ${expected[index]}`),
    );
  });
}

test('a match is found at every offset around the edges of the copied windows, in both encodings', (t) => {
  t.after(uninstall);
  for (const engine of FAST_ENGINES) {
    install({ engine });
    for (const edge of [20, 32, 512, 2048, 8192, 32_768]) {
      for (let offset = edge - 20; offset < edge + 20; offset++) {
        for (const [filler, last] of [
          ['-', '.'],
          ['-', 'é'],
          ['-', 'ж'],
          ['ж', '.'],
        ]) {
          const subject = `${filler.repeat(offset)}needle${last}${'-'.repeat(8 * edge)}`;
          const { index, 0: text } = /needle\W/.exec(subject);
          assert.deepEqual([index, text], [offset, `needle${last}`]);
          assert.equal(/^\W*\w+./.exec(` ${subject}`)[0].length, offset + 8);
        }
      }
    }
  }
});
