// The shim's functions as the properties of built-ins.
import { append, defineProperty, getOwnPropertyDescriptor, ownKeys, setPrototypeOf } from '../intrinsics.js';
import { accessors } from './accessors.js';
import { compileMethods } from './constructor.js';
import { execMethods } from './exec.js';
import { matchMethods } from './match.js';
import { replaceMethods } from './replace.js';
import { splitMethods } from './split.js';

export interface Property {
  target: object;
  key: PropertyKey;
  /** Undefined for a property that does not exist. */
  descriptor: PropertyDescriptor | undefined;
}

/** Without a prototype, so that nothing added to `Object.prototype` is taken for a part of it. */
export function descriptorOf(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(target, key);
  return descriptor && setPrototypeOf(descriptor, null);
}

/** The properties of `sources`, for `target`, and not enumerable. */
export function propertiesOf(target: object, ...sources: object[]): Property[] {
  const properties: Property[] = [];
  for (const source of sources) {
    for (const key of ownKeys(source)) {
      const descriptor = descriptorOf(source, key)!;
      descriptor.enumerable = false;
      append(properties, { target, key, descriptor });
    }
  }
  return properties;
}

export function defineAll(properties: Property[]): void {
  for (const { target, key, descriptor } of properties) defineProperty(target, key, descriptor!);
}

/** All of a RegExp's prototype but `matchAll`, whose iterators need a prototype of their own. */
export const prototypeSources = [execMethods, matchMethods, replaceMethods, splitMethods, compileMethods, accessors];
