// From paths to verdicts: lists the files, scans each, and judges each distinct pattern once.
import fs from 'node:fs';
import path from 'node:path';
import { isInside, listFiles } from './files.js';
import type { Judgement, Located, Place, Position, Report } from './model.js';
import { ownerOf } from './owners.js';
import { Pool } from './pool.js';
import { eraseProgress, showProgress } from './progress.js';
import { compareText } from './text.js';

export interface Survey extends Pick<Report, 'dynamic' | 'skipped'> {
  /** How many were read. */
  files: number;
  /** In the order of their first places. */
  patterns: (Located & Judgement)[];
}

async function scanFiles(pool: Pool, paths: string[]): Promise<Omit<Survey, 'patterns'> & { patterns: Located[] }> {
  const here = fs.realpathSync.native('.');
  const nameOf = (file: string) => (isInside(here, file) ? path.relative(here, file) : file).replaceAll(path.sep, '/');
  const { files, failures } = listFiles(paths);
  const scans = await pool.map('scan', files, showProgress('reading files', files.length));
  const patterns = new Map<string, Located>();
  const dynamic: Place[] = [];
  for (const [index, scan] of scans.entries()) {
    const file = files[index];
    if (!('patterns' in scan)) {
      failures.set(file, 'failure' in scan ? scan.failure : `reading it crashed: ${scan.crash}`);
      continue;
    }
    const name = nameOf(file);
    const placeOf = ({ line, column }: Position): Place => ({ file: name, line, column, ...ownerOf(file) });
    for (const position of scan.dynamic) dynamic.push(placeOf(position));
    for (const { source, flags, ...position } of scan.patterns) {
      const key = JSON.stringify([source, flags]);
      if (!patterns.has(key)) patterns.set(key, { source, flags, places: [] });
      patterns.get(key)!.places.push(placeOf(position));
    }
  }
  return {
    files: scans.filter((scan) => 'patterns' in scan).length,
    patterns: [...patterns.values()],
    dynamic,
    skipped: [...failures]
      .map(([file, reason]) => ({ file: nameOf(file), reason }))
      .toSorted((first, second) => compareText(first.file, second.file)),
  };
}

export async function survey(paths: string[]): Promise<Survey> {
  const pool = new Pool();
  try {
    const { patterns, ...rest } = await scanFiles(pool, paths);
    const replies = await pool.map(
      'judge',
      patterns.map(({ source, flags }) => ({ source, flags })),
      showProgress('auditing patterns', patterns.length),
    );
    const judged = patterns.map(({ source, flags, places }, index) => {
      const reply = replies[index];
      const judgement: Judgement =
        'crash' in reply ? { verdict: 'unknown', reason: `auditing it crashed: ${reply.crash}` } : reply;
      return { source, flags, ...judgement, places };
    });
    return { ...rest, patterns: judged };
  } finally {
    pool.stop();
    eraseProgress();
  }
}
