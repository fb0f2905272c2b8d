// The options of `regexact/plugin`, checked.
import { inspect } from 'node:util';
import type { Feature, PluginOptions } from './api.js';
import { DEFAULT_NEEDS, FEATURES } from './features.js';

export interface Settings {
  all: boolean;
  /** The features that `regexact/auto` tests. Undefined where the patch is always installed. */
  needs?: readonly Feature[];
}

function refuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(`regexact: ${name} must be ${expected}, but is ${inspect(value)}`);
}

export function settingsOf(options: PluginOptions = {}): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuse("the plugin's argument", 'an object', options);
  const { all = false, auto = false, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new TypeError(`regexact: the option ${unknown} is unknown; there are all, auto`);
  if (typeof all !== 'boolean') refuse('all', 'true or false', all);
  if (typeof auto === 'boolean') return { all, needs: auto ? DEFAULT_NEEDS : undefined };
  if (!Array.isArray(auto) || auto.length === 0) refuse('auto', 'true, false or a list of one or more features', auto);
  for (const name of auto)
    if (!Object.hasOwn(FEATURES, name)) refuse('a feature in auto', `one of ${Object.keys(FEATURES).join(', ')}`, name);
  return { all, needs: [...auto] };
}
