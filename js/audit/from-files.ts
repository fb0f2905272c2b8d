// The patterns that stand in a project's files.
import { extensionOf, type Listing } from '../sources/files.js';
import { compareText } from '../sources/text.js';
import { bytesOf, cachedScan } from './keys.js';
import type { Region, Scan } from './model.js';
import { nameOf, ownerOf } from './owners.js';
import { showProgress } from './progress.js';
import type { Sightings, Workshop } from './survey.js';

/** Each file with its scan, or with why it has none. */
export async function scanFiles({ pool, cache }: Workshop, files: string[]): Promise<Map<string, Scan | string>> {
  const scans = new Map<string, Scan | string>();
  for (const file of files) {
    const bytes = bytesOf(file);
    // Most files of data hold no schema. UTF-16 has a zero in each letter.
    if (extensionOf(file) === '.json' && bytes && !bytes.includes('"pattern') && !bytes.includes(0)) continue;
    scans.set(file, (bytes && cachedScan(cache, file, bytes)) ?? '');
  }
  const missing = files.filter((file) => scans.get(file) === '');
  const replies = await pool.map('scan', missing, showProgress('reading files', missing.length));
  for (const [index, reply] of replies.entries()) {
    if ('scan' in reply) cache.set(reply.key, reply.scan);
    scans.set(
      missing[index],
      'scan' in reply ? reply.scan : 'failure' in reply ? reply.failure : `reading it crashed: ${reply.crash}`,
    );
  }
  return scans;
}

export const placeOf = (file: string, { line, column, endLine, endColumn }: Region) => ({
  file: nameOf(file),
  line,
  column,
  endLine,
  endColumn,
  ...ownerOf(file),
});

const listed = (reasons: Map<string, string>) =>
  Array.from(reasons, ([file, reason]) => ({ file: nameOf(file), reason })).toSorted((first, second) =>
    compareText(first.file, second.file),
  );

export async function sightingsInFiles(workshop: Workshop, listing: Listing): Promise<Sightings> {
  const [failures, doubts] = [new Map(listing.failures), new Map<string, string>()];
  const found: Pick<Sightings, 'files' | 'all' | 'dynamic'> = { files: 0, all: [], dynamic: [] };
  for (const [file, scan] of await scanFiles(workshop, listing.files)) {
    if (typeof scan === 'string') {
      failures.set(file, scan);
      continue;
    }
    found.files++;
    if (scan.doubt !== undefined) doubts.set(file, scan.doubt);
    for (const position of scan.dynamic) found.dynamic.push(placeOf(file, position));
    for (const occurrence of scan.patterns) found.all.push({ occurrence, place: placeOf(file, occurrence) });
  }
  return { ...found, skipped: listed(failures), unparsed: listed(doubts) };
}
