// The keys through which the files of a built app find each other, and the parts of a plugin too.

/** The note that webpack's loader leaves on a module in which it has rewritten a newer literal. */
export const NEEDS_PATCH = 'regexact.needsPatch';

/** What `patch-script.js` exports, for an app that also imports `regexact`. */
export const CORE = 'regexact.core';

/** A function that tells a waiting worker that its own code has started. */
export const STARTED = 'regexact.started';

/** An app may have a `Symbol` of its own. */
export const globalNamed = (key: string): string => `globalThis[globalThis.Symbol.for('${key}')]`;
