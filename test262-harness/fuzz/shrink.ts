// Makes disagreements as small as it can. Many shrink side by side, since a shell must start anew for each round.
import { isLoss } from '../engines/process.js';
import type { Case } from './call.js';
import { keyOf, smaller } from './smaller.js';
import { type Disagreement, type Trial, disagreementOf } from './trial.js';

const CASES_PER_ROUND = 400;
const MOST_TRIED_AT_ONCE = 16;

/** While a hang shrinks, a case that takes this share of the time limit counts as one. */
const PATIENCE = 0.1;

/** What a lost process and a hang cost, in cases. */
const [PRICE_OF_A_LOSS, PRICE_OF_A_HANG] = [200, 10_000];

/** It goes round and round the edits of its case, until a whole round has kept none. */
interface Job {
  found: Disagreement;
  edits: Case[];
  next: number;
  refused: number;
}

const jobFor = (found: Disagreement, next = 0): Job => ({ found, edits: smaller(found.test), next, refused: 0 });

export class Shrinker {
  /** How many cases it has put to the engine, with the price of the losses. */
  spent = 0;
  readonly #trial: Trial;
  readonly #isForHangs: boolean;
  /** The cases that have been tried. Disagreements of one kind soon come to the same ones. */
  readonly #known = new Map<string, Disagreement | undefined>();

  constructor(trial: Trial, isForHangs = false) {
    this.#trial = trial;
    this.#isForHangs = isForHangs;
  }

  /** Moves a job on over the cases that are known, and returns the next that are not. */
  #advance(job: Job, most: number): Case[] {
    const unknown: Case[] = [];
    for (let ahead = 0; job.refused + ahead < job.edits.length && unknown.length < most;) {
      const test = this.#trial.admit(job.edits[(job.next + ahead) % job.edits.length]);
      const key = test && keyOf(test);
      const found = key === undefined ? undefined : this.#known.get(key);
      if (test && !this.#known.has(key!)) unknown.push(test);
      if (unknown.length > 0) ahead++;
      else if (found?.symptom === job.found.symptom) Object.assign(job, jobFor(found, job.next));
      else [job.next, job.refused] = [(job.next + 1) % job.edits.length, job.refused + 1];
    }
    return unknown;
  }

  /** Once `spent` is past `limit`, the rest stay as large as they are by then. */
  async shrink(disagreements: Disagreement[], limit: number): Promise<Disagreement[]> {
    const jobs = disagreements.map((found) => jobFor(found));
    for (let active = jobs; active.length > 0 && this.spent < limit;) {
      const most = Math.min(MOST_TRIED_AT_ONCE, Math.ceil(CASES_PER_ROUND / active.length));
      const wanted = new Map<string, Case>();
      active = active.filter((job) => {
        // Trying ahead is no gain where each success costs a process.
        const unknown = this.#advance(job, isLoss(job.found.actual) ? 1 : most);
        for (const test of unknown) wanted.set(keyOf(test), test);
        return unknown.length > 0;
      });
      for (const key of wanted.keys()) this.#known.set(key, undefined);
      const questions = await this.#trial.questionsOf([...wanted.values()]);
      const answers = await this.#trial.ask(
        questions.map(({ test }) => test),
        this.#isForHangs ? PATIENCE : 1,
      );
      for (const [index, answer] of answers.entries()) {
        this.#known.set(keyOf(questions[index].test), disagreementOf(questions[index], answer));
        this.spent += !isLoss(answer) ? 1 : answer.isHang ? PRICE_OF_A_HANG : PRICE_OF_A_LOSS;
      }
    }
    return jobs.map(({ found }) => found);
  }
}

/** It stays as it is if the smaller case is only slow. */
export async function shrinkHang(trial: Trial, hang: Disagreement): Promise<Disagreement> {
  const [small] = await new Shrinker(trial, true).shrink([hang], Infinity);
  const confirmed = disagreementOf(small, (await trial.ask([small.test]))[0]);
  return confirmed?.symptom === hang.symptom ? confirmed : hang;
}
