// The compiler that the theorems are about emits the product's instructions.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { MissingSuite, locate } from '../../test262-harness/runner/suite.js';
import { buildModel } from '../../scripts/lib/build-model.js';
import { temporaryFolder } from '../support/index.js';
import { compare } from './compare.js';
import { test262Patterns } from './test262-patterns.js';

const files = await buildModel();
const isFull = Boolean(process.env.FULL_TESTS);

/** Those of proofs/extraction/listing.ml. */
const KINDS_OF_INSTRUCTION = 21;

async function check(t, leastPatterns, name, argument) {
  const { patterns, instructions } = await compare('bytecode', files, name, argument);
  t.diagnostic(`${patterns} patterns, ${Object.values(instructions).reduce((sum, count) => sum + count)} instructions`);
  assert.ok(patterns >= leastPatterns, `${patterns} patterns`);
  return Object.keys(instructions).length;
}

describe("the model's bytecode equals the Rust's", { concurrency: 2 }, () => {
  const folder = temporaryFolder();

  test('on tests/cases', async (t) => assert.equal(await check(t, 80, 'writtenCases'), KINDS_OF_INSTRUCTION));

  test('on all the small patterns', (t) => check(t, 30_000, 'smallCases'));

  test('on random patterns over the whole grammar', async (t) => {
    const wanted = isFull ? 100_000 : 5000;
    assert.equal(await check(t, wanted, 'randomCases', 2 * wanted), KINDS_OF_INSTRUCTION);
  });

  test('on huge counts', (t) => check(t, 30, 'hugeCounts'));

  test('on the patterns of Test262', async (t) => {
    let suite;
    try {
      suite = locate();
    } catch (error) {
      if (!(error instanceof MissingSuite)) throw error;
      return t.skip(error.message);
    }
    const { literals, constructed } = test262Patterns(suite, folder, isFull);
    await check(t, 4000, 'given', literals);
    await check(t, isFull ? 200_000 : 1000, 'given', constructed);
  });
});
