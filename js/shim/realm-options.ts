// The options in force for every RegExp but a Regexact. Patterns share one `Settings`, so changing it recompiles nothing.
import type { Limits, Options } from '../api.js';
import { assignProperties, create } from '../intrinsics.js';
import { LIMITS, checkCallback, copyOptions, settingsOf } from '../options.js';
import { type Scope, currentScope, runInScope } from './scope.js';
import { realmSettings } from './slots.js';

/** Those of `install` and `configure`. */
export let realmOptions: Options = create(null);

const NO_LIMITS = currentScope().limits;

/** The limits that `realmSettings` have been worked out from, beside those options. */
let enforced: Scope['limits'] | undefined = NO_LIMITS;

const merged = (first: Options, second: Options): Options => assignProperties(create(null), first, second);

/** Brings the settings in line with the options and the present scope. Returns whether they were out of date. */
export function enforceScope(): boolean {
  const { limits } = currentScope();
  if (limits === enforced) return false;
  enforced = undefined;
  assignProperties(realmSettings, settingsOf(merged(realmOptions, limits)));
  enforced = limits;
  return true;
}

/** Asking the stack for its scope is slow, and is needed only while some `withLimits` seems to be in force. */
export const endStaleLimits = (): boolean => enforced !== NO_LIMITS && enforceScope();

/** `copy` has been checked. */
export function replaceOptions(copy: Options): void {
  enforced = undefined;
  realmOptions = copy;
  enforceScope();
}

export function mergeOptions(given: Options | undefined): void {
  const copy = copyOptions(given);
  settingsOf(copy);
  replaceOptions(merged(realmOptions, copy));
}

export function runWithLimits<Result>(given: Limits, run: () => Result): Result {
  const copy = copyOptions(given, LIMITS);
  checkCallback('run', run);
  settingsOf(copy);
  return runUnder(merged(currentScope().limits, copy), run);
}

/** Calls `run` with these limits in place of those of any `withLimits`. */
export function runUnder<Result>(limits: Limits, run: () => Result): Result {
  try {
    return runInScope(() => (enforceScope(), run()), limits);
  } finally {
    enforceScope();
  }
}
