// The general path: any pattern, any subject and any options.
import * as protocol from '../generated/protocol.js';
import { SavedInt32Array } from '../intrinsics.js';
import { learnRepresentations } from './copy.js';
import { SLACK, abandon, discard, engine, patterns, subjects, tidyLater, withCompiled } from './engine.js';
import { errorOf } from './failures.js';
import { matchWords, useWords } from './matches.js';
import type { Searcher } from './patterns.js';
import type { Account } from './request.js';
import { FREELY_COMPARED } from './thresholds.js';
import { END, GLANCE, SCAN, type Window, numberOf } from './window.js';

/**
 * As `search`. It is one function, too large to inline, so that the host optimises it once and not within each caller.
 *
 * What earlier calls have left can make a search take other steps, or fill the memory. So one that fails for either
 * reason is made again without it, and a loop with a step limit does without it from the start.
 */
export function searchGenerally(
  searcher: Searcher,
  subject: string,
  length: number,
  start: number,
  want: number,
  account: Account | undefined,
  isRetry = false,
): number {
  if (length > FREELY_COMPARED) {
    if (!account?.isOpen) learnRepresentations();
    tidyLater();
  }
  if (searcher.index === protocol.NONE || engine.isBusy) withCompiled(searcher);
  const instance = engine.instance!;
  const { exports, notes } = instance;
  const { index, settings, anchor } = searcher;
  const reach = want < 0 ? GLANCE : anchor === 0 ? SCAN : anchor === protocol.AT_THE_END ? END : GLANCE;
  const isAlone = settings.stepLimit !== Infinity && (isRetry || account!.isLoop);
  const room = want < 0 ? 0 : want;
  let mode = (want < 0 ? protocol.STICKY : 0) | (account?.reports ? protocol.REPORTS : 0);
  let window: Window, result: number, isFresh: boolean;
  engine.isBusy = true;
  try {
    if (settings !== engine.settings) {
      exports.configure(settings.engine, settings.stepLimit, settings.memoryLimit, settings.timeLimit);
      engine.settings = settings;
    }
    if (account?.isOpen) {
      exports.resume_call(account.steps, account.deadline);
      mode |= protocol.CONTINUES;
    }
    window = isAlone
      ? subjects.ownWindow(subject, length, start, reach, account!)
      : subjects.windowFor(subject, length, start, reach);
    isFresh = isAlone || (window.mode & protocol.NEW_TEXT) !== 0;
    for (let position = start; ; mode |= protocol.CONTINUES) {
      const { from, to } = window;
      result = exports.search(index, numberOf(window), mode | window.mode, position, from, to, length, room);
      window.mode &= ~protocol.NEW_TEXT;
      if (instance.words[notes + protocol.PATTERN_BYTES] !== 0) patterns.weigh(searcher);
      if (result > protocol.NEEDS_EARLIER_INPUT) break;
      if (result <= protocol.NEEDS_INPUT) position = protocol.NEEDS_INPUT - result;
      const deadline = settings.timeLimit === Infinity ? Infinity : exports.deadline_of_call();
      subjects.grow(window, result <= protocol.NEEDS_INPUT ? position : protocol.NONE, deadline);
    }
    subjects.keep(window, start > 0, instance.words[notes + protocol.SESSION_BYTES] >>> 0);
    if (searcher.hasCode && settings.isUnhindered) instance.openShortPath();
    if (settings.isLimited) {
      account!.isOpen = true;
      account!.steps = result === protocol.STEP_LIMIT && !isFresh ? 0 : exports.steps_of_call();
      account!.deadline = exports.deadline_of_call();
    }
  } catch (cause) {
    const error = abandon(cause, searcher);
    if (isRetry || (error as Error).name !== 'LimitError') throw error;
    return searchGenerally(searcher, subject, length, start, want, account, true);
  }
  engine.isBusy = false;
  if (result === protocol.STEP_LIMIT && !isFresh)
    return searchGenerally(searcher, subject, length, start, want, account, true);
  const error = result < 0 && result !== protocol.RUNAWAY ? errorOf(result, searcher, instance) : undefined;
  const { bytes, capacity } = subjects.cache;
  if (instance.size > SLACK * (capacity + patterns.cache.capacity)) result = giveBack(searcher, window, result);
  else if (bytes > capacity) withCompiled(searcher, trimSubjects);
  if (error !== undefined) throw error;
  return result;
}

const trimSubjects = (): void => subjects.cache.trim();

/** Gives up an instance that is mostly free space, and keeps the match. Returns where that is then. */
function giveBack({ groupCount }: Searcher, window: Window, result: number): number {
  // If this subject comes back, it needs the whole memory again.
  subjects.cache.weigh(window, window.bytes + engine.instance!.size / SLACK / 2);
  subjects.cache.evict(window);
  const count = result > 0 ? 2 * (groupCount + 1) : 0;
  const kept = new SavedInt32Array(1 + count);
  for (let index = 0; index < count; index++) kept[1 + index] = matchWords()[result + index];
  discard();
  useWords(kept);
  return count > 0 ? 1 : result;
}
