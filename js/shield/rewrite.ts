// From a module's text to the same with its sites wrapped.
import type * as Planner from '../entries/planner.js';
import { keyOf } from '../sources/cache.js';
import { sharedCache } from './limits.js';
import type { Plan } from './plan.js';

const NOTHING: Plan = { edits: [], sites: 0 };

/** A file with none of these needs no digest. Looking for them with a pattern would change `RegExp.$1`. */
const SIGNS = ['/', 'RegExp', 'constructor', 'compile', 'structuredClone'];

/** The time that has gone into files that the cache did not know. */
export const planning = { milliseconds: 0 };

/** A loader may hand on JavaScript under any name, and only these names change how it is read. */
const extensionOf = (file: string): string => (['.ts', '.cts', '.mts'].some((it) => file.endsWith(it)) ? '.ts' : '.js');

export function planFor(text: string, file: string): Plan {
  if (!SIGNS.some((sign) => text.includes(sign))) return NOTHING;
  const [cache, extension] = [sharedCache(), extensionOf(file)];
  const key = keyOf(`plan ${extension}`, text);
  let plan = cache.get<Plan>(key);
  if (plan === undefined) {
    const start = process.uptime();
    cache.set(key, (plan = (require('../entries/planner.js') as typeof Planner).planOf(text, file + extension, cache)));
    planning.milliseconds += 1000 * (process.uptime() - start);
  }
  return plan;
}

export function applyPlan(text: string, { edits }: Plan): string {
  let [result, copied] = ['', 0];
  for (const [offset, inserted] of edits) result += text.slice(copied, (copied = offset)) + inserted;
  return result + text.slice(copied);
}
