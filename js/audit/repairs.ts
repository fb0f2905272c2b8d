// One repair for all the uses of a pattern at one place.
import { audit, diff, repair } from '../entries/toolbox.js';
import type { Site, Written } from '../sources/model.js';
import type { Use } from '../tools.js';
import type { Repair } from './model.js';

export interface Wish extends Written, Pick<Site, 'uses' | 'escapes' | 'startsAtZero'> {}

const lookbehindsIn = (source: string): number => source.split(/\(\?<[=!]/).length;

export function repairFor({ source, flags, uses, escapes, startsAtZero }: Wish): { repair?: Repair } {
  const seen: Use[] = uses.length > 0 ? uses : ['exec'];
  // `split` finds all matches, so it also stands for a copy with the flag `g`.
  const possible: Use[] = escapes ? ['split', 'exec', 'test'] : seen;
  const holdsFor = (changed: string, use: Use) =>
    diff({ source, flags }, { source: changed, flags }, { use }).verdict === 'same' &&
    audit(changed, flags, { use }).verdict === 'safe';
  const found = [...new Set([...seen, ...possible.slice(0, 1)])].flatMap(
    (use) => repair(source, flags, { use }).source ?? [],
  );
  // Under `g`, `diff` compares the matches from 0 on. If each single attempt agrees, so do those from any `lastIndex`.
  const sticky = flags.replace(/[gy]/g, '') + 'y';
  const holdsAnywhere = (changed: string) =>
    !flags.includes('g') ||
    startsAtZero ||
    diff({ source, flags: sticky }, { source: changed, flags: sticky }).verdict === 'same';
  const certain = found.find((changed) => possible.every((use) => holdsFor(changed, use)) && holdsAnywhere(changed));
  const best = certain ?? found.find((changed) => seen.every((use) => holdsFor(changed, use)));
  if (best === undefined) return {};
  return {
    repair: {
      source: best,
      needsLookbehind: lookbehindsIn(best) > lookbehindsIn(source),
      isCertain: certain !== undefined,
    },
  };
}
