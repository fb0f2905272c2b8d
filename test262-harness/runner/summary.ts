// Outcomes as the summary that `--json` prints, and from which the other reports are made.
import type { Failure, Outcome } from './judge.js';
import { FOLDERS } from './selection.js';
import { traceLine } from '../trace-line.js';

export interface Count {
  total: number;
  passed: number;
}

export interface ReportedFailure extends Failure {
  file: string;
  expected: boolean;
  trace?: string;
}

export interface Summary extends Count {
  title: string;
  ok: boolean;
  folders: (Count & { folder: string })[];
  features: (Count & { feature: string })[];
  failures: ReportedFailure[];
  unexpectedPasses: string[];
  skipped: { file: string; reason: string }[];
  sample?: { seed: string; leftOut: number };
  unreachedSteps?: string[];
}

/** Test262 names no feature in its tests of the oldest parts of the language. */
const NO_FEATURE = '(none)';

const hasPassed = ({ failure, skipped }: Outcome): boolean => !failure && !skipped;
const count = (outcomes: Outcome[]): Count => ({ total: outcomes.length, passed: outcomes.filter(hasPassed).length });
const featuresOf = ({ features }: Outcome): string[] => (features.length > 0 ? features : [NO_FEATURE]);

export function summarize(title: string, outcomes: Outcome[], expected: Set<string>): Summary {
  const failures = outcomes.flatMap(({ file, failure }) =>
    failure
      ? [{ file, ...failure, trace: failure.pattern && traceLine(failure.pattern), expected: expected.has(file) }]
      : [],
  );
  const unexpectedPasses = outcomes.filter((it) => hasPassed(it) && expected.has(it.file)).map(({ file }) => file);
  return {
    title,
    ok: failures.every((it) => it.expected) && unexpectedPasses.length === 0,
    ...count(outcomes),
    folders: FOLDERS.map((folder) => ({
      folder,
      ...count(outcomes.filter(({ file }) => file.startsWith(`${folder}/`))),
    })).filter(({ total }) => total > 0),
    features: [...new Set(outcomes.flatMap(featuresOf))]
      .sort((a, b) => a.localeCompare(b, 'en'))
      .map((feature) => ({ feature, ...count(outcomes.filter((it) => featuresOf(it).includes(feature))) })),
    failures,
    unexpectedPasses,
    skipped: outcomes.flatMap(({ file, skipped }) => (skipped ? [{ file, reason: skipped }] : [])),
  };
}
