// The proved bound on steps, in numbers that are larger than the extracted model's.
import assert from 'node:assert/strict';
import { isValid } from './cases.js';

/** Each valid case with the model's machine for it, the `c` of the theorems, and the bound for a subject. */
export function* withBounds(model, cases) {
  for (const it of cases) {
    if (!isValid(it)) continue;
    const parsed = model.parse(it.source, it.flags);
    const machine = model.compileToBytecode(parsed);
    const instructions = machine.instructions();
    const sites = instructions.filter(({ op }) => op === 'Memo');
    const states = sites.map(({ bounds }) => bounds.reduce((product, bound) => product * (bound + 1), 2));
    // Only a run of hundreds of millions of characters makes the first factor overflow. The true one is then larger.
    const c = (machine.stepsPerState() ?? 2 ** 31 - 1) * states.reduce((sum, count) => sum + count, 1);
    if (c < 2 ** 31 - 1) assert.equal(c, machine.stepsPerCharacter(), it.source);
    const referred = new Set(instructions.flatMap(({ groups = [] }) => groups)).size;
    function boundFor(subject) {
      const n = parsed.byCodePoint ? [...subject].length : subject.length;
      return c * (n + 1) * (n + 2) ** (2 * referred);
    }
    yield { ...it, machine, c, boundFor };
  }
}
