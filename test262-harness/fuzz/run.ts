// `regexact fuzz`, from its options to its report.
import { eraseProgress, showProgress } from '../../js/audit/progress.js';
import { type Values, integerOption } from '../../js/cli/command.js';
import { print } from '../../js/cli/output.js';
import { searchOf } from '../engines/adapter.js';
import { chooseEngine } from '../engines/choose.js';
import { titleOf } from '../engines/lane.js';
import { ENGINE_OPTIONS } from '../engines/usage.js';
import { asciiJson } from '../../js/cli/json.js';
import type { Case } from './call.js';
import { Generator } from './generate.js';
import { kindsOf } from './kinds.js';
import { type Report, examplesOf, render } from './report.js';
import { INVALID, expectedOf, fairForm } from './standard.js';
import { type Disagreement, type Question, Trial, disagreementOf } from './trial.js';

/** A shell starts once for each batch. */
const BATCH = 2000;

/** So that the reference has work while the engine hangs. */
const BATCHES_AHEAD = 20;

/** Shrinking may try a quarter as many cases as the run has, and at least so many. */
const LEAST_ALLOWANCE = 100_000;

/** Draws until it has `count` cases that `admit` lets through. */
function* draw(seed: number, count: number, admit: (test: Case) => Case | undefined): Iterable<Case[]> {
  const generator = new Generator(seed);
  for (let left = count; left > 0; left -= BATCH) {
    const batch: Case[] = [];
    while (batch.length < Math.min(left, BATCH)) {
      const test = admit(generator.next());
      if (test) batch.push(test);
    }
    yield batch;
  }
}

/** Each line is a question to an adapter, together with the right reply. */
async function emit(seed: number, count: number): Promise<void> {
  for (const batch of draw(seed, count, (test) => fairForm(test, true))) {
    const lines = batch.flatMap((test) => {
      const expected = expectedOf(test, true);
      if (expected === undefined) return [];
      return asciiJson({
        ...searchOf(test),
        ...(expected === INVALID ? { invalid: true } : { match: JSON.parse(expected) }),
      });
    });
    if (lines.length > 0) await print(lines.join('\n'));
  }
}

async function compare(trial: Trial, seed: number, cases: number) {
  const counts = { invalid: 0, skipped: 0, declined: Object.create(null) as Report['declined'] };
  const found: Disagreement[] = [];
  const show = showProgress('testing', cases);
  let done = 0;
  async function put(questions: Question[]): Promise<void> {
    for (const [index, answer] of (await trial.ask(questions.map(({ test }) => test))).entries()) {
      if (typeof answer !== 'string' && 'skip' in answer)
        counts.declined[answer.skip] = (counts.declined[answer.skip] ?? 0) + 1;
      else if (questions[index].expected === INVALID) counts.invalid++;
      const disagreement = disagreementOf(questions[index], answer);
      if (disagreement) found.push(disagreement);
    }
    show((done += questions.length));
  }
  // The engine answers one batch while the reference answers the next.
  const answered = [Promise.resolve()];
  for (const batch of draw(seed, cases, (test) => trial.admit(test))) {
    const questions = await trial.questionsOf(batch);
    counts.skipped += batch.length - questions.length;
    answered.push(answered.at(-1)!.then(() => put(questions)));
    if (answered.length > BATCHES_AHEAD) await answered.shift();
  }
  await Promise.all(answered);
  return { ...counts, found };
}

/** Returns the exit code. */
export async function fuzz(values: Values): Promise<number> {
  const [cases, seed] = [integerOption(values, 'cases', 20_000), integerOption(values, 'seed', 1)];
  if (values.emit) {
    const other = Object.keys(ENGINE_OPTIONS).find((name) => values[name] !== undefined);
    if (other) throw new Error(`--emit runs no engine, so it cannot be used with --${other}`);
    return emit(seed, cases).then(() => 0);
  }
  // Flags such as `--import` or `--harmony` are part of the runtime that the user means.
  const engine = chooseEngine(values, { kind: 'host', seconds: 1, runtimeFlags: process.execArgv });
  const lane = engine.newLane();
  try {
    const { name } = await lane.start();
    const trial = new Trial(lane, engine);
    await trial.findLacks();
    const { found, ...counts } = await compare(trial, seed, cases);
    if (Object.values(counts.declined).reduce((sum, count) => sum + count, counts.skipped) === cases && cases > 0)
      throw new Error(
        `nothing was compared, because every case was skipped: ${Object.keys(counts.declined).join(', ')}`,
      );
    const kinds = await kindsOf(trial, found, Math.max(cases / 4, LEAST_ALLOWANCE));
    eraseProgress();
    const report: Report = {
      engine: titleOf(name, engine.label),
      seed,
      cases,
      ...counts,
      disagreed: found.length,
      lacks: trial.lacks.map((feature) => feature.name),
      kinds: kinds.map((kind) => ({ name: kind.name, count: kind.count })),
      disagreements: kinds.flatMap((kind) => examplesOf(kind, engine.givesSpans)),
    };
    await print(values.json ? asciiJson(report) : render(report));
    return found.length === 0 ? 0 : 1;
  } finally {
    await lane.stop();
  }
}
