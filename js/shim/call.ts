// The searches of one call of a method: they share its limits, and may report a runaway.
import { Account } from '../engine/meter.js';
import { AT_START } from '../engine/request.js';
import { search, spend } from '../engine/search.js';
import { RUNAWAY } from '../generated/protocol.js';
import { REALM, noteError } from './limits.js';
import type { Pattern } from './pattern.js';
import { enforceScope } from './realm-options.js';
import { report } from './runaways.js';

/** Returns `NO_MATCH`, or an index into `matchWords`. Without an account, the search is a call of its own. */
export function searchWithinCall(
  regexp: object,
  pattern: Pattern,
  subject: string,
  start: number,
  want: number,
  account: Account | undefined,
): number {
  try {
    // A match that is only repeated has had its runaway reported.
    return pattern.settings.reports && regexp !== REALM
      ? searchAndReport(regexp as RegExp, pattern, subject, start, want, account)
      : search(pattern, subject, start, want, account);
  } catch (error) {
    // The limit may be one that a `withLimits` has left behind when it was cut short.
    if (enforceScope()) return searchWithinCall(regexp, pattern, subject, start, want, account?.renew());
    throw noteError(error, regexp, pattern, subject.length);
  }
}

/** Repeats a match to learn its captures. */
export const searchAgain = (pattern: Pattern, subject: string, start: number): number =>
  searchWithinCall(REALM, pattern, subject, start, AT_START, undefined);

/** Counts work that a call does between its searches. */
export function spendWithinCall(
  regexp: RegExp,
  pattern: Pattern,
  subject: string,
  steps: number,
  account: Account | undefined,
): void {
  try {
    spend(steps, pattern, account);
  } catch (error) {
    if (!enforceScope()) throw noteError(error, regexp, pattern, subject.length);
    account?.renew();
  }
}

function searchAndReport(
  regexp: RegExp,
  pattern: Pattern,
  subject: string,
  start: number,
  want: number,
  account = new Account(false),
): number {
  account.reports = true;
  const at = search(pattern, subject, start, want, account);
  account.reports = false;
  if (at !== RUNAWAY) return at;
  report(regexp, pattern, subject.length);
  return search(pattern, subject, start, want, account);
}
