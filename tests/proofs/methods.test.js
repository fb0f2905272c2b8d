// The methods that the theorems are about answer as the product's do.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { buildModel } from '../../scripts/lib/build-model.js';
import { compare } from './compare.js';

const files = await buildModel();

const CORPORA = {
  'tests/cases': ['writtenCases'],
  'a sample of the small patterns': ['someSmallCases', process.env.FULL_TESTS ? 7 : 101],
  'random cases over the whole grammar': ['randomCases', process.env.FULL_TESTS ? 200_000 : 10_000],
};

describe("the model's methods give the product's results and lastIndex", { concurrency: 2 }, () => {
  for (const [title, corpus] of Object.entries(CORPORA)) {
    test(`on ${title}`, async (t) => {
      const counts = await compare('methods', files, ...corpus);
      t.diagnostic(JSON.stringify(counts));
      assert.ok(counts.calls > 4000 && counts.withSeveralMatches > 20 && counts.tooSlow < counts.calls / 500);
    });
  }
});
