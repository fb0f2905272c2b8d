// <https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.split%>
import { Account } from '../engine/meter.js';
import { matchWords } from '../engine/search.js';
import { ALL, NEXT } from '../engine/request.js';
import type { Pattern } from './pattern.js';
import { EITHER_UNICODE, STICKY, flagsIn, flagsText } from '../flags.js';
import { NO_MATCH } from '../generated/protocol.js';
import {
  append,
  appendText,
  arraysArePlain,
  getOwnPropertyDescriptor,
  hasOwn,
  lengthOf,
  matchKey,
  min,
  slice,
} from '../intrinsics.js';
import { searchWithinCall } from './call.js';
import { PatchedRegExp, instantiate, isOurConstructor, patternOfCopy } from './constructor.js';
import { callExec, exec } from './exec.js';
import { inheritOnLimit } from './limits.js';
import { noteMatch } from './last-match.js';
import { advanceStringIndex, isObject, requireObject, speciesConstructor, toLength, toText } from './operations.js';
import { type Capture, captureAt } from './result.js';
import { inheritListener, noteSplitter } from './runaways.js';
import { findPattern, keepAtHand } from './slots.js';

const toLimit = (limit: unknown): number => (limit === undefined ? 2 ** 32 - 1 : (limit as number) >>> 0);

export const splitMethods = {
  [Symbol.split](this: unknown, string: unknown, limit: unknown): Capture[] {
    requireObject(this, '[Symbol.split]');
    const subject = toText(string);
    const isRegExp = keepAtHand(this) !== undefined;
    const Species = speciesConstructor(this, PatchedRegExp);
    const text = toText(this.flags);
    const flags = flagsIn(text);
    if (!isRegExp || !isOurConstructor(Species) || text !== flagsText(flags) || subject === '' || isObject(limit)) {
      const splitter = new Species(this, flags & STICKY ? text : `${text}y`);
      return splitByExec(splitter, subject, toLimit(limit), flags);
    }
    // Our constructor would only read this property. Nothing could see its copy, unless through `exec`.
    void this[matchKey as typeof Symbol.match];
    const pattern = patternOfCopy(Species, findPattern(this)!, flags);
    const { prototype } = Species;
    const descriptor = getOwnPropertyDescriptor(prototype, 'exec');
    if (descriptor !== undefined && hasOwn(descriptor, 'value') && descriptor.value === exec && arraysArePlain())
      return splitBySearch(this, pattern, subject, toLimit(limit));
    const splitter = instantiate(patternOfCopy(Species, pattern, flags | STICKY), prototype);
    if (pattern.settings.reports) inheritListener(splitter, this);
    if (pattern.settings.hearsLimits) inheritOnLimit(splitter, this);
    return splitByExec(splitter, subject, toLimit(limit), flags);
  },
};

/** `flags` are those of the original. */
function splitByExec(splitter: RegExp, subject: string, limit: number, flags: number): Capture[] {
  if (!(flags & STICKY)) noteSplitter(splitter);
  const unicode = (flags & EITHER_UNICODE) !== 0;
  const account = new Account(true);
  const parts: Capture[] = [];
  if (limit === 0) return parts;
  if (subject === '') return callExec(splitter, splitter.exec, subject) === null ? [subject] : parts;
  let start = 0;
  for (let position = 0; position < subject.length;) {
    splitter.lastIndex = position;
    const result = callExec(splitter, splitter.exec, subject, NEXT, account);
    const end = result === null ? start : min(toLength(splitter.lastIndex), subject.length);
    if (end === start) {
      position = advanceStringIndex(subject, position, unicode);
      continue;
    }
    append(parts, slice(subject, start, position > start ? position : start));
    if (parts.length === limit) return parts;
    for (let group = 1, length = toLength(result!.length); group < length; group++) {
      append(parts, result![group]);
      if (parts.length === limit) return parts;
    }
    position = start = end;
  }
  append(parts, slice(subject, start));
  return parts;
}

/** The same result. One search finds the first position at which a sticky copy would match. */
function splitBySearch(regexp: RegExp, pattern: Pattern, subject: string, limit: number): Capture[] {
  const parts: Capture[] = [];
  if (limit === 0) return parts;
  const unicode = (pattern.flags & EITHER_UNICODE) !== 0;
  const length = lengthOf(subject);
  const account = new Account(true);
  let start = 0;
  for (let position = 0; position < length;) {
    const at = searchWithinCall(regexp, pattern, subject, position, ALL, account);
    const found = matchWords();
    if (at === NO_MATCH || found[at] === length) break;
    noteMatch(pattern, subject, found[at]);
    if (found[at + 1] === start) {
      position = advanceStringIndex(subject, position, unicode);
      continue;
    }
    appendText(parts, slice(subject, start, found[at]));
    if (parts.length === limit) return parts;
    for (let group = 1; group <= pattern.groupCount; group++) {
      appendText(parts, captureAt(subject, found, at + 2 * group));
      if (parts.length === limit) return parts;
    }
    position = start = found[at + 1];
    // A search from here would find this empty match again, and pass over it.
    if (found[at] === start) position = advanceStringIndex(subject, position, unicode);
  }
  appendText(parts, slice(subject, start));
  return parts;
}
