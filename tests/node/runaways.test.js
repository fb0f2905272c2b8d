import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, test } from 'node:test';
import { buildSync } from 'esbuild';
import { Regexact, install, uninstall } from 'regexact';
import { FAST_ENGINES, inProcess, root, spawn, temporaryFolder } from '../support/index.js';

const TRAP = `${'a'.repeat(5000)}!`;

function recorder(then = () => {}) {
  const reports = [];
  return { reports, onRunaway: (report) => (reports.push(report), then(report)) };
}

afterEach(uninstall);

for (const engine of FAST_ENGINES) {
  test(`a runaway is reported once, without its text, and an ordinary search never: ${engine}`, () => {
    const { reports, onRunaway } = recorder();
    install({ engine, onRunaway });
    for (const length of [5000, 6000]) assert.equal(/^(a+)+$/i.test(`${'a'.repeat(length)}!`), false);
    'word '.repeat(1e5).replace(/(\w+) /g, '$1');
    assert.deepEqual(reports, [{ source: '^(a+)+$', flags: 'i', length: 5001 }]);
  });

  test(`every method reports the pattern as it was written, and gives its result: ${engine}`, () => {
    const subject = `x${TRAP}x`;
    const calls = [
      (regexp) => subject.match(regexp),
      (regexp) => subject.replace(regexp, '[$&]'),
      (regexp) => subject.split(regexp),
      (regexp) => subject.split(regexp, { valueOf: () => 9 }),
      (regexp) => [...subject.matchAll(regexp)],
    ];
    class Overriding extends Regexact {
      exec(text) {
        return super.exec(text);
      }
    }
    for (const Class of [Regexact, class extends Regexact {}, Overriding]) {
      for (const first of calls) {
        // The callback takes the engine, its batch and its copy of the subject for other matches.
        const { reports, onRunaway } = recorder(() => 'b b b'.match(new Regexact('b', 'g')));
        const [regexp, plain] = [{ engine, onRunaway }, {}].map((options) => new Class('(a+)+/|x', 'g', options));
        for (const call of [first, ...calls]) assert.deepEqual(call(regexp), call(plain));
        assert.deepEqual(reports, [{ source: '(a+)+\\/|x', flags: 'g', length: subject.length }]);
      }
    }
  });
}

test('once holds across evictions, fresh instances, installs and ways to write a pattern', () => {
  const { reports, onRunaway } = recorder();
  const runAway = () => [/^(a+)+\/?$/.test(TRAP), new RegExp('^(a+)+/?$').test(`a${TRAP}`)];
  install({ onRunaway });
  runAway();
  for (let index = 0; index < 10_000; index++) new RegExp(`b${index}`).test('b');
  runAway();
  /(?:a|(b+))*/.test('ab'.repeat(1e7));
  runAway();
  uninstall();
  install({ onRunaway, stepLimit: 1e9 });
  runAway();
  /^(a+)+\/?$/y.test(TRAP);
  assert.deepEqual(
    reports.filter(({ length }) => length < 1e7).map(({ flags }) => flags),
    ['', 'y'],
  );
});

test("a Regexact has its own callback, and not the realm's", () => {
  const [realm, first, second] = [recorder(), recorder(), recorder()];
  install({ onRunaway: realm.onRunaway });
  const regexps = [first, second, {}].map(({ onRunaway }) => new Regexact('^(a+)+$', '', { onRunaway }));
  for (const regexp of [...regexps, ...regexps]) new Regexact(regexp).test(TRAP);
  assert.deepEqual(
    [realm, first, second].map(({ reports }) => reports.length),
    [0, 1, 1],
  );
});

test('what the callback throws reaches the caller, and the next call answers', () => {
  const thrown = new Error('too slow');
  const { reports, onRunaway } = recorder(() => assert.fail(thrown));
  const regexp = new Regexact('^(a+)+$', '', { onRunaway });
  assert.throws(() => regexp.test(TRAP), thrown);
  assert.deepEqual([regexp.test(TRAP), reports.length], [false, 1]);
});

test('the callback may install and uninstall', () => {
  for (const onRunaway of [() => uninstall(), () => install({ engine: 'interpreter', stepLimit: 1e9 })]) {
    install({ onRunaway });
    assert.equal(`b${TRAP}b`.replace(/(a+)+$|b/g, ''), TRAP);
  }
});

test('a callback that runs away itself comes to an end', () => {
  const { reports, onRunaway } = recorder(({ source }) => [source, `${source}$`].map((it) => RegExp(it).test(TRAP)));
  install({ onRunaway });
  assert.equal(/^(a+)+$/.test(TRAP), false);
  assert.deepEqual(
    reports.map(({ source }) => source),
    ['^(a+)+$', '^(a+)+$$'],
  );
});

