import type { TraceStep } from '../../api.js';
import { checkedPattern, requireString } from '../../entries/core.js';
import { type Call, callsOf } from './calls.js';
import { explain } from './explain.js';
import { type Scene, part } from './phrases.js';

export function trace(source: string, flags: string | undefined, input: string): IterableIterator<TraceStep> {
  return traceAt(source, flags, input, 0);
}

/** As `exec` searches from `lastIndex`. */
export function traceAt(source: string, flags: string | undefined, input: string, start: number) {
  const calls = callsOf(checkedPattern(source, flags), requireString('input', input), start);
  return stepsOf(calls, source, flags ?? '', input, String);
}

/** The engine stays one call ahead, because a sentence may say where matching goes on. */
export function* stepsOf(
  calls: Iterator<Call, undefined>,
  source: string,
  flags: string,
  input: string,
  label: Scene['label'],
): Generator<TraceStep, undefined> {
  const readsCodePoints = flags.includes('u') || flags.includes('v');
  for (let call = calls.next().value, previous = call!; call !== undefined;) {
    const next = calls.next().value;
    const here = part(source, call.pattern);
    const sentences = explain({ ...call, source, input, readsCodePoints, label, here, previous, next: next ?? call });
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
