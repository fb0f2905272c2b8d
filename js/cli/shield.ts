import { runRecorded } from '../audit/from-run.js';
import { withWorkshop } from '../audit/pool.js';
import { showProgress } from '../audit/progress.js';
import type { Workshop } from '../audit/survey.js';
import { printable } from '../printable.js';
import { keyOf } from '../sources/cache.js';
import { PAGES, extensionOf, listFiles } from '../sources/files.js';
import type { Command } from './command.js';
import { counted, print, printJson } from './output.js';

/** Node runs none of these as they are. */
const LEFT_OUT = [...PAGES, '.json', '.jsx', '.tsx'];

async function fillFromFiles({ pool }: Workshop, paths: string[]) {
  const files = listFiles(paths.length > 0 ? paths : ['.']).files.filter(
    (file) => !LEFT_OUT.includes(extensionOf(file)),
  );
  const replies = await pool.map('plan', files, showProgress('reading files', files.length));
  const sites = replies.reduce((sum, reply) => sum + ('sites' in reply ? reply.sites : 0), 0);
  const uncertain = replies.flatMap((reply, index) => {
    const reason = 'crash' in reply ? reply.crash : reply.doubt;
    return reason === undefined ? [] : { file: files[index], reason };
  });
  const lines = [
    ...(uncertain.length > 0 ? ['Loading one of these files would make the shield install the full patch:'] : []),
    ...uncertain.map(({ file, reason }) => `  ${file}: ${reason}`),
    `The shield wraps ${counted(sites, 'site')} in ${counted(files.length, 'file')}.`,
  ];
  return { counts: { files: files.length, sites, uncertain }, lines };
}

async function fillFromRun({ pool }: Workshop, words: string[]) {
  const { records } = await runRecorded(words);
  const patterns = [...new Map(records.map(({ source, flags }) => [`${flags}/${source}`, { source, flags }])).values()];
  const replies = await pool.map('limit', patterns, showProgress('auditing patterns', patterns.length));
  const safe = replies.filter((reply) => 'isSafe' in reply && reply.isSafe).length;
  return {
    counts: { patterns: patterns.length, safe },
    lines: [`The command has run ${counted(patterns.length, 'pattern')}. The shield will leave ${safe} alone.`],
  };
}

export const shield: Command = {
  summary: 'fill the cache of regexact/shield ahead of time',
  help: `Usage: regexact shield [PATH… | --run -- COMMAND…] [options]

Audits the patterns of the scripts under each PATH, node_modules included, so that a start with --import regexact/shield
has nothing left to do. PATH is . by default. The cache is node_modules/.cache/regexact, or REGEXACT_CACHE.

  --run    run COMMAND, and audit the patterns that it makes at run time
  --json   print the counts as JSON

Exit code: 0, or 2 for an error, such as a cache that cannot be written.`,
  options: { run: { type: 'boolean' } },
  arity: [0, Infinity],
  run: (words, { run, json }) =>
    withWorkshop(async (workshop) => {
      const { cache } = workshop;
      cache.set(keyOf('trial', ''), '');
      if (cache.failure !== undefined) throw new Error(`cannot write the cache: ${cache.failure}`);
      const { counts, lines } = await (run ? fillFromRun : fillFromFiles)(workshop, words);
      await (json
        ? printJson({ ...counts, cache: cache.folder })
        : print([...lines, `Its cache is ${cache.folder}.`].map(printable).join('\n')));
      return 0;
    }),
};
