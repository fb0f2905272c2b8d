// The way into the engine. All that mirrors the module's memory belongs to one `Instance`, so one assignment gives it all up.
//
// A stack overflow can stop a call at any function, and the timeout of a `vm` script runs no `finally`. So nothing is
// ever cleaned up. A call marks the instance as busy, only its normal end clears the mark, and the next call replaces an
// instance that is still marked. The same survives a trap, and gives back memory, which in WebAssembly never shrinks.
import { SavedRangeError } from '../intrinsics.js';
import { afterCollection } from './collection.js';
import { errorOfTrap } from './failures.js';
import { Instance } from './instance.js';
import type { Searcher } from './patterns.js';
import { KEPT_BYTES, SLACK } from './thresholds.js';

export const engine = { instance: undefined as Instance | undefined };

/** Every way in starts here. If there can be no instance, it says why. */
export function currentInstance(): Instance {
  const { instance } = engine;
  return instance !== undefined && !instance.isBusy ? instance : replaceInstance();
}

function replaceInstance(): Instance {
  // The host may need the old one's memory for the new one.
  engine.instance = undefined;
  return (engine.instance = new Instance());
}

/** Runs `work`, which must not run the program's code, with a pattern compiled. Throws the pattern's SyntaxError. */
export function withCompiled<Result>(searcher: Searcher, work?: (instance: Instance) => Result): Result {
  const instance = currentInstance();
  let refusal, result;
  instance.isBusy = true;
  try {
    if (searcher.owner !== instance.id) refusal = instance.patterns.add(instance, searcher);
    if (refusal === undefined) result = work?.(instance);
  } catch (cause) {
    tidyLater();
    throw errorOfTrap(cause, searcher, instance);
  }
  instance.isBusy = false;
  if (refusal !== undefined) throw refusal;
  if (instance.patterns.cache.bytes > KEPT_BYTES) tidyLater();
  return result as Result;
}

/** Makes sure that a pattern is valid. No limit applies to that, so a lack of memory is a plain RangeError. */
export function compile<Kind extends Searcher>(searcher: Kind): Kind {
  if (searcher.owner === currentInstance().id) return searcher;
  try {
    withCompiled(searcher);
  } catch (error) {
    throw (error as Error).name === 'LimitError' ? new SavedRangeError((error as Error).message) : error;
  }
  return searcher;
}

/** Lets go of subjects, of patterns beyond the usual room, and of a large memory, once they are out of use. */
export const tidyLater = (): void => afterCollection(tidy);

/** Returns whether to look again later. */
function tidy(): boolean {
  const { instance } = engine;
  engine.instance = undefined;
  if (instance === undefined || instance.isBusy) return false;
  const { batch, patterns, subjects } = instance;
  batch.searcher = undefined;
  batch.subject = '';
  subjects.cache.sweep(0);
  const hasSubjects = subjects.cache.bytes > 0;
  const hasPatterns = patterns.tidy();
  if (hasSubjects || instance.size <= 2 * KEPT_BYTES + SLACK * patterns.cache.bytes) engine.instance = instance;
  return hasSubjects || hasPatterns;
}
