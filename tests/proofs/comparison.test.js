// The model that the theorems are about gives the product's results.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadModel } from '../../proofs/extraction/model.js';
import { buildModel } from '../../scripts/lib/build-model.js';
import { compare } from './compare.js';

const files = await buildModel();

async function check(t, leastSearches, name, count) {
  const counts = await compare('semantics', files, name, count);
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.searches >= leastSearches && counts.matches > counts.searches / 10, JSON.stringify(counts));
  return counts;
}

describe('the model agrees with the default engine and with the reference', { concurrency: true }, () => {
  test('on tests/cases', async (t) => {
    assert.equal((await check(t, 600, 'writtenCases')).tooSlow, 0);
  });

  test('on all the small patterns', async (t) => {
    const { invalid, tooSlow } = await check(t, 1_000_000, 'smallCases');
    assert.equal(invalid + tooSlow, 0);
  });

  test('on random cases over the whole grammar', async (t) => {
    const wanted = process.env.FULL_TESTS ? 100_000 : 5000;
    assert.ok((await check(t, wanted, 'randomCases', 2 * wanted)).tooSlow < wanted / 1000);
  });

  test('on huge counts', (t) => check(t, 30, 'hugeCounts'));
});

test('an early error that the parser had let through would be found', () => {
  const model = loadModel(files);
  const parsed = model.parse('(?<x>a)(?<y>b)[c-d]e{2,3}\\2', '');
  const isValid = (from, to) => model.compile({ ...parsed, tree: parsed.tree.replace(from, to) }).hasNoEarlyErrors;
  assert.ok(isValid('', ''));
  assert.ok(!isValid('"name":[121]', '"name":[120]'));
  assert.ok(!isValid('"character":100', '"character":98'));
  assert.ok(!isValid('"m":3', '"m":1'));
  assert.ok(!isValid('"group":2', '"group":3'));
});
