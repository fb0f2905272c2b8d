// regexact/auto: downloads the polyfill only if the host cannot parse a feature that the page needs.
import type { Feature } from '../plugin/api.js';
import { DEFAULT_NEEDS, FEATURES } from '../plugin/features.js';

function isMissing(name: Feature): boolean {
  const names = Object.keys(FEATURES);
  if (!names.includes(name))
    throw new TypeError(`regexact: ${name} in regexactNeeds is unknown; there are ${names.join(', ')}`);
  try {
    return !new RegExp(...FEATURES[name]);
  } catch {
    return true;
  }
}

// The test waits a moment, so that the module that imports this one can still set `regexactNeeds`.
export const ready: Promise<void> = Promise.resolve().then(async () => {
  const { regexactNeeds = DEFAULT_NEEDS } = globalThis;
  if (!Array.isArray(regexactNeeds)) throw new TypeError('regexact: regexactNeeds must be an array');
  if (regexactNeeds.filter(isMissing).length > 0) await import('./polyfill.js');
});
