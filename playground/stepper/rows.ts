// Turns the steps of a trace into the rows that the stepper lists.
import type { TraceStep } from '../../js/api.js';
import { part } from '../../js/tools/trace/phrases.js';
import { numeral } from '../text.js';
import { type Located, type Moment, locate, momentOf } from './moments.js';

export interface Row {
  step: Located;
  moment: Moment;
  /** How many steps, and how many decisions, lie before it. */
  steps: number;
  decisions: number;
}

/** More strings of one class than this, which fail one after another, share a row. `\p{RGI_Emoji}` has thousands. */
const MAX_FAILED_STRINGS = 3;

export function* rowsOf(trace: Iterable<TraceStep>, allSteps: boolean): Generator<Row> {
  let [steps, decisions] = [0, 0];
  let step: Located | undefined;
  for (const following of trace) {
    const next = locate(following, step);
    if (step && (allSteps || step.decision)) yield { step, moment: momentOf(step, next), steps, decisions };
    if (step) steps++;
    if (step?.decision) decisions++;
    step = next;
  }
  if (step && (allSteps || step.decision)) yield { step, moment: momentOf(step, undefined), steps, decisions };
}

const shareAPlace = ({ step: first }: Row, { step: second }: Row): boolean =>
  `${first.pattern}` === `${second.pattern}`;

/** The standard tries the strings of a class as alternatives, all of which have the class's place in the pattern. */
const goesToNextString = ({ step }: Row): boolean => step.operation === 'MatchTwoAlternatives';

/** `run` has decisions at one place in the pattern. Those from its first try of a string to its last failed one fold. */
function folded(run: Row[], source: string): Row[] {
  const turns = run.flatMap((row, index) => (index > 0 && goesToNextString(row) ? [index] : []));
  if (turns.length <= MAX_FAILED_STRINGS) return run;
  const [start, end] = [goesToNextString(run[0]) ? 1 : 0, turns[turns.length - 1]];
  const { step, moment } = run[end];
  const explanation = `${numeral(turns.length)} strings of ${part(source, step.pattern)} are tried at ${moment.caret}, and each fails.`;
  const fold: Row = { ...run[start], step: { ...step, decision: 'fail', explanation }, moment };
  return [...run.slice(0, start), fold, ...run.slice(end + 1)];
}

export function* foldStrings(decisions: Iterable<Row>, source: string): Generator<Row> {
  let run: Row[] = [];
  for (const row of decisions) {
    const { decision } = row.step;
    const isOfStrings = decision === 'consume' || decision === 'fail' || goesToNextString(row);
    if (run.length > 0 && !(isOfStrings && shareAPlace(run[0], row))) {
      yield* folded(run, source);
      run = [];
    }
    if (isOfStrings) run.push(row);
    else yield row;
  }
  yield* folded(run, source);
}
