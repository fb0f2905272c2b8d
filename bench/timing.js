import { createHash } from 'node:crypto';

/** @param {number[]} values */
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** @param {() => unknown} work */
export function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * The lower quartile of a workload's times after a warm-up, and a digest of its first result.
 * @param {import('./data.js').Workload} workload
 */
export function measure({ prepare = (round) => round, run }) {
  const digest = createHash('sha1')
    .update(JSON.stringify(run(prepare(0))))
    .digest('hex');
  let round = 1;
  const sample = (/** @type {number} */ duration) => {
    const times = [];
    for (const end = performance.now() + duration; times.length < 2 || performance.now() < end;) {
      const input = prepare(round++);
      times.push(milliseconds(() => run(input)));
    }
    return times.toSorted((a, b) => a - b);
  };
  sample(300);
  const times = sample(150);
  return { time: times[times.length >> 2], digest };
}
