// Sorts the verdicts of a survey into a report.
import type { Baseline } from './baseline.js';
import type { Finding, Place, Report } from './model.js';
import { isAuxiliary, isOwn } from './owners.js';
import type { Survey } from './survey.js';

export const severityOf = ({ verdict, degree }: Finding): number =>
  verdict === 'exponential' ? Number.MAX_SAFE_INTEGER : (degree ?? 0);

/** How near a place is to the user: 0 for the project's own code, 1 for a dependency, and 2 for its tests and the like. */
export const distanceOf = ({ file }: Place): number => (isOwn(file) ? 0 : isAuxiliary(file) ? 2 : 1);

export const findingsOf = ({ patterns }: Survey): Finding[] => patterns.filter((pattern) => 'attack' in pattern);

/** No finding is reported that is harmless on all texts of up to `maxLength`. */
export function reportOf(survey: Survey, baseline: Baseline, maxLength: number): Report {
  const { files, patterns, dynamic, skipped, unparsed, command } = survey;
  const all = findingsOf(survey);
  const harmful = all.filter(({ harmlessLength }) => harmlessLength < maxLength);
  const findings = harmful
    .map((finding) => {
      const places = finding.places.filter((place) => baseline.find(finding, place) === undefined);
      return { ...finding, places: places.toSorted((first, second) => distanceOf(first) - distanceOf(second)) };
    })
    .filter(({ places }) => places.length > 0)
    .toSorted(
      (first, second) =>
        distanceOf(first.places[0]) - distanceOf(second.places[0]) || severityOf(second) - severityOf(first),
    );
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
    accepted: harmful.length - findings.length,
    safe: safe.length,
    unknown: unknown.length,
    invalid: invalid.length,
    dynamic: dynamic.length,
    skipped: skipped.length,
    unparsed: unparsed.length,
    harmless: all.length - harmful.length,
  };
  return { summary, findings, unknown, invalid, dynamic, skipped, unparsed, stale: baseline.staleAmong(all), command };
}
