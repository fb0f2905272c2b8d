// The methods of String.prototype that take a pattern: <https://tc39.es/ecma262/#sec-string.prototype.match> and on.
//
// A host's own would parse a string pattern with the host's syntax, and older ones look for Symbol methods on
// primitives. Searching for plain text involves no pattern, so that is left to the host.
import { SavedTypeError, apply, getPrototypeOf, indexOf, objectPrototype, uncurry } from '../intrinsics.js';
import { createRegExp, isRegExp } from './constructor.js';
import { isCallable, isObject, toText } from './operations.js';

type Method = (...parts: unknown[]) => unknown;
type Methods = Record<symbol, Method>;

export const stringPrototype = String.prototype;
const { match: MATCH, matchAll: MATCH_ALL, replace: REPLACE, search: SEARCH, split: SPLIT } = Symbol;
const hostReplace = uncurry(stringPrototype.replace as Method);
const hostReplaceAll = uncurry(stringPrototype.replaceAll as Method);
const hostSplit = uncurry(stringPrototype.split as Method);

function requireReceiver(receiver: unknown, name: string): void {
  if (receiver === undefined || receiver === null)
    throw new SavedTypeError(`String.prototype.${name} called on null or undefined`);
}

/** The checks of the standard's GetMethod. Each caller reads the property itself, which keeps the read quick. */
function isMethod(method: unknown, name: string): boolean {
  if (isCallable(method)) return true;
  if (method === undefined || method === null) return false;
  throw new SavedTypeError(`The pattern's Symbol.${name} is not a function`);
}

function requireGlobal(pattern: object, name: string): void {
  if (!isRegExp(pattern)) return;
  const { flags } = pattern as { flags: unknown };
  if (flags === undefined || flags === null || indexOf(toText(flags), 'g') < 0)
    throw new SavedTypeError(`String.prototype.${name} called with a non-global RegExp argument`);
}

/** Whether a host that looks for a Symbol method on a string would find none, and run no code in looking. */
const isPlainText = (key: symbol): boolean =>
  getPrototypeOf(stringPrototype) === objectPrototype && !(key in stringPrototype);

/** Converts to the same text, when the host asks for it, and has no Symbol method for the host to find. */
const asPlainText = (value: unknown): unknown =>
  value === undefined ? value : { __proto__: null, toString: () => toText(value) };

export const stringMethods = {
  match(this: unknown, pattern: unknown): unknown {
    requireReceiver(this, 'match');
    if (isObject(pattern)) {
      const method = (pattern as Methods)[MATCH];
      if (isMethod(method, 'match')) return apply(method, pattern, [this]);
    }
    const subject = toText(this);
    return (createRegExp(pattern, undefined) as object as Methods)[MATCH](subject);
  },

  matchAll(this: unknown, pattern: unknown): unknown {
    requireReceiver(this, 'matchAll');
    if (isObject(pattern)) {
      requireGlobal(pattern, 'matchAll');
      const method = (pattern as Methods)[MATCH_ALL];
      if (isMethod(method, 'matchAll')) return apply(method, pattern, [this]);
    }
    const subject = toText(this);
    return (createRegExp(pattern, 'g') as object as Methods)[MATCH_ALL](subject);
  },

  search(this: unknown, pattern: unknown): unknown {
    requireReceiver(this, 'search');
    if (isObject(pattern)) {
      const method = (pattern as Methods)[SEARCH];
      if (isMethod(method, 'search')) return apply(method, pattern, [this]);
    }
    const subject = toText(this);
    return (createRegExp(pattern, undefined) as object as Methods)[SEARCH](subject);
  },

  replace(this: unknown, pattern: unknown, replacement: unknown): unknown {
    if (typeof pattern === 'string' && isPlainText(REPLACE)) return hostReplace(this, pattern, replacement);
    requireReceiver(this, 'replace');
    if (isObject(pattern)) {
      const method = (pattern as Methods)[REPLACE];
      if (isMethod(method, 'replace')) return apply(method, pattern, [this, replacement]);
    }
    return hostReplace(this, asPlainText(pattern), replacement);
  },

  replaceAll(this: unknown, pattern: unknown, replacement: unknown): unknown {
    if (typeof pattern === 'string' && isPlainText(REPLACE)) return hostReplaceAll(this, pattern, replacement);
    requireReceiver(this, 'replaceAll');
    if (isObject(pattern)) {
      requireGlobal(pattern, 'replaceAll');
      const method = (pattern as Methods)[REPLACE];
      if (isMethod(method, 'replace')) return apply(method, pattern, [this, replacement]);
    }
    return hostReplaceAll(this, asPlainText(pattern), replacement);
  },

  split(this: unknown, separator: unknown, limit: unknown): unknown {
    if (typeof separator === 'string' && isPlainText(SPLIT)) return hostSplit(this, separator, limit);
    requireReceiver(this, 'split');
    if (isObject(separator)) {
      const method = (separator as Methods)[SPLIT];
      if (isMethod(method, 'split')) return apply(method, separator, [this, limit]);
    }
    return hostSplit(this, asPlainText(separator), limit);
  },
};
