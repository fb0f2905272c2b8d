// Our side of a RegExp object's internal slots: the Pattern that it stands for.
import { patternFor } from '../engine/engine.js';
import type { Pattern } from '../engine/pattern.js';
import { SavedTypeError, getPrototypeOf, isPrototypeOf, weakGet, weakSet } from '../intrinsics.js';
import { Settings } from '../options.js';
import { hostFlags, hostSource, regExpPrototype } from './host.js';
import { isPlaceholder, readPlaceholder } from './placeholder.js';

// Bits of `Pattern.flags` that say how the object was made, which decides what the legacy features do with it.
export const SUBCLASSED = 0x100;
export const OTHER_REALM = 0x200;
export const REGEXACT = 0x400;
export const ORIGIN = SUBCLASSED | OTHER_REALM | REGEXACT;

/** The settings of every RegExp but a Regexact. */
export let realmSettings = new Settings();

/** While the host's `compile` is back, objects can change unseen. So what is known of them is read again. */
export function forgetObjects(): void {
  realmSettings.retired = true;
  realmSettings = new Settings();
}

/** Lets a subclass add its private fields to any object. */
export class Adopter {
  constructor(object: object) {
    return object;
  }
}

/** A private field is invisible, and many times quicker than a WeakMap. */
class Stamp extends Adopter {
  #pattern: Pattern;

  constructor(object: object, pattern: Pattern) {
    super(object);
    this.#pattern = pattern;
  }

  static read(object: object): Pattern | undefined {
    return #pattern in object ? object.#pattern : undefined;
  }

  static write(object: object, pattern: Pattern): void {
    if (#pattern in object) object.#pattern = pattern;
    else void new Stamp(object, pattern);
  }
}

/** For hosts that add no private field to a non-extensible object. */
const unstamped = new WeakMap<object, Pattern>();
let anyUnstamped = false;

export function setPattern(regexp: RegExp, pattern: Pattern): void {
  try {
    Stamp.write(regexp, pattern);
  } catch {
    weakSet(unstamped, regexp, pattern);
    anyUnstamped = true;
  }
}

/** Undefined if `value` is no RegExp object. Nothing about this can be observed. */
export function findPattern(value: unknown): Pattern | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const pattern = Stamp.read(value);
  return pattern !== undefined && !pattern.settings.retired ? pattern : readSlots(value, pattern);
}

/** The standard's RequireInternalSlot. */
export function patternOf(value: unknown, method: string): Pattern {
  return findPattern(value) ?? notRegExp(method);
}

function notRegExp(method: string): never {
  throw new SavedTypeError(`RegExp.prototype.${method} needs a RegExp object as its receiver`);
}

/** For a literal, and any other object that our constructor has not made. */
function readSlots(object: object, old: Pattern | undefined): Pattern | undefined {
  if (anyUnstamped) old ??= weakGet(unstamped, object);
  if (old !== undefined && !old.settings.retired) return old;
  if (object === regExpPrototype) return undefined;
  let source: string;
  try {
    source = hostSource(object);
  } catch (error) {
    if ((error as Error).name === 'TypeError') return undefined;
    throw error;
  }
  let flags = hostFlags(object as RegExp);
  const real = isPlaceholder(source) ? (readPlaceholder(source) ?? old) : undefined;
  if (real !== undefined) ({ source, flags } = real);
  const pattern = patternFor(
    source,
    flags | (old !== undefined ? old.flags & ORIGIN : originOf(object)),
    realmSettings,
  );
  setPattern(object as RegExp, pattern);
  return pattern;
}

function originOf(object: object): number {
  return getPrototypeOf(object) === regExpPrototype
    ? 0
    : isPrototypeOf(regExpPrototype, object)
      ? SUBCLASSED
      : OTHER_REALM;
}
