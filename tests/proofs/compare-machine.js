// Holds the model's machine against the product's results, and its count of steps against the proved bound.
import { Regexact } from 'regexact';
import { withBounds } from './bound.js';
import { search } from './compare-semantics.js';

/** A longer search is left out. The model's table is a list, so its time grows with the square of this. */
const MOST_STEPS = 200_000;

/** Throws at the first disagreement. Otherwise it counts the searches, and finds the largest share of the bound. */
export function compareMachine(model, cases) {
  const counts = { searches: 0, matches: 0, tooSlowWithTable: 0, tooSlowWithoutTable: 0, largestShare: 0 };
  for (const { source, flags, searches, machine, boundFor } of withBounds(model, cases)) {
    const product = new Regexact(source, flags.includes('d') ? flags : `d${flags}`);
    const { global, sticky } = product;
    for (const [subject, lastIndex] of searches) {
      const [expected, bound] = [String(search(product, subject, lastIndex)), boundFor(subject)];
      const report = (more) => JSON.stringify({ source, flags, subject, lastIndex, expected, bound, ...more });
      const [withTable, withoutTable] = [true, false].map((memoize) => {
        const outcome = machine.run(subject, global || sticky ? lastIndex : 0, {
          sticky,
          memoize,
          mostSteps: MOST_STEPS,
        });
        if (outcome.isFinished && String(outcome.ends) !== expected)
          throw new Error(`other result: ${report({ memoize, ...outcome })}`);
        return outcome;
      });
      if (withTable.steps > bound) throw new Error(`the machine is beyond its bound: ${report(withTable)}`);
      counts.searches++;
      if (expected !== 'null') counts.matches++;
      if (!withTable.isFinished) counts.tooSlowWithTable++;
      if (!withoutTable.isFinished) counts.tooSlowWithoutTable++;
      counts.largestShare = Math.max(counts.largestShare, withTable.steps / bound);
    }
  }
  return counts;
}
