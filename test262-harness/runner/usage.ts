// The options of `regexact test262`, which `npm run test262` takes too.
import { ENGINE_HELP, ENGINE_OPTIONS } from '../engines/usage.js';

export const OPTIONS = {
  ...ENGINE_OPTIONS,
  suite: { type: 'string' },
  sample: { type: 'string' },
  seed: { type: 'string' },
  expected: { type: 'string' },
  'write-expected': { type: 'string' },
  junit: { type: 'string' },
} as const;

export const HELP = `Usage: regexact test262 [FILTER…] [options]

Runs Test262's tests of regular expressions: those whose path holds a FILTER, or all. By default it tests regexact.

${ENGINE_HELP}
  --suite DIR            a checkout of Test262 (default: TEST262_DIR, or the cache, into which git fetches it once)
  --sample COUNT         run only COUNT of the tests that search all of Unicode, and all other tests
  --seed TEXT            which sample (default 1)
  --timeout SECONDS      the limit for one run of one test (default 120)
  --expected FILE        the tests that must fail, one on each line
  --write-expected FILE  bring such a file up to date with this run, and exit with 0
  --junit FILE           also write the results as JUnit XML
  --json                 print the results as JSON

Exit code: 0 if every test does as expected, 1 if not, 2 if the tests could not be run.`;
