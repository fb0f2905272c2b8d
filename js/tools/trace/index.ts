import type { TraceStep } from '../../api.js';
import type { Pattern } from '../../shim/pattern.js';
import { checkedPattern, requireString } from '../../entries/core.js';
import { callsOf } from './calls.js';
import { explain } from './explain.js';
import { part } from './phrases.js';

export function trace(source: string, flags: string | undefined, input: string): IterableIterator<TraceStep> {
  return steps(checkedPattern(source, flags), flags ?? '', requireString('input', input));
}

/** The engine stays one call ahead, because a sentence may say where matching goes on. */
function* steps(pattern: Pattern, flags: string, input: string): Generator<TraceStep, undefined> {
  const { source } = pattern;
  const readsCodePoints = flags.includes('u') || flags.includes('v');
  const calls = callsOf(pattern, input);
  for (let call = calls.next().value, previous = call!; call !== undefined;) {
    const next = calls.next().value;
    const here = part(source, call.pattern);
    const sentences = explain({ ...call, source, input, readsCodePoints, here, previous, next: next ?? call });
    for (const [position, { operation, number, section }] of call.steps.entries()) {
      const [sentence, decision] = sentences[position];
      yield {
        operation,
        step: number,
        url: `https://tc39.es/ecma262/#${section}`,
        pattern: [...call.pattern],
        start: call.start,
        index: call.index,
        captures: call.captures.map((range) => range && [...range]),
        explanation: `${sentence}.`,
        decision,
      };
    }
    [previous, call] = [call, next];
  }
}
