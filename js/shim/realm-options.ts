// The options in force for every RegExp but a Regexact. Patterns share one `Settings`, so changing it recompiles nothing.
import type { Limits, Options } from '../api.js';
import { reconfigure } from '../engine/engine.js';
import { assignProperties, create } from '../intrinsics.js';
import { LIMITS, checkCallback, copyOptions, settingsOf } from '../options.js';
import { REALM, setOnLimit } from './limits.js';
import { listenToRealm } from './runaways.js';
import { realmSettings } from './slots.js';

/** Those of `install` and `configure`, and those of the calls of `withLimits` that are running. */
let options: Options = create(null);
let limits: Limits = create(null);

const merged = (first: Options, second: Options): Options => assignProperties(create(null), first, second);

/** Changes nothing if a value is bad. */
function enforce(newOptions: Options, newLimits: Limits): void {
  assignProperties(realmSettings, settingsOf(merged(newOptions, newLimits)));
  options = newOptions;
  limits = newLimits;
  listenToRealm(options.onRunaway);
  const { onLimit } = options;
  // A logger has patterns of its own, for which the limits of one call were not meant.
  setOnLimit(REALM, onLimit && ((error) => runUnder(create(null), () => onLimit(error))));
  reconfigure();
}

/** `copy` has been checked. */
export const replaceOptions = (copy: Options): void => enforce(copy, limits);

export function mergeOptions(given: Options | undefined): void {
  const copy = copyOptions(given);
  // A bad limit must not hide behind one of `withLimits`.
  settingsOf(copy);
  enforce(merged(options, copy), limits);
}

export function runWithLimits<Result>(given: Limits, run: () => Result): Result {
  const copy = copyOptions(given, LIMITS);
  checkCallback('run', run);
  return runUnder(merged(limits, copy), run);
}

function runUnder<Result>(inner: Limits, run: () => Result): Result {
  const outer = limits;
  enforce(options, inner);
  try {
    return run();
  } finally {
    enforce(options, outer);
  }
}
