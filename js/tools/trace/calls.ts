// Runs the reference engine one call at a time: of a matcher, of a continuation, or a return from either.
import type { Pattern } from '../../shim/pattern.js';
import { Instance, copy, errorOf } from '../../entries/core.js';
import { FIRST_WINDOW, NONE } from '../../generated/protocol.js';

export type Range = [number, number];

export interface Step {
  operation: string;
  section: string;
  /** Which of the section's algorithms it belongs to, from 1 on. */
  algorithm: number;
  number: string;
  /** What its marker in `src/reference` `shows`, or `NONE`. */
  value: number;
}

/** Positions count code units. */
export interface Call {
  pattern: Range;
  /** Where the attempt started. */
  start: number;
  /** Where this part of the pattern started, or this iteration of it. */
  origin: number;
  index: number;
  /** For a loop, the iterations that have ended. */
  iterations: number;
  captures: (Range | undefined)[];
  steps: Step[];
}

/** A trace has an instance to itself. So it can pause for any time, and all its memory goes when it does. */
export function* callsOf(pattern: Pattern, input: string, lastIndex = 0): Generator<Call, undefined> {
  const instance = new Instance();
  instance.compile(0, pattern.source, pattern.flags);
  copy(instance, input, 0, input.length, instance.reserve(FIRST_WINDOW, 2 * input.length), 2);
  instance.exports.start_trace(0, input.length, lastIndex);
  for (let more = 1; more === 1;) {
    more = instance.exports.advance_trace(0);
    if (more < 0) throw errorOf(more, pattern, instance);
    const reply = instance.reply();
    const [from, to, origin, iterations] = reply.numbers();
    const [start, index, ...ends] = reply.numbers();
    const captures = Array.from({ length: ends.length / 2 }, (_, group): Range | undefined =>
      ends[2 * group + 1] === NONE ? undefined : [ends[2 * group], ends[2 * group + 1]],
    );
    const steps = reply.list(() => {
      const operation = reply.text();
      const [section, algorithm, number] = reply.text().split('/');
      return { operation, section, algorithm: +algorithm, number, value: reply.number() };
    });
    yield { pattern: [from, to], start, origin, index, iterations, captures, steps };
  }
}
