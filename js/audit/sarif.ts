// A report in SARIF 2.1.0, which code scanning services read: https://docs.oasis-open.org/sarif/sarif/v2.1.0/
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { printable } from '../printable.js';
import type { Finding, Place, Report } from './model.js';
import { boundText, growthText, ownerText, patternText } from './render.js';

declare const VERSION: string;

const LEVELS = { exponential: 'error', polynomial: 'warning' };

const RULES = Object.entries(LEVELS).map(([id, level]) => ({
  id,
  shortDescription: { text: `A regular expression takes ${id} time` },
  fullDescription: { text: `On some texts, a backtracking engine needs ${id} time to match this regular expression.` },
  help: { text: 'Rewrite the pattern and check it with `regexact diff`, bound the text, or run under regexact.' },
  defaultConfiguration: { level },
  properties: { tags: ['security', 'external/cwe/cwe-1333'] },
}));

/** In a message, braces would mark a placeholder and brackets a link. */
const message = (text: string) => ({
  text: printable(text).replaceAll('{', '{{').replaceAll('}', '}}').replaceAll('[', '\\[').replaceAll(']', '\\]'),
});

const artifact = (file: string) =>
  path.isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };

const location = ({ file, line, column }: Place) => ({
  physicalLocation: { artifactLocation: artifact(file), region: { startLine: line, startColumn: column } },
});

/** Services show a result at one location, so each place is a result of its own. */
function resultsOf(finding: Finding): object[] {
  const { source, flags, verdict, degree, attack, regexact } = finding;
  return finding.places.map((place) => ({
    ruleId: verdict,
    level: LEVELS[verdict],
    message: message(
      `The time for ${patternText(finding)}${place.package === null ? '' : ` in ${ownerText(place)}`} is ` +
        `${growthText(finding)}. regexact ${boundText(finding)}. Attack: ${attack}`,
    ),
    locations: [location(place)],
    properties: { source, flags, degree, attack, regexact, package: place.package, version: place.version },
  }));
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
      results: report.findings.flatMap(resultsOf),
      properties: { summary: report.summary },
    },
  ],
});
