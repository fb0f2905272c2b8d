// Takes the place of js/engine/search.ts, so that the product's built-in methods get every match from the model.
import { compile } from '../../js/engine/engine.js';
import type { Searcher } from '../../js/engine/patterns.js';
import { flagsText } from '../../js/flags.js';
import { NONE, NO_MATCH } from '../../js/generated/protocol.js';

/** Whoever loads the bundle provides it: see test262-harness/checkout/model.js. */
declare function searchModel(
  source: string,
  flags: string,
  subject: string,
  start: number,
  sticky: boolean,
): number[] | null;

const found: Record<number, number> = Object.create(null);

export const matchWords = (): Record<number, number> => found;

export function search(pattern: Searcher, subject: string, start: number, want: number): number {
  // The methods need the number and the names of the groups.
  compile(pattern);
  const ends = searchModel(pattern.source, flagsText(pattern.flags & 0xff), subject, start, want < 0);
  if (ends === null) return NO_MATCH;
  for (let index = 0; index < ends.length; index++) found[1 + index] = ends[index] < 0 ? NONE : ends[index];
  return 1;
}

/** The model has no limits. */
export function spend(): void {}
