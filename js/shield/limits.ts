// The *limit* of a pattern is the longest text that the host may have for it. That of a safe one is infinite.
import { flagsText } from '../flags.js';
import { Cache, keyOf } from '../sources/cache.js';
import type { Written } from '../sources/model.js';
import type { Use } from '../tools.js';
import { limitBySyntax } from './bound.js';
import type { Guard } from './guard.js';

let cache: Cache | undefined;

export const sharedCache = (): Cache => (cache ??= new Cache());

/** JSON has no Infinity, so the cache holds limits as text. */
export const limitKeyOf = ({ source, flags }: Written, uses: Use[]): string =>
  keyOf(`limit ${uses}`, JSON.stringify([source, flags]));

/** What covers all that a program can do with a pattern. */
export const ANY_USE: Use[] = ['exec', 'split'];

/** For a pattern that is made at run time. An attacker may have chosen it, so it starts no audit and fills no cache. */
export function limitOf(guard: Guard): number {
  if (guard.limit !== undefined) return guard.limit;
  const pattern = { source: guard.source, flags: flagsText(guard.bits) };
  const limit = limitBySyntax(pattern);
  return (guard.limit =
    limit === Infinity ? limit : Math.max(limit, Number(sharedCache().get(limitKeyOf(pattern, ANY_USE)) ?? -1)));
}
