import { parseFlags } from '../../flags.js';
import type { Audit } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';

export function audit(source: string, flags: string = ''): Audit {
  requireString('source', source);
  const bits = parseFlags(requireString('flags', flags));
  return withTools((tools) => tools.audit(source, bits));
}
