// What must hold in every browser that is supported. pages.js describes the form.
import assert from 'node:assert/strict';
import { ENGINES, RESULTS } from '../support/index.js';

const EXPECTED = RESULTS.map((it) => it.expected);

export const IN_A_WORKER = {
  name: 'it installs in a worker, and ends a trap there',
  run: (script) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(`worker.js?script=${script}`);
      worker.addEventListener('message', ({ data }) => resolve(data));
      worker.addEventListener('error', ({ message }) => reject(new Error(message)));
    }),
  expected: { installed: true, errors: [], trap: false },
};

export const LEAVES_THE_HOST = {
  name: "it leaves the host's RegExp working",
  run: () => [seen.installed, RegExp === host.RegExp, 'ab'.replace(/(b)/, '$1c'), RegExp.$1],
  expected: [false, true, 'abc', 'b'],
};

const INSTALLS = {
  name: 'it installs before the next script, and logs nothing',
  run: () => [seen.installed, seen.errors],
  expected: [true, []],
};

const TRAP = {
  name: 'it ends a trap',
  run: () => [`${'a'.repeat(100_000)}!`, 'a'.repeat(100_000)].map((subject) => /^(a+)+$/.test(subject)),
  expected: [false, true],
};

const UNTIL_HOT = {
  name: 'every case, until it is hot',
  run: () => {
    const modulesBefore = seen.modules;
    const results = cases.map((it) => {
      const distinct = new Set();
      for (let round = 0; round < 1500; round++) distinct.add(JSON.stringify(runCase(it, RegExp)));
      return [...distinct].map((text) => JSON.parse(text));
    });
    return { results, compiled: seen.modules - modulesBefore };
  },
  expected({ results, compiled }) {
    assert.deepEqual(
      results,
      EXPECTED.map((it) => [it]),
    );
    assert.ok(compiled > RESULTS.length / 2, `only ${compiled} patterns got hot`);
  },
};

const LONG_SUBJECTS = {
  name: 'long subjects are copied whole, in each encoding',
  run: () =>
    ['a', 'é', 'ж', '𐐀'].map((letter) => {
      const subject = `-${'x'.repeat(999)}${letter.repeat(90_001)}-`;
      const letters = subject.match(/\p{L}/gu);
      return [letters.length, letters.join('') === subject.slice(1, -1), subject.search(/(?<=\p{L})-/u)];
    }),
  expected: [91_001, 91_001, 91_001, 181_002].map((end) => [91_000, true, end]),
};

const STATICS = {
  name: 'the statics give the last match, by a subclass too',
  run: () => {
    const names = ['$1', '$2', '$3', 'lastMatch', '$&', 'lastParen', '$+', 'leftContext', '$`', 'rightContext', "$'"];
    const read = () => [...names, 'input', '$_'].map((name) => RegExp[name]).join();
    /(b)(c)/.test('abcd');
    const plain = read();
    new (class extends RegExp {})('(2)(3)').test('1234');
    const bySubclass = read();
    RegExp.input = 'set';
    return [plain, bySubclass, RegExp['$_'], RegExp.$1];
  },
  expected: ['b,c,,bc,bc,c,c,a,a,d,d,abcd,abcd', '2,3,,23,23,3,3,1,1,4,4,1234,1234', 'set', '2'],
};

const OWN_PROPERTIES = {
  name: "every own property of the host's constructor still reads",
  run: () =>
    host.keys.map((key) => [
      String(key),
      Reflect.ownKeys(RegExp).includes(key),
      typeof RegExp[key],
      typeof host.RegExp[key],
    ]),
  expected(properties) {
    assert.ok(properties.some(([key]) => key === '$1'));
    for (const [key, isOwn, type, hostType] of properties) assert.deepEqual([key, isOwn, type], [key, true, hostType]);
  },
};

