// The summary as text.
import { printable } from '../../js/printable.js';
import type { Count, ReportedFailure, Summary } from './summary.js';

export const UNEXPECTED_PASS = 'it is listed as an expected failure, but has passed';

const labelled = (label: string, text: string): string => `  ${label.padEnd(9)}${text}`;

/** The lines under a failure's name. They are not yet escaped. */
export function detailsOf({ reason, line, assertion, pattern, trace, output }: ReportedFailure): string[] {
  const lines = [`  ${reason}`];
  if (assertion !== undefined) lines.push(labelled('at', `line ${line}: ${assertion}`));
  if (pattern) lines.push(labelled('pattern', `/${pattern.source}/${pattern.flags}`));
  if (pattern?.subject !== undefined) {
    const { subject, subjectLength = 0, start } = pattern;
    const cut = subjectLength > subject.length ? `… (${subjectLength} code units)` : '';
    lines.push(labelled('subject', `${JSON.stringify(subject)}${cut}${start ? `, from index ${start}` : ''}`));
  }
  if (trace) lines.push(labelled('explain', trace));
  return [...lines, ...(output?.split(/\r?\n/) ?? []).map((text) => labelled('printed', text))];
}

function table(heading: string, rows: [string, Count][]): string[] {
  const width = Math.max(heading.length, ...rows.map(([name]) => name.length));
  const row = (name: string, ...cells: unknown[]) =>
    name.padEnd(width) + cells.map((cell) => String(cell).padStart(13)).join('');
  return [
    row(heading, 'passed', 'files', 'not reached'),
    ...rows.map(([name, it]) => row(name, it.passed, it.total, it.notReached)),
    '',
  ];
}

function totalsOf({ title, total, passed, notReached, failures, unexpectedPasses, skipped }: Summary): string {
  const expected = failures.filter((it) => it.expected).length;
  const parts = [
    `${passed} passed${unexpectedPasses.length > 0 ? ` (${unexpectedPasses.length} unexpectedly)` : ''}`,
    `${failures.length} failed${expected > 0 ? ` (${expected} as expected)` : ''}`,
    ...(skipped.length > 0 ? [`${skipped.length} skipped`] : []),
    ...(notReached > 0 ? [`${notReached} never reached the engine`] : []),
  ];
  return `${title}: ${parts.join(', ')}, of ${total}`;
}

export function render(summary: Summary): string {
  const { folders, features, failures, unexpectedPasses, skipped, sample, unreachedSteps } = summary;
  const lines = [
    ...failures.filter((it) => !it.expected).flatMap((it) => [`FAIL      ${it.file}`, ...detailsOf(it)]),
    ...unexpectedPasses.flatMap((file) => [`PASS      ${file}`, `  ${UNEXPECTED_PASS}`]),
    ...skipped.flatMap(({ file, reason }) => [`SKIP      ${file}`, `  ${reason}`]),
    '',
    ...table(
      'folder',
      folders.map((it) => [it.folder, it]),
    ),
    ...table(
      'feature',
      features.map((it) => [it.feature, it]),
    ),
  ];
  if (unreachedSteps)
    lines.push(
      `${unreachedSteps.length} steps of the standard are reached by none of these tests`,
      ...unreachedSteps.map((id) => `  ${id}`),
      '',
    );
  lines.push(totalsOf(summary));
  if (sample) lines.push(`This was a sample with seed ${sample.seed}, which left out ${sample.leftOut} files.`);
  return lines.map(printable).join('\n');
}
