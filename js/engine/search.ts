// One search, by the cheapest route that can answer it.
import * as protocol from '../generated/protocol.js';
import { lengthOf, min } from '../intrinsics.js';
import { copy } from './copy.js';
import { currentInstance, engine, withCompiled } from './engine.js';
import { errorOfTrap, limitError } from './failures.js';
import { searchGenerally } from './general.js';
import type { Instance } from './instance.js';
import { type Account, endQuantum, meter } from './meter.js';
import type { Searcher } from './patterns.js';
import { FIRST, NEXT } from './request.js';
import { Screen } from './screen.js';
import { GROWTH, MAX_ROOM, MAX_SHORT } from './thresholds.js';

/**
 * The start and the end of each group, from the index that `search` returned. `NONE` ends a group that has not matched.
 * They are good until the engine is next used.
 */
export const matchWords = (): Int32Array => engine.instance!.words;

/**
 * Returns `NO_MATCH`, an index into `matchWords`, or `RUNAWAY` if the account reports those. `start` must lie within the
 * subject, and `request.ts` has the values of `want`. Without an account, the search is a call of its own.
 */
export function search(searcher: Searcher, subject: string, start: number, want: number, account?: Account): number {
  // 1. The last search has found this match ahead.
  if (want >= NEXT && isAhead(searcher, subject, start)) return fromBatch(engine.instance!, searcher, account);
  // 2. One character rules the search out.
  const { screen } = searcher;
  const steps =
    screen === undefined
      ? 0
      : want < 0 || searcher.anchor === protocol.AT_THE_START
        ? screen.rulesOutAt(subject, start)
        : screen.rulesOutFrom(subject, start);
  searcher.used = true;
  if (steps > 0 && searcher.settings.engine !== protocol.REFERENCE)
    return (spend(steps, searcher, account), protocol.NO_MATCH);
  // 3. The module answers: by the short path, or else by the general one.
  return ask(searcher, subject, start, want, account);
}

function isAhead(searcher: Searcher, subject: string, start: number): boolean {
  const { batch, words, subjects } = currentInstance();
  return searcher === batch.searcher && words[batch.next] === start && subjects.isHeld(batch.subject, subject);
}

function fromBatch({ words, batch }: Instance, searcher: Searcher, account: Account | undefined): number {
  const at = batch.next + 1;
  if (words[at] >= 0) return ((batch.next += searcher.batchWidth), at);
  if (words[at] === protocol.EXHAUSTED) return protocol.NO_MATCH;
  // The caller has used the whole batch, so it gets a longer one.
  return ask(searcher, batch.subject, words[at + 1], min(GROWTH * batch.room, MAX_ROOM), account);
}

/** This function is too large to inline, so the host optimises it once and not within each caller. */
function ask(searcher: Searcher, text: string, start: number, want: number, account: Account | undefined): number {
  if (--searcher.searchesBeforeScreen === 0) searcher.screen = screenOf(searcher);
  const instance = currentInstance();
  const { batch, copier, shortAddress } = instance;
  const { index, settings } = searcher;
  const length = lengthOf(text);
  let at = protocol.NEEDS_INPUT;
  batch.searcher = undefined;
  // The short path copies the whole subject, runs generated code for a few steps, and keeps nothing.
  if (length <= MAX_SHORT && searcher.hasCode && searcher.owner === instance.id && settings.generatesCode) {
    const room = want < 0 ? 0 : want;
    const mode = want < 0 ? protocol.STICKY : 0;
    instance.isBusy = true;
    try {
      if (copier !== undefined) at = copier.search(text, shortAddress, index, mode, start, length, room);
      else {
        const isWide = !copy(instance, text, 0, length, shortAddress, 1);
        if (isWide) copy(instance, text, 0, length, shortAddress, 2);
        at = instance.exports.search_short(index, isWide ? mode | protocol.WIDE : mode, start, length, room);
      }
    } catch (cause) {
      throw errorOfTrap(cause, searcher, instance);
    }
    instance.isBusy = false;
    const steps = instance.words[instance.notes + protocol.STEPS];
    spend(1 + length + steps, searcher, account);
    if (steps + (account?.steps ?? 0) > settings.stepLimit) at = protocol.NEEDS_INPUT;
    else if (account !== undefined && at !== protocol.NEEDS_INPUT) account.steps += steps;
  }
  // A batch is of use only if the next call can be known to have the same subject.
  if (want >= NEXT && !instance.subjects.canCompare(length) && !account?.isLoop) want = FIRST;
  if (at === protocol.NEEDS_INPUT) at = searchGenerally(searcher, text, start, want, account);
  if (want >= NEXT && at > 0) {
    batch.subject = text;
    batch.next = at + searcher.batchWidth - 1;
    batch.room = want;
    batch.searcher = searcher;
  }
  return at;
}

/** Counts work that a call has done outside the module, and throws if that passes its time limit or its budget. */
export function spend(steps: number, searcher: Searcher, account: Account | undefined): void {
  if (account !== undefined || (meter.left -= steps) < 0) settle(steps, searcher, account);
}

function settle(steps: number, searcher: Searcher, account: Account | undefined): void {
  if (account !== undefined) account.settings = searcher.settings;
  const overrun = account === undefined ? endQuantum() : account.charge(steps);
  if (overrun !== undefined) throw limitError(overrun, searcher);
}

const screenOf = (searcher: Searcher): Screen => withCompiled(searcher, (instance) => new Screen(instance, searcher));
