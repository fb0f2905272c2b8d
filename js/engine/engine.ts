// The engine: an instance of the module, its patterns and its subjects. The instance can be replaced at any time. That is
// how memory is given back, since WebAssembly's never shrinks, and how a trap is survived.
import { NONE, RUNAWAYS } from '../generated/protocol.js';
import { SavedInt32Array, SavedRangeError } from '../intrinsics.js';
import type { Settings } from '../options.js';
import { afterCollection } from './collection.js';
import { errorOfTrap } from './failures.js';
import { Instance } from './instance.js';
import { dropBatch, useWords } from './matches.js';
import { Patterns, type Searcher } from './patterns.js';
import { Subjects } from './subjects.js';
import { KEPT_BYTES } from './thresholds.js';

/** An instance is given up when its memory is so many times what the caches need. */
export const SLACK = 4;

export const patterns = new Patterns();
export const subjects = new Subjects();

export const engine = {
  instance: undefined as Instance | undefined,
  /** The settings that the instance has been given. */
  settings: undefined as Settings | undefined,
  /** Stays true if a call is cut short with no error to catch, as by the time limit of a `vm` script. */
  isBusy: false,
  earlierRunaways: 0,
};

/** In all instances so far. */
export const countRunaways = ({ instance } = engine): number =>
  engine.earlierRunaways + (instance === undefined ? 0 : instance.words[instance.notes + RUNAWAYS] >>> 0);

/** Starts the engine, or says why that cannot be done here. */
export function currentInstance(): Instance {
  if (engine.isBusy) discard();
  return (engine.instance ??= patterns.instance = subjects.instance = new Instance(useWords));
}

export function discard(): void {
  engine.isBusy = true;
  engine.earlierRunaways = countRunaways() || engine.earlierRunaways;
  engine.instance = engine.settings = patterns.instance = subjects.instance = undefined;
  useWords(new SavedInt32Array(0));
  dropBatch();
  patterns.cache.clear();
  subjects.cache.clear();
  engine.isBusy = false;
}

/** For an error that may have stopped the module half-way. Returns the one to throw. */
export function abandon(error: unknown, searcher: Searcher): unknown {
  const { instance } = engine;
  discard();
  return errorOfTrap(error, searcher, instance!);
}

/** Runs `work`, which must not run the program's code, with a pattern compiled. Throws the pattern's SyntaxError. */
export function withCompiled<Result>(searcher: Searcher, work?: (instance: Instance) => Result): Result {
  const instance = currentInstance();
  engine.isBusy = true;
  try {
    if (searcher.index === NONE) patterns.add(searcher);
    if (patterns.cache.bytes > KEPT_BYTES) tidyLater();
    return work?.(instance) as Result;
  } catch (error) {
    throw (error as Error).name === 'SyntaxError' ? error : abandon(error, searcher);
  } finally {
    engine.isBusy = false;
  }
}

/** Makes sure that a pattern is valid. No limit applies to that, so a lack of memory is a plain RangeError. */
export function compile<Kind extends Searcher>(searcher: Kind): Kind {
  if (searcher.index !== NONE) return searcher;
  currentInstance();
  try {
    withCompiled(searcher);
  } catch (error) {
    throw (error as Error).name === 'LimitError' ? new SavedRangeError((error as Error).message) : error;
  }
  return searcher;
}

/** Call it when the values of some settings have changed. */
export function reconfigure(): void {
  dropBatch();
  engine.settings = undefined;
}

/** Lets go of subjects, of patterns beyond the usual room, and of a large memory, once they are out of use. */
export const tidyLater = (): void => afterCollection(tidy);

/** Returns whether to look again later. */
function tidy(): boolean {
  if (engine.isBusy) discard();
  if (engine.instance === undefined) return false;
  dropBatch();
  subjects.cache.sweep(0);
  const hasSubjects = subjects.cache.bytes > 0;
  const hasPatterns = patterns.tidy();
  if (!hasSubjects && engine.instance.size > 2 * KEPT_BYTES + SLACK * patterns.cache.bytes) discard();
  return hasSubjects || hasPatterns;
}
