// `onRunaway`: whom to tell, and what they have been told.
//
// A Regexact's callback goes with the object, and not with its settings. So a fresh closure for each object still
// shares one compiled pattern, and is collected with its object.
import type { Options } from '../api.js';
import { fingerprintOf } from '../engine/cache.js';
import type { Pattern } from './pattern.js';
import { STICKY, flagsText } from '../flags.js';
import { SavedMap, mapGet, mapSet, weakGet, weakSet } from '../intrinsics.js';
import { escapePattern } from './escape.js';
import { keepingMatch } from './last-match.js';
import { realmOptions } from './realm-options.js';
import { currentScope, runInScope } from './scope.js';
import { hasOwnOptions } from './slots.js';

type Callback = NonNullable<Options['onRunaway']>;

/** A callback that has been told of so many patterns forgets them. */
const MAX_REPORTED = 1 << 16;
/** A callback may run away or pass a limit too, even with a new pattern each time. Beyond this depth, that goes unreported. */
const MAX_DEPTH = 2;

interface Listener {
  callback: Callback;
  /** The fingerprints of the patterns. Patterns refer to this record, so it must not lead to the callback. */
  reported: { fingerprints: Map<number, true>; count: number };
}

const byCallback = new WeakMap<Callback, Listener>();
const byObject = new WeakMap<object, Listener | undefined>();
/** The copies to which `split` has added the flag `y`. */
const splitters = new WeakMap<object, true>();

function listenerOf(callback: Callback): Listener {
  let listener = weakGet(byCallback, callback);
  if (listener === undefined)
    weakSet(byCallback, callback, (listener = { callback, reported: { fingerprints: new SavedMap(), count: 0 } }));
  return listener;
}

export function listenTo(regexact: RegExp, callback: Callback): void {
  weakSet(byObject, regexact, listenerOf(callback));
}

export function inheritListener(copy: RegExp, original: object): void {
  weakSet(byObject, copy, weakGet(byObject, original));
}

export function noteSplitter(copy: RegExp): void {
  weakSet(splitters, copy, true);
}

/** Undefined if nobody needs to hear that this pattern runs away. */
function listenerFor(regexp: RegExp, pattern: Pattern): Listener | undefined {
  const { onRunaway } = realmOptions;
  const listener = hasOwnOptions(pattern) ? weakGet(byObject, regexp) : onRunaway && listenerOf(onRunaway);
  return listener?.reported === pattern.reportedIn ? undefined : listener;
}

/** The source and the flags as the program has written them. */
export function describe(regexp: object, pattern: Pattern): { source: string; flags: string } {
  const source = (pattern.escapedSource ??= escapePattern(pattern.source));
  return { source, flags: flagsText(pattern.flags & (weakGet(splitters, regexp) ? 0xff & ~STICKY : 0xff)) };
}

/** Runs a callback of the options, unless too many are running. */
export function callBack(callback: () => void): void {
  if (currentScope().callbacks < MAX_DEPTH) runInScope(() => keepingMatch(callback), undefined, 1);
}

/** Calls back, unless that has been done for this source and these flags. */
export function report(regexp: RegExp, pattern: Pattern, length: number): void {
  const listener = listenerFor(regexp, pattern);
  if (listener === undefined || currentScope().callbacks === MAX_DEPTH) return;
  const { callback, reported } = listener;
  const { source, flags } = describe(regexp, pattern);
  const fingerprint = fingerprintOf(0, `${flags}/${source}`);
  pattern.reportedIn = reported;
  if (mapGet(reported.fingerprints, fingerprint)) return;
  if (reported.count++ === MAX_REPORTED) {
    reported.fingerprints = new SavedMap();
    reported.count = 1;
  }
  mapSet(reported.fingerprints, fingerprint, true);
  callBack(() => callback({ source, flags, length }));
}
