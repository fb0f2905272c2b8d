// The file of accepted findings. An entry names a pattern and a package, so it outlasts moved code and upgrades,
// yet the same pattern in another package is news.
import fs from 'node:fs';
import { printable } from '../printable.js';
import type { Written } from '../sources/model.js';
import { decode } from '../sources/decode.js';
import { literal } from '../cli/output.js';
import type { Finding } from './model.js';
import { compareText, fileErrorOf } from '../sources/text.js';

const FORMAT_VERSION = 1;

export interface Entry extends Written {
  package: string | null;
}

export type Baseline = Set<string>;

/** An entry's key is also its line in the file, which keeps the file's diffs short. */
export const keyOf = (entry: Entry): string =>
  literal({ package: entry.package, source: entry.source, flags: entry.flags });

const isEntry = (entry: Partial<Entry> | null): entry is Entry =>
  typeof entry?.source === 'string' &&
  typeof entry.flags === 'string' &&
  (typeof entry.package === 'string' || entry.package === null);

function parseBaseline(text: string): Baseline {
  let content;
  try {
    content = JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not valid JSON (${(cause as Error).message})`, { cause });
  }
  const { version, accepted } = content ?? {};
  if (typeof version === 'number' && version !== FORMAT_VERSION)
    throw new Error(`it has version ${version}, and this regexact reads version ${FORMAT_VERSION}`);
  if (version !== FORMAT_VERSION || !Array.isArray(accepted))
    throw new Error('it needs a number "version" and a list "accepted"');
  const damaged = accepted.findIndex((entry) => !isEntry(entry));
  if (damaged !== -1) throw new Error(`entry ${damaged + 1} needs "package", "source" and "flags"`);
  return new Set(accepted.map(keyOf));
}

export function readBaseline(file: string): Baseline {
  try {
    return parseBaseline(decode(fs.readFileSync(file), 'it'));
  } catch (cause) {
    const message = printable(`cannot read the baseline ${file}: ${fileErrorOf(cause)}`);
    throw new Error(`${message}\n--write-baseline writes a new one`, { cause });
  }
}

export function writeBaseline(file: string, findings: Finding[]): Baseline {
  const baseline = new Set(
    findings.flatMap((finding) => finding.places.map((place) => keyOf({ ...finding, package: place.package }))),
  );
  const lines = [...baseline].toSorted(compareText).map((key) => `\n    ${key}`);
  try {
    fs.writeFileSync(file, `{\n  "version": ${FORMAT_VERSION},\n  "accepted": [${lines.join(',')}\n  ]\n}\n`);
  } catch (cause) {
    throw new Error(printable(`cannot write the baseline ${file}: ${fileErrorOf(cause)}`), { cause });
  }
  return baseline;
}
