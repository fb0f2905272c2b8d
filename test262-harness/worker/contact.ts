// Finds out whether a test reaches the engine under test. One that does not is the host's to pass, and earns no credit.
//
// A test could notice if the engine were wrapped. So it has a run of its own, in a realm with the host's engine and a
// tripwire in the place of each part that the engine under test replaces.
import type { Global } from './realm.js';

/** `isWatched` is off while the harness's own files run. */
export const contact = { isWatched: false, isMade: false };

export function touch(): void {
  contact.isMade ||= contact.isWatched;
}

const holdersOf = (global: Global): object[] => [
  global,
  global.RegExp.prototype,
  global.String.prototype,
  Object.getPrototypeOf(global.RegExp.prototype[Symbol.matchAll].call(new global.RegExp('', 'g'), '')),
];

/** A property, and the index of its holder. */
export type Part = [holder: number, key: PropertyKey];

const FIELDS = ['value', 'get', 'set'] as const;

/** Returns a function that lists the parts that have been replaced since. */
export function noteParts(global: Global): () => Part[] {
  const parts = holdersOf(global).flatMap((holder, index) =>
    (holder === global ? ['RegExp'] : Reflect.ownKeys(holder)).map((key) => {
      const read = () => Reflect.getOwnPropertyDescriptor(holder, key);
      return { part: [index, key] as Part, before: read(), read };
    }),
  );
  return () =>
    parts
      .filter(({ before, read }) => FIELDS.some((field) => before?.[field] !== read()?.[field]))
      .map(({ part }) => part);
}

/** Each trap ends the test, whose result is of no interest. */
const TRIPWIRE: ProxyHandler<object> = new Proxy(
  {},
  {
    get() {
      touch();
      if (contact.isWatched) throw new Error('the test has reached the engine');
    },
  },
);

export function layTripwires(global: Global, parts: Part[]): void {
  const holders = holdersOf(global);
  for (const [index, key] of parts) {
    const descriptor = Reflect.getOwnPropertyDescriptor(holders[index], key)!;
    for (const field of FIELDS)
      if (typeof descriptor[field] === 'function') descriptor[field] = new Proxy(descriptor[field], TRIPWIRE);
    Reflect.defineProperty(holders[index], key, descriptor);
  }
}
