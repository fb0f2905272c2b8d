// Where the attempts of a search start. The matches tell that, with no need to step to the end of an attempt.
import { type Found, matchAt, matchUpTo, rangeAt } from '../found.js';
import { splitsPair } from '../text.js';
import type { Subject } from './trace-from.js';

const cannotStartAt = ({ flags, text }: Subject, position: number): boolean =>
  (flags.includes('u') || flags.includes('v')) && splitsPair(text, position);

/** Undefined if the attempt at `start` is the last. */
export function nextAttempt(subject: Subject, found: Found, start: number): number | undefined {
  const match = matchAt(found, start);
  if (match === undefined ? subject.flags.includes('y') : !subject.flags.includes('g')) return undefined;
  const next = Math.max(start + 1, match === undefined ? 0 : rangeAt(found, match)[1]);
  if (next > subject.text.length) return undefined;
  return cannotStartAt(subject, next) ? next + 1 : next;
}

/** Undefined if the attempt at `start` is the first. */
export function previousAttempt(subject: Subject, found: Found, start: number): number | undefined {
  if (start === 0) return undefined;
  const previous = start - (cannotStartAt(subject, start - 1) ? 2 : 1);
  const match = matchUpTo(found, previous);
  const [matchStart, matchEnd] = match < 0 ? [0, 0] : rangeAt(found, match);
  return previous < matchEnd ? matchStart : previous;
}
