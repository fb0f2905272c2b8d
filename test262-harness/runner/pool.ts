// Spreads the tests over lanes, one for each core, and shows the progress.
import { eraseProgress, showProgress } from '../../js/audit/progress.js';
import type { Outcome } from './judge.js';
import type { Lane } from '../engines/lane.js';

/** A log cannot rewrite a line, so it gets a new one after so many tests. */
const TESTS_PER_LOG_LINE = 500;

/** The outcomes are in the order of the files, whichever came first. */
export async function runAll(
  files: string[],
  lanes: Lane[],
  runOne: (file: string, lane: Lane) => Promise<Outcome>,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const waiting = files.entries();
  const show = showProgress('testing', files.length);
  let done = 0;
  async function work(lane: Lane): Promise<void> {
    for (const [index, file] of waiting) {
      outcomes[index] = await runOne(file, lane);
      show(++done);
      if (!process.stderr.isTTY && done % TESTS_PER_LOG_LINE === 0) console.error(`${done} of ${files.length}`);
    }
    await lane.stop();
  }
  await Promise.all(lanes.map(work));
  eraseProgress();
  return outcomes;
}
