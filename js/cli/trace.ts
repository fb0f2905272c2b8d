import type { TraceStep } from '../api.js';
import { traceAt } from '../entries/trace.js';
import { type Command, PATTERN_HELP, integerOption, readPattern } from './command.js';
import { bold, dim, green, print, quote } from './output.js';
import { SUBJECT_HELP, SUBJECT_OPTIONS, readSubject } from './subject.js';

const renderDecision = ({ decision, explanation }: TraceStep): string => bold(decision!.padEnd(11)) + explanation;

function renderWhole({ operation, step, pattern, index, captures, explanation }: TraceStep, source: string): string {
  const part = source.slice(...pattern);
  const groups = captures.flatMap((range, group) => (range ? [`  ${group + 1}: ${range[0]}-${range[1]}`] : []));
  const name = `${bold(operation.padEnd(22))}${step.padEnd(11)}`;
  return `${name}${dim('at')} ${String(index).padEnd(5)}${green(quote(part.length > 40 ? `${part.slice(0, 39)}…` : part))}${groups.join('')}  ${dim(explanation)}`;
}

function unescape(word: string): string {
  try {
    return JSON.parse(`"${word}"`);
  } catch (cause) {
    throw new Error(`with --escaped, ${quote(word)} must be what JSON has between the quotes of a string`, { cause });
  }
}

export const trace: Command = {
  summary: 'explain a match step by step',
  help: `Usage: regexact trace PATTERN [TEXT] [options]

Explains each step that decides something, as the standard's matcher takes it. Positions count from 0.
${PATTERN_HELP}

  --flags FLAGS       the flags of a bare pattern
${SUBJECT_HELP}
  --start N           search from this position, as from lastIndex
  --escaped           read PATTERN and TEXT as the contents of JSON strings, so that \\u0000 is one character
  --all               list every step, with the standard's name and number for it, the position, the part of the
                      pattern, and the captures so far
  --max-steps N       stop after this many steps, listed or not (default 100000)
  --json              print an array of every step, each with a link to the standard

Exit code: 0 for a match, 1 for none, 2 for an error or a trace that was cut short.`,
  options: {
    ...SUBJECT_OPTIONS,
    flags: { type: 'string' },
    start: { type: 'string' },
    escaped: { type: 'boolean' },
    all: { type: 'boolean' },
    'max-steps': { type: 'string' },
  },
  arity: [1, 2],
  async run(words, values) {
    const [pattern, text] = values.escaped ? words.map(unescape) : words;
    const { source, flags } = readPattern(pattern, values);
    const most = integerOption(values, 'max-steps', 100_000);
    const [subject, start] = [await readSubject(text, values), integerOption(values, 'start', 0)];
    if (start > subject.length)
      throw new Error(`--start is ${start}, but the text has only ${subject.length} code units`);
    const steps = traceAt(source, flags, subject, start);
    let last: TraceStep | undefined;
    let next = steps.next();
    if (values.json) await print('[');
    for (let count = 0; !next.done && count < most; count++, next = steps.next()) {
      if (values.json) await print(`${last ? ',' : ' '}${JSON.stringify(next.value)}`);
      else if (values.all) await print(renderWhole(next.value, source));
      else if (next.value.decision) await print(renderDecision(next.value));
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
