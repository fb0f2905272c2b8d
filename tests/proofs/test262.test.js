// Test262, with every match made by the model.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import worker from '../../dist/test262-worker.cjs';
import { MissingSuite, locate } from '../../test262-harness/runner/suite.js';
import { spawn } from '../support/index.js';

/** The newer features, which lie in the matcher. With `--sample`, a few of the tests that search all of Unicode too. */
const QUICK = ['RegExp/lookBehind/', 'RegExp/named-groups/', 'RegExp/regexp-modifiers/', 'property-escapes/generated/'];

test('Test262 passes on the model', (t) => {
  try {
    locate();
  } catch (error) {
    if (!(error instanceof MissingSuite)) throw error;
    return t.skip(error.message);
  }
  const choice = process.env.FULL_TESTS ? [] : [...QUICK, '--sample', '2'];
  const words = ['test262-harness/checkout/main.js', '--engine', 'model', '--json', ...choice];
  const { stdout, stderr } = spawn(process.execPath, words, { timeout: undefined });
  assert.ok(stdout, stderr);
  const { failures, passed, notReached, total } = JSON.parse(stdout);
  t.diagnostic(`${passed} of ${total}`);
  assert.deepEqual(failures, []);
  assert.ok(process.env.FULL_TESTS ? passed + notReached === 2682 : passed > 100);
});

test('there, each method takes its matches from the model, even wrong ones', () => {
  const model = { search: (source, flags, subject, start) => (start ? null : [1, 2]) };
  const code = `const text = 'xyz';
    [/a/.exec(text), /a/.test(text), text.match(/a/g), ...text.matchAll(/a/g), text.search(/a/),
      text.replace(/a/g, '-'), text.split(/a/)].join(' ')`;
  assert.equal(worker.createRealm(worker.patcher(undefined, model)).global.eval(code), 'y true y y 1 x-z x,z');
});
