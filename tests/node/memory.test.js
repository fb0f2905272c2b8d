// These count modules and the pages of WebAssembly memories, so they do not depend on the garbage collector.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inProcess } from '../support/index.js';

/**
 * Runs `body` under the patch. It gets the size of the engine's memory in MB, that of its function table, and the
 * number of instances so far.
 */
function watched(body, flags) {
  const code = `() => {
    let exports;
    let instances = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, words) {
        const instance = new Instance(...words);
        if (instance.exports.memory) [exports, instances] = [instance.exports, instances + 1];
        return instance;
      },
    });
    require('regexact').install();
    return (${body})(() => exports.memory.buffer.byteLength / 2 ** 20, () => exports.functions.length, () => instances);
  }`;
  return inProcess(code, { flags });
}

test('300,000 distinct patterns in one loop take no more memory than the first 30,000', () => {
  const [early, late, matches] = watched((megabytes) => {
    let [first, count] = [0, 0];
    const kept = new RegExp('^kept(\\d)');
    for (let index = 0; index < 300_000; index++) {
      count += new RegExp(`^user${index + 1e6}(\\w+)$`).test(`user${index + 1e6}x`);
      if (index === 30_000) first = megabytes();
    }
    return [first, megabytes(), count + kept.test('kept1')];
  });
  assert.equal(matches, 300_001);
  assert.ok(late <= early + 1 && late < 32, `${early} MB, then ${late} MB`);
});

test('there are never more than 1,024 generated modules, however the patterns came to be hot', () => {
  const [functions, found] = watched((_, tableLength) => {
    require('regexact').install({ engine: 'compiled' });
    const [all, before] = [Array.from({ length: 1500 }, (__, index) => new RegExp(`a${index}+`)), tableLength()];
    let count = 0;
    for (const prefix of ['', 'ж', '']) all.forEach((regexp, index) => (count += regexp.test(`${prefix}a${index}`)));
    return [tableLength() - before, count];
  });
  assert.equal(found, 4500);
  assert.ok(functions > 1000 && functions <= 1024, `${functions} functions`);
});

test('a large set is held once, however many patterns name it', () => {
  const [early, late] = watched((megabytes) => {
    const { Regexact } = require('regexact');
    const use = (index) => new Regexact(`${index}|[\\p{RGI_Emoji}a]|\\p{L}\\p{RGI_Emoji}`, 'v').test('👍');
    use(0);
    const first = megabytes();
    for (let index = 1; index < 200; index++) use(index);
    return [first, megabytes()];
  });
  assert.ok(late <= early + 1, `${early} MB, then ${late} MB`);
});

test('ever new texts take no more memory than the first', () => {
  const [early, late] = watched((megabytes) => {
    let first;
    for (let index = 0; index < 3000; index++) {
      const [regexp, text] = [/\d+/g, `${index} ${'a'.repeat(100_000 + ((index * 7919) % 500))} 1`];
      while (regexp.test(text) && /a/.test('a'));
      if (index === 500) first = megabytes();
    }
    return [first, megabytes()];
  });
  assert.ok(late <= early + 2 && late < 32, `${early} MB, then ${late} MB`);
});

test('objects with equal options share one compiled pattern', () => {
  const added = watched((_, tableLength) => {
    const { Regexact } = require('regexact');
    new Regexact('').test('');
    const before = tableLength();
    for (let index = 0; index < 100; index++)
      new Regexact('a+', '', { engine: 'compiled', stepLimit: 1e6 + (index % 2) }).test('a');
    return tableLength() - before;
  });
  assert.equal(added, 2);
});

test('what one huge match took is given back', () => {
  const [length, after] = watched((megabytes) => {
    const [match] = /(?:a|(b+))*/.exec('ab'.repeat(10_000_000));
    /a/.test('a');
    return [match.length, megabytes()];
  });
  assert.equal(length, 20_000_000);
  assert.ok(after < 8, `${after} MB`);
});

test('a match keeps its captures when its instance is given up', () => {
  const captures = watched(() => {
    const regexp = /(?:a|(b+))*/;
    regexp.exec = undefined;
    const subject = 'ab'.repeat(10_000_000);
    const iterator = subject.matchAll(/(?:a|(b+))*/g);
    /x/.test('');
    return [iterator.next().value[1], subject.match(regexp)[1], subject.replace(/(?:a|(b+))*/g, '$1')];
  });
  assert.deepEqual(captures, ['b', 'b', 'b']);
});

