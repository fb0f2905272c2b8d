// The modules that make an app wait for `regexact/auto`.
import type { Feature } from './api.js';
import { ownFile, withSlashes } from './files.js';

export const AUTO = withSlashes(ownFile('auto.js'));

export const importReady = (needs: readonly Feature[], auto = AUTO): string =>
  `import { ready } from ${JSON.stringify(auto)};\nglobalThis.regexactNeeds = ${JSON.stringify(needs)};\n`;

/**
 * An entry that runs the app's own entries in turn, once the polyfill is there or is not needed. A top-level `await`
 * would not do: it holds back only the modules that import it, and not their other imports. If the download fails,
 * the app runs on the host's engine, and the error is still reported.
 */
export function waitingEntry(needs: readonly Feature[], entries: string[], auto = AUTO): string {
  const [first, ...rest] = entries.map((entry) => `() => import(${JSON.stringify(entry)})`);
  return `${importReady(needs, auto)}ready.finally(${first}${rest.map((next) => `.then(${next})`).join('')});\n`;
}

export const libraryError = (): Error =>
  new Error('regexact: the option auto is for apps, not libraries: an entry that waits cannot export anything');
