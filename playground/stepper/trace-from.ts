// A trace that starts at any position of the text, as `exec` does from `lastIndex`, and that calls groups by their names.
import type { TraceStep } from '../../js/api.js';
import { type Instance, checkedPattern } from '../../js/entries/core.js';
import { parseFlags } from '../../js/flags.js';
import { type Call, callsOf } from '../../js/tools/trace/calls.js';
import { stepsOf } from '../../js/tools/trace/index.js';

export interface Subject {
  source: string;
  flags: string;
  text: string;
}

/** The handle of the pattern `[]`. */
const NEVER = 1;

/** How many calls an attempt with `[]` takes. It is the same at every position. The text must not be empty. */
function callsToFail(instance: Instance, length: number): number {
  instance.exports.start_trace(NEVER, length);
  for (let calls = 0; ; calls++) {
    const hasMore = instance.exports.advance_trace(NEVER) === 1;
    if (!hasMore) throw new Error('the trace has ended within its first attempt');
    const reply = instance.reply();
    const [, [start]] = [reply.numbers(), reply.numbers()];
    if (start > 0) return calls;
  }
}

/**
 * The engine starts every trace at 0, and the attempts before `from` may take for ever. But a search keeps nothing of
 * its pattern between attempts, so those are made with a pattern that fails at once. Lookbehinds still see all the text.
 */
function beginAt(instance: Instance, { flags, text }: Subject, from: number): void {
  const readsCodePoints = flags.includes('u') || flags.includes('v');
  instance.compile(NEVER, '[]', parseFlags(readsCodePoints ? 'u' : ''));
  const attempts = readsCodePoints ? [...text.slice(0, from)].length : from;
  const calls = attempts && attempts * callsToFail(instance, text.length);
  instance.exports.start_trace(NEVER, text.length);
  for (let call = 0; call < calls; call++) instance.exports.advance_trace(NEVER);
}

const searchStep = ({ steps }: Call, number: string): number =>
  steps.findIndex((step) => step.operation === 'RegExpBuiltinExec' && step.number === number);

/** Takes out the traces of `beginAt`: the failure of its last attempt, and that its search is not sticky. */
function* asIfBegunThere(calls: Iterable<Call>, isSticky: boolean): Generator<Call, undefined> {
  let start: number | undefined;
  for (const call of calls) {
    if (start === undefined) call.steps = call.steps.slice(searchStep(call, '13.a'));
    start ??= call.start;
    const movesOn = isSticky ? searchStep(call, '13.d.ii') : -1;
    if (movesOn >= 0) {
      const steps = [...call.steps.slice(0, movesOn), { ...call.steps[movesOn], number: '13.d.i.2' }];
      yield { ...call, start, index: start, steps };
      return;
    }
    yield call;
  }
}

/** `names` has the name of each group that has one, by its number. */
export function traceFrom(subject: Subject, from: number): { steps: Iterator<TraceStep>; names: Map<number, string> } {
  const { source, flags, text } = subject;
  const pattern = checkedPattern(source, flags);
  const names = new Map(pattern.names?.flatMap(({ name, groups }) => groups.map((group) => [group, name] as const)));
  const label = (group: number): string => (names.has(group) ? `${group} (${names.get(group)})` : `${group}`);
  const calls = callsOf(pattern, text, (instance) => beginAt(instance, subject, from));
  return { steps: stepsOf(asIfBegunThere(calls, flags.includes('y')), source, flags, text, label), names };
}
