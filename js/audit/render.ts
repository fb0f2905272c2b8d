// A report as text for people.
import { printable } from '../printable.js';
import type { Written } from '../sources/model.js';
import { bold, dim } from '../cli/output.js';
import type { Finding, Located, Owner, Place, Report } from './model.js';

/** Generated patterns can fill a screen. An attack still has all of its pattern. */
const LONGEST_SHOWN = 200;

function shortened(text: string): string {
  const half = LONGEST_SHOWN / 2;
  return text.length > LONGEST_SHOWN ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
}

export const patternText = ({ source, flags }: Written): string => printable(`/${shortened(source)}/${flags}`);

export const growthText = ({ verdict, degree }: Finding): string =>
  degree === null ? verdict : `${verdict} of degree ${degree}`;

export const boundText = ({ regexact }: Finding): string =>
  regexact === 'linear' ? 'runs it in linear time' : 'may take polynomial time, so set a limit';

export const ownerText = ({ package: name, version }: Owner): string =>
  name === null ? '' : printable(version === null ? name : `${name}@${version}`);

function placeText(place: Place): string {
  const owner = ownerText(place);
  return `${printable(place.file)}:${place.line}:${place.column}${owner && ` (${owner})`}`;
}

const row = (label: string, text: string): string => `  ${dim(label.padEnd(9))} ${text}`;

const placeRows = (places: Place[]): string[] => places.map((place) => row('at', placeText(place)));

function findingBlock(finding: Finding): string[] {
  const { source, span, attack, places } = finding;
  return [
    `${bold(growthText(finding))}  ${patternText(finding)}`,
    ...placeRows(places),
    ...(span ? [row('blame', printable(shortened(source.slice(...span))))] : []),
    row('attack', attack),
    row(
      'harmless',
      finding.harmlessLength < 0 ? 'on no text' : `on texts of up to ${finding.harmlessLength} characters`,
    ),
    row('regexact', boundText(finding)),
  ];
}

const reasonBlock = (verdict: string, pattern: Located & { reason: string }): string[] => [
  `${bold(verdict)}  ${patternText(pattern)}`,
  ...placeRows(pattern.places),
  row('reason', printable(shortened(pattern.reason))),
];

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function summaryBlock({ summary }: Report, listsUnknown: boolean): string[] {
  const { files, patterns, unknown, dynamic, skipped, unparsed } = summary;
  const verdicts = (['exponential', 'polynomial', 'accepted', 'safe', 'unknown', 'invalid'] as const)
    .filter((name) => summary[name] > 0 || (name !== 'accepted' && name !== 'invalid'))
    .map((name) => `${summary[name]} ${name}`);
  const lines = [bold(`${counted(patterns, 'pattern')} in ${counted(files, 'file')}: ${verdicts.join(', ')}`)];
  if (dynamic > 0)
    lines.push(`Not audited: ${counted(dynamic, 'call')} of RegExp with arguments that are not constant`);
  if (skipped > 0) lines.push(`Not audited: ${counted(skipped, 'file')} that could not be read`);
  if (unparsed > 0) lines.push(`Read only as tokens, which can miss a pattern: ${counted(unparsed, 'file')}`);
  if (unknown + dynamic + unparsed > 0 && !listsUnknown)
    lines.push(dim('--unknown lists such calls and files, and the unknown patterns'));
  return lines;
}

export function render(report: Report, listsUnknown: boolean): string {
  const { findings, unknown, invalid, dynamic, skipped, unparsed } = report;
  const fileRows = (label: string, files: Report['skipped']) =>
    files.map(({ file, reason }) => `${bold(label)}  ${printable(`${file}: ${shortened(reason)}`)}`);
  const blocks = [
    ...findings.map(findingBlock),
    ...(listsUnknown ? unknown.map((pattern) => reasonBlock('unknown', pattern)) : []),
    listsUnknown && dynamic.length > 0 ? [bold('not constant'), ...placeRows(dynamic)] : [],
    ...invalid.map((pattern) => reasonBlock('invalid', pattern)),
    fileRows('unparsed', listsUnknown ? unparsed : []),
    fileRows('skipped', skipped),
    summaryBlock(report, listsUnknown),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
