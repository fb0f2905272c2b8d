// From the places of patterns to verdicts and repairs. Each distinct pattern is judged once, and cached.
import type { Cache } from '../sources/cache.js';
import { addTo } from '../sources/text.js';
import type { Inputs, Reply } from './jobs.js';
import { jobKeyOf, questionOf, wishOf } from './keys.js';
import type { Judgement, Located, Occurrence, Place, Report } from './model.js';
import { isOwn } from './owners.js';
import type { Pool } from './pool.js';
import { showProgress } from './progress.js';

export interface Sighting {
  occurrence: Occurrence;
  place: Place;
}

/** What reading files, or running a command, has found. */
export interface Sightings extends Pick<Report, 'dynamic' | 'skipped' | 'unparsed' | 'command'> {
  /** How many were read. */
  files: number;
  all: Sighting[];
}

export interface Survey extends Omit<Sightings, 'all'> {
  /** In the order of their first places. */
  patterns: (Located & Judgement)[];
}

export interface Workshop {
  pool: Pool;
  cache: Cache;
}

/** The worst first. */
const VERDICTS: Judgement['verdict'][] = ['exponential', 'polynomial', 'unknown', 'invalid', 'safe'];

/** A reply for each input. */
async function cachedJobs<Name extends 'judge' | 'repair'>(
  { pool, cache }: Workshop,
  job: Name,
  inputs: Inputs[Name][],
  activity: string,
): Promise<Reply<Name>[]> {
  const keys = inputs.map((input) => jobKeyOf(job, input));
  const replies = new Map(keys.map((key) => [key, cache.get<Reply<Name>>(key)]));
  const missing = [...new Map(keys.map((key, index) => [key, inputs[index]]))].filter(
    ([key]) => replies.get(key) === undefined,
  );
  const fresh = await pool.map(
    job,
    missing.map(([, input]) => input),
    showProgress(activity, missing.length),
  );
  for (const [index, [key]] of missing.entries()) {
    if (!('crash' in fresh[index])) cache.set(key, fresh[index]);
    replies.set(key, fresh[index]);
  }
  return keys.map((key) => replies.get(key)!);
}

export async function survey(workshop: Workshop, { all, ...rest }: Sightings): Promise<Survey> {
  const replies = await cachedJobs(
    workshop,
    'judge',
    all.map(({ occurrence }) => questionOf(occurrence)),
    'auditing patterns',
  );
  const judged = all.map((sighting, index) => {
    const reply = replies[index];
    const judgement: Judgement =
      'crash' in reply ? { verdict: 'unknown', reason: `auditing it crashed: ${reply.crash}` } : reply;
    return { ...sighting, judgement, rank: VERDICTS.indexOf(judgement.verdict) };
  });

  const slow = judged.filter(({ judgement, place }) => 'attack' in judgement && isOwn(place.file));
  const repairs = await cachedJobs(
    workshop,
    'repair',
    slow.map(({ occurrence }) => wishOf(occurrence)),
    'looking for repairs',
  );
  for (const [index, { place, occurrence }] of slow.entries()) {
    const repair = 'repair' in repairs[index] ? repairs[index].repair : undefined;
    if (repair !== undefined)
      Object.assign(place, { repair, isFixable: repair.isCertain && occurrence.literal?.isPlain === true });
  }

  const groups = new Map<string, typeof judged>();
  for (const it of judged)
    if (it.judgement.verdict !== 'invalid' || !it.occurrence.isGuess)
      addTo(groups, `${it.occurrence.flags}/${it.occurrence.source}`, it);
  // A pattern has its worst verdict, and the places whose use is not safe.
  const patterns = Array.from(groups.values(), (group) => {
    const { judgement, occurrence } = group.reduce((worst, it) => (it.rank < worst.rank ? it : worst));
    const places = group
      .filter((it) => it.judgement.verdict !== 'safe' || judgement.verdict === 'safe')
      .map(({ place }) => place);
    return { source: occurrence.source, flags: occurrence.flags, ...judgement, places };
  });
  return { ...rest, patterns };
}
