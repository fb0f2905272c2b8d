// The patterns that a command really runs, in its child processes and workers too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printable } from '../printable.js';
import { asInLiteral } from '../sources/spelling.js';
import { addTo, compareText, messageOf } from '../sources/text.js';
import { placeOf, scanFiles } from './from-files.js';
import type { Occurrence, Report } from './model.js';
import { nameOf } from './owners.js';
import { RECORDS_VARIABLE, type Record } from './records.js';
import type { Sighting, Sightings, Workshop } from './survey.js';

function readRecords(file: string): Record[] {
  // The last line may have been cut short.
  const records: Record[] = fs
    .readFileSync(file, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return [...new Map(records.map((record) => [record.id, record])).values()];
}

/** The command's output goes to standard error, so that a report on standard output stays clean. */
export async function runRecorded([program, ...words]: string[]): Promise<{
  records: Record[];
  command: Report['command'];
}> {
  if (program === undefined) throw new Error('--run needs a command, as in: --run -- npm test');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-run-'));
  const NODE_OPTIONS = `--require ${JSON.stringify(path.join(__dirname, 'recorder.cjs'))} ${process.env.NODE_OPTIONS ?? ''}`;
  const child = spawn(program, words, {
    stdio: ['inherit', 2, 2],
    env: { ...process.env, NODE_OPTIONS, [RECORDS_VARIABLE]: folder },
  });
  // Ctrl-C is how one ends a server, and the report must still come.
  const passOn = (signal: NodeJS.Signals) => void child.kill(signal);
  process.on('SIGINT', passOn).on('SIGTERM', passOn);
  try {
    const [status, signal] = await once(child, 'exit').catch((cause) => {
      throw new Error(printable(`cannot run ${program}: ${messageOf(cause)}`), { cause });
    });
    const records = fs.readdirSync(folder).flatMap((name) => readRecords(path.join(folder, name)));
    if (status !== 0) console.error(`regexact: the command has failed (${signal ?? `exit code ${status}`})`);
    else if (records.length === 0)
      console.error('regexact: the command has run no pattern in a Node process that regexact could reach');
    // The patterns of a tool outside the project, such as npm, are no news.
    return {
      records: records.filter(({ made, caller }) =>
        [made, caller].some((it) => it && !path.isAbsolute(nameOf(it.file))),
      ),
      command: { status, signal },
    };
  } finally {
    process.off('SIGINT', passOn).off('SIGTERM', passOn);
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export async function sightingsInRun(
  workshop: Workshop,
  words: string[],
  isWanted: (file: string) => boolean,
): Promise<Sightings> {
  const { records: everything, command } = await runRecorded(words);
  const records = everything.filter(({ made }) => isWanted(made.file));
  const files = [...new Set(records.map(({ made }) => made.file))];
  const scans = await scanFiles(workshop, files.filter(fs.existsSync));
  const groups = new Map<string, { record: Record; occurrence: Occurrence }[]>();
  for (const record of records) {
    const { made, isSplit } = record;
    const [{ source, flags }, scan] = [asInLiteral(record), scans.get(made.file)];
    // A literal is only seen when it is used, but the file that uses it usually holds it too.
    const alike =
      record.isLiteral && typeof scan === 'object'
        ? scan.patterns.filter((it) => it.source === source && it.flags === flags)
        : [];
    const written = alike.findLast(({ line }) => line <= made.line) ?? alike[0];
    const uses = [
      ...new Set([...(written?.uses ?? []), ...(isSplit ? ['split' as const] : written ? [] : ['exec' as const])]),
    ];
    const occurrence = { ...(written ?? { source, flags, line: made.line, column: made.column, escapes: true }), uses };
    addTo(groups, JSON.stringify([made.file, occurrence.line, occurrence.column, source, flags]), {
      record,
      occurrence,
    });
  }
  const all = [...groups]
    .toSorted(([first], [second]) => compareText(first, second))
    .map(([, group]): Sighting => {
      const { occurrence, record } = group.find((it) => it.record.isSplit) ?? group[0];
      const caller = group.find((it) => it.record.caller)?.record.caller;
      const calls = group.reduce((sum, it) => sum + it.record.calls, 0);
      const longestText = group.reduce((most, it) => Math.max(most, it.record.longestText), 0);
      return {
        occurrence,
        place: {
          ...placeOf(record.made.file, occurrence),
          caller: caller ? { ...caller, file: nameOf(caller.file) } : null,
          calls,
          longestText,
        },
      };
    });
  return { files: files.length, all, dynamic: [], skipped: [], unparsed: [], command };
}
