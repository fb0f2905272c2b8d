// Puts cases to the engine under test, and holds its answers against the standard's.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Engine, Lane, Skip } from '../engines/lane.js';
import { type Loss, isLoss } from '../engines/process.js';
import type { Case } from './call.js';
import { INVALID, expectedOf, fairForm, flawOf } from './standard.js';
import { FEATURES, type Trait } from './traits.js';

export type Answer = string | Skip | Loss;

export interface Question {
  test: Case;
  expected: string;
}

export interface Disagreement extends Question {
  actual: string | Loss;
  symptom: string;
}

export const ACCEPTS = 'accepts an invalid pattern';
export const HANGS = 'hangs';

/** Enough to get past the answers that a lost process had in its buffer, or to reach the case of a late crash. */
const MOST_ASKED_ALONE = 1000;

/** The engine works while this process does, but only for as long as its answers are read. */
const CASES_PER_BREATH = 50;

const isError = (answer: string): boolean => /^[A-Z]/.test(answer);

export function disagreementOf({ test, expected }: Question, actual: Answer): Disagreement | undefined {
  if (actual === expected || (typeof actual !== 'string' && !isLoss(actual))) return undefined;
  const found = (symptom: string) => ({ test, expected, actual, symptom });
  if (isLoss(actual)) return found(actual.isHang ? HANGS : actual.loss);
  if (actual === INVALID) return found('rejects a valid pattern');
  if (isError(actual)) return found(`throws ${actual}`);
  return found(expected === INVALID ? `${ACCEPTS}: ${flawOf(test.source, test.flags)}` : 'gives a wrong result');
}

export class Trial {
  readonly givesSpans: boolean;
  /** The features that the engine refuses. No case with one is put to it. */
  lacks: Trait[] = [];
  readonly #lane: Lane;
  readonly #seconds: number;

  constructor(lane: Lane, { givesSpans, seconds }: Engine) {
    this.#seconds = seconds;
    this.#lane = lane;
    this.givesSpans = givesSpans;
  }

  /** Only a refusal counts. A wrong answer or a crash is a fault, which the cases are there to find. */
  async findLacks(): Promise<void> {
    const plain: Case = { source: 'a', flags: '', input: 'aa', lastIndex: 0, method: 'exec', replacement: '' };
    const [control, ...answers] = await this.ask([plain, ...FEATURES.map(({ probe }) => ({ ...plain, ...probe }))]);
    const isRefusal = (answer: Answer) => (typeof answer === 'string' ? isError(answer) : !isLoss(answer));
    if (!isRefusal(control)) this.lacks = FEATURES.filter((_, index) => isRefusal(answers[index]));
  }

  /** The case as the engine gets it, if it does. */
  admit(drawn: Case): Case | undefined {
    const test = fairForm(drawn, this.givesSpans);
    return test && !this.lacks.some((feature) => feature.isIn(test)) ? test : undefined;
  }

  /** Those that are too slow are left out. */
  async questionsOf(cases: Case[]): Promise<Question[]> {
    const questions: Question[] = [];
    for (const [index, test] of cases.entries()) {
      if (index % CASES_PER_BREATH === 0) await breathe();
      const expected = expectedOf(test, this.givesSpans);
      if (expected !== undefined) questions.push({ test, expected });
    }
    return questions;
  }

  /** One answer for each case, whatever becomes of the engine. Each gets this share of the time limit. */
  async ask(cases: Case[], share = 1): Promise<Answer[]> {
    const all: Answer[] = [];
    while (all.length < cases.length) {
      const rest = cases.slice(all.length);
      const { answers, loss } = await this.#lane.answer(rest, share * this.#seconds);
      all.push(...answers);
      if (loss === undefined) break;
      // An adapter writes each reply out at once, so it hangs on the case that has none.
      if (rest.length === 1 || (this.givesSpans && loss.isHang)) all.push(loss);
      else all.push(...(await this.#findCause(rest.slice(answers.length), loss)));
    }
    return all;
  }

  /** The process may have answered more than it had written out. So the next cases are asked alone, up to the cause. */
  async #findCause(cases: Case[], loss: Loss): Promise<Answer[]> {
    const alone: Answer[] = [];
    for (const test of cases.slice(0, MOST_ASKED_ALONE)) {
      alone.push(...(await this.ask([test])));
      if (isLoss(alone.at(-1))) return alone;
    }
    return alone.with(0, { ...loss, loss: `only after other cases, ${loss.loss}` });
  }
}
