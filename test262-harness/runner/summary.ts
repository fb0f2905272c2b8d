// Outcomes as the summary that `--json` prints, and from which the other reports are made.
import { type Failure, type Outcome, hasPassed } from './judge.js';
import { FOLDERS } from './selection.js';
import { traceLine } from '../trace-line.js';

export interface Count {
  total: number;
  passed: number;
  /** How many have passed without touching the engine under test. They are not among `passed`. */
  notReached: number;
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
  notReachedFiles: string[];
  sample?: { seed: string; leftOut: number };
  unreachedSteps?: string[];
}

/** Test262 names no feature in its tests of the oldest parts of the language. */
const NO_FEATURE = '(none)';

const count = (outcomes: Outcome[]): Count => ({
  total: outcomes.length,
  passed: outcomes.filter(hasPassed).length,
  notReached: outcomes.filter((it) => it.isUnreached).length,
});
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
    notReachedFiles: outcomes.filter((it) => it.isUnreached).map(({ file }) => file),
  };
}
