// The general path: any pattern, any subject and any options.
import * as protocol from '../generated/protocol.js';
import { currentInstance, tidyLater, withCompiled } from './engine.js';
import { errorOf, errorOfTrap, limitError } from './failures.js';
import { Account, meter, stepsSoFar } from './meter.js';
import type { Searcher } from './patterns.js';
import { FREELY_COMPARED, SLACK } from './thresholds.js';
import { END, GLANCE, SCAN, numberOf } from './window.js';

/** For a search that is a call of its own. None starts within another, and making an account for each would cost as much. */
const ALONE = new Account(false);

/**
 * As `search`. What earlier calls have left can make a search take other steps, or fill the memory. So one that fails for
 * either reason is made once more, with a new window or a new instance.
 */
export function searchGenerally(
  searcher: Searcher,
  subject: string,
  start: number,
  want: number,
  account = ALONE.renew(),
  isRetry = false,
): number {
  const instance = currentInstance();
  if (searcher.owner !== instance.id) withCompiled(searcher);
  const { exports, notes, patterns, subjects } = instance;
  const { index, settings, anchor } = searcher;
  const { engine, stepLimit, timeLimit, memoryLimit } = settings;
  const reach = want < 0 ? GLANCE : anchor === 0 ? SCAN : anchor === protocol.AT_THE_END ? END : GLANCE;
  const room = want < 0 ? 0 : want;
  const isWatched = timeLimit !== Infinity || meter.onQuantum !== undefined;
  let mode = (engine << protocol.ENGINE_SHIFT) | (isWatched ? protocol.WATCHED : 0);
  mode |= (want < 0 ? protocol.STICKY : 0) | (account.reports ? protocol.REPORTS : 0);
  let result = protocol.STOPPED;
  instance.isBusy = true;
  try {
    if (instance.account !== account) instance.account = account;
    if (account.settings !== settings) account.settings = settings;
    const before = stepsSoFar();
    const window = subjects.windowFor(subject, start, reach, account, isRetry);
    const mayRetry = account.steps === 0 && !(window.mode & protocol.NEW_TEXT);
    for (let at = start; account.overrun === undefined;) {
      const { from, to, length, mode: own } = window;
      const steps = stepLimit - account.steps;
      result = exports.search(index, numberOf(window), mode | own, at, from, to, length, room, steps, memoryLimit);
      window.mode &= ~protocol.NEW_TEXT;
      const { words } = instance;
      account.charge(1 + words[notes + protocol.STEPS]);
      meter.runaways += words[notes + protocol.RUNAWAYS];
      if (stepLimit !== Infinity) account.steps += exports.steps_of_search();
      if (words[notes + protocol.PATTERN_BYTES] !== 0) patterns.weigh(instance, searcher);
      if (result > protocol.NEEDS_EARLIER_INPUT) break;
      if (result <= protocol.NEEDS_INPUT) at = protocol.NEEDS_INPUT - result;
      window.grow(instance, result <= protocol.NEEDS_INPUT ? at : protocol.NONE);
    }
    subjects.keep(window, start > 0, stepsSoFar() - before, instance.words[notes + protocol.SESSION_BYTES] >>> 0);
    // An instance that is mostly free space stays marked, so it lasts only until the match has been read. If this subject
    // comes back, it needs the whole memory again.
    const isOversized = instance.size > SLACK * (subjects.cache.capacity + patterns.cache.capacity);
    if (isOversized) subjects.cache.weigh(window, window.bytes + instance.size / SLACK / 2);
    if (isOversized || window.length > FREELY_COMPARED) tidyLater();
    subjects.cache.trim();
    instance.isBusy = isOversized;
    isRetry = result === protocol.STEP_LIMIT && mayRetry;
    if (isRetry) account.steps = 0;
  } catch (cause) {
    tidyLater();
    const error = errorOfTrap(cause, searcher, instance);
    if (isRetry || (error as Error).name !== 'LimitError') throw error;
    isRetry = true;
  }
  if (isRetry) return searchGenerally(searcher, subject, start, want, account, true);
  // A call that has its answer gives it, however late.
  const isLate = account.overrun === 'TIME_LIMIT' && result >= 0 && !account.isLoop;
  if (account.overrun !== undefined && !isLate) throw limitError(account.overrun, searcher);
  if (result < 0 && result !== protocol.RUNAWAY) throw errorOf(result, searcher, instance);
  return result;
}
