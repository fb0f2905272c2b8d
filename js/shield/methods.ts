// Protects one RegExp object. It gets methods of its own, which choose an engine by the length of the text.
//
// Changing `RegExp.prototype` would slow every pattern, and a new prototype would show in deep equality. These properties
// are not enumerable, so neither that nor a plain `inspect` sees them.
import { GLOBAL, STICKY } from '../flags.js';
import { HostRegExp, regExpPrototype } from '../shim/host.js';
import { type Guard, guardOf } from './guard.js';
import { limitOf } from './limits.js';

type Key = 'test' | symbol;
type Methods = Record<string | symbol, (this: unknown, ...given: unknown[]) => unknown>;

const { defineProperty, getPrototypeOf, hasOwn } = Object;
const { exec: hostExec, test: hostTest, compile: hostCompile } = regExpPrototype;
const {
  [Symbol.match]: hostMatch,
  [Symbol.matchAll]: hostMatchAll,
  [Symbol.replace]: hostReplace,
  [Symbol.search]: hostSearch,
  [Symbol.split]: hostSplit,
} = regExpPrototype;

/** Its constructor returns its argument, so a subclass can put private fields on any object. */
const Given = function (object: object) {
  return object;
} as unknown as new (object: object) => object;

class Protected extends Given {
  #guard: Guard;
  #limit: number;

  constructor(regexp: RegExp, guard: Guard, limit: number) {
    super(regexp);
    this.#guard = guard;
    this.#limit = limit;
  }

  static has(value: unknown): value is Protected & RegExp {
    return typeof value === 'object' && value !== null && #guard in value;
  }

  static guardOf(regexp: Protected): Guard {
    return regexp.#guard;
  }

  static isShort(regexp: Protected, text: string): boolean {
    return text.length <= regexp.#limit;
  }

  /** For after `compile`. */
  static renew(regexp: Protected & RegExp): void {
    regexp.#limit = limitOf((regexp.#guard = guardOf(regexp)));
  }
}

/** What the object would have had in the place of our method. */
const inherited = (value: unknown): Methods => (Protected.has(value) && getPrototypeOf(value)) || regExpPrototype;

function execOn(regexp: Protected & RegExp, text: string): RegExpExecArray | null {
  const { lastIndex } = regexp;
  // Converting it may call `compile`, so that comes first.
  const start = typeof lastIndex === 'number' ? lastIndex : +lastIndex;
  const { bits, standIn } = Protected.guardOf(regexp);
  standIn.lastIndex = start;
  const result = standIn.exec(text);
  if (bits & (GLOBAL | STICKY)) regexp.lastIndex = standIn.lastIndex;
  return result;
}

/** The standard's methods read these, and a stand-in would not have what the program has put there. */
const OBSERVED = 'constructor dotAll flags global hasIndices ignoreCase multiline sticky unicode unicodeSets'.split(
  ' ',
);

function isAltered(regexp: RegExp): boolean {
  for (let index = 0; index < OBSERVED.length; index++) if (hasOwn(regexp, OBSERVED[index])) return true;
  return false;
}

/**
 * The object that can do the whole of a method in this one's place. Where there is none, the host's method takes the
 * standard's steps one by one, and calls our `exec` for each match. `isOriginal` says that the program has left the
 * prototype's method alone.
 */
function deputyOf(regexp: unknown, text: string, isOriginal: boolean): RegExp | undefined {
  if (!isOriginal || !Protected.has(regexp) || getPrototypeOf(regexp) !== regExpPrototype) return undefined;
  const { lastIndex } = regexp;
  const guard = Protected.guardOf(regexp);
  if (typeof lastIndex !== 'number') return undefined;
  const deputy = Protected.isShort(regexp, text) ? guard.twin : isAltered(regexp) ? undefined : guard.standIn;
  if (deputy !== undefined) deputy.lastIndex = lastIndex;
  return deputy;
}

const bitsOf = (regexp: unknown): number => Protected.guardOf(regexp as Protected).bits;

/** For `match` and `replace`. Under `g` they start by resetting `lastIndex`, and leave it so. */
function deputyOfLoop(regexp: RegExp, text: string, isOriginal: boolean): RegExp | undefined {
  const deputy = deputyOf(regexp, text, isOriginal);
  if (deputy === undefined || regexp.exec !== methods.exec) return undefined;
  if (bitsOf(regexp) & GLOBAL) regexp.lastIndex = 0;
  return (bitsOf(regexp) & (GLOBAL | STICKY)) === STICKY ? undefined : deputy;
}

