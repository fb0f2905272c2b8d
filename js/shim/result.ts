// The array that `exec` returns, from the ends of the groups.
import type { GroupName, Pattern } from '../engine/pattern.js';
import { HAS_INDICES } from '../flags.js';
import { NONE } from '../generated/protocol.js';
import { Adopter, SavedArray, append, create, define, put, slice, uncurry } from '../intrinsics.js';

export type Ends = Int32Array;
export type Capture = string | undefined;

/** The text of the group whose ends are at `at`. */
export function captureAt(subject: string, ends: Ends, at: number): Capture {
  const end = ends[at + 1];
  return end === NONE ? undefined : slice(subject, ends[at], end);
}

/** Unlike `slice`, it asks for no species. */
const { toReversed } = Array.prototype as { toReversed?: (this: Capture[]) => Capture[] };
const copyOf = toReversed === undefined ? (array: Capture[]) => unmatched(array.length - 1) : uncurry(toReversed);

/** The whole match and each group. Neither a literal nor a copy has holes, so no setter can run. */
export function capturesOf(pattern: Pattern, subject: string, ends: Ends, at: number): Capture[] {
  const whole = slice(subject, ends[at], ends[at + 1]);
  return pattern.groupCount === 0 ? [whole] : withGroups(pattern, whole, subject, ends, at);
}

function withGroups(pattern: Pattern, whole: string, subject: string, ends: Ends, at: number): Capture[] {
  const { groupCount } = pattern;
  const captures =
    groupCount === 1
      ? [whole, undefined]
      : groupCount === 2
        ? [whole, undefined, undefined]
        : groupCount === 3
          ? [whole, undefined, undefined, undefined]
          : copyOf((pattern.unmatched ??= unmatched(groupCount)));
  captures[0] = whole;
  for (let group = 1; group <= groupCount; group++) {
    const end = ends[at + 2 * group + 1];
    if (end !== NONE) captures[group] = slice(subject, ends[at + 2 * group], end);
  }
  return captures;
}

function unmatched(groupCount: number): undefined[] {
  const captures = [undefined];
  while (captures.length <= groupCount) append(captures, undefined);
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

class Result extends Adopter {
  index = 0;
  input = '';
  groups: object | undefined = undefined;
}

export function resultOf(pattern: Pattern, subject: string, ends: Ends, at: number): RegExpExecArray {
  const result = new Result(capturesOf(pattern, subject, ends, at)) as RegExpExecArray;
  result.index = ends[at];
  result.input = subject;
  if (pattern.names !== undefined) result.groups = groupsOf(pattern.names, result) as Record<string, string>;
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
