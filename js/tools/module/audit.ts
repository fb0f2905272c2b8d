import { parseFlags } from '../../flags.js';
import type { Audit, Repair, ToolOptions } from '../../tools.js';
import { requireString } from '../arguments.js';
import { withTools } from './instance.js';
import { useOf } from './uses.js';

function argumentsOf(source: string, flags: string, options: ToolOptions | undefined) {
  return [requireString('source', source), parseFlags(requireString('flags', flags)), useOf(options)] as const;
}

export function audit(source: string, flags: string = '', options?: ToolOptions): Audit {
  const given = argumentsOf(source, flags, options);
  return withTools((tools) => tools.audit(...given));
}

export function repair(source: string, flags: string = '', options?: ToolOptions): Repair {
  const given = argumentsOf(source, flags, options);
  return withTools((tools) => tools.repair(...given));
}

/** At least `harmlessLength`, or Infinity if the pattern is safe. It looks for no attack. */
export function longestQuickText(source: string, flags: string, options: ToolOptions): number {
  const given = argumentsOf(source, flags, options);
  return withTools((tools) => tools.longest_quick_text(...given));
}
