import { parseFlags } from '../../flags.js';
import type { Diff, ToolOptions, Written } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';
import { useOf } from './uses.js';

function read(name: string, pattern: Written): [string, number] {
  if (typeof pattern !== 'object' || pattern === null)
    throw new TypeError(`regexact: ${name} must be a RegExp, or an object with a source and flags`);
  const { source, flags = '' } = pattern;
  return [requireString(`${name}.source`, source), parseFlags(requireString(`${name}.flags`, flags))];
}

const argumentsOf = (first: Written, second: Written, options: ToolOptions | undefined) =>
  [...read('first', first), ...read('second', second), useOf(options)] as const;

export function diff(first: Written, second: Written, options?: ToolOptions): Diff {
  const given = argumentsOf(first, second, options);
  return withTools((tools) => tools.diff(...given));
}

/** `ShortTexts` of src/redos/diff/search.rs. */
export interface ShortTexts {
  text?: string;
  lastIndex: number;
  letters: number[];
  length: number;
  tried: number;
}

export function compareShortTexts(
  first: Written,
  second: Written,
  options: ToolOptions,
  maxLength: number,
  maxTexts = 0,
): ShortTexts {
  const given = argumentsOf(first, second, options);
  return withTools((tools) => tools.compare_short_texts(...given, maxLength, maxTexts));
}
