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
import { keepAtHand, latest, patternOf } from './slots.js';

/** <https://tc39.es/ecma262/#sec-regexphasflag> */
function hasFlag(receiver: unknown, flag: number, name: string): boolean | undefined {
  return receiver === regExpPrototype ? undefined : (patternOf(receiver, name).flags & flag) !== 0;
}

// Each getter is written out, so that it is small enough to be inlined into `flags`.
export const accessors = {
  get source(): string {
    if ((this as unknown) === regExpPrototype) return '(?:)';
    const pattern = patternOf(this, 'source');
    return (pattern.escapedSource ??= escapePattern(pattern.source));
  },
  get flags(): string {
    requireObject(this, '.flags');
    keepAtHand(this);
    return flagsText(
      (this.hasIndices ? HAS_INDICES : 0) |
        (this.global ? GLOBAL : 0) |
        (this.ignoreCase ? IGNORE_CASE : 0) |
        (this.multiline ? MULTILINE : 0) |
        (this.dotAll ? DOT_ALL : 0) |
        (this.unicode ? UNICODE : 0) |
        (this.unicodeSets ? UNICODE_SETS : 0) |
        (this.sticky ? STICKY : 0),
    );
  },
  get hasIndices(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & HAS_INDICES) !== 0 : hasFlag(this, HAS_INDICES, 'hasIndices');
  },
  get global(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & GLOBAL) !== 0 : hasFlag(this, GLOBAL, 'global');
  },
  get ignoreCase(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & IGNORE_CASE) !== 0 : hasFlag(this, IGNORE_CASE, 'ignoreCase');
  },
  get multiline(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & MULTILINE) !== 0 : hasFlag(this, MULTILINE, 'multiline');
  },
  get dotAll(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & DOT_ALL) !== 0 : hasFlag(this, DOT_ALL, 'dotAll');
  },
  get unicode(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & UNICODE) !== 0 : hasFlag(this, UNICODE, 'unicode');
  },
  get unicodeSets(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & UNICODE_SETS) !== 0 : hasFlag(this, UNICODE_SETS, 'unicodeSets');
  },
  get sticky(): boolean | undefined {
    return this === latest.regexp ? (latest.flags & STICKY) !== 0 : hasFlag(this, STICKY, 'sticky');
  },
};
