import { parseFlags } from '../../flags.js';
import type { Diff, Written } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';

function read(name: string, pattern: Written): [string, number] {
  if (typeof pattern !== 'object' || pattern === null)
    throw new TypeError(`regexact: ${name} must be a RegExp, or an object with a source and flags`);
  const { source, flags = '' } = pattern;
  return [requireString(`${name}.source`, source), parseFlags(requireString(`${name}.flags`, flags))];
}

export function diff(first: Written, second: Written): Diff {
  const patterns = [...read('first', first), ...read('second', second)] as const;
  return withTools((tools) => tools.diff(...patterns));
}
