// What wrapped sites call. `plan.ts` writes those calls.
import { STICKY } from '../flags.js';
import { HostRegExp, hostSource, regExpPrototype } from '../shim/host.js';
import { engine } from './engine.js';
import { guardOf } from './guard.js';
import { limitOf } from './limits.js';
import { Base, isProtected, protect } from './methods.js';

/** The global name. */
export const RUNTIME = '$regexact';

const { defineProperty, getPrototypeOf, isExtensible } = Object;
const { isArray } = Array;

/** A literal that is used once, and is never seen by the program. */
function standInAtStart(literal: RegExp, bits: number): RegExp {
  const { standIn } = guardOf(literal, bits);
  standIn.lastIndex = 0;
  return standIn;
}

/** Takes the place of a literal in `/a/.test(text)`. The host usually optimises this object away. */
class Chooser {
  readonly literal: RegExp;
  readonly limit: number;
  readonly bits: number;

  constructor(literal: RegExp, limit: number, bits: number) {
    this.literal = literal;
    this.limit = limit;
    this.bits = bits;
  }

  test(string: unknown): boolean {
    const text = `${string}`;
    return text.length <= this.limit ? this.literal.test(text) : standInAtStart(this.literal, this.bits).test(text);
  }

  exec(string: unknown): RegExpExecArray | null {
    const text = `${string}`;
    return text.length <= this.limit ? this.literal.exec(text) : standInAtStart(this.literal, this.bits).exec(text);
  }
}

/** Whether a value is a RegExp of this realm that would match with the host. */
function isBare(value: unknown): value is RegExp {
  if (typeof value !== 'object' || value === null || isProtected(value)) return false;
  try {
    hostSource(value);
  } catch {
    return false;
  }
  return value !== regExpPrototype && getPrototypeOf(value)?.exec === regExpPrototype.exec && isExtensible(value);
}

/** That of the receiver whose method is about to get a literal, or -1 if that is no string. */
let receiverLength = -1;

const runtime = {
  installer: () => engine().installer,

  /** For a literal that the program keeps. */
  held: (literal: RegExp, limit: number, bits: number): RegExp => protect(literal, guardOf(literal, bits), limit),

  called: (literal: RegExp, limit: number, bits: number): Chooser => new Chooser(literal, limit, bits),

  /** These two are for `text.replace(/a/, …)` and its kin. No code of the program runs between them if that is a string. */
  receiver(value: unknown): unknown {
    receiverLength = typeof value === 'string' ? value.length : -1;
    return value;
  },

  passed(literal: RegExp, limit: number, bits: number): RegExp {
    const length = receiverLength;
    receiverLength = -1;
    if (length >= 0 && length <= limit) return literal;
    // Some other object's method may keep its argument. And later arguments could move the `lastIndex` of a shared one.
    return length < 0 || bits & STICKY ? runtime.held(literal, limit, bits) : standInAtStart(literal, bits);
  },

  /** For the result of a call that may have made a RegExp. */
  made(value: unknown): unknown {
    if (!(value instanceof HostRegExp) || !isBare(value)) return value;
    const guard = guardOf(value);
    const limit = limitOf(guard);
    return limit === Infinity ? value : protect(value, guard, limit);
  },

  base: (value: unknown): unknown => (value === HostRegExp ? Base : value),
};

/** These methods make a pattern of a string. A query's parser can turn that into an array of strings. */
function wrapStringMethods(): void {
  const { match, matchAll, search } = String.prototype;
  const isText = (pattern: unknown) => typeof pattern === 'string' || isArray(pattern);
  const made = (pattern: unknown, flags?: string) => runtime.made(new HostRegExp(pattern as string, flags)) as RegExp;
  const wrappers = {
    match(this: string, pattern: RegExp) {
      return match.call(this, isText(pattern) ? made(pattern) : pattern);
    },
    matchAll(this: string, pattern: RegExp) {
      return matchAll.call(this, isText(pattern) ? made(pattern, 'g') : pattern);
    },
    search(this: string, pattern: RegExp) {
      return search.call(this, isText(pattern) ? made(pattern) : pattern);
    },
  };
  for (const [name, value] of Object.entries(wrappers)) defineProperty(String.prototype, name, { value });
}

export function startRuntime(): void {
  wrapStringMethods();
  defineProperty(globalThis, RUNTIME, { value: runtime });
}
