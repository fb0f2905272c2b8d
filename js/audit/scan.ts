// The patterns in one file.
import fs from 'node:fs';
import path from 'node:path';
import { readSites } from '../entries/sources.js';
import { parse } from '../entries/toolbox.js';
import type { Site, Written } from '../sources/model.js';
import { fileErrorOf, positionsIn, textOfFile } from '../sources/text.js';
import { digestOf, scanKeyOf } from './keys.js';
import type { Scan } from './model.js';

/** A validator that does not read code points takes schemas that are invalid under `u`. */
function asCompiled(pattern: Written, { kind }: Site): Written {
  try {
    if (kind === 'schema') parse(pattern.source, pattern.flags);
    return pattern;
  } catch {
    return { ...pattern, flags: '' };
  }
}

/** The key is that of the content as it was read here, which may be newer than what the caller has seen. */
export function scan(file: string): { key: string; scan: Scan } | { failure: string } {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    return { failure: fileErrorOf(error) };
  }
  const text = textOfFile(bytes);
  const found = scanText(text, file);
  const isBinary = found.doubt !== undefined && text.slice(0, 1000).includes('\0');
  return isBinary ? { failure: 'it is not text' } : { key: scanKeyOf(file, bytes), scan: found };
}

export function scanText(text: string, file: string): Scan {
  const { sites, doubt, imported } = readSites(text, file);
  const digests = imported.map((other) => [path.relative(path.dirname(file), other), digestOf(other)]);
  const found: Scan = { patterns: [], dynamic: [], doubt, imported: Object.fromEntries(digests) };
  const positionOf = positionsIn(sites.length > 0 ? text : '');
  // `RegExp.$1` and its kin show what a `test` has captured.
  const readsStatics = /RegExp(?:\[|\.(?:\$|last|left|right))/.test(text);
  let patternEnd = 0;
  for (const site of sites) {
    const { kind, start, end, patterns, isDynamic, isQuoted, escapes, startsAtZero } = site;
    const uses = readsStatics ? site.uses.map((use) => (use === 'test' ? 'exec' : use)) : site.uses;
    // A literal inside a constant call is only a part of that call's pattern, and never runs by itself.
    if (start < patternEnd && kind === 'literal') continue;
    if (kind === 'call' && isDynamic) found.dynamic.push(positionOf(start));
    if (kind === 'call' && !isDynamic) patternEnd = end;
    const isGuess = doubt !== undefined || (kind !== 'literal' && (kind !== 'call' || isDynamic));
    const literal = kind === 'literal' ? { start, isPlain: !isQuoted && doubt === undefined } : undefined;
    const { line: endLine, column: endColumn } = positionOf(end);
    for (const pattern of patterns)
      found.patterns.push({
        ...asCompiled(pattern, site),
        ...positionOf(start),
        endLine,
        endColumn,
        uses,
        escapes,
        startsAtZero,
        isGuess,
        literal,
      });
  }
  return found;
}
