// Groups disagreements, so that thousands read as a few faults.
//
// A *kind* is a symptom, with the traits that a shrunken case still has. A case with those traits and more is counted with
// that kind. A hang, and the flaw of a pattern that is accepted, make a kind with no traits.
import { Shrinker, shrinkHang } from './shrink.js';
import { keyOf } from './smaller.js';
import { TRAITS, traitsOf } from './traits.js';
import { ACCEPTS, type Disagreement, HANGS, type Trial } from './trial.js';

export interface Kind {
  name: string;
  /** How many of the cases are of it. */
  count: number;
  /** Each shrunken case once, the smallest first. */
  examples: Disagreement[];
}

interface Marked extends Disagreement {
  traits: bigint;
}

const SHRUNK_AT_ONCE = 300;

/** Of a kind that is known without shrinking. */
const SHRUNK_AS_EXAMPLES = 3;

const needsTraits = (symptom: string): boolean => symptom !== HANGS && !symptom.startsWith(ACCEPTS);

const mark = (found: Disagreement): Marked => ({
  ...found,
  traits: needsTraits(found.symptom) ? traitsOf(found.test) : 0n,
});

const covers = (kind: Marked, other: Marked): boolean =>
  kind.symptom === other.symptom && (kind.traits === 0n ? other.traits : kind.traits & other.traits) === kind.traits;

const namesOf = (traits: bigint): string[] =>
  TRAITS.filter((_, index) => (traits >> BigInt(index)) & 1n).map(({ name }) => name);

const sizeOf = ({ test }: Disagreement): number => test.source.length + test.flags.length + test.input.length;

/** The cases that no other covers, each with those that it does. */
function group(shrunken: Marked[]): Map<Marked, Marked[]> {
  const groups = new Map<Marked, Marked[]>();
  const ranked = shrunken.map((it) => ({ it, rank: 1000 * namesOf(it.traits).length + sizeOf(it) }));
  for (const { it } of ranked.toSorted((left, right) => left.rank - right.rank)) {
    // Of several, the last has the most in common with it.
    const first = [...groups.keys()].findLast((kind) => covers(kind, it));
    if (first) groups.get(first)!.push(it);
    else groups.set(it, [it]);
  }
  return groups;
}

function kindOf([{ symptom, traits }, members]: [Marked, Marked[]]): Kind {
  // Examples with other traits say more than variants of the first.
  const firsts = members.filter((it, index) => it.traits !== members[index - 1]?.traits);
  const examples = new Map([...firsts, ...members].map((found) => [keyOf(found.test), found]));
  const names = namesOf(traits).filter((name, _, all) => name !== 'the flag u or v' || !all.includes('the flag v'));
  const name = traits === 0n ? symptom : `${symptom}, with ${names.join(', ')}`;
  return { name, count: members.length, examples: [...examples.values()] };
}

/** Those that resemble no kind so far go first, so that one common fault does not hide a rare one. */
async function kindsByTraits(shrinker: Shrinker, disagreements: Disagreement[], allowance: number): Promise<Kind[]> {
  const shrunken: Marked[] = [];
  let waiting = disagreements.map(mark);
  while (waiting.length > 0 && shrinker.spent < allowance) {
    const known = [...group(shrunken).keys()];
    const isNew = (it: Marked) => !known.some((kind) => covers(kind, it));
    waiting = [...waiting.filter(isNew), ...waiting.filter((it) => !isNew(it))];
    // A case that is only half shrunk would make a kind of its own, so those that have begun may take longer.
    shrunken.push(...(await shrinker.shrink(waiting.splice(0, SHRUNK_AT_ONCE), 2 * allowance)).map(mark));
  }
  return Array.from(group(shrunken), kindOf);
}

/** It stops shrinking once it has tried `allowance` cases, and leaves the rest of the disagreements out. */
export async function kindsOf(trial: Trial, disagreements: Disagreement[], allowance: number): Promise<Kind[]> {
  const bySize = disagreements.toSorted((left, right) => sizeOf(left) - sizeOf(right));
  const symptoms = new Set(bySize.map(({ symptom }) => symptom).filter((symptom) => !needsTraits(symptom)));
  const shrinker = new Shrinker(trial);
  const kinds: Kind[] = [];
  for (const symptom of symptoms) {
    const members = bySize.filter((it) => it.symptom === symptom);
    const shrunken =
      symptom === HANGS
        ? [await shrinkHang(trial, members[0])]
        : await shrinker.shrink(members.slice(0, SHRUNK_AS_EXAMPLES), Infinity);
    kinds.push({ ...kindOf([...group(shrunken.map(mark))][0]), count: members.length });
  }
  kinds.push(
    ...(await kindsByTraits(
      shrinker,
      bySize.filter((it) => needsTraits(it.symptom)),
      allowance,
    )),
  );
  return kinds.toSorted((left, right) => right.count - left.count);
}
