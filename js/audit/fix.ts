// Writes repairs into the project's own literals. Every other byte of a file stays, whatever its encoding.
import fs from 'node:fs';
import { printable } from '../printable.js';
import type { Position } from '../sources/model.js';
import { addTo, fileErrorOf, positionsIn, textOfFile } from '../sources/text.js';
import type { Finding, Report } from './model.js';

type Change = NonNullable<Report['fixed']>[number];

const ENCODERS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

function offsetsOf<Needle>(haystack: { indexOf(needle: Needle, from: number): number }, needle: Needle): number[] {
  const offsets = [];
  for (let at = haystack.indexOf(needle, 0); at >= 0; at = haystack.indexOf(needle, at + 1)) offsets.push(at);
  return offsets;
}

/** Offsets in a decoded text are not those in its bytes. But the n-th copy of a literal in one is the n-th in the other. */
function changed(bytes: Buffer, { line, column, before, after }: Change): Buffer | undefined {
  const text = textOfFile(bytes);
  const [copies, positionOf] = [offsetsOf(text, before), positionsIn(text)];
  const index = copies.map(positionOf).findIndex((it: Position) => it.line === line && it.column === column);
  for (const encode of index < 0 ? [] : ENCODERS) {
    const start = offsetsOf(bytes, encode(before))[index];
    const result = Buffer.concat([
      bytes.subarray(0, start),
      encode(after),
      bytes.subarray(start + encode(before).length),
    ]);
    if (
      start !== undefined &&
      textOfFile(result) === text.slice(0, copies[index]) + after + text.slice(copies[index] + before.length)
    )
      return result;
  }
  return undefined;
}

/** Returns what it has changed. A literal that is no longer where it was found stays a finding. */
export function fix(findings: Finding[]): Change[] {
  const byFile = new Map<string, Change[]>();
  for (const { source, places } of findings)
    for (const { file, line, column, repair, isFixable } of places)
      if (isFixable) addTo(byFile, file, { file, line, column, before: `/${source}/`, after: `/${repair!.source}/` });
  return [...byFile].flatMap(([file, changes]) => {
    try {
      let bytes: Buffer = fs.readFileSync(file);
      // From the end, so that no change moves another's place.
      const made = changes
        .toSorted((a, b) => b.line - a.line || b.column - a.column)
        .filter((change) => {
          const result = changed(bytes, change);
          bytes = result ?? bytes;
          return result !== undefined;
        });
      if (made.length > 0) fs.writeFileSync(file, bytes);
      return made.toReversed();
    } catch (cause) {
      throw new Error(printable(`cannot fix ${file}: ${fileErrorOf(cause)}`), { cause });
    }
  });
}
