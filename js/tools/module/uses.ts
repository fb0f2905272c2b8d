import type { ToolOptions, Use } from '../../tools.js';

export const USES: readonly Use[] = ['exec', 'test', 'split'];

/** The number by which the module knows the use that the options name. */
export function useOf(options: ToolOptions | undefined = {}): number {
  if (typeof options !== 'object' || options === null) throw new TypeError('regexact: options must be an object');
  const unknown = Object.keys(options).find((name) => name !== 'use');
  if (unknown !== undefined) throw new TypeError(`regexact: the option ${unknown} is unknown; there is only use`);
  const { use = 'exec' } = options;
  if (USES.includes(use)) return USES.indexOf(use);
  throw new (typeof use === 'string' ? RangeError : TypeError)(`regexact: use must be one of ${USES.join(', ')}`);
}
