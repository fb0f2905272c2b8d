// No test here measures a duration: each sets the clock itself, or asks only whether a call throws.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as api from 'regexact';
import { ENGINES, inProcess, succeed } from '../support/index.js';

/** Runs `body` with a clock that gains `clock.tick` milliseconds at each reading. */
function withClock(body, given) {
  const code = `(given) => {
    const clock = { time: 1, tick: 0, readings: 0 };
    // A bound function passes for the host's own.
    process.uptime = (() => (clock.readings++, (clock.time += clock.tick) / 1000)).bind();
    const attempt = (work) => {
      try {
        return work();
      } catch (error) {
        return error.code ?? error.message;
      }
    };
    return (${body})({ ...require('regexact'), clock, attempt, given });
  }`;
  return inProcess(code, { given });
}

const SLOW = '^(.*)(.*)(.*)(.*)\\4\\3\\2\\1!';
const SUBJECT = `${'ab'.repeat(2000)}c!`;

for (const engine of ENGINES) {
  test(`a time limit throws from every method, and leaves the engine usable: ${engine}`, () => {
    const slow = new api.Regexact(SLOW, 'g', { engine, timeLimit: 20.5 });
    const error = { name: 'LimitError', code: 'TIME_LIMIT', message: /timeLimit of 20.5 ms/ };
    assert.throws(() => slow.exec(SUBJECT), error);
    assert.throws(() => slow.test(SUBJECT), error);
    assert.throws(() => [...SUBJECT.matchAll(slow)], error);
    for (const method of ['match', 'replace', 'search', 'split']) assert.throws(() => SUBJECT[method](slow), error);
    assert.ok(new api.Regexact(SLOW, 'g', { engine, timeLimit: 1e6 }).test('aa!'));
  });

  test(`a call ends at the first reading of the clock past its limit: ${engine}`, () => {
    const outcome = withClock(
      ({ Regexact, clock, attempt, given: [source, subject, options] }) => {
        const slow = new Regexact(source, '', { ...options, timeLimit: 50 });
        // Building a matcher reads the clock too.
        clock.tick = 0.1;
        attempt(() => slow.test(subject));
        Object.assign(clock, { tick: 4, readings: 0 });
        return [attempt(() => slow.test(subject)), clock.readings, slow.test('aa!')];
      },
      [SLOW, SUBJECT, { engine }],
    );
    assert.deepEqual(outcome, ['TIME_LIMIT', 14, true]);
  });

  test(`a time limit is for a whole loop, and for each call anew: ${engine}`, () => {
    const outcomes = withClock(({ Regexact, clock, attempt, given }) => {
      clock.tick = 40;
      // A subclass is split by a sticky copy, which a screen could rule out at every position.
      return [Regexact, class extends Regexact {}].flatMap((Class) => {
        const comma = new Class(',', 'g', { engine: given, timeLimit: 100 });
        for (let call = 0; call < 500; call++) 'a,b'.split(comma);
        const subject = Class === Regexact ? 'a,'.repeat(50_000) : 'a'.repeat(100_000);
        const methods = Class === Regexact ? ['split', 'match', 'replace'] : ['split'];
        return [...methods.map((method) => attempt(() => subject[method](comma).length)), 'a,b'.replace(comma, '')];
      });
    }, engine);
    assert.deepEqual(outcomes, ['TIME_LIMIT', 'TIME_LIMIT', 'TIME_LIMIT', 'ab', 'TIME_LIMIT', 'ab']);
  });
}

test('a deadline survives the matches of a getter or of onRunaway, and a fresh instance', () => {
  const outcomes = withClock(({ Regexact, clock, attempt }) => {
    const other = new Regexact('(?:a|(b+))*', '', { timeLimit: 1e9 });
    const outcomeAfter = (milliseconds, subject) => {
      const pause = () => ((clock.time += milliseconds), other.test(subject));
      const comma = new Regexact(',', 'g', { timeLimit: 100 });
      const { exec } = comma;
      // The clock starts within the search for the first comma.
      const commas = `${'.'.repeat(50_000)},`.repeat(3);
      Object.defineProperty(comma, 'exec', { get: () => (comma.lastIndex < commas.length && pause(), exec) });
      const trap = new Regexact('^(a+)+$', '', { timeLimit: 100, onRunaway: () => [pause(), pause()] });
      return [attempt(() => commas.match(comma).length - 1), attempt(() => trap.test(`${'a'.repeat(5000)}!`))];
    };
    return ['ab', 'ab'.repeat(1e7)].flatMap((subject) => [...outcomeAfter(40, subject), ...outcomeAfter(60, subject)]);
  });
  assert.deepEqual(outcomes, [2, false, 'TIME_LIMIT', 'TIME_LIMIT', 2, false, 'TIME_LIMIT', 'TIME_LIMIT']);
});

