import type { TraceStep } from '../api.js';
import { copyWide } from '../engine/copy.js';
import { errorOf } from '../engine/failures.js';
import { Instance } from '../engine/instance.js';
import type { Pattern } from '../engine/pattern.js';
import { NONE } from '../generated/protocol.js';
import { checkedPattern, requireString } from './analyze.js';

export function trace(source: string, flags: string | undefined, input: string): IterableIterator<TraceStep> {
  return steps(checkedPattern(source, flags), requireString('input', input));
}

/** A trace has an instance to itself. So it can pause for any time, and all its memory goes when it does. */
function* steps(pattern: Pattern, input: string): Generator<TraceStep, undefined> {
  const instance = new Instance();
  instance.compile(0, pattern.source, pattern.flags);
  copyWide(instance, input, 0, input.length, instance.reserve(0, 2 * input.length));
  instance.exports.start_trace(0, input.length);
  for (let more = 1; more === 1;) {
    more = instance.exports.advance_trace(0);
    if (more < 0) throw errorOf(more, pattern, instance);
    const reply = instance.reply();
    const [from, to] = [reply.number(), reply.number()];
    const [start, index, ...ends] = reply.numbers();
    for (const [operation, id] of reply.list(() => [reply.text(), reply.text()])) {
      const [section, , step] = id.split('/');
      const captures = Array.from({ length: ends.length / 2 }, (_, group): [number, number] | undefined =>
        ends[2 * group + 1] === NONE ? undefined : [ends[2 * group], ends[2 * group + 1]],
      );
      yield {
        operation,
        step,
        url: `https://tc39.es/ecma262/#${section}`,
        pattern: [from, to],
        start,
        index,
        captures,
      };
    }
  }
}
