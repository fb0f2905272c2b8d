// `source`, `flags` and the flag getters. They must see through a placeholder, and are quicker than the host's.
import {
  DOT_ALL,
  GLOBAL,
  HAS_INDICES,
  IGNORE_CASE,
  MULTILINE,
  STICKY,
  UNICODE,
  UNICODE_SETS,
  flagsText,
} from '../flags.js';
import { escapePattern } from './escape.js';
import { regExpPrototype } from './host.js';
import { requireObject } from './operations.js';
import { findPattern, patternOf } from './slots.js';

/** <https://tc39.es/ecma262/#sec-regexphasflag> */
function hasFlag(receiver: unknown, flag: number, name: string): boolean | undefined {
  const pattern = findPattern(receiver);
  if (pattern !== undefined) return (pattern.flags & flag) !== 0;
  return receiver === regExpPrototype ? undefined : void patternOf(receiver, name);
}

// Each getter is written out, so that each has its own inline caches.
export const accessors = {
  get source(): string {
    if ((this as unknown) === regExpPrototype) return '(?:)';
    const pattern = patternOf(this, 'source');
    return (pattern.escapedSource ??= escapePattern(pattern.source));
  },
  get flags(): string {
    const regexp: unknown = this;
    requireObject(regexp, '.flags');
    return flagsText(
      (regexp.hasIndices ? HAS_INDICES : 0) |
        (regexp.global ? GLOBAL : 0) |
        (regexp.ignoreCase ? IGNORE_CASE : 0) |
        (regexp.multiline ? MULTILINE : 0) |
        (regexp.dotAll ? DOT_ALL : 0) |
        (regexp.unicode ? UNICODE : 0) |
        (regexp.unicodeSets ? UNICODE_SETS : 0) |
        (regexp.sticky ? STICKY : 0),
    );
  },
  get hasIndices(): boolean | undefined {
    return hasFlag(this, HAS_INDICES, 'hasIndices');
  },
  get global(): boolean | undefined {
    return hasFlag(this, GLOBAL, 'global');
  },
  get ignoreCase(): boolean | undefined {
    return hasFlag(this, IGNORE_CASE, 'ignoreCase');
  },
  get multiline(): boolean | undefined {
    return hasFlag(this, MULTILINE, 'multiline');
  },
  get dotAll(): boolean | undefined {
    return hasFlag(this, DOT_ALL, 'dotAll');
  },
  get unicode(): boolean | undefined {
    return hasFlag(this, UNICODE, 'unicode');
  },
  get unicodeSets(): boolean | undefined {
    return hasFlag(this, UNICODE_SETS, 'unicodeSets');
  },
  get sticky(): boolean | undefined {
    return hasFlag(this, STICKY, 'sticky');
  },
};
