import { printable } from '../printable.js';
import type { Command } from './command.js';
import { literal, print } from './output.js';
import { type Baseline, readBaseline, writeBaseline } from '../audit/baseline.js';
import { render } from '../audit/render.js';
import { findingsOf, reportOf } from '../audit/report.js';
import { sarifOf } from '../audit/sarif.js';
import { survey } from '../audit/survey.js';

export const audit: Command = {
  summary: 'find the patterns in a project that can hang it',
  help: `Usage: regexact audit [PATH…] [options]

Reads the scripts, components, pages and schemas under each PATH, node_modules included, and never runs them. Lists the
patterns on which a backtracking engine takes exponential or polynomial time, each with an attack. PATH is . by default.

  --fail-on GROWTH        the least growth that gives exit code 1: polynomial (default) or exponential
  --baseline FILE         leave out the findings that this file accepts
  --write-baseline FILE   accept all present findings, and write them to this file
  --unknown               also list the patterns without a verdict, and the calls of RegExp that are not constant
  --strict                also fail if a file could not be read, or a pattern has no verdict
  --json                  print everything as JSON
  --sarif                 print SARIF 2.1.0

Exit code: 0 for no findings, 1 for findings, 2 for an error.`,
  options: {
    'fail-on': { type: 'string', default: 'polynomial' },
    baseline: { type: 'string' },
    'write-baseline': { type: 'string' },
    unknown: { type: 'boolean' },
    strict: { type: 'boolean' },
    sarif: { type: 'boolean' },
  },
  arity: [0, Infinity],
  async run(paths, { 'fail-on': failOn, baseline: oldFile, 'write-baseline': newFile, unknown, strict, json, sarif }) {
    if (failOn !== 'exponential' && failOn !== 'polynomial')
      throw new Error(`--fail-on must be exponential or polynomial, but is '${printable(String(failOn))}'`);
    if (json && sarif) throw new Error('give either --json or --sarif, not both');
    if (oldFile !== undefined && newFile !== undefined)
      throw new Error('give either --baseline or --write-baseline, not both');
    let baseline: Baseline = typeof oldFile === 'string' ? readBaseline(oldFile) : new Set();

    const found = await survey(paths.length > 0 ? paths : ['.']);
    // An audit that could read nothing must not pass for a clean one.
    if (found.files === 0 && found.skipped.length > 0) {
      const lines = found.skipped.map(({ file, reason }) => printable(`${file}: ${reason}`));
      throw new Error(`no file could be read\n${lines.join('\n')}`);
    }
    if (typeof newFile === 'string') baseline = writeBaseline(newFile, findingsOf(found));

    const report = reportOf(found, baseline);
    await print(json ? literal(report) : sarif ? literal(sarifOf(report)) : render(report, Boolean(unknown || strict)));
    if (strict && report.summary.skipped + report.summary.unknown > 0) return 1;
    return report.findings.some(({ verdict }) => verdict === 'exponential' || failOn === 'polynomial') ? 1 : 0;
  },
};
