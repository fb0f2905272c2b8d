// Small suites of our own in Test262's format.
import { FOLDERS } from '../../test262-harness/runner/selection.js';

export const NEGATIVE = '/*---\nnegative:\n  phase: parse\n  type: SyntaxError\n---*/\n';

/** The files of a suite that has every folder, with these tests in `built-ins/RegExp`. */
export const suiteWith = (tests) => ({
  ...Object.fromEntries(FOLDERS.map((folder) => [`test/${folder}/empty.js`, ''])),
  'harness/assert.js': "function assert(it) { if (!it) throw new Test262Error('false'); }",
  'harness/sta.js': 'function Test262Error(message) { this.message = message; }',
  ...Object.fromEntries(Object.entries(tests).map(([name, code]) => [`test/built-ins/RegExp/${name}`, code])),
});
