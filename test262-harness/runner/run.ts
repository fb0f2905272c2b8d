// `regexact test262`, from its options to its reports.
import fs from 'node:fs';
import os from 'node:os';
import { type Values, textOption } from '../../js/cli/command.js';
import { print, printable } from '../../js/cli/output.js';
import { chooseEngine } from '../engines/choose.js';
import { startAll, titleOf } from '../engines/lane.js';
import { readExpected, writeExpected } from './expected.js';
import { Judge } from './judge.js';
import { junit } from './junit.js';
import { readOptions } from './options.js';
import { runAll } from './pool.js';
import { render } from './render.js';
import { sample } from './sample.js';
import { listTests } from './selection.js';
import { locate } from './suite.js';
import { summarize } from './summary.js';

/** What `npm run test262` adds, from files that are not in the package. */
export interface Extension {
  /** The steps of the standard. The report lists those that no test reaches. */
  steps?: string[];
  /** A script with its arguments, to run in place of the worker, and the most processes to start with it. */
  worker?: { label: string; script: string[]; most: number };
}

function matchingTests(tests: string[], filters: string[]): string[] {
  const parts = filters.map((filter) => filter.replaceAll('\\', '/'));
  const matching = tests.filter((file) => parts.length === 0 || parts.some((part) => `test/${file}`.includes(part)));
  if (matching.length === 0) throw new Error(`no test matches ${filters.join(' or ')}`);
  return matching;
}

/** Returns the exit code. */
export async function run(filters: string[], values: Values, { steps, worker }: Extension = {}): Promise<number> {
  const { sampleSize, seed, junitFile, updatedFile } = readOptions(values);
  const engine = chooseEngine(values, { kind: 'regexact', seconds: 120, worker: worker?.script, coverage: !!steps });
  const suite = locate(textOption(values, 'suite'));
  const tests = listTests(suite);
  const matching = matchingTests(tests, filters);
  const files = sampleSize === undefined ? matching : sample(matching, sampleSize, seed);
  if (files.length === 0) throw new Error('the sample holds no test');
  // Reading the file that will be updated keeps a slip of the hand from overwriting some other file.
  const expectedFile = updatedFile && fs.existsSync(updatedFile) ? updatedFile : textOption(values, 'expected');
  let expected = expectedFile === undefined ? new Set<string>() : readExpected(expectedFile, tests);

  const length = Math.min(os.availableParallelism(), worker?.most ?? Infinity, files.length);
  const lanes = Array.from({ length }, engine.newLane);
  const [{ name, means }] = await startAll(lanes);
  const judge = new Judge({ suite, rewrites: !engine.readsLiterals, means });
  const outcomes = await runAll(files, lanes, (file, lane) =>
    judge.run(file, lane, updatedFile === undefined && !expected.has(file)),
  );

  if (updatedFile !== undefined) {
    writeExpected(updatedFile, outcomes);
    expected = readExpected(updatedFile, tests);
  }
  const reached = new Set(outcomes.flatMap((outcome) => outcome.steps));
  const summary = {
    ...summarize(`Test262 on ${titleOf(name, worker?.label ?? engine.label)}`, outcomes, expected),
    sample: sampleSize === undefined ? undefined : { seed, leftOut: matching.length - files.length },
    unreachedSteps: steps?.filter((id) => !reached.has(id)),
  };
  if (junitFile !== undefined) fs.writeFileSync(junitFile, junit(summary, outcomes));
  await print(values.json ? printable(JSON.stringify(summary, null, 2)) : render(summary));
  return summary.ok ? 0 : 1;
}
