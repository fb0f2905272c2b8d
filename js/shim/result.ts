// The array that `exec` returns, from the ends of the groups.
import type { GroupName } from '../engine/patterns.js';
import type { Pattern } from './pattern.js';
import { HAS_INDICES } from '../flags.js';
import { NONE } from '../generated/protocol.js';
import { Adopter, SavedArray, arraysArePlain, create, define, put, slice } from '../intrinsics.js';

export type Ends = Int32Array;
export type Capture = string | undefined;

/** The text of the group whose ends are at `at`. */
export function captureAt(subject: string, ends: Ends, at: number): Capture {
  const end = ends[at + 1];
  return end === NONE ? undefined : slice(subject, ends[at], end);
}

/** The whole match and each group. The elements of a literal need no check for setters. */
export function capturesOf(groupCount: number, subject: string, ends: Ends, at: number): Capture[] {
  return groupCount === 0 ? [slice(subject, ends[at], ends[at + 1])] : withGroups(groupCount, subject, ends, at);
}

function withGroups(groupCount: number, subject: string, ends: Ends, at: number): Capture[] {
  if (groupCount > 3) return withManyGroups(groupCount, subject, ends, at);
  const whole = slice(subject, ends[at], ends[at + 1]);
  const first = captureAt(subject, ends, at + 2);
  if (groupCount === 1) return [whole, first];
  const second = captureAt(subject, ends, at + 4);
  return groupCount === 2 ? [whole, first, second] : [whole, first, second, captureAt(subject, ends, at + 6)];
}

function withManyGroups(groupCount: number, subject: string, ends: Ends, at: number): Capture[] {
  const captures = new SavedArray<Capture>(groupCount + 1);
  if (!arraysArePlain()) {
    for (let group = 0; group <= groupCount; group++) define(captures, group, captureAt(subject, ends, at + 2 * group));
    return captures;
  }
  for (let group = 0; group <= groupCount; group++, at += 2) {
    const end = ends[at + 1];
    const capture = end === NONE ? undefined : slice(subject, ends[at], end);
    // As `put`, but quick, because it sees only these arrays.
    if (group in captures) define(captures, group, capture);
    else captures[group] = capture;
  }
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

  // In older hosts, a default constructor spreads its arguments through the array iterator, which may be damaged.
  // oxlint-disable-next-line no-useless-constructor
  constructor(captures: Capture[]) {
    super(captures);
  }
}

export function resultOf(pattern: Pattern, subject: string, ends: Ends, at: number): RegExpExecArray {
  const result = new Result(capturesOf(pattern.groupCount, subject, ends, at)) as RegExpExecArray;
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
