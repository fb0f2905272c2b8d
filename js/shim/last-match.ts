// The last match, for `legacy.ts`. A match notes only where it started.
import type { Pattern } from './pattern.js';
import type { Capture } from './result.js';
import { REGEXACT, hasOwnOptions } from './slots.js';

/** Fields of one object are cheaper to set than variables of a module. */
export const last = {
  pattern: undefined as Pattern | undefined,
  subject: '',
  start: 0,
  /** Whether `captures` and `input` are those of this match. */
  settled: true,
  captures: [''] as Capture[],
  input: '',
  /** See `stand-ins.ts`. */
  onStandIn: undefined as (() => void) | undefined,
};

export function noteMatch(pattern: Pattern, subject: string, start: number): void {
  if (pattern.flags & REGEXACT) {
    if (hasOwnOptions(pattern)) return;
    last.onStandIn?.();
  }
  last.pattern = pattern;
  last.subject = subject;
  last.start = start;
  last.settled = false;
}

export function forgetMatch(): void {
  last.pattern = undefined;
  last.subject = last.input = '';
  last.start = 0;
  last.captures = [''];
  last.settled = true;
}

/** Runs code that the standard knows nothing of, so its matches must not show. */
export function keepingMatch(work: () => void): void {
  const { pattern, subject, start, settled, captures, input } = last;
  try {
    work();
  } finally {
    last.pattern = pattern;
    last.subject = subject;
    last.start = start;
    last.settled = settled;
    last.captures = captures;
    last.input = input;
  }
}
