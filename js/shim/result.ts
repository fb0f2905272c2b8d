// The array that `exec` returns, from the ends of the groups.
import type { GroupName, Pattern } from '../engine/pattern.js';
import { HAS_INDICES } from '../flags.js';
import { NONE } from '../generated/protocol.js';
import { SavedArray, create, define, put, slice } from '../intrinsics.js';

export type Ends = ArrayLike<number>;
export type Capture = string | undefined;

/** The text of the group whose ends are at `at`. */
export function captureAt(subject: string, ends: Ends, at: number): Capture {
  const end = ends[at + 1];
  return end === NONE ? undefined : slice(subject, ends[at], end);
}

/** The whole match and each group. The elements of a literal need no check for setters. */
export function capturesOf(groupCount: number, subject: string, ends: Ends, at: number): Capture[] {
  const whole = slice(subject, ends[at], ends[at + 1]);
  if (groupCount === 0) return [whole];
  const first = captureAt(subject, ends, at + 2);
  if (groupCount === 1) return [whole, first];
  const second = captureAt(subject, ends, at + 4);
  if (groupCount === 2) return [whole, first, second];
  const captures = new SavedArray<Capture>(groupCount + 1);
  put(captures, 0, whole);
  put(captures, 1, first);
  put(captures, 2, second);
  for (let group = 3; group <= groupCount; group++) put(captures, group, captureAt(subject, ends, at + 2 * group));
  return captures;
}

/** Of groups that share a name, at most one has a value. */
export function groupsOf<Value>(names: GroupName[], values: (Value | undefined)[]): Record<string, Value | undefined> {
  const object = create(null);
  for (let index = 0; index < names.length; index++) {
    const { name, groups } = names[index];
    let value = values[groups[0]];
    for (let other = 1; value === undefined && other < groups.length; other++) value = values[groups[other]];
    object[name] = value;
  }
  return object;
}

export function resultOf(pattern: Pattern, subject: string, ends: Ends, at: number): RegExpExecArray {
  const result = capturesOf(pattern.groupCount, subject, ends, at) as RegExpExecArray;
  const groups = pattern.names && (groupsOf(pattern.names, result) as Record<string, string>);
  // As in `put`.
  if ('index' in (result as object) || 'input' in (result as object) || 'groups' in (result as object)) {
    define(result, 'index', ends[at]);
    define(result, 'input', subject);
    define(result, 'groups', groups);
  } else {
    result.index = ends[at];
    result.input = subject;
    result.groups = groups;
  }
  if (pattern.flags & HAS_INDICES) define(result, 'indices', indicesOf(pattern, ends, at));
  return result;
}

/** <https://tc39.es/ecma262/#sec-makematchindicesindexpairarray> */
function indicesOf({ groupCount, names }: Pattern, ends: Ends, at: number): unknown[] {
  const indices = new SavedArray<[number, number] | undefined>(groupCount + 1);
  for (let group = 0; group <= groupCount; group++, at += 2) {
    put(indices, group, ends[at + 1] === NONE ? undefined : [ends[at], ends[at + 1]]);
  }
  define(indices, 'groups', names && groupsOf(names, indices));
  return indices;
}
