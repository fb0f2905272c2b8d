import { parseFlags } from '../../flags.js';
import type { Pattern } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';

export function parse(source: string, flags: string = ''): Pattern {
  requireString('source', source);
  const bits = parseFlags(requireString('flags', flags));
  return withTools((tools) => tools.parse(source, bits));
}
