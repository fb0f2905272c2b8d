import type { TraceStep } from '../api.js';
import { trace as stepsOf } from '../entries/core.js';
import { type Command, PATTERN_HELP, integerOption, readPattern } from './command.js';
import { bold, dim, green, print, quote } from './output.js';
import { SUBJECT_HELP, SUBJECT_OPTIONS, readSubject } from './subject.js';

function render({ operation, step, pattern, index, captures }: TraceStep, source: string): string {
  const part = source.slice(...pattern);
  const groups = captures.flatMap((range, group) => (range ? [`  ${group + 1}: ${range[0]}-${range[1]}`] : []));
  const name = `${bold(operation.padEnd(22))}${step.padEnd(11)}`;
  return `${name}${dim('at')} ${String(index).padEnd(5)}${green(quote(part.length > 40 ? `${part.slice(0, 39)}…` : part))}${groups.join('')}`;
}

export const trace: Command = {
  summary: "list the standard's steps that a match takes",
  help: `Usage: regexact trace PATTERN [TEXT] [options]

Each line has an operation, its step, the position in the text, the part of the pattern, and the captures so far.
${PATTERN_HELP}

  --flags FLAGS       the flags of a bare pattern
${SUBJECT_HELP}
  --max-steps N       stop after this many steps (default 100000)
  --json              print an array of steps, each with a link to the standard

Exit code: 0 for a match, 1 for none, 2 for an error or a trace that was cut short.`,
  options: { ...SUBJECT_OPTIONS, flags: { type: 'string' }, 'max-steps': { type: 'string' } },
  arity: [1, 2],
  async run([pattern, text], values) {
    const { source, flags } = readPattern(pattern, values);
    const most = integerOption(values, 'max-steps', 100_000);
    const steps = stepsOf(source, flags, await readSubject(text, values));
    let last: TraceStep | undefined;
    let next = steps.next();
    if (values.json) await print('[');
    for (let count = 0; !next.done && count < most; count++, next = steps.next()) {
      await print(values.json ? `${last ? ',' : ' '}${JSON.stringify(next.value)}` : render(next.value, source));
      last = next.value;
    }
    if (values.json) await print(']');
    if (!next.done) throw new Error(`the trace goes on after ${most} steps; raise --max-steps to see more`);
    // The last step of a search that succeeds asserts that it has a state.
    const matched = last?.step === '13.e.i';
    if (!values.json) await print(matched ? `match from ${last?.start} to ${last?.index}` : 'no match');
    return matched ? 0 : 1;
  },
};
