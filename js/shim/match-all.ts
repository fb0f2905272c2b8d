import { Account } from '../engine/meter.js';
import { NEXT } from '../engine/request.js';
import { EITHER_UNICODE, GLOBAL, flagsIn } from '../flags.js';
import {
  Adopter,
  apply,
  create,
  functionPrototype,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isPrototypeOf,
  uncurry,
} from '../intrinsics.js';
import { PatchedRegExp } from './constructor.js';
import { callExec } from './exec.js';
import { iteratorPrototype } from './host.js';
import { isObject, requireObject, speciesConstructor, stepOverEmptyMatch, toLength, toText } from './operations.js';

type Result = IteratorResult<RegExpExecArray, undefined>;

const hostNext = uncurry((iteratorPrototype as Iterator<RegExpExecArray>).next) as (iterator: unknown) => Result;

const { toStringTag } = Symbol;

/** Another realm may have its own copy of this package, and only that copy's `next` can read its iterators. */
function nextOfStranger(iterator: unknown): Result {
  const prototype = isObject(iterator) ? getPrototypeOf(iterator) : null;
  if (prototype !== null && getOwnPropertyDescriptor(prototype, toStringTag)?.value === 'RegExp String Iterator') {
    const next = getOwnPropertyDescriptor(prototype, 'next')?.value;
    if (prototype !== iteratorPrototype && typeof next === 'function' && !isPrototypeOf(functionPrototype, next))
      return { ...apply(next, iterator, []) };
  }
  // The host's `next` serves iterators from before `install`, through our `exec`, and throws for anything else.
  return hostNext(iterator);
}

/** <https://tc39.es/ecma262/#sec-regexp-string-iterator-objects> */
class StringIterator extends Adopter {
  /** Undefined when it is done. */
  #regexp: RegExp | undefined;
  readonly #subject: string;
  readonly #flags: number;
  readonly #account = new Account(true);

  constructor(prototype: object, regexp: RegExp, subject: string, flags: number) {
    super(create(prototype));
    this.#regexp = regexp;
    this.#subject = subject;
    this.#flags = flags;
  }

  static next(iterator: StringIterator): Result {
    let regexp;
    try {
      regexp = iterator.#regexp;
    } catch {
      // Firefox 91 cannot parse `#regexp in iterator` here.
      return nextOfStranger(iterator);
    }
    // Each match has limits of its own. They share only the window.
    const account = iterator.#account.renew();
    const match = regexp === undefined ? null : callExec(regexp, regexp.exec, iterator.#subject, NEXT, account);
    if (match === null || !(iterator.#flags & GLOBAL)) iterator.#regexp = undefined;
    else if (toText(match[0]).length === 0)
      stepOverEmptyMatch(regexp!, iterator.#subject, (iterator.#flags & EITHER_UNICODE) !== 0);
    return match === null ? { value: undefined, done: true } : { value: match, done: false };
  }
}

export const iteratorMethods = {
  next(this: unknown): Result {
    return StringIterator.next(this as StringIterator);
  },
};

/** Its iterators inherit from `prototype`, which must have our `next`. */
export const matchAllMethods = (prototype: object) => ({
  /** <https://tc39.es/ecma262/#sec-regexp-prototype-%symbol.matchall%> */
  [Symbol.matchAll](this: unknown, string: unknown): object {
    requireObject(this, '[Symbol.matchAll]');
    const subject = toText(string);
    const Species = speciesConstructor(this, PatchedRegExp);
    const flags = toText(this.flags);
    const matcher = new Species(this, flags);
    matcher.lastIndex = toLength(this.lastIndex);
    return new StringIterator(prototype, matcher, subject, flagsIn(flags));
  },
});
