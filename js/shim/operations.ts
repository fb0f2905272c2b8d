// Small abstract operations of the standard.
import { flagsIn } from '../flags.js';
import { SavedTypeError, charCodeAt, construct, min, speciesKey, trunc } from '../intrinsics.js';

/** A browser's `document.all` is a callable object, although its type is given as undefined. */
export const isCallable = (value: unknown): boolean =>
  typeof value === 'function' || (typeof value === 'undefined' && value !== undefined);

export const isObject = (value: unknown): value is object =>
  (typeof value === 'object' && value !== null) || isCallable(value);

export function requireObject(receiver: unknown, method: string): asserts receiver is RegExp {
  if (!isObject(receiver)) throw new SavedTypeError(`RegExp.prototype${method} needs an object as its receiver`);
}

export const toText = (value: unknown): string => (typeof value === 'string' ? value : `${value}`);

/** ToIntegerOrInfinity, clamped between 0 and `most`. */
export function toIndex(value: unknown, most: number): number {
  const number = +(value as number);
  return number > 0 ? min(trunc(number), most) : 0;
}

export function toLength(value: unknown): number {
  return typeof value === 'number' && (value & 0x3fffffff) === value ? value | 0 : toIndex(value, 2 ** 53 - 1);
}

export function advanceStringIndex(text: string, index: number, unicode: boolean): number {
  const isPair =
    unicode &&
    index + 1 < text.length &&
    charCodeAt(text, index) >> 10 === 0x36 &&
    charCodeAt(text, index + 1) >> 10 === 0x37;
  return index + (isPair ? 2 : 1);
}

/** What a loop over all matches does after an empty one. */
export function stepOverEmptyMatch(regexp: RegExp, text: string, unicode: boolean): void {
  regexp.lastIndex = advanceStringIndex(text, toLength(regexp.lastIndex), unicode);
}

/** The flags that the `flags` property reports. They can differ from those that the object matches with. */
export function observedFlags(regexp: RegExp): number {
  return flagsIn(toText(regexp.flags));
}

export type Constructor = new (pattern: unknown, flags: string) => RegExp;

const constructionProbe = new Proxy(function () {}, { construct: () => ({}) });

export function speciesConstructor(object: object, fallback: Constructor): Constructor {
  const { constructor } = object;
  if (constructor === undefined) return fallback;
  if (!isObject(constructor)) throw new SavedTypeError("The RegExp's constructor is not an object");
  const species = (constructor as unknown as Record<symbol, Constructor | null | undefined>)[speciesKey];
  if (species === undefined || species === null || species === fallback) return fallback;
  try {
    // This checks `species` without calling it or reading from it.
    construct(constructionProbe, [], species);
  } catch (error) {
    if ((error as Error).name !== 'TypeError') throw error;
    throw new SavedTypeError("The RegExp's constructor has a Symbol.species that is not a constructor");
  }
  return species;
}
