// The runner is a file of its own in the package, so that no other command loads its parser of JavaScript.
import path from 'node:path';
import type * as Runner from '../entries/test262.js';
import type { Command } from './command.js';
import { HELP, OPTIONS } from '../../test262-harness/runner/usage.js';

export const test262: Command = {
  summary: "run the standard's tests on regexact, on the host, or on your own engine",
  help: HELP,
  options: OPTIONS,
  arity: [0, Infinity],
  run: (filters, values) => (require(path.join(__dirname, 'test262.cjs')) as typeof Runner).run(filters, values),
};
