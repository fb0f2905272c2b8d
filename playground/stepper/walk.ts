// The stepper's part in the worker. It takes steps only as they are needed, so a search of any length can be entered.
import type { TraceStep } from '../../js/api.js';
import { firstThat } from '../bisect.js';
import type { Place } from '../state.js';
import type { Range } from '../text.js';
import { type Located, type Moment, locate, momentOf } from './moments.js';
import { type Subject, traceFrom } from './trace-from.js';

/** How many steps are taken at a time, and how many are listed. */
const BATCH = 2000;
const LISTED = 7;
/** Every step is kept for going back. This bounds their memory, in which a step costs more for each group. */
const MAX_STEPS = 300_000;
const MAX_CAPTURES = 5_000_000;

export interface StepQuestion {
  subject: Subject;
  place: Place;
}

export interface View extends Omit<Moment, 'captures'> {
  position: number;
  /** The position of this step, or of the next one that is listed, once the switch is thrown. */
  switchedPosition: number;
  /** The next position with another place in the pattern or the text. */
  skipPosition: number;
  /** How many listed steps are known, and what lies after them. */
  count: number;
  after: 'nothing' | 'more' | 'too many';
  step: Pick<TraceStep, 'operation' | 'step' | 'url' | 'pattern' | 'start' | 'explanation'>;
  rows: { position: number; step: string; decision: TraceStep['decision']; explanation: string }[];
  captures: { number: number; name: string | undefined; range: Range }[];
}

class Walk {
  readonly #steps: Located[] = [];
  /** Where in `#steps` the decisions are. */
  #decisions: number[] = [];
  readonly #rest: Iterator<TraceStep>;
  readonly #names: Map<number, string>;
  #after: View['after'] = 'more';

  constructor(subject: Subject, from: number) {
    ({ steps: this.#rest, names: this.#names } = traceFrom(subject, from));
  }

  #takeBatch(): void {
    const steps = this.#steps;
    for (let taken = 0; taken < BATCH && this.#after === 'more'; taken++) {
      const { done, value } = this.#rest.next();
      if (done) {
        this.#after = 'nothing';
        return;
      }
      if (value.decision) this.#decisions.push(steps.length);
      steps.push(locate(value, steps[steps.length - 1]));
      const isFull = steps.length >= MAX_STEPS || steps.length * value.captures.length >= MAX_CAPTURES;
      if (isFull && this.#decisions.length > 0) this.#after = 'too many';
    }
  }

  /** Makes a later attempt the first, if the walk has come to it. That is quicker than to start a walk far into a text. */
  dropBefore(from: number): boolean {
    const first = this.#steps.findIndex(({ step, start }) => step === '13.a' && start === from);
    if (first < 0) return false;
    this.#steps.splice(0, first);
    this.#decisions = this.#decisions.filter((index) => index >= first).map((index) => index - first);
    if (this.#after === 'too many') this.#after = 'more';
    return true;
  }

  viewAt({ allSteps, position: wanted }: Place): View {
    const [steps, decisions] = [this.#steps, this.#decisions];
    const listed = allSteps ? steps : decisions;
    while (this.#after === 'more' && wanted >= listed.length - LISTED) this.#takeBatch();
    const indexOf = (position: number): number => (allSteps ? position : decisions[position]);
    const position = Math.min(wanted, listed.length - 1);
    const index = indexOf(position);
    const first = Math.max(0, Math.min(position - (LISTED >> 1), listed.length - LISTED));
    const rows = Array.from({ length: Math.min(LISTED, listed.length) }, (_, row) => {
      const { step, decision, explanation } = steps[indexOf(first + row)];
      return { position: first + row, step, decision, explanation };
    });
    const placeAt = (at: number): string => `${steps[indexOf(at)].pattern} ${steps[indexOf(at)].index}`;
    let skipPosition = position;
    while (skipPosition < listed.length - 1 && placeAt(skipPosition) === placeAt(position)) skipPosition++;
    const { operation, step, url, pattern, start, explanation } = steps[index];
    const moment = momentOf(steps[index], steps[index + 1]);
    return {
      ...moment,
      position,
      switchedPosition: allSteps ? firstThat(decisions.length, (decision) => decisions[decision] >= index) : index,
      skipPosition,
      count: listed.length,
      after: this.#after,
      step: { operation, step, url, pattern, start, explanation },
      rows,
      captures: moment.captures.flatMap((range, group) =>
        range ? [{ number: group + 1, name: this.#names.get(group + 1), range }] : [],
      ),
    };
  }
}

let latest: { subject: Subject; from: number; walk: Walk } | undefined;

/** Null for a pattern with a mistake. */
export function viewOf({ subject, place }: StepQuestion): View | null {
  const isSame = (['source', 'flags', 'text'] as const).every((field) => subject[field] === latest?.subject[field]);
  const from = Math.min(place.from, subject.text.length);
  try {
    const isReusable = isSame && (from === latest!.from || latest!.walk.dropBefore(from));
    latest = { subject, from, walk: isReusable ? latest!.walk : new Walk(subject, from) };
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  return latest!.walk.viewAt(place);
}
