// From paths to verdicts: lists the files, scans each, and judges each distinct pattern once. It caches both by content.
import fs from 'node:fs';
import path from 'node:path';
import { Cache, keyOf } from '../sources/cache.js';
import { extensionOf, isInside, listFiles } from '../sources/files.js';
import type { Position } from '../sources/model.js';
import { addTo, compareText } from '../sources/text.js';
import type { Question } from './judge.js';
import { bytesOf, digestOf, scanKeyOf } from './keys.js';
import type { Judgement, Located, Occurrence, Place, Report, Scan } from './model.js';
import { ownerOf } from './owners.js';
import { Pool } from './pool.js';
import { eraseProgress, showProgress } from './progress.js';

export interface Survey extends Pick<Report, 'dynamic' | 'skipped' | 'unparsed'> {
  /** How many were read. */
  files: number;
  /** In the order of their first places. */
  patterns: (Located & Judgement)[];
}

type Sighting = Occurrence & { place: Place };

/** The worst first. */
const VERDICTS: Judgement['verdict'][] = ['exponential', 'polynomial', 'unknown', 'invalid', 'safe'];

/** Each file with its scan, or with why it has none. */
async function scanFiles(pool: Pool, cache: Cache, files: string[]): Promise<Map<string, Scan | string>> {
  const scans = new Map<string, Scan | string>();
  const isCurrent = ({ imported }: Scan, file: string) =>
    Object.entries(imported).every(([other, digest]) => digestOf(path.resolve(file, '..', other)) === digest);
  for (const file of files) {
    const bytes = bytesOf(file);
    // Most files of data hold no schema. UTF-16 has a zero in each letter.
    if (extensionOf(file) === '.json' && bytes && !bytes.includes('"pattern') && !bytes.includes(0)) continue;
    const cached = bytes && cache.get<Scan>(scanKeyOf(file, bytes));
    scans.set(file, cached && isCurrent(cached, file) ? cached : '');
  }
  const missing = files.filter((file) => scans.get(file) === '');
  const replies = await pool.map('scan', missing, showProgress('reading files', missing.length));
  for (const [index, reply] of replies.entries()) {
    if ('scan' in reply) cache.set(reply.key, reply.scan);
    scans.set(
      missing[index],
      'scan' in reply ? reply.scan : 'failure' in reply ? reply.failure : `reading it crashed: ${reply.crash}`,
    );
  }
  return scans;
}

const nameOfQuestion = ({ source, flags, use }: Question): string => JSON.stringify({ source, flags, use });

async function judgeAll(pool: Pool, cache: Cache, questions: Question[]): Promise<Map<string, Judgement>> {
  const names = [...new Set(questions.map(nameOfQuestion))];
  const judgements = new Map(names.map((name) => [name, cache.get<Judgement>(keyOf('judgement', name))!]));
  const missing = names.filter((name) => judgements.get(name) === undefined);
  const replies = await pool.map(
    'judge',
    missing.map((name) => JSON.parse(name)),
    showProgress('auditing patterns', missing.length),
  );
  for (const [index, reply] of replies.entries()) {
    if (!('crash' in reply)) cache.set(keyOf('judgement', missing[index]), reply);
    judgements.set(
      missing[index],
      'crash' in reply ? { verdict: 'unknown', reason: `auditing it crashed: ${reply.crash}` } : reply,
    );
  }
  return judgements;
}

/** A pattern has its worst verdict, and the places whose use gives that. */
function byPattern(sightings: Sighting[], judgements: Map<string, Judgement>): Survey['patterns'] {
  const groups = new Map<string, { place: Place; judgement: Judgement; pattern: Sighting }[]>();
  for (const pattern of sightings) {
    const judgement = judgements.get(nameOfQuestion(pattern))!;
    if (judgement.verdict !== 'invalid' || !pattern.isGuess)
      addTo(groups, `${pattern.flags}/${pattern.source}`, { place: pattern.place, judgement, pattern });
  }
  const rank = ({ judgement }: { judgement: Judgement }) => VERDICTS.indexOf(judgement.verdict);
  return Array.from(groups.values(), (group) => {
    const { judgement, pattern } = group.reduce((worst, it) => (rank(it) < rank(worst) ? it : worst));
    const places = group
      .filter((it) => it.judgement.verdict !== 'safe' || judgement.verdict === 'safe')
      .map(({ place }) => place);
    return { source: pattern.source, flags: pattern.flags, ...judgement, places };
  });
}

export async function survey(paths: string[]): Promise<Survey> {
  const [pool, cache, here] = [new Pool(), new Cache(), fs.realpathSync.native('.')];
  const nameOf = (file: string) => (isInside(here, file) ? path.relative(here, file) : file).replaceAll(path.sep, '/');
  const listed = (reasons: Map<string, string>) =>
    Array.from(reasons, ([file, reason]) => ({ file: nameOf(file), reason })).toSorted((first, second) =>
      compareText(first.file, second.file),
    );
  try {
    const { files, failures } = listFiles(paths);
    const [sightings, dynamic, doubts]: [Sighting[], Place[], Map<string, string>] = [[], [], new Map()];
    let read = 0;
    for (const [file, scan] of await scanFiles(pool, cache, files)) {
      if (typeof scan === 'string') {
        failures.set(file, scan);
        continue;
      }
      read++;
      const name = nameOf(file);
      const placeOf = ({ line, column }: Position): Place => ({ file: name, line, column, ...ownerOf(file) });
      if (scan.doubt !== undefined) doubts.set(file, scan.doubt);
      for (const position of scan.dynamic) dynamic.push(placeOf(position));
      for (const pattern of scan.patterns) sightings.push({ ...pattern, place: placeOf(pattern) });
    }
    const patterns = byPattern(sightings, await judgeAll(pool, cache, sightings));
    return { files: read, patterns, dynamic, skipped: listed(failures), unparsed: listed(doubts) };
  } finally {
    pool.stop();
    eraseProgress();
  }
}
