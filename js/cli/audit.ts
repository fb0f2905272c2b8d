import fs from 'node:fs';
import { Baseline, readBaseline, writeBaseline } from '../audit/baseline.js';
import { withoutDevelopment, withoutMatches } from '../audit/filters.js';
import { fix } from '../audit/fix.js';
import { sightingsInFiles } from '../audit/from-files.js';
import { sightingsInRun } from '../audit/from-run.js';
import { withWorkshop } from '../audit/pool.js';
import { render } from '../audit/render.js';
import { findingsOf, reportOf } from '../audit/report.js';
import { sarifOf } from '../audit/sarif.js';
import { type Sightings, type Survey, type Workshop, survey } from '../audit/survey.js';
import { Regexact } from '../entries/core.js';
import { printable } from '../printable.js';
import { listFiles } from '../sources/files.js';
import { asInLiteral } from '../sources/spelling.js';
import { type Command, type Values, integerOption, readPattern, useOption } from './command.js';
import { asciiJson } from './json.js';
import { print } from './output.js';

/** A missing folder must stay an error, so a pattern needs some character that paths seldom have. */
const isPattern = (word: string): boolean =>
  /^\/.*\/[a-z]*$/s.test(word) && /[\\^$*+?()[{|]/.test(word) && !fs.existsSync(word);

function sightingsOfPatterns(words: string[], values: Values): Sightings {
  const all = words.map((word, index) => {
    const { source, flags } = readPattern(word, values);
    void new Regexact(source, flags);
    const position = { line: index + 1, column: 1 };
    const occurrence = {
      ...asInLiteral({ source, flags }),
      ...position,
      uses: [useOption(values)],
      escapes: false,
      startsAtZero: true,
    };
    return { occurrence, place: { file: '(argument)', ...position, package: null, version: null } };
  });
  return { files: 0, all, dynamic: [], skipped: [], unparsed: [] };
}

async function surveyOf(workshop: Workshop, words: string[], values: Values): Promise<Survey> {
  if (!values.run && words.length > 0 && words.every(isPattern))
    return survey(workshop, sightingsOfPatterns(words, values));
  if (values.use !== undefined) throw new Error('--use goes with a pattern; in files, the audit sees the use');
  const paths = values.run || words.length === 0 ? ['.'] : words;
  const { files, failures } = listFiles(values.run ? [] : paths);
  const filters = [
    values.omit && withoutDevelopment(paths),
    values.exclude && withoutMatches(values.exclude as unknown as string[]),
  ];
  const isWanted = (file: string) => filters.every((filter) => !filter || filter(file));
  if (values.run) return survey(workshop, await sightingsInRun(workshop, words, isWanted));
  const found = await sightingsInFiles(workshop, {
    files: files.filter(isWanted),
    failures: new Map([...failures].filter(([file]) => isWanted(file))),
  });
  // An audit that could read nothing must not pass for a clean one.
  if (found.files === 0 && found.skipped.length > 0)
    throw new Error(
      `no file could be read\n${found.skipped.map(({ file, reason }) => printable(`${file}: ${reason}`)).join('\n')}`,
    );
  return survey(workshop, found);
}

function checkOptions(values: Values): void {
  const { 'fail-on': failOn, omit } = values;
  if (failOn !== 'exponential' && failOn !== 'polynomial')
    throw new Error(`--fail-on must be exponential or polynomial, but is '${printable(String(failOn))}'`);
  if (omit !== undefined && omit !== 'dev') throw new Error(`--omit must be dev, but is '${printable(String(omit))}'`);
  for (const [first, second] of [
    ['json', 'sarif'],
    ['baseline', 'write-baseline'],
    ['fix', 'run'],
  ])
    if (values[first] !== undefined && values[second] !== undefined)
      throw new Error(`give either --${first} or --${second}, not both`);
}

export const audit: Command = {
  summary: 'find the patterns in a project that can hang it',
  help: `Usage: regexact audit [PATH… | /PATTERN/… | --run -- COMMAND…] [options]

Reads the scripts, components, pages and schemas under each PATH, node_modules included, and never runs them. Lists the
patterns on which a backtracking engine takes exponential or polynomial time, each with an attack. PATH is . by default.

  --run                   run COMMAND, and audit the patterns that it uses, those made at run time too
  --fix                   write the repairs into the project's own literals
  --all                   print every finding in full
  --omit dev              leave out the packages that only devDependencies need
  --exclude GLOB          leave out these files; it can be repeated
  --max-length N          leave out the findings that are harmless on texts of up to N characters
  --use USE               for a PATTERN: exec (default), test or split
  --fail-on GROWTH        the least growth that gives exit code 1: polynomial (default) or exponential
  --baseline FILE         leave out the findings that this file accepts
  --write-baseline FILE   accept all present findings, and write them to this file
  --unknown               also list the patterns without a verdict, and the calls of RegExp that are not constant
  --strict                also fail if a file could not be read, or a pattern has no verdict
  --json                  print everything as JSON
  --sarif                 print SARIF 2.1.0

Exit code: 0 for no findings, 1 for findings, 2 for an error.`,
  options: {
    ...Object.fromEntries(
      ['run', 'fix', 'all', 'unknown', 'strict', 'sarif'].map((name) => [name, { type: 'boolean' } as const]),
    ),
    ...Object.fromEntries(
      ['omit', 'max-length', 'use', 'baseline', 'write-baseline'].map((name) => [name, { type: 'string' } as const]),
    ),
    exclude: { type: 'string', multiple: true },
    'fail-on': { type: 'string', default: 'polynomial' },
  },
  arity: [0, Infinity],
  async run(words, values) {
    checkOptions(values);
    const {
      'fail-on': failOn,
      baseline: oldFile,
      'write-baseline': newFile,
      unknown,
      strict,
      all,
      json,
      sarif,
    } = values;
    const maxLength = integerOption(values, 'max-length', Infinity);
    const accepted = typeof oldFile === 'string' ? readBaseline(oldFile) : new Baseline();
    const report = await withWorkshop(async (workshop) => {
      let found = await surveyOf(workshop, words, values);
      const fixed = values.fix ? fix(reportOf(found, accepted, maxLength).findings) : undefined;
      if (fixed?.length) found = await surveyOf(workshop, words, values);
      return {
        ...reportOf(
          found,
          typeof newFile === 'string' ? writeBaseline(newFile, findingsOf(found)) : accepted,
          maxLength,
        ),
        fixed,
      };
    });
    const style = {
      listsUnknown: Boolean(unknown || strict),
      showsAll: all === true,
      omitsDevelopment: values.omit !== undefined,
    };
    await print(json ? asciiJson(report) : sarif ? asciiJson(sarifOf(report)) : render(report, style));
    if (strict && report.summary.skipped + report.summary.unknown > 0) return 1;
    return report.findings.some(({ verdict }) => verdict === 'exponential' || failOn === 'polynomial') ? 1 : 0;
  },
};
