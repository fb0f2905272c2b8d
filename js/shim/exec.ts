// `exec` and `test`, and the operations that the other methods match through.
//
// Each method takes every step of the standard that a program can observe. When `exec` turns out to be ours, it calls
// `builtinMatch` instead, and so builds no result that nobody sees.
import { matchWords } from '../engine/search.js';
import type { Pattern } from './pattern.js';
import type { Account } from '../engine/meter.js';
import { AT_START, FIRST, NEXT } from '../engine/request.js';
import { GLOBAL, STICKY } from '../flags.js';
import { NO_MATCH } from '../generated/protocol.js';
import { SavedTypeError, apply, lengthOf } from '../intrinsics.js';
import { searchWithinCall } from './call.js';
import { noteMatch } from './last-match.js';
import { isObject, requireObject, toLength, toText } from './operations.js';
import { resultOf } from './result.js';
import { patternOf } from './slots.js';

/**
 * RegExpBuiltinExec from its third step on, without the result: <https://tc39.es/ecma262/#sec-regexpbuiltinexec>
 * `ahead` is what to want of a global pattern. Returns `NO_MATCH`, or an index into `matchWords`.
 */
export function builtinMatch(
  regexp: RegExp,
  pattern: Pattern,
  subject: string,
  lastIndex: number,
  ahead: number,
  account: Account | undefined,
): number {
  const { flags } = pattern;
  const want = flags & STICKY ? AT_START : flags & GLOBAL ? ahead : FIRST;
  const start = want === FIRST ? 0 : lastIndex;
  const at =
    start !== 0 && start > lengthOf(subject)
      ? NO_MATCH
      : searchWithinCall(regexp, pattern, subject, start, want, account);
  if (want !== FIRST) regexp.lastIndex = at === NO_MATCH ? 0 : matchWords()[at + 1];
  if (at !== NO_MATCH) noteMatch(pattern, subject, matchWords()[at]);
  return at;
}

/** RegExpBuiltinExec. It gives the result, or with `buildsResult` false what `builtinMatch` does. */
export function builtinExec<Builds extends boolean>(
  regexp: RegExp,
  subject: string,
  ahead: number,
  account: Account | undefined,
  buildsResult: Builds,
): Builds extends true ? RegExpExecArray | null : number;
export function builtinExec(
  regexp: RegExp,
  subject: string,
  ahead: number,
  account: Account | undefined,
  buildsResult: boolean,
): RegExpExecArray | null | number {
  let pattern = patternOf(regexp, 'exec');
  const value = regexp.lastIndex;
  const lastIndex = toLength(value);
  // Converting it may have called `compile`.
  if (typeof value !== 'number') pattern = patternOf(regexp, 'exec');
  const at = builtinMatch(regexp, pattern, subject, lastIndex, ahead, account);
  if (!buildsResult) return at;
  return at === NO_MATCH ? null : resultOf(pattern, subject, matchWords(), at);
}

export const execMethods = {
  exec(this: RegExp, string: unknown): RegExpExecArray | null {
    // The receiver is checked before the conversion, which may call `compile`.
    if (typeof string !== 'string') patternOf(this, 'exec');
    return builtinExec(this, toText(string), NEXT, undefined, true);
  },

  test(this: unknown, string: unknown): boolean {
    requireObject(this, '.test');
    const subject = toText(string);
    const method = this.exec;
    return method === exec
      ? builtinExec(this, subject, NEXT, undefined, false) !== NO_MATCH
      : callExec(this, method, subject) !== null;
  },
};

export const { exec } = execMethods;

/** RegExpExec, once it has read `method`: <https://tc39.es/ecma262/#sec-regexpexec> */
export function callExec(
  regexp: RegExp,
  method: unknown,
  subject: string,
  ahead = NEXT,
  account?: Account,
): RegExpExecArray | null {
  if (method === exec || typeof method !== 'function') return builtinExec(regexp, subject, ahead, account, true);
  const result = apply(method, regexp, [subject]);
  if (result !== null && !isObject(result)) throw new SavedTypeError('exec must return an object or null');
  return result as RegExpExecArray | null;
}
