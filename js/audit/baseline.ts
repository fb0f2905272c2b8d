// The file of accepted findings. An entry names a pattern and a package, so it outlasts upgrades and moved lines. For the
// project's own code it names the file too, since a pattern that is harmless in a script need not be so in a handler.
import fs from 'node:fs';
import path from 'node:path';
import { asciiJson } from '../cli/json.js';
import { printable } from '../printable.js';
import { decode } from '../sources/decode.js';
import { compareText, fileErrorOf } from '../sources/text.js';
import type { Entry, Finding, Place } from './model.js';
import { isOwn } from './owners.js';

/** Version 1 is the same without `file` and `reason`. */
const VERSIONS = [1, 2];

const keyOf = ({ package: name, file, source, flags }: Entry): string =>
  JSON.stringify([name, file, source, [...flags].toSorted().join('')]);

const isEntry = (entry: Partial<Entry> | null): entry is Entry =>
  typeof entry?.source === 'string' &&
  typeof entry.flags === 'string' &&
  (typeof entry.package === 'string' || entry.package === null) &&
  [entry.file, entry.reason].every((text) => text === undefined || typeof text === 'string');

function parseEntries(text: string): Entry[] {
  let content;
  try {
    content = JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not valid JSON (${(cause as Error).message})`, { cause });
  }
  const { version, accepted } = content ?? {};
  if (typeof version === 'number' && !VERSIONS.includes(version))
    throw new Error(`it has version ${version}, and this regexact reads versions ${VERSIONS.join(' and ')}`);
  if (!VERSIONS.includes(version) || !Array.isArray(accepted))
    throw new Error('it needs a number "version" and a list "accepted"');
  // Version 1 ignored any other fields.
  const entries = accepted.map((it) =>
    version === 1 ? { ...it, file: undefined, reason: typeof it?.reason === 'string' ? it.reason : undefined } : it,
  );
  const damaged = entries.findIndex((entry) => !isEntry(entry));
  if (damaged !== -1)
    throw new Error(
      `entry ${damaged + 1} needs "package", "source" and "flags", and any "file" or "reason" must be text`,
    );
  return entries;
}

export class Baseline {
  readonly #folder: string;
  readonly #entries: Map<string, Entry>;

  constructor(file = 'none', entries: Entry[] = []) {
    this.#folder = fs.realpathSync.native(path.dirname(file));
    this.#entries = new Map(entries.map((entry) => [keyOf(entry), entry]));
  }

  /** A file is named from the baseline's folder, so the audit can run from any. */
  entryOf({ source, flags }: Finding, place: Place): Entry {
    const file = isOwn(place.file) ? path.relative(this.#folder, place.file).replaceAll(path.sep, '/') : undefined;
    return { package: place.package, file, source, flags };
  }

  /** The entry that accepts a finding at this place. */
  find(finding: Finding, place: Place): Entry | undefined {
    const entry = this.entryOf(finding, place);
    return this.#entries.get(keyOf(entry)) ?? this.#entries.get(keyOf({ ...entry, file: undefined }));
  }

  staleAmong(findings: Finding[]): Entry[] {
    const used = new Set(findings.flatMap((finding) => finding.places.map((place) => this.find(finding, place))));
    return [...this.#entries.values()].filter((entry) => !used.has(entry));
  }
}

export function readBaseline(file: string): Baseline {
  try {
    return new Baseline(file, parseEntries(decode(fs.readFileSync(file), 'it')));
  } catch (cause) {
    const message = printable(`cannot read the baseline ${file}: ${fileErrorOf(cause)}`);
    throw new Error(`${message}\n--write-baseline writes a new one`, { cause });
  }
}

/** A file that cannot be read has no reasons to keep. */
function earlierBaseline(file: string): Baseline {
  try {
    return readBaseline(file);
  } catch {
    return new Baseline(file);
  }
}

export function writeBaseline(file: string, findings: Finding[]): Baseline {
  try {
    const earlier = earlierBaseline(file);
    const stale = earlier.staleAmong(findings);
    const entries = findings.flatMap((finding) =>
      finding.places.map((place) => {
        const entry = earlier.entryOf(finding, place);
        const hasMoved = (old: Entry) => keyOf({ ...old, file: entry.file }) === keyOf(entry);
        return { ...entry, reason: (earlier.find(finding, place) ?? stale.find(hasMoved))?.reason };
      }),
    );
    // One line for each keeps the file's diffs short.
    const lines = [...new Set(entries.map(asciiJson))].toSorted(compareText).map((line) => `\n    ${line}`);
    fs.writeFileSync(file, `{\n  "version": ${VERSIONS.at(-1)},\n  "accepted": [${lines.join(',')}\n  ]\n}\n`);
    return new Baseline(file, entries);
  } catch (cause) {
    throw new Error(printable(`cannot write the baseline ${file}: ${fileErrorOf(cause)}`), { cause });
  }
}
