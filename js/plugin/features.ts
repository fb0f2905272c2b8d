// The syntax that a browser may lack although it can run the engine. `regexact/auto` holds this table, so it is small.
import type { Feature } from './api.js';

/** A source and flags that only a host with the feature can parse. */
export const FEATURES: Record<Feature, [source: string, flags?: string]> = {
  lookbehind: ['(?<=a)'],
  unicodeSets: ['', 'v'],
  duplicateNames: ['(?<a>)|(?<a>)'],
  modifiers: ['(?i:a)'],
  unicode17: ['\\p{sc=Sidetic}', 'u'],
};

/** Few pages need the newest Unicode, and many more visitors would download the polyfill for it. */
export const DEFAULT_NEEDS: Feature[] = ['lookbehind', 'unicodeSets', 'duplicateNames', 'modifiers'];
