// The searches of one call of a method: they share its limits, and may report a runaway.
import { AT_START, Account } from '../engine/request.js';
import type { Pattern } from './pattern.js';
import { search, searchTimed } from '../engine/search.js';
import { RUNAWAY } from '../generated/protocol.js';
import { isAnyWatched } from '../options.js';
import { REALM, noteError } from './limits.js';
import { listenerFor, report } from './runaways.js';

/** For a call that may search more than once. A program without limits makes none. */
export const newAccount = (): Account | undefined => (isAnyWatched ? new Account(true) : undefined);

/** Returns `NO_MATCH`, or an index into `matchWords`. Without an account, the search is a call of its own. */
export function searchWithinCall(
  regexp: RegExp,
  pattern: Pattern,
  subject: string,
  start: number,
  want: number,
  account: Account | undefined,
): number {
  try {
    return pattern.settings.isWatched
      ? searchWatched(regexp, pattern, subject, start, want, account)
      : search(pattern, subject, start, want, undefined);
  } catch (error) {
    throw noteError(error, regexp, pattern, subject.length);
  }
}

/** Repeats a match to learn its captures. Any runaway has been reported the first time. */
export function searchAgain(pattern: Pattern, subject: string, start: number): number {
  try {
    return search(pattern, subject, start, AT_START, pattern.settings.isWatched ? new Account(false) : undefined);
  } catch (error) {
    throw noteError(error, REALM, pattern, subject.length);
  }
}

function searchWatched(
  regexp: RegExp,
  pattern: Pattern,
  subject: string,
  start: number,
  want: number,
  loopAccount: Account | undefined,
): number {
  const { timeLimit, reports } = pattern.settings;
  const find = timeLimit !== Infinity && loopAccount !== undefined ? searchTimed : search;
  const account = loopAccount ?? new Account(false);
  const listener = reports ? listenerFor(regexp, pattern) : undefined;
  account.reports = listener !== undefined;
  const at = find(pattern, subject, start, want, account);
  if (at !== RUNAWAY) return at;
  report(listener!, regexp, pattern, subject.length);
  account.reports = false;
  return find(pattern, subject, start, want, account);
}
