// The built-ins that the engine and the shim use, saved at load: a program may damage any of them later.
// For the same reason, that code iterates by index, and calls no method on arrays, strings or maps.

export const functionPrototype = Function.prototype;
const { bind, call } = functionPrototype;

/** Turns a method into a function that takes its receiver first. */
export const uncurry = bind.bind(call) as <This, Arguments extends unknown[], Result>(
  method: (this: This, ...rest: Arguments) => Result,
) => (receiver: This, ...rest: Arguments) => Result;

export const { apply, construct, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
export const { assign: assignProperties, create, defineProperty, is, isExtensible, keys, setPrototypeOf } = Object;
export const { isSafeInteger } = Number;
export const { imul, min, max, trunc } = Math;
export const { fromCharCode } = String;
export const { match: matchKey, species: speciesKey } = Symbol;

export const SavedArray = Array;
export const SavedError = Error;
export const SavedInt32Array = Int32Array;
export const SavedMap = Map;
export const SavedObject = Object;
export const SavedRangeError = RangeError;
export const SavedSyntaxError = SyntaxError;
export const SavedTypeError = TypeError;
export const SavedUint8Array = Uint8Array;
export const SavedUint16Array = Uint16Array;

export const charCodeAt = uncurry(String.prototype.charCodeAt);
export const indexOf = uncurry(String.prototype.indexOf);
export const slice = uncurry(String.prototype.slice);
export const hasOwn = uncurry(Object.prototype.hasOwnProperty);
export const isPrototypeOf = uncurry(Object.prototype.isPrototypeOf);

/** Strings have many shapes inside V8, which makes `text.length` slow wherever it cannot tell that it has a string. */
export const lengthOf = (text: string): number => (typeof text === 'string' ? text.length : 0);

export const mapGet = uncurry(Map.prototype.get) as <Key, Value>(map: Map<Key, Value>, key: Key) => Value | undefined;
export const mapSet = uncurry(Map.prototype.set) as <Key, Value>(map: Map<Key, Value>, key: Key, value: Value) => void;
export const mapDelete = uncurry(Map.prototype.delete) as <Key>(map: Map<Key, unknown>, key: Key) => void;
export const weakGet = uncurry(WeakMap.prototype.get) as <Value>(
  map: WeakMap<object, Value>,
  key: object,
) => Value | undefined;
export const weakSet = uncurry(WeakMap.prototype.set) as <Value>(
  map: WeakMap<object, Value>,
  key: object,
  value: Value,
) => void;

/** A getter as a function of its receiver, or undefined if the host lacks it. */
export function getterOf<Result>(target: object, key: string): ((receiver: unknown) => Result) | undefined {
  const get = getOwnPropertyDescriptor(target, key)?.get;
  return get && (uncurry(get) as (receiver: unknown) => Result);
}

/** The standard's CreateDataProperty. */
export function define(target: object, key: PropertyKey, value: unknown): void {
  defineProperty(target, key, {
    __proto__: null,
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  } as object);
}

export const objectPrototype = Object.prototype;

const arrayPrototype = Array.prototype;

/** Whether `in` runs no code on one of our arrays. Only a Proxy above `Array.prototype` could make it. */
export const arraysArePlain = (): boolean => getPrototypeOf(arrayPrototype) === objectPrototype;

/** Fills a hole, or appends. An assignment is much quicker than `define`, but would run a setter on a prototype. */
export function put<Item>(array: Item[], index: number, item: Item): void {
  if (!arraysArePlain() || index in array) define(array, index, item);
  else array[index] = item;
}

export function append<Item>(array: Item[], item: Item): void {
  put(array, array.length, item);
}

/** `append` for the arrays that matching fills, while `arraysArePlain`. It is quick because it never sees another kind. */
export function appendText(array: (string | undefined)[], text: string | undefined): void {
  const { length } = array;
  if (length in array) define(array, length, text);
  else array[length] = text;
}

/** Lets a subclass add its fields to any object. They are defined, not assigned, so no setter runs. */
export class Adopter {
  constructor(object: object) {
    return object;
  }
}

/** Keeps a message short, whatever the size of the text in it. */
export function excerpt(text: string, around = 0): string {
  if (text.length <= 100) return text;
  const start = max(0, min(around - 40, text.length - 80));
  return `${start > 0 ? '…' : ''}${slice(text, start, start + 80)}${start + 80 < text.length ? '…' : ''}`;
}
