// A report in SARIF 2.1.0, which code scanning services read: https://docs.oasis-open.org/sarif/sarif/v2.1.0/
import { createHash } from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { printable } from '../printable.js';
import type { Finding, Place, Report } from './model.js';
import { adviceText, boundText, growthText, ownerText, patternText, repairText } from './render.js';
import { severityOf } from './report.js';

declare const VERSION: string;

const LEVELS = { exponential: 'error', polynomial: 'warning' } as const;
/** GitHub shows 7 and above as high, and 4 and above as medium. */
const SECURITY_SEVERITIES = { error: '7.5', warning: '5.3' };
/** GitHub refuses a run with more. */
const MOST_RESULTS = 25_000;

const RULES = Object.entries(LEVELS).map(([id, level]) => ({
  id,
  shortDescription: { text: `A regular expression takes ${id} time` },
  fullDescription: { text: `On some texts, a backtracking engine needs ${id} time to match this regular expression.` },
  help: {
    text: 'Apply the repair if there is one. Otherwise bound the length of the text, or run under regexact/shield.',
  },
  defaultConfiguration: { level },
  properties: {
    tags: ['security', 'external/cwe/cwe-1333'],
    precision: 'high',
    'security-severity': SECURITY_SEVERITIES[level],
  },
}));

/** In a message, braces would mark a placeholder, brackets a link, and a backslash an escape: see sections 3.11.5 and 3.11.6. */
const message = (text: string) => ({
  text: printable(text)
    .replace(/[{}]/g, '$&$&')
    .replace(/[\\[\]]/g, '\\$&'),
});

const artifact = (file: string) =>
  path.isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };

const regionOf = ({ line, column, endLine, endColumn }: Place) => ({
  startLine: line,
  startColumn: column,
  endLine,
  endColumn,
});

const location = (place: Place) => ({
  physicalLocation: { artifactLocation: artifact(place.file), region: regionOf(place) },
});

function fixesOf({ flags }: Finding, place: Place): object[] | undefined {
  if (!place.isFixable) return undefined;
  const replacements = [
    { deletedRegion: regionOf(place), insertedContent: { text: `/${place.repair!.source}/${flags}` } },
  ];
  const description = message('Use a safe pattern with the same results');
  return [{ description, artifactChanges: [{ artifactLocation: artifact(place.file), replacements }] }];
}

/** Services show a result at one location, so each place is a result of its own. */
function resultsOf(finding: Finding): object[] {
  const { source, flags, verdict, degree, attack, regexact, harmlessLength } = finding;
  const counts = new Map<string, number>();
  return finding.places.map((place) => {
    // It leaves out the line, so that a result stays the same one when code above it changes.
    const hash = createHash('sha256')
      .update(JSON.stringify([place.file, source, flags]))
      .digest('hex')
      .slice(0, 16);
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    const remedy = place.repair ? `Repair: ${repairText(place.repair, flags)}` : `Advice: ${adviceText(finding)}`;
    return {
      ruleId: verdict,
      level: LEVELS[verdict],
      message: message(
        `The time for ${patternText(finding)}${place.package === null ? '' : ` in ${ownerText(place)}`} is ` +
          `${growthText(finding)}. regexact ${boundText(finding)}. ${remedy}. Attack: ${attack}`,
      ),
      locations: [location(place)],
      partialFingerprints: { primaryLocationLineHash: `${hash}:${counts.get(hash)}` },
      fixes: fixesOf(finding, place),
      properties: {
        source,
        flags,
        degree,
        attack,
        regexact,
        harmlessLength,
        package: place.package,
        version: place.version,
      },
    };
  });
}

function notificationsOf({ skipped, unparsed, invalid, unknown }: Report): object[] {
  const about = (level: string, verdict: string, patterns: Report['unknown']) =>
    patterns.map((pattern) => ({
      level,
      message: message(`${patternText(pattern)} is ${verdict}: ${pattern.reason}`),
      locations: pattern.places.map(location),
    }));
  const aboutFiles = (what: string, files: Report['skipped']) =>
    files.map(({ file, reason }) => ({
      level: 'warning',
      message: message(`${what} ${file}: ${reason}`),
      locations: [{ physicalLocation: { artifactLocation: artifact(file) } }],
    }));
  return [
    ...aboutFiles('Skipped', skipped),
    ...aboutFiles('Read only the tokens of', unparsed),
    ...about('warning', 'invalid', invalid),
    ...about('note', 'unknown', unknown),
  ];
}

export const sarifOf = (report: Report): object => ({
  $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
  version: '2.1.0',
  runs: [
    {
      tool: { driver: { name: 'regexact', version: VERSION, rules: RULES } },
      invocations: [{ executionSuccessful: true, toolExecutionNotifications: notificationsOf(report) }],
      originalUriBaseIds: { '%SRCROOT%': { uri: pathToFileURL(`.${path.sep}`).href } },
      columnKind: 'utf16CodeUnits',
      results: report.findings
        .toSorted((first, second) => severityOf(second) - severityOf(first))
        .flatMap(resultsOf)
        .slice(0, MOST_RESULTS),
      properties: { summary: report.summary },
    },
  ],
});
