import type { Feature } from './api.js';

/** Resolves once the polyfill has run, or is known not to be needed. It rejects if the download fails. */
export const ready: Promise<void>;

declare global {
  /** The features that `regexact/auto` tests. Without it, they are all but `'unicode17'`. */
  var regexactNeeds: readonly Feature[] | undefined;
}
