// One search. The batch or the screen may know its answer. Otherwise it takes the short path or the general one.
import { AT_THE_START, EXHAUSTED, NEEDS_INPUT, NO_MATCH, REFERENCE, STICKY, WIDE } from '../generated/protocol.js';
import { lengthOf, min } from '../intrinsics.js';
import { copy } from './copy.js';
import { abandon, currentInstance, engine, patterns, subjects, withCompiled } from './engine.js';
import { searchGenerally } from './general.js';
import { batch, matchWords } from './matches.js';
import type { Searcher } from './patterns.js';
import { type Account, NEXT } from './request.js';
import { Screen, mayLookFar } from './screen.js';
import { FREELY_COMPARED, MAX_ROOM, MAX_SCREENED, MAX_SHORT, SEARCHES_BEFORE_SCREEN } from './thresholds.js';

/**
 * Returns `NO_MATCH`, an index into `matchWords`, or `RUNAWAY` if the account reports those. `start` must lie within the
 * subject, and `request.ts` has the values of `want`. A pattern with a limit needs an account.
 */
export function search(searcher: Searcher, subject: string, start: number, want: number, account?: Account): number {
  if (searcher === batch.searcher && want >= NEXT && matchWords()[batch.next] === start && batch.subject === subject) {
    const at = batch.next + 1;
    if (matchWords()[at] < 0) return afterBatch(searcher, subject, at, account);
    batch.next = at + searcher.batchWidth - 1;
    return at;
  }
  const length = lengthOf(subject);
  const { screen, anchor } = searcher;
  searcher.used = true;
  if (typeof screen === 'number') {
    if ((searcher.screen = screen + 1) >= SEARCHES_BEFORE_SCREEN && hasEarnedScreen(searcher, screen))
      addScreen(searcher);
  } else if (want < 0 || anchor === AT_THE_START) {
    if (start < length && screen.rulesOutAt(subject, start) && searcher.settings.engine !== REFERENCE) return NO_MATCH;
  } else if (length <= MAX_SCREENED && screen.rulesOutFrom(subject, start) && searcher.settings.engine !== REFERENCE) {
    return NO_MATCH;
  }
  if (want >= 0 && length > MAX_SCREENED && mayLookFar(searcher, length)) {
    const at = searchUncopied(searcher, subject, length, start);
    if (at !== NEEDS_INPUT) return at;
  }
  return takePath(searcher, subject, length, start, want, account);
}

/** `search` for a loop with a deadline. Only the module reads the clock, so no screen or batch may answer for it. */
export const searchTimed: typeof search = (searcher, subject, start, want, account) =>
  takePath(searcher, subject, lengthOf(subject), start, min(want, NEXT), account);

/** The caller has used the whole batch, so it gets a longer one. */
function afterBatch(searcher: Searcher, subject: string, at: number, account: Account | undefined): number {
  const words = matchWords();
  batch.searcher = undefined;
  if (words[at] === EXHAUSTED) return NO_MATCH;
  if (lengthOf(subject) > FREELY_COMPARED) subjects.untimed += ((at - batch.first) / searcher.batchWidth) | 0;
  return takePath(searcher, subject, lengthOf(subject), words[at + 1], min(4 * batch.room, MAX_ROOM), account);
}

/**
 * The short path copies a short subject, runs generated code for a few steps, and keeps nothing. This function is too large
 * to inline, so the host optimises it once and not within each caller.
 */
function takePath(
  searcher: Searcher,
  subject: string,
  length: number,
  start: number,
  want: number,
  account: Account | undefined,
): number {
  batch.searcher = undefined;
  searcher.used = true;
  let at = NEEDS_INPUT;
  const instance = engine.instance!;
  const isShort = length <= MAX_SHORT && searcher.hasCode && searcher.settings.isUnhindered;
  if (isShort && instance.shortAddress !== 0 && !engine.isBusy) {
    const { copier, shortAddress } = instance;
    const room = want < 0 ? 0 : want;
    let mode = want < 0 ? STICKY : 0;
    engine.isBusy = true;
    try {
      if (copier !== undefined) {
        at = copier.search(subject, shortAddress, searcher.index, mode, start, length, room);
      } else {
        if (!copy(instance, subject, 0, length, shortAddress, 1)) {
          copy(instance, subject, 0, length, shortAddress, 2);
          mode |= WIDE;
        }
        at = instance.exports.search_short(searcher.index, mode, start, length, room);
      }
    } catch (error) {
      throw abandon(error, searcher);
    }
    engine.isBusy = false;
  }
  if (at === NEEDS_INPUT) {
    // A batch is of use only if the next call can be known to have the same subject.
    if (want > NEXT && !subjects.canCompare(length)) want = NEXT;
    at = searchGenerally(searcher, subject, length, start, want, account);
    // An instance that has been given up has left only the match.
    if (engine.instance === undefined || !subjects.canCompare(length)) return at;
  }
  if (want >= NEXT && at > 0) {
    batch.searcher = searcher;
    batch.subject = subject;
    batch.first = at;
    batch.next = at + searcher.batchWidth - 1;
    batch.room = want;
  }
  return at;
}

/** Building a screen takes time in proportion to the pattern, which for a large one could outlast a time limit. */
const hasEarnedScreen = ({ source, settings }: Searcher, searches: number): boolean =>
  searches >= 2 * source.length && (settings.timeLimit === Infinity || source.length < 4096);

function addScreen(searcher: Searcher): Screen {
  return withCompiled(searcher, (instance) => {
    const screen = (searcher.screen = new Screen(instance, searcher.index));
    patterns.weigh(searcher);
    return screen;
  });
}

/** Lets the host look for the pattern's literal. Returns `NEEDS_INPUT` if the subject must be copied after all. */
function searchUncopied(searcher: Searcher, subject: string, length: number, start: number): number {
  const screen = typeof searcher.screen === 'number' ? addScreen(searcher) : searcher.screen;
  // Its anchor is known only once it has been compiled.
  const index = searcher.anchor === 0 ? screen.findLiteral(subject, length, start) : undefined;
  if (index === undefined) return NEEDS_INPUT;
  return index < 0 ? NO_MATCH : currentInstance().noteMatch(index, screen.literal.length);
}