const LOOPS = {
  'reads RegExp.$1': (regexp, subject) => regexp.test(subject) && RegExp.$1,
  'uses its pattern on a piece': (regexp, subject) => regexp.exec(subject)?.[0].replace(/(b)\d/g, '$1'),
  'starts over near the end': (regexp, subject) => {
    regexp.lastIndex = subject.length - 2;
    return regexp.exec(subject)[1] + (regexp.exec(subject) ?? '');
  },
};

for (const [name, turn] of Object.entries(LOOPS)) {
  test(`past 128 MB, a loop that ${name} does not copy its subject at each turn`, () => {
    const [text, instances] = watched(`(_, __, instances) => {
      const [regexp, subject] = [/(b)\\d/g, 'a'.repeat(140_000_000) + 'b1'.repeat(20)];
      return [Array.from({ length: 20 }, () => (${turn})(regexp, subject)).join(''), instances()];
    }`);
    assert.equal(text, 'b'.repeat(20));
    assert.ok(instances <= 2, `${instances} instances`);
  });
}

test('a loop that reads RegExp.$1 does not take a large working memory at each turn', () => {
  const instances = watched((_, __, count) => {
    const [regexp, subject] = [/(?:a|(b+))*c/g, `${'ab'.repeat(10_000_000)}c${'bc'.repeat(20)}`];
    while (regexp.test(subject) && RegExp.$1 === 'b');
    return count();
  });
  assert.ok(instances <= 2, `${instances} instances`);
});

test('a search takes no more memory than the copy of its subject', () => {
  const [before, after] = watched((megabytes) => {
    const first = megabytes();
    'lorem ipsum '.repeat(2 ** 21).search(/\d+px/);
    return [first, megabytes()];
  });
  // The copy grows in steps, and its earlier forms stay as free space.
  assert.ok(after - before >= 24 && after - before < 24 * 1.5, `${before} MB, then ${after} MB`);
});

test('a lexer copies only what it reads of each slice', () => {
  const [tokens, after] = watched((megabytes) => {
    let count = 0;
    for (let rest = 'token '.repeat(350_000); rest; count++) rest = rest.slice(/^\w+ /.exec(rest)[0].length);
    return [count, megabytes()];
  });
  assert.equal(tokens, 350_000);
  assert.ok(after < 2, `${after} MB`);
});

test('a huge subject is let go when it is out of use', () => {
  const isFreed = watched(async () => {
    const used = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
    const before = used();
    (() => [/x/.test('a'.repeat(40_000_000)), /^aab/.test('a'.repeat(40_000_001))])();
    for (let tries = 0; tries < 200 && used() > before + 20; tries++)
      await new Promise((resolve) => setTimeout(resolve, 100));
    return used() <= before + 20;
  }, ['--expose-gc']);
  assert.ok(isFreed);
});

test('a large memory is given back after collections, and no match starts a timer or any other task', () => {
  const [resources, before, after] = watched(
    async (megabytes) => {
      const seen = [];
      const hook = require('node:async_hooks').createHook({ init: (_, type) => seen.push(type) });
      hook.enable();
      /x\d/.test('a'.repeat(60_000_000));
      hook.disable();
      const first = megabytes();
      for (let count = 0; count < 4; count++)
        await new Promise((resolve) => (globalThis.gc(), setTimeout(resolve, 10)));
      /a/.test('a');
      return [seen, first, megabytes()];
    },
    ['--expose-gc'],
  );
  assert.deepEqual(resources, []);
  assert.ok(before > 57 && after < 8, `${before} MB, then ${after} MB`);
});

test('when the memory runs out, the call throws and a fresh instance takes over', () => {
  const seen = watched(() => {
    const attempt = (work) => {
      try {
        return work();
      } catch (error) {
        return error.code ?? error.name;
      }
    };
    const calls = [
      () => new RegExp('(a|b)'.repeat(800_000)),
      () => /b/.test('a'.repeat(40_000_000)),
      () => /(?:a|(b+))*/.test('ab'.repeat(2_000_000)),
    ];
    return calls.flatMap((call) => [attempt(call), /(b)/.exec('ab').index]);
  }, ['--wasm-max-mem-pages=400']);
  assert.deepEqual(seen, ['RangeError', 1, 'MEMORY_LIMIT', 1, 'MEMORY_LIMIT', 1]);
});
