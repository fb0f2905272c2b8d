// Puts another matcher behind the product's built-in methods: an adapter, or the model in proofs/. In
// dist/test262-core.cjs, this takes the place of js/engine/search.ts, and of `compile` for the constructor.
import { compile as parse } from '../../js/engine/engine.js';
import type { Searcher } from '../../js/engine/patterns.js';
import { flagsText } from '../../js/flags.js';
import { NONE, NO_MATCH } from '../../js/generated/protocol.js';

export interface Matcher {
  /** The start and the end of each group, or -1 twice. Null is no match, and undefined an invalid pattern. */
  search(source: string, flags: string, subject: string, start: number, sticky: boolean): number[] | null | undefined;
  /** Without it, our parser decides. */
  isValid?(source: string, flags: string): boolean;
  /** Called between files. */
  forget?(): void;
}

/** Whoever loads the bundle provides it: see patch.ts. */
declare const matcher: Matcher;

const SavedSyntaxError = SyntaxError;
const invalid = (): Error => new SavedSyntaxError('the engine under test says that the pattern is invalid');
const flagsOf = (pattern: Searcher): string => flagsText(pattern.flags & 0xff);

/** The methods need the number and the names of the groups. A pattern that only the matcher accepts has none. */
function readGroups(pattern: Searcher): boolean {
  try {
    parse(pattern);
    return true;
  } catch (error) {
    if (error instanceof SavedSyntaxError && matcher.isValid) return false;
    throw error;
  }
}

export function compile<Kind extends Searcher>(pattern: Kind): Kind {
  if (matcher.isValid?.(pattern.source, flagsOf(pattern)) === false) throw invalid();
  readGroups(pattern);
  return pattern;
}

const found: Record<number, number> = Object.create(null);

export const matchWords = (): Record<number, number> => found;

export function search(pattern: Searcher, subject: string, start: number, want: number): number {
  const knowsGroups = readGroups(pattern);
  const ends = matcher.search(pattern.source, flagsOf(pattern), subject, start, want < 0);
  if (ends === undefined) throw invalid();
  if (ends === null) return NO_MATCH;
  if (knowsGroups && ends.length !== 2 * pattern.groupCount + 2)
    throw new Error(`the match has ${ends.length / 2} spans, but must have ${pattern.groupCount + 1}`);
  for (let index = 0; index < ends.length; index++) found[1 + index] = ends[index] < 0 ? NONE : ends[index];
  return 1;
}

/** Another matcher has no limits. */
export function spend(): void {}
