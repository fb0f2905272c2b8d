// Under `ulimit -v`, V8 may be unable to reserve the address space that it puts round a WebAssembly memory.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { node20, node22, node24, node26 } from '../../scripts/lib/runtimes.js';
import { succeed } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { APPS, APP_OUTPUT, within } from './support/app.js';

const cwd = packedProject({
  ...APPS,
  'refused.cjs': `const { exec } = RegExp.prototype;
    try {
      require('regexact').install();
    } catch ({ code, message }) {
      console.log(code, RegExp.prototype.exec === exec, message);
    }`,
  'later.cjs': `require('regexact/register');
    const attempt = () => { try { return /a+/.exec('baa')[0]; } catch ({ code, message }) { return code + ' ' + message; } };
    // This search needs so much memory that its instance is given up. The program then takes the room.
    /^(?:(a+)|b)*$/.test('ab'.repeat(1e7));
    setImmediate(() => {
      const memories = [];
      try {
        while (memories.length < 10) memories.push(new WebAssembly.Memory({ initial: 1 }));
      } catch {}
      const refused = attempt();
      memories.length = 0;
      setImmediate(() => console.log(JSON.stringify([refused, attempt()])));
    });`,
});

const REMEDY = /cannot reserve address space.*ulimit -v.*--disable-wasm-trap-handler/;

const optionsFor = (node) => ({ skip: node === undefined || process.platform !== 'linux' });

function run(node, gibibytes, ...words) {
  return succeed('sh', ['-c', `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, 'sh', node, ...words], within(cwd));
}

for (const [name, node] of Object.entries({ 'Node 24': node24(), 'Node 26': node26() })) {
  test(`${name}: it runs under a low limit`, optionsFor(node), () => assert.equal(run(node, 4, 'app.cjs'), APP_OUTPUT));
}

for (const [name, node] of Object.entries({ 'Node 20': node20(), 'Node 22': node22() })) {
  const options = optionsFor(node);

  test(`${name}: install names the cause and the remedies, and changes nothing`, options, () => {
    const output = run(node, 4, 'refused.cjs');
    assert.match(output, /^MEMORY_LIMIT true /);
    assert.match(output, REMEDY);
  });

  test(`${name}: both remedies work`, options, () => {
    assert.equal(run(node, 4, '--disable-wasm-trap-handler', 'app.cjs'), APP_OUTPUT);
    assert.equal(run(node, 12, 'app.cjs'), APP_OUTPUT);
  });

  test(`${name}: a match that cannot have a fresh instance says the same, and a later one works`, options, () => {
    const [refused, later] = JSON.parse(run(node, 14, 'later.cjs'));
    assert.match(refused, /^MEMORY_LIMIT /);
    assert.match(refused, REMEDY);
    assert.equal(later, 'aa');
  });
}
