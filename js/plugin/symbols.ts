// The keys of the global properties through which the files of a built app find each other.

/** What `patch-script.js` exports, for an app that also imports `regexact`. */
export const CORE = 'regexact.core';

/** A function that tells a waiting worker that its own code has started. */
export const STARTED = 'regexact.started';

export const globalNamed = (key: string): string => `globalThis[Symbol.for('${key}')]`;
