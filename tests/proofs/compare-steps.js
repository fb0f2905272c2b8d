// Holds the product's count of steps, and the bound that it reports itself, against the proved bound.
import { Regexact, analyze } from 'regexact';
import core from '../../dist/core.cjs';
import { withBounds } from './bound.js';

/** The product backtracks plainly for so many steps before it thinks of the memo table, however short the subject. */
const BASE_BUDGET = 32_768;

/** It may take so many times the proved bound beyond its budget. Most cases need no `budgetPerUnit` for that. */
const FACTOR = 5;

function stepsOf(regexp, subject, lastIndex) {
  const before = core.workDone().steps;
  Object.assign(regexp, { lastIndex }).exec(subject);
  return core.workDone().steps - before;
}

/** Throws if the factor is passed. Otherwise it gives the largest ratios to the bound, and those of `stepsPerUnit` to `c`. */
export function compareSteps(model, cases) {
  const counts = { searches: 0, largestRatio: 0, largestRatioPastBudget: 0 };
  const ratios = new Map();
  for (const { source, flags, searches, budgetPerUnit = 0, c, boundFor } of withBounds(model, cases)) {
    for (const engine of ['auto', 'interpreter']) {
      const product = new Regexact(source, flags, { engine });
      for (const [subject, lastIndex] of searches) {
        const [steps, bound] = [stepsOf(product, subject, lastIndex), boundFor(subject)];
        if (steps > BASE_BUDGET + budgetPerUnit * subject.length + FACTOR * bound) {
          const report = { source, flags, engine, length: subject.length, steps, bound };
          throw new Error(`the product is beyond the bound: ${JSON.stringify(report)}`);
        }
        counts.searches++;
        counts.largestRatio = Math.max(counts.largestRatio, steps / bound);
        counts.largestRatioPastBudget = Math.max(counts.largestRatioPastBudget, (steps - BASE_BUDGET) / bound);
      }
    }
    const { growth, stepsPerUnit } = analyze(source, flags);
    if (growth === 'linear') ratios.set(`/${source}/${flags}`, stepsPerUnit / c);
  }
  const sorted = [...ratios.values()].sort((a, b) => a - b);
  const stepsPerUnitToC = { least: sorted[0], median: sorted[sorted.length >> 1], most: sorted.at(-1) };
  return { ...counts, linearPatterns: sorted.length, stepsPerUnitToC };
}
