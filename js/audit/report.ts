// Sorts the verdicts of a survey into a report.
import { type Baseline, keyOf } from './baseline.js';
import type { Finding, Report } from './model.js';
import type { Survey } from './survey.js';

const severityOf = ({ verdict, degree }: Finding): number =>
  verdict === 'exponential' ? Number.MAX_SAFE_INTEGER : (degree ?? 0);

/** The worst first. */
export const findingsOf = ({ patterns }: Survey): Finding[] =>
  patterns.filter((pattern) => 'attack' in pattern).toSorted((first, second) => severityOf(second) - severityOf(first));

export function reportOf(survey: Survey, baseline: Baseline): Report {
  const { files, patterns, dynamic, skipped, unparsed } = survey;
  const all = findingsOf(survey);
  const findings = all
    .map((finding) => ({
      ...finding,
      places: finding.places.filter((place) => !baseline.has(keyOf({ ...finding, package: place.package }))),
    }))
    .filter(({ places }) => places.length > 0);
  const [safe, unknown, invalid] = ['safe', 'unknown', 'invalid'].map((wanted) =>
    patterns
      .filter(({ verdict }) => verdict === wanted)
      .map(({ source, flags, reason, places }) => ({ source, flags, reason, places })),
  );
  const exponential = findings.filter(({ verdict }) => verdict === 'exponential').length;
  const summary = {
    files,
    patterns: patterns.length,
    exponential,
    polynomial: findings.length - exponential,
    accepted: all.length - findings.length,
    safe: safe.length,
    unknown: unknown.length,
    invalid: invalid.length,
    dynamic: dynamic.length,
    skipped: skipped.length,
    unparsed: unparsed.length,
  };
  return { summary, findings, unknown, invalid, dynamic, skipped, unparsed };
}
