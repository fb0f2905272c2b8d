// Notes the last use that a test makes of a pattern, to show beside its failure.
import { LONGEST_SUBJECT, type Use } from '../engines/protocol.js';
import type { Global } from './realm.js';

const { apply, construct, getOwnPropertyDescriptor } = Reflect;

type Method = (...parts: unknown[]) => unknown;

/** The methods that search, each with the flags under which it starts at `lastIndex`. */
const STARTS_AT_LAST_INDEX = new Map<PropertyKey, (global: boolean, sticky: boolean) => boolean>([
  ['exec', (global, sticky) => global || sticky],
  ['test', (global, sticky) => global || sticky],
  [Symbol.matchAll, (global, sticky) => global || sticky],
  [Symbol.match, (global, sticky) => sticky && !global],
  [Symbol.replace, (global, sticky) => sticky && !global],
  [Symbol.search, () => false],
  [Symbol.split, () => false],
]);

function searchOf(key: PropertyKey, { source, flags }: RegExp, subject: string, lastIndex: unknown): Use | undefined {
  if (typeof source !== 'string' || typeof flags !== 'string') return undefined;
  const start = STARTS_AT_LAST_INDEX.get(key)!(flags.includes('g'), flags.includes('y')) ? (lastIndex ?? 0) : 0;
  if (typeof start !== 'number') return undefined;
  return { source, flags, subject: subject.slice(0, LONGEST_SUBJECT), subjectLength: subject.length, start };
}

/** Returns a function that gives the last use. Only that reads the pattern's properties, which a test may observe. */
export function watch(global: Global): () => Use | undefined {
  let last: (() => Use | undefined) | undefined;
  let depth = 0;

  /** Calls within calls are the engine's own business, as when `replace` calls `exec`. */
  function noting<Result>(use: typeof last, call: () => Result): Result {
    if (depth++ === 0) last = use;
    try {
      return call();
    } finally {
      depth--;
    }
  }

  const prototype = global.RegExp.prototype as unknown as Record<PropertyKey, Method>;
  for (const key of STARTS_AT_LAST_INDEX.keys()) {
    if (typeof prototype[key] !== 'function') continue;
    const watched = new Proxy(prototype[key], {
      apply(method, regexp, parts) {
        const subject = parts[0];
        const lastIndex = getOwnPropertyDescriptor(Object(regexp), 'lastIndex')?.value;
        const use = () => (typeof subject === 'string' ? searchOf(key, regexp, subject, lastIndex) : undefined);
        return noting(use, () => apply(method, regexp, parts));
      },
    });
    Reflect.defineProperty(prototype, key, { value: watched, writable: true, configurable: true });
  }

  const construction = (source: unknown, flags: unknown = '') =>
    typeof source === 'string' && typeof flags === 'string' ? () => ({ source, flags }) : undefined;
  const constructor: RegExpConstructor = new Proxy(global.RegExp, {
    apply: (target, receiver, parts) => noting(construction(parts[0], parts[1]), () => apply(target, receiver, parts)),
    construct: (target, parts, newTarget) =>
      noting(construction(parts[0], parts[1]), () =>
        construct(target, parts, newTarget === constructor ? target : newTarget),
      ),
  });
  global.RegExp = constructor;

  return () => {
    try {
      return last?.();
    } catch {
      // The test has called a method on something that is no pattern.
      return undefined;
    }
  };
}
