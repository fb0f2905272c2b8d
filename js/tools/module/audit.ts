import { parseFlags } from '../../flags.js';
import type { Audit, ToolOptions } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';
import { useOf } from './uses.js';

export function audit(source: string, flags: string = '', options?: ToolOptions): Audit {
  requireString('source', source);
  const bits = parseFlags(requireString('flags', flags));
  const use = useOf(options);
  return withTools((tools) => tools.audit(source, bits, use));
}
