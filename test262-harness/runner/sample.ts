// A seeded choice among the tests that take most of the time.
import { createHash } from 'node:crypto';

/** Most tests in these folders search all of Unicode several times. */
const COSTLY = ['built-ins/RegExp/property-escapes/generated/', 'built-ins/RegExp/CharacterClassEscapes/'];

/** All of the cheap files, and `count` of the costly ones. */
export function sample(files: string[], count: number, seed: string): string[] {
  const rank = (file: string) => createHash('sha256').update(`${seed} ${file}`).digest().readUInt32BE();
  const costly = files.filter((file) => COSTLY.some((folder) => file.startsWith(folder)));
  const leftOut = new Set(costly.sort((a, b) => rank(a) - rank(b)).slice(count));
  return files.filter((file) => !leftOut.has(file));
}
