import { ENGINE_HELP, ENGINE_OPTIONS } from '../../test262-harness/engines/usage.js';
import type { Command } from './command.js';
import { harness } from './test262.js';

export const fuzz: Command = {
  summary: 'compare an engine with the standard, on random cases',
  help: `Usage: regexact fuzz [options]

Runs random patterns, valid or not, on an engine and on the reference engine. It leaves out the features that the engine
refuses, makes each disagreement as small as it can, and groups them by kind. By default it tests this runtime's RegExp.

${ENGINE_HELP}
  --cases N              how many to try (default 20000)
  --seed N               the same seed gives the same cases (default 1)
  --timeout SECONDS      the limit for one case (default 1)
  --emit                 run no engine, and print each case with the standard's answer as a line of JSON
  --json                 print the counts and the disagreements as JSON

Exit code: 0 if they always agree, 1 if not, 2 for an error.`,
  options: { ...ENGINE_OPTIONS, cases: { type: 'string' }, seed: { type: 'string' }, emit: { type: 'boolean' } },
  arity: [0, 0],
  run: (_, values) => harness().fuzz(values),
};
