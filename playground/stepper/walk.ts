// The stepper's part in the worker. It takes steps only as they are needed, so a search of any length can be entered.
import type { TraceStep } from '../../js/api.js';
import { firstThat } from '../bisect.js';
import type { Place } from '../state.js';
import type { Range } from '../text.js';
import type { Moment } from './moments.js';
import { type Row, foldStrings, rowsOf } from './rows.js';
import { type Subject, traceFrom } from './trace-from.js';

/** How many steps are taken at a time, and how many rows are listed. */
const BATCH = 2000;
const LISTED = 7;
/** Every row is kept for going back. This bounds their memory, in which a row costs more for each group. */
const MAX_POSITION = 300_000;
const MAX_CAPTURES = 5_000_000;

export interface StepQuestion {
  subject: Subject;
  place: Place;
}

export interface View extends Omit<Moment, 'captures'> {
  /** The position of each row that is known. A row may stand for many decisions, and links count those. */
  positions: Int32Array;
  after: 'nothing' | 'more' | 'too many';
  /** The number of the present row. */
  row: number;
  /** The next row with another place in the pattern or the text. */
  skipRow: number;
  /** The position of this step, or of the next one that is listed, once the switch is thrown. */
  switchedPosition: number;
  step: Pick<TraceStep, 'operation' | 'step' | 'url' | 'pattern' | 'start' | 'explanation'>;
  listed: { row: number; step: string; decision: TraceStep['decision']; explanation: string }[];
  captures: { number: number; name: string | undefined; range: Range }[];
}

class Walk {
  readonly #rows: Row[] = [];
  readonly #positions: number[] = [];
  readonly #allSteps: boolean;
  readonly #rest: Iterator<Row>;
  readonly #names: Map<number, string>;
  #after: View['after'] = 'more';

  constructor(subject: Subject, { from, allSteps }: Place) {
    const { steps, names } = traceFrom(subject, Math.min(from, subject.text.length));
    const rows = rowsOf(steps, allSteps);
    this.#rest = allSteps ? rows : foldStrings(rows, subject.source);
    this.#allSteps = allSteps;
    this.#names = names;
  }

  #takeBatch(): void {
    const rows = this.#rows;
    const goal = (rows[rows.length - 1]?.steps ?? 0) + BATCH;
    while (this.#after === 'more') {
      const { done, value: row }: IteratorResult<Row, undefined> = this.#rest.next();
      if (done) {
        this.#after = 'nothing';
        return;
      }
      const position = this.#allSteps ? row.steps : row.decisions;
      rows.push(row);
      this.#positions.push(position);
      if (position >= MAX_POSITION || rows.length * row.step.captures.length >= MAX_CAPTURES) this.#after = 'too many';
      if (row.steps >= goal) return;
    }
  }

  viewAt(position: number): View {
    const [rows, positions] = [this.#rows, this.#positions];
    while (this.#after === 'more' && !(position < positions[positions.length - LISTED])) this.#takeBatch();
    const row = firstThat(rows.length, (number) => positions[number] > position) - 1;
    const first = Math.max(0, Math.min(row - (LISTED >> 1), rows.length - LISTED));
    const listed = rows
      .slice(first, first + LISTED)
      .map(({ step: { step, decision, explanation } }, index) => ({ row: first + index, step, decision, explanation }));
    const placeOf = (number: number): string => `${rows[number].step.pattern} ${rows[number].step.index}`;
    let skipRow = row;
    while (skipRow < rows.length - 1 && placeOf(skipRow) === placeOf(row)) skipRow++;
    const { moment, steps, decisions } = rows[row];
    const { operation, step, url, pattern, start, explanation } = rows[row].step;
    return {
      ...moment,
      positions: Int32Array.from(positions),
      after: this.#after,
      row,
      skipRow,
      switchedPosition: this.#allSteps ? decisions : steps,
      step: { operation, step, url, pattern, start, explanation },
      listed,
      captures: moment.captures.flatMap((range, group) =>
        range ? [{ number: group + 1, name: this.#names.get(group + 1), range }] : [],
      ),
    };
  }
}

let latest: (StepQuestion & { walk: Walk }) | undefined;

/** Null for a pattern with a mistake. */
export function viewOf({ subject, place }: StepQuestion): View | null {
  const isSame =
    (['source', 'flags', 'text'] as const).every((key) => subject[key] === latest?.subject[key]) &&
    (['from', 'allSteps'] as const).every((key) => place[key] === latest?.place[key]);
  try {
    if (!isSame) latest = { subject, place, walk: new Walk(subject, place) };
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  return latest!.walk.viewAt(place.position);
}