const STRING_METHODS = {
  name: 'the String methods take a RegExp or a string',
  run: () => {
    const subject = 'a1.b22.';
    return [
      [subject.match(/\d+/g), subject.match('\\d+').index],
      [/\d+/g, '\\d+'].map((pattern) => Array.from(subject.matchAll(pattern), ({ index }) => index)),
      [subject.search(/b/), subject.search('\\d\\d')],
      [subject.replace(/(?<digit>\d)/, '<$<digit>>'), subject.replace('.', '$&$&')],
      [subject.replaceAll(/\d+/g, (digits) => digits.length * 3), subject.replaceAll('.', '')],
      [subject.split(/(\d)+/), subject.split('.', 2)],
      // A string that stands for a pattern must not reach the host's matcher either.
      [`${'a'.repeat(5000)}!`.search('^(a+)+$|!'), `${'a'.repeat(5000)}!`.match('^(a+)+$|!').index],
    ];
  },
  expected: [
    [['1', '22'], 1],
    [
      [1, 4],
      [1, 4],
    ],
    [3, 4],
    ['a<1>.b22.', 'a1..b22.'],
    ['a3.b6.', 'a1b22'],
    [
      ['a', '1', '.b', '2', '.'],
      ['a1', 'b22'],
    ],
    [5000, 5000],
  ],
};

/** It comes last, and so answers for the checks before it too. */
const NO_TIMER = {
  name: 'no match has started a timer',
  run: () => [/b$/.test(`${'a'.repeat(3_000_000)}b`), seen.timers],
  expected: [true, 0],
};

const BY_DEFAULT = [
  INSTALLS,
  TRAP,
  UNTIL_HOT,
  LONG_SUBJECTS,
  OWN_PROPERTIES,
  STATICS,
  STRING_METHODS,
  IN_A_WORKER,
  NO_TIMER,
];

const onEngine = (engine) => ({
  name: `every case on the engine ${engine}`,
  run: `() => {
    regexact.install({ engine: '${engine}' });
    const modulesBefore = seen.modules;
    const results = Array.from({ length: 20 }, () => cases.map((it) => runCase(it, RegExp)));
    return { results, compiles: seen.modules > modulesBefore };
  }`,
  expected: { results: Array(20).fill(EXPECTED), compiles: engine === 'compiled' },
});

const TIME_LIMIT = {
  name: 'a time limit ends a search',
  run: () => {
    performance.now = Date.now = () => 0;
    try {
      const slow = new regexact.Regexact('^(.*)(.*)(.*)(.*)\\4\\3\\2\\1!', '', { timeLimit: 50 });
      return slow.test(`${'ab'.repeat(2000)}c!`);
    } catch (error) {
      return error.code;
    }
  },
  expected: 'TIME_LIMIT',
};

export const PAGES = [
  ...['', '<script src="fake-clocks.js"></script>'].map((markup) => ({
    title: `fake clocks ${markup ? 'before' : 'after'} the polyfill`,
    script: 'polyfill.js',
    markup,
    checks: [TIME_LIMIT],
  })),
  { title: 'the polyfill', script: 'polyfill.js', checks: BY_DEFAULT },
  { title: 'a bundle', script: 'bundle.js', checks: BY_DEFAULT },
  {
    title: 'the polyfill with options',
    script: 'polyfill.js',
    checks: ENGINES.filter((engine) => engine !== 'auto').map(onEngine),
  },
  // An element's id becomes a global, which can be mistaken for Node's.
  ...['polyfill.js', 'bundle.js'].map((script) => ({
    title: `${script} among elements named process and Buffer`,
    script,
    markup: '<section id="process"></section><section id="Buffer"></section>',
    checks: [INSTALLS, LONG_SUBJECTS],
  })),
  ...['polyfill.js', 'bundle.js'].map((script) => ({
    title: `${script} under a policy that forbids WebAssembly`,
    script,
    policy: "script-src 'self'",
    installs: false,
    checks: [
      {
        name: 'it names the directive',
        run: () => seen.errors.join('\n'),
        expected: (log) => assert.match(log, /regexact.*'wasm-unsafe-eval'/),
      },
      LEAVES_THE_HOST,
    ],
  })),
];
