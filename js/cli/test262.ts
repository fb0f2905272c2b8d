import path from 'node:path';
import type * as Runner from '../entries/test262.js';
import type { Command } from './command.js';
import { HELP, OPTIONS } from '../../test262-harness/runner/usage.js';

/** The runner and the fuzzer are a file of their own in the package, which no other command loads. */
export const harness = (): typeof Runner => require(path.join(__dirname, 'test262.cjs'));

export const test262: Command = {
  summary: "run the standard's tests on regexact, on the host, or on your own engine",
  help: HELP,
  options: OPTIONS,
  arity: [0, Infinity],
  run: (filters, values) => harness().run(filters, values),
};
