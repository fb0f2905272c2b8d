// What happens to a `LimitError` before it is thrown: it is described, counted, and shown to `onLimit`.
import type { Options } from '../api.js';
import { LimitError } from '../errors.js';
import { create, isPrototypeOf, weakGet, weakSet } from '../intrinsics.js';
import { withoutBudget } from './budget.js';
import type { Pattern } from './pattern.js';
import { realmOptions, runUnder } from './realm-options.js';
import { callBack, describe } from './runaways.js';
import { hasOwnOptions } from './slots.js';

export const limitsPassed = { STEP_LIMIT: 0, TIME_LIMIT: 0, MEMORY_LIMIT: 0, BUDGET: 0 };

/** As with `onRunaway`, a Regexact's callback goes with the object. */
const callbacks = new WeakMap<object, Options['onLimit']>();

/** In place of a RegExp object, for a match that the realm makes by itself. */
export const REALM = {};

export const setOnLimit = (owner: object, onLimit: Options['onLimit']): void => weakSet(callbacks, owner, onLimit);
export const inheritOnLimit = (copy: object, original: object): void => setOnLimit(copy, weakGet(callbacks, original));

/** For whatever a search has thrown. Returns it, unless `onLimit` throws. */
export function noteError(error: unknown, regexp: object, pattern: Pattern, length: number): unknown {
  const limit = error as LimitError;
  // One from a match in `onRunaway` has been here before.
  if (!isPrototypeOf(LimitError.prototype, limit) || limit.length !== undefined) return error;
  const { source, flags } = describe(regexp, pattern);
  limit.source = source;
  limit.flags = flags;
  limit.length = length;
  limitsPassed[limit.code]++;
  const onLimit = hasOwnOptions(pattern) ? weakGet(callbacks, regexp) : realmOptions.onLimit;
  // A logger has patterns of its own, for which the limits of one call and the budget of one request were not meant.
  if (onLimit !== undefined) callBack(() => withoutBudget(() => runUnder(create(null), () => onLimit(limit))));
  return error;
}