test("the legacy statics do not show the callback's matches", () => {
  install({ onRunaway: () => /(inner)/.test('inner') && RegExp.$1 });
  /(outer)/.test('outer');
  /^(a+)+$/.test(TRAP);
  const afterFailure = RegExp.$1;
  /^(?:(?:a+)+$|a+(!))/.test(TRAP);
  assert.deepEqual([afterFailure, RegExp.$1], ['outer', '!']);
});

test('a report comes before a limit throws, if the budget is spent by then', () => {
  const outcomeWith = (stepLimit) => {
    const { reports, onRunaway } = recorder();
    const regexp = new Regexact('^(.*)(.*)(.*)(.*)\\4\\3\\2\\1!', '', { stepLimit, onRunaway });
    assert.throws(() => regexp.test(`${'ab'.repeat(200)}c!`), { code: 'STEP_LIMIT' });
    return reports.length;
  };
  assert.deepEqual([outcomeWith(100), outcomeWith(2e7)], [0, 1]);
});

test('fresh closures share one compiled pattern, and are collected', () => {
  const outcome = inProcess(
    async () => {
      const core = require('./dist/core.cjs');
      const references = Array.from({ length: 100 }, () => {
        const onRunaway = () => {};
        new core.Regexact('a+b', '', { engine: 'compiled', onRunaway }).test('aab');
        return new WeakRef(onRunaway);
      });
      new core.Regexact('').test('');
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
      return [core.workDone().modules, references.filter((it) => it.deref()).length];
    },
    { flags: ['--expose-gc'] },
  );
  assert.deepEqual(outcome, [1, 0]);
});

/** The warnings of a program that runs with REGEXACT_REPORT. */
function warningsOf(files, words, report = '1') {
  const cwd = fs.realpathSync(temporaryFolder(files));
  const { status, stderr } = spawn(process.execPath, words, { cwd, env: { REGEXACT_REPORT: report } });
  assert.equal(status, 0, stderr);
  return [...stderr.replaceAll(cwd + path.sep, '/').matchAll(/RegexactWarning: (.*)/g)].map(([, text]) => text);
}

const PRELOAD = ['--require', `${root}/dist/register.cjs`];

test("REGEXACT_REPORT names the pattern and the caller's line", () => {
  const files = {
    'app.cjs': `Error.stackTraceLimit = 0;
      const own = (Error.prepareStackTrace = () => 'own');
      require('./library.cjs')('a'.repeat(5000) + '!');
      if (Error.prepareStackTrace !== own || Error.stackTraceLimit !== 0) process.exit(1);`,
    'library.cjs': `module.exports = (text) => {
      for (const _ of [1, 2]) /^(a+)+$/i.test(text);
      Array.from(text.matchAll(/(a+)+!b/g));
      new (require('events'))().on('text', RegExp.prototype.test.bind(/^(a|aa)+$/)).emit('text', text);
      text.replace(new RegExp('^(a+)+$|%s\\x1b\\n\\u202e'), '');
    };`,
  };
  assert.deepEqual(
    warningsOf(files, [...PRELOAD, 'app.cjs']),
    ['/^(a+)+$/i', '/(a+)+!b/g', '/^(a|aa)+$/', '/^(a+)+$|%s\\u001b\\n\\u202e/'].map(
      (pattern, index) => `${pattern} ran away on a text of length 5001, at /library.cjs:${index + 2}`,
    ),
  );
  assert.deepEqual(warningsOf(files, [...PRELOAD, 'app.cjs'], '0'), []);
});

test('in a bundle without emitWarning, the console gets the warning, and no place', () => {
  const contents = `delete process.emitWarning; require('regexact/register'); /^(a+)+$|%s/.test('${TRAP}');`;
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false }).outputFiles;
  assert.deepEqual(warningsOf({ 'app.cjs': text }, ['app.cjs']), ['/^(a+)+$|%s/ ran away on a text of length 5001']);
});

test('the README shows the warning as it is', () => {
  const readme = fs.readFileSync(`${root}/README.md`, 'utf8');
  const [warning] = warningsOf({ 'app.js': `\n\n/^(a+)+$/.test('${'a'.repeat(100_000)}!')` }, [...PRELOAD, 'app.js']);
  assert.ok(readme.includes(`RegexactWarning: ${warning.replace('/app.js', '/srv/app.js')}\n`), warning);
});