test('a short call reads no clock, and so never fails for time', () => {
  const [results, readings] = withClock(({ install, clock }) => {
    install({ timeLimit: 0.000_01 });
    clock.tick = 1000;
    const call = () => ['ab\ncd'.replace(/\n/g, ' '), /\n/.test('ab\ncd'), [...'ab'.matchAll(/./g)].length].join();
    // Building a matcher reads it.
    const all = new Set(Array.from({ length: 5000 }, call));
    clock.readings = 0;
    for (let round = 0; round < 5000; round++) all.add(call());
    return [[...all], clock.readings];
  });
  assert.deepEqual([results, readings], [['ab cd,true,2'], 0]);
});

test('a time limit covers the work of a template, with named groups or without', () => {
  const outcomes = withClock(({ Regexact, clock, attempt }) => {
    clock.tick = 10;
    const replace = (source) =>
      ','.repeat(200).replace(new Regexact(source, 'g', { timeLimit: 100 }), '$1'.repeat(5000));
    return ['(x)?,', '(?<c>x)?,'].map((source) => attempt(() => replace(source)));
  });
  assert.deepEqual(outcomes, ['TIME_LIMIT', 'TIME_LIMIT']);
});

test('without a time limit, the clock is not read for a subject of ordinary length', () => {
  const readings = withClock(({ install, clock }) => {
    clock.readings = 0;
    for (const options of [{}, { stepLimit: 1e9, onRunaway() {} }, { timeLimit: Infinity }]) {
      install(options);
      `${'a'.repeat(4000)}!`.replace(/^(a+)+$|a/g, '');
    }
    return clock.readings;
  });
  assert.equal(readings, 0);
});

for (const when of ['before', 'after']) {
  test(`fake timers that come ${when} regexact do not stop the clock`, () => {
    const code = inProcess(
      ([source, subject, isBefore]) => {
        if (!isBefore) require('regexact');
        require('node:test').mock.timers.enable();
        globalThis.performance = { now: () => 0 };
        process.hrtime = Object.assign(() => [0, 0], { bigint: () => 0n });
        try {
          return new (require('regexact').Regexact)(source, '', { timeLimit: 20 }).test(subject);
        } catch (error) {
          return error.code;
        }
      },
      { given: [SLOW, SUBJECT, when === 'before'], timeout: 120_000 },
    );
    assert.equal(code, 'TIME_LIMIT');
  });
}

test('REGEXACT_TIME_LIMIT takes a fraction', () => {
  const code = `try { /${SLOW}/.test('${SUBJECT}') } catch (error) { require('regexact').uninstall(); console.log(error.message) }`;
  const env = { REGEXACT_TIME_LIMIT: '200.5' };
  assert.match(succeed(process.execPath, ['-r', 'regexact/register', '-e', code], { env }), /timeLimit of 200.5 ms/);
});

test('a copy stops at the deadline', () => {
  const [outcome, copied] = withClock(({ Regexact, clock, attempt }) => {
    const { workDone } = require('./dist/core.cjs');
    const regexp = new Regexact('^(?=.{40000000})', 's', { timeLimit: 40 });
    clock.tick = 1;
    return [attempt(() => regexp.test('a'.repeat(50_000_000))), workDone().copied];
  });
  assert.ok(outcome === 'TIME_LIMIT' && copied < 25_000_000, `${outcome} after ${copied} units`);
});

test('a call builds no matcher that it has no time for, because the constructor has built those that it needs', () => {
  const builtByCalls = [10, 1e6].map((timeLimit) =>
    withClock(({ Regexact, given }) => {
      const { workDone } = require('./dist/core.cjs');
      const words = Array.from({ length: 5000 }, (_, index) => (index * 7919 + 1e6).toString(36));
      const list = new Regexact(`(?:${words.join('|')})!|^(a+)+$`, '', { timeLimit: given });
      const before = workDone();
      // A loop has no screen.
      for (const subject of ['some words '.repeat(100_000), `${'a'.repeat(5000)}?`]) subject.split(list);
      const { built, steps } = workDone();
      return [built > before.built, steps - before.steps < 50e6];
    }, timeLimit),
  );
  assert.deepEqual(builtByCalls, [
    [false, true],
    [true, true],
  ]);
});

test('loading a module is not charged to the call that needed it', () => {
  const outcome = inProcess(() => {
    let time = 1;
    process.uptime = (() => time).bind();
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct: (Module, words) => (time++, new Module(...words)),
    });
    const { Regexact, workDone } = require('./dist/core.cjs');
    const parts = 'word, '.repeat(20_000).split(new Regexact(',\\s*', '', { timeLimit: 20 }));
    return [parts.length, workDone().modules];
  });
  assert.deepEqual(outcome, [20_001, 1]);
});
