// The machine that the theorems are about gives the product's results, and the product keeps near its bound.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { buildModel } from '../../scripts/lib/build-model.js';
import { TRAP_COUNTS } from './cases.js';
import { compare } from './compare.js';

const files = await buildModel();
const isFull = Boolean(process.env.FULL_TESTS);

/** The fewest searches that each must yield, and its cases. */
const CORPORA = {
  'tests/cases': [600, 'writtenCases'],
  'a sample of the small patterns': [50_000, 'someSmallCases', isFull ? 1 : 17],
  'random cases over the whole grammar': isFull ? [100_000, 'randomCases', 200_000] : [5000, 'randomCases', 10_000],
  'huge counts': [30, 'hugeCounts'],
};

async function check(t, comparison, leastSearches, name, argument) {
  const counts = await compare(comparison, files, name, argument);
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.searches >= leastSearches, JSON.stringify(counts));
  return counts;
}

describe(
  "the machine gives the product's results, and with its table keeps within the bound",
  { concurrency: 2 },
  () => {
    for (const [title, corpus] of Object.entries(CORPORA)) {
      test(`on ${title}`, async (t) => {
        const { searches, matches, tooSlowWithTable, tooSlowWithoutTable } = await check(t, 'machine', ...corpus);
        assert.ok(matches > searches / 10);
        assert.ok(tooSlowWithTable + tooSlowWithoutTable < searches / 1000);
      });
    }

    test('on the traps, at a size that is too much without the table', async (t) => {
      const { searches, tooSlowWithTable, tooSlowWithoutTable } = await check(t, 'machine', 14, 'traps', [300]);
      assert.equal(tooSlowWithTable, 0);
      assert.ok(tooSlowWithoutTable > searches / 2);
    });
  },
);

describe("the product's steps keep within a factor of the bound", { concurrency: 2 }, () => {
  async function checkSteps(t, ...corpus) {
    const counts = await check(t, 'steps', ...corpus);
    // Typically `stepsPerUnit` is the larger: it includes the budget of plain backtracking, and several visits to a state.
    const { median } = counts.stepsPerUnitToC;
    assert.ok(median > 1 && median < 250, `the median of stepsPerUnit is ${median} times c`);
    return counts;
  }

  for (const [title, corpus] of Object.entries(CORPORA)) test(`on ${title}`, (t) => checkSteps(t, ...corpus));

  test('on long runs and long strings', (t) => check(t, 'steps', 32, 'longInstructions'));

  for (const name of ['traps', 'coldTraps']) {
    test(`on ${name}, short and long`, async (t) => {
      const { largestRatioPastBudget } = await checkSteps(t, 1000, name, TRAP_COUNTS);
      assert.ok(largestRatioPastBudget > 1, 'the traps must come near the factor');
    });
  }
});

describe('neither stepsPerUnit nor c bounds the other', () => {
  const ratioFor = async (source) =>
    (await compare('steps', files, 'given', [{ source, flags: 'g', searches: [] }])).stepsPerUnitToC.median;

  test('c has a state for each count up to a maximum, where the product has a cap', async () => {
    assert.ok((await ratioFor('(?:a|aa){0,10}b')) > 1);
    assert.ok((await ratioFor('(?:a|aa){0,1000000}b')) < 0.01);
  });

  test('stepsPerUnit allows for each match to rebuild the captures of a lookaround', async () => {
    assert.ok((await ratioFor('(?=(a{10}))(?:a+)+b')) < 1000);
    assert.ok((await ratioFor('(?=(a{100000}))(?:a+)+b')) > 100_000);
  });
});