const byHost = (regexp: unknown, key: Key, ...given: unknown[]): unknown =>
  inherited(regexp)[key].call(regexp, ...given);

/** Each is written out, because the host optimises a function for the callees that it has seen there. */
const methods = {
  exec(this: RegExp, string: unknown): unknown {
    const { exec } = inherited(this);
    if (!Protected.has(this) || (exec !== hostExec && getPrototypeOf(this) !== regExpPrototype))
      return exec.call(this, string);
    const text = `${string}`;
    return Protected.isShort(this, text) ? exec.call(this, text) : execOn(this, text);
  },

  test(this: RegExp, string: unknown): unknown {
    const deputy = typeof string === 'string' ? deputyOf(this, string, regExpPrototype.test === hostTest) : undefined;
    if (deputy === undefined || this.exec !== methods.exec) return byHost(this, 'test', string);
    const isMatch = deputy.test(string as string);
    if (bitsOf(this) & (GLOBAL | STICKY)) this.lastIndex = deputy.lastIndex;
    return isMatch;
  },

  compile(this: RegExp, pattern: unknown, flags: unknown): unknown {
    try {
      return hostCompile.call(this, pattern as string, flags as string);
    } finally {
      // Its last step can throw when the pattern has already changed.
      if (Protected.has(this)) Protected.renew(this);
    }
  },

  [Symbol.match](this: RegExp, string: unknown): unknown {
    const text = `${string}`;
    const deputy = deputyOfLoop(this, text, regExpPrototype[Symbol.match] === hostMatch);
    return deputy === undefined ? byHost(this, Symbol.match, text) : deputy[Symbol.match](text);
  },

  [Symbol.replace](this: RegExp, string: unknown, replacement: unknown): unknown {
    const text = `${string}`;
    // Converting any other replacement runs the program's code, which could change the object.
    const deputy =
      typeof replacement === 'string' || typeof replacement === 'function'
        ? deputyOfLoop(this, text, regExpPrototype[Symbol.replace] === hostReplace)
        : undefined;
    return deputy === undefined
      ? byHost(this, Symbol.replace, text, replacement)
      : deputy[Symbol.replace](text, replacement as string);
  },

  [Symbol.search](this: RegExp, string: unknown): unknown {
    const text = `${string}`;
    const deputy = deputyOf(this, text, regExpPrototype[Symbol.search] === hostSearch);
    return deputy === undefined || this.exec !== methods.exec
      ? byHost(this, Symbol.search, text)
      : deputy[Symbol.search](text);
  },

  // These two work on a copy, which the host would make without protection.
  [Symbol.split](this: RegExp, string: unknown, limit: unknown): unknown {
    const text = `${string}`;
    const deputy = deputyOf(this, text, regExpPrototype[Symbol.split] === hostSplit);
    return deputy === undefined ? byHost(this, Symbol.split, text, limit) : deputy[Symbol.split](text, limit as number);
  },

  [Symbol.matchAll](this: RegExp, string: unknown): unknown {
    const text = `${string}`;
    const deputy = deputyOf(this, text, regExpPrototype[Symbol.matchAll] === hostMatchAll);
    return deputy === undefined ? byHost(this, Symbol.matchAll, text) : deputy[Symbol.matchAll](text);
  },
};

const KEYS = Reflect.ownKeys(methods);
const DESCRIPTORS = KEYS.map((key) => ({
  value: (methods as Methods)[key],
  writable: true,
  configurable: true,
}));

export function protect(regexp: RegExp, guard: Guard, limit: number): RegExp {
  // Another loader may have handed on a file that was wrapped already.
  if (Protected.has(regexp)) return regexp;
  void new Protected(regexp, guard, limit);
  for (let index = 0; index < KEYS.length; index++) defineProperty(regexp, KEYS[index], DESCRIPTORS[index]);
  return regexp;
}

export const isProtected = Protected.has;

/**
 * What a class extends in place of `RegExp`. Methods on its instances would hide its own, and miss `super.exec`. The
 * host's methods all call `exec`, and make their copies with the class.
 */
export const Base = class RegExp extends HostRegExp {
  constructor(...given: [string]) {
    super(...given);
    const guard = guardOf(this);
    void new Protected(this, guard, limitOf(guard));
  }

  override exec(string: unknown): RegExpExecArray | null {
    if (!Protected.has(this)) return super.exec(string as string);
    const text = `${string}`;
    return Protected.isShort(this, text) ? super.exec(text) : execOn(this, text);
  }

  override compile(pattern: string, flags?: string): this {
    return methods.compile.call(this, pattern, flags) as this;
  }
};
