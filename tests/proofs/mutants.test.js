// Each comparison can fail: it tells the product from a model with one piece wrong, and the model from such Rust.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { buildModel } from '../../scripts/lib/build-model.js';
import { temporaryFolder } from '../support/index.js';
import { TRAP_COUNTS } from './cases.js';
import { compare } from './compare.js';
import { mutateCompiler, mutateEngine, mutateModel } from './mutate.js';

const onWrittenAndRandom = (comparison, complaint) => async (mutant) => {
  await assert.rejects(compare(comparison, mutant, 'writtenCases'), complaint);
  await assert.rejects(compare(comparison, mutant, 'randomCases', 200_000), complaint);
};

const onTraps = (comparison, complaint) => (mutant) =>
  assert.rejects(compare(comparison, mutant, 'traps', TRAP_COUNTS), complaint);

const disagrees = onWrittenAndRandom('semantics', /disagreement/);
const hasOtherBytecode = onWrittenAndRandom('bytecode', /other bytecode/);
const hasOtherResults = onWrittenAndRandom('machine', /other result/);
const machineIsTooSlow = onTraps('machine', /the machine is beyond its bound/);
const productIsTooSlow = onTraps('steps', /the product is beyond the bound/);

/** How each must show, and its mutation. */
const MODEL_MUTANTS = {
  'the empty check': [disagrees, 'semantics/Quantifiers.v', '(min =? 0) && (end_index y =? end_index x)%Z', 'false'],
  'the clearing of captures': [
    disagrees,
    'semantics/Quantifiers.v',
    'clear_captures (captures x) paren_index paren_count',
    'Ok (captures x)',
  ],
  'the backward order of a sequence': [
    disagrees,
    'semantics/Compile.v',
    '(* 3 *) Ok (match_sequence m1 m2 towards)',
    'Ok (match_sequence m1 m2 Forward)',
  ],
  'the text before an empty separator': [
    onWrittenAndRandom('methods', /another answer from a method/),
    'methods/Methods.v',
    'if e =? p then split_from fuel p (q + 1)',
    'if e =? p then split_from fuel (p + 1) (q + 1)',
  ],
  'the order of the targets of a lazy loop': [
    hasOtherBytecode,
    'engine/Emit.v',
    'else Fork exit 0',
    'else Fork 0 exit',
  ],
  'the inversion of a class': [hasOtherBytecode, 'engine/Lower.v', '(fst cc) (snd cc)', '(fst cc) false'],
  'the precedence of later writes': [
    hasOtherResults,
    'engine/Machine.v',
    'fun later => overlay later written',
    'fun later => overlay written later',
  ],
  'the recording of verdicts': [machineIsTooSlow, 'engine/Machine.v', '(state, result) :: table', 'table'],
  'the steps of a state in its bound': [productIsTooSlow, 'engine/Bound.v', '1 + list_max (1 :: costs code)', '1'],
};

// The mutants share its parser.
await buildModel();

describe('a comparison fails for a model without', { concurrency: 2 }, () => {
  for (const [name, [shows, ...mutation]] of Object.entries(MODEL_MUTANTS)) {
    const folder = temporaryFolder();
    test(name, async () => shows(await mutateModel(folder, mutation)));
  }
});

const NO_CLEARING = ['src/bytecode/loops.rs', 'op(clears.then_some(Op::Clear(groups))),', 'None,'];
const NO_RECORDING = ['src/vm/memoized.rs', '.record(context, at, Verdict::Failed);', '.verdict(context, at);'];
const WHOLE_BUILD = { skip: !process.env.FULL_TESTS && 'it builds a whole engine, so it runs only with --full' };

describe('a comparison fails for Rust without', () => {
  test('the clearing of captures, by its bytecode', async () => hasOtherBytecode(await mutateCompiler(NO_CLEARING)));

  test('the clearing of captures, by its results', WHOLE_BUILD, async () =>
    hasOtherResults(await mutateEngine(NO_CLEARING)),
  );

  test('the recording of failures, by its steps', WHOLE_BUILD, async () =>
    productIsTooSlow(await mutateEngine(NO_RECORDING)),
  );
});
