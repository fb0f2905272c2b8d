// A report as text for people.
import { printable } from '../printable.js';
import type { Written } from '../sources/model.js';
import { bold, counted, dim } from '../cli/output.js';
import { addTo } from '../sources/text.js';
import type { Finding, Located, Owner, Place, Repair, Report } from './model.js';
import { distanceOf } from './report.js';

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

/** In the short report, a pattern that many dependencies share shows only so many of them. */
const MOST_PLACES = 3;

function placeRows(places: Place[]): string[] {
  return places.flatMap(({ caller, calls, longestText, ...place }) => [
    row('at', placeText(place)),
    ...(caller ? [row('from', `${printable(caller.file)}:${caller.line}:${caller.column}`)] : []),
    ...(calls === undefined
      ? []
      : [row('ran', `${counted(calls, 'time')}, on texts of up to ${counted(longestText!, 'character')}`)]),
  ]);
}

export function repairText({ source, needsLookbehind, isCertain }: Repair, flags: string): string {
  const notes = [
    needsLookbehind && 'needs lookbehind',
    !isCertain && 'checked only for the uses that its file shows, from lastIndex 0',
  ].filter(Boolean);
  return `${printable(`/${source}/${flags}`)}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
}

export const adviceText = ({ harmlessLength }: Pick<Finding, 'harmlessLength'>): string =>
  `${harmlessLength > 0 ? `refuse texts of more than ${harmlessLength} characters, or ` : ''}run under regexact/shield`;

function repairRows(finding: Finding): string[] {
  const own = finding.places.filter((place) => distanceOf(place) === 0);
  const texts = own.map(({ repair }) =>
    repair ? repairText(repair, finding.flags) : `none found: ${adviceText(finding)}`,
  );
  const isAlike = new Set(texts).size === 1;
  return own
    .slice(0, isAlike ? 1 : undefined)
    .map((place, index) => row('repair', isAlike ? texts[0] : `${texts[index]} at ${placeText(place)}`));
}

function findingBlock(finding: Finding, showsAll: boolean): string[] {
  const { source, span, attack, places, harmlessLength } = finding;
  const shown = places.filter((place, index) => showsAll || index < MOST_PLACES || distanceOf(place) === 0);
  return [
    `${bold(growthText(finding))}  ${patternText(finding)}`,
    ...placeRows(shown),
    ...(shown.length < places.length
      ? [row('', `and ${counted(places.length - shown.length, 'more place')} in dependencies`)]
      : []),
    ...(span ? [row('blame', printable(shortened(source.slice(...span))))] : []),
    row('attack', attack),
    row('harmless', harmlessLength < 0 ? 'on no text' : `on texts of up to ${harmlessLength} characters`),
    ...repairRows(finding),
    row('regexact', boundText(finding)),
  ];
}

/** One line for each package. */
function packageBlock(findings: Finding[]): string[] {
  const byOwner = new Map<string, Finding[]>();
  for (const finding of findings)
    for (const owner of new Set(finding.places.map(ownerText))) addTo(byOwner, owner, finding);
  const lines = Array.from(byOwner, ([owner, all]) => {
    const isAuxiliary = all.every(({ places }) =>
      places.every((place) => ownerText(place) !== owner || distanceOf(place) === 2),
    );
    const least = all.reduce((length, { harmlessLength }) => Math.min(length, harmlessLength), Infinity);
    const note = isAuxiliary
      ? 'only in its tests, examples or benchmarks'
      : `harmless up to ${Math.max(0, least)} characters`;
    return { isAuxiliary, text: `  ${(owner || 'no package').padEnd(36)} ${counted(all.length, 'finding')}, ${note}` };
  });
  return lines.length === 0
    ? []
    : [
        bold('other findings in dependencies'),
        ...lines.toSorted((a, b) => +a.isAuxiliary - +b.isAuxiliary).map(({ text }) => text),
      ];
}

function nextBlock({ findings, stale, command }: Report, hidesSome: boolean, omitsDevelopment: boolean): string[] {
  const places = findings.flatMap((finding) => finding.places);
  const fixable = places.filter(({ isFixable }) => isFixable).length;
  const hasDependencies = places.some((place) => distanceOf(place) > 0);
  const steps = [
    fixable > 0 && `--fix writes ${counted(fixable, 'repair')} into your code`,
    hasDependencies && !omitsDevelopment && '--omit dev leaves out the packages that you do not deploy',
    hasDependencies && !command && '--run -- COMMAND shows which patterns really run',
    hidesSome && '--all prints every finding',
    findings.length > 0 && 'node --import regexact/shield keeps the rest from hanging your service',
    findings.length + stale.length > 0 &&
      '--write-baseline FILE accepts what is left, so that CI fails only on new findings',
  ].filter(Boolean);
  return steps.length === 0 ? [] : [bold('What to do next'), ...steps.map((step) => `  ${step}`)];
}

const reasonBlock = (verdict: string, pattern: Located & { reason: string }): string[] => [
  `${bold(verdict)}  ${patternText(pattern)}`,
  ...placeRows(pattern.places),
  row('reason', printable(shortened(pattern.reason))),
];

function summaryBlock({ summary, command }: Report, listsUnknown: boolean): string[] {
  const { files, patterns, unknown, dynamic, skipped, unparsed } = summary;
  const verdicts = (['exponential', 'polynomial', 'accepted', 'harmless', 'safe', 'unknown', 'invalid'] as const)
    .filter((name) => summary[name] > 0 || !['accepted', 'harmless', 'invalid'].includes(name))
    .map((name) => `${summary[name]} ${name}`);
  const lines = [bold(`${counted(patterns, 'pattern')} in ${counted(files, 'file')}: ${verdicts.join(', ')}`)];
  if (command && command.status !== 0)
    lines.push(
      `The command failed (${command.signal ?? `exit code ${command.status}`}), so some patterns may not have run`,
    );
  if (dynamic > 0)
    lines.push(`Not audited: ${counted(dynamic, 'call')} of RegExp with arguments that are not constant`);
  if (skipped > 0) lines.push(`Not audited: ${counted(skipped, 'file')} that could not be read`);
  if (unparsed > 0) lines.push(`Read only as tokens, which can miss a pattern: ${counted(unparsed, 'file')}`);
  if (unknown + dynamic + unparsed > 0 && !listsUnknown)
    lines.push(dim('--unknown lists such calls and files, and the unknown patterns'));
  return lines;
}

type Style = Record<'listsUnknown' | 'showsAll' | 'omitsDevelopment', boolean>;

export function render(report: Report, { listsUnknown, showsAll, omitsDevelopment }: Style): string {
  const { findings, unknown, invalid, dynamic, skipped, unparsed, stale, fixed = [] } = report;
  const isShown = ({ places: [nearest], verdict }: Finding) =>
    showsAll || nearest.calls !== undefined || distanceOf(nearest) <= Number(verdict === 'exponential');
  const fileRows = (label: string, files: Report['skipped']) =>
    files.map(({ file, reason }) => `${bold(label)}  ${printable(`${file}: ${shortened(reason)}`)}`);
  const blocks = [
    fixed.map(
      ({ file, line, column, before, after }) =>
        `${bold('fixed')}  ${printable(`${file}:${line}:${column}  ${before}  is now  ${after}`)}`,
    ),
    ...findings.filter(isShown).map((finding) => findingBlock(finding, showsAll)),
    packageBlock(findings.filter((finding) => !isShown(finding))),
    ...(listsUnknown ? unknown.map((pattern) => reasonBlock('unknown', pattern)) : []),
    listsUnknown && dynamic.length > 0 ? [bold('not constant'), ...placeRows(dynamic)] : [],
    ...invalid
      .filter(({ places }) => showsAll || places.some((place) => distanceOf(place) < 2))
      .map((pattern) => reasonBlock('invalid', pattern)),
    fileRows('unparsed', listsUnknown ? unparsed : []),
    fileRows('skipped', skipped),
    stale.map(
      (entry) =>
        `${bold('stale')}  the baseline accepts ${patternText(entry)} in ${printable(entry.file ?? entry.package ?? 'no package')}, which was not found`,
    ),
    summaryBlock(report, listsUnknown),
    nextBlock(report, !findings.every(isShown), omitsDevelopment),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
