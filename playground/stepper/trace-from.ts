// A trace that starts at any position of the text, as `exec` does from `lastIndex`, and that calls groups by their names.
import type { TraceStep } from '../../js/api.js';
import { checkedPattern } from '../../js/entries/core.js';
import { callsOf } from '../../js/tools/trace/calls.js';
import { stepsOf } from '../../js/tools/trace/index.js';

export interface Subject {
  source: string;
  flags: string;
  text: string;
}

/** `names` has the name of each group that has one, by its number. */
export function traceFrom(subject: Subject, from: number): { steps: Iterable<TraceStep>; names: Map<number, string> } {
  const { source, flags, text } = subject;
  const pattern = checkedPattern(source, flags);
  const names = new Map(pattern.names?.flatMap(({ name, groups }) => groups.map((group) => [group, name] as const)));
  const label = (group: number): string => (names.has(group) ? `${group} (${names.get(group)})` : `${group}`);
  return { steps: stepsOf(callsOf(pattern, text, from), source, flags, text, label), names };
}
