// The RegExp constructor and `compile`. Our parser alone decides what is valid.
import { compile } from '../engine/engine.js';
import { type Pattern, patternFor } from './pattern.js';
import { flagsText, parseFlags } from '../flags.js';
import {
  SavedTypeError,
  construct,
  functionPrototype,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  indexOf,
  isPrototypeOf,
  matchKey,
  setPrototypeOf,
} from '../intrinsics.js';
import { Settings } from '../options.js';
import { HostRegExp, hostCompile, regExpPrototype } from './host.js';
import { type Constructor, isObject, toText } from './operations.js';
import { isPlaceholder, placeholderFor } from './placeholder.js';
import {
  ORIGIN,
  REGEXACT,
  SUBCLASSED,
  changePattern,
  findPattern,
  patternOf,
  realmSettings,
  setPattern,
} from './slots.js';

/** <https://tc39.es/ecma262/#sec-isregexp> */
export function isRegExp(value: unknown): boolean {
  if (!isObject(value)) return false;
  const matcher = (value as Record<symbol, unknown>)[matchKey];
  return matcher === undefined ? findPattern(value) !== undefined : !!matcher;
}

/** A source and flags, not yet converted to strings. */
export interface Arguments {
  source: unknown;
  flags: unknown;
}

/** Steps 4 to 6 of <https://tc39.es/ecma262/#sec-regexp-pattern-flags> */
export function readArguments(pattern: unknown, flags: unknown, patternIsRegExp: boolean): Arguments {
  const slots = findPattern(pattern);
  if (slots !== undefined)
    return { source: slots.source, flags: flags === undefined ? flagsText(slots.flags & 0xff) : flags };
  if (!patternIsRegExp) return { source: pattern, flags };
  return { source: (pattern as RegExp).source, flags: flags === undefined ? (pattern as RegExp).flags : flags };
}

/** The conversions and the checks of <https://tc39.es/ecma262/#sec-regexpinitialize> */
export function parse({ source, flags }: Arguments, origin: number, settings?: Settings): Pattern {
  const text = source === undefined ? '' : toText(source);
  const bits = flags === undefined ? 0 : parseFlags(toText(flags));
  return compile(patternFor(text, bits | origin, settings ?? realmSettings));
}

/** A host takes milliseconds to parse each large set of strings. A Regexact owes it no more than so many. */
const MAX_HOST_SETS = 8;

function isSlowForHost({ source, flags }: Pattern): boolean {
  let at = flags & REGEXACT ? 0 : -1;
  for (let count = 0; count <= MAX_HOST_SETS && at >= 0; count++) at = indexOf(source, 'p{RGI_', at + 1);
  return at >= 0;
}

function hostObjectFor(pattern: Pattern): RegExp {
  pattern.needsPlaceholder ||= isSlowForHost(pattern);
  if (!pattern.needsPlaceholder && !isPlaceholder(pattern.source)) {
    const flags = flagsText(pattern.flags & 0xff);
    try {
      return new HostRegExp(pattern.source, flags);
    } catch {
      // The host is older than the syntax, or has lower limits.
    }
  }
  pattern.needsPlaceholder = true;
  return placeholderFor(pattern.source, pattern.flags);
}

export function instantiate(pattern: Pattern, prototype: object | null): RegExp {
  const regexp = hostObjectFor(pattern);
  if (prototype !== regExpPrototype) setPrototypeOf(regexp, prototype);
  setPattern(regexp, pattern);
  return regexp;
}

/** Set by the module that defines the class. */
let regexactClass: unknown;

export function registerRegexact(constructor: unknown): void {
  regexactClass = constructor;
}

export const isOurConstructor = (value: unknown): boolean => value === PatchedRegExp || value === regexactClass;

/** The pattern that one of our constructors would give a copy with other flags. */
export function patternOfCopy(constructor: Constructor, original: Pattern, flags: number): Pattern {
  const origin = constructor === PatchedRegExp ? 0 : REGEXACT;
  if (original.flags === (flags | origin)) return original;
  const settings = origin === REGEXACT ? settingsOfCopy(original) : realmSettings;
  return parse({ source: original.source, flags: flagsText(flags) }, origin, settings);
}

export const defaultSettings = new Settings();

/** A Regexact passes its options on, so that they also hold in `split` and `matchAll`. */
export const settingsOfCopy = (original: Pattern | undefined): Settings =>
  original !== undefined && original.flags & REGEXACT ? original.settings : defaultSettings;

/** <https://tc39.es/ecma262/#sec-regexpcreate> */
export const createRegExp = (source: unknown, flags: unknown): RegExp =>
  instantiate(parse({ source, flags }, 0), regExpPrototype);

/** <https://tc39.es/ecma262/#sec-regexp-pattern-flags>, without `new` */
function callRegExp(pattern: unknown, flags: unknown): unknown {
  const patternIsRegExp = isRegExp(pattern);
  if (patternIsRegExp && flags === undefined && (pattern as object).constructor === PatchedRegExp) return pattern;
  return instantiate(parse(readArguments(pattern, flags, patternIsRegExp), 0), regExpPrototype);
}
// `instanceof` looks here.
callRegExp.prototype = regExpPrototype;

/** The same, with `new`. */
function constructRegExp(_: unknown, parts: unknown[], newTarget: Constructor): RegExp {
  const pattern = parts.length > 0 ? parts[0] : undefined;
  const given = readArguments(pattern, parts.length > 1 ? parts[1] : undefined, isRegExp(pattern));
  if (newTarget === proxy) return instantiate(parse(given, 0), regExpPrototype);
  // The host finds the prototype, in whichever realm, at the moment that the standard asks for.
  const prototype = getPrototypeOf(construct(HostRegExp, [], newTarget));
  return instantiate(parse(given, SUBCLASSED), prototype);
}

/** Under `new`, a function would read the new prototype before its arguments, and a class cannot be called. */
const proxy = new Proxy(callRegExp, {
  __proto__: null,
  construct: constructRegExp,
} as object) as unknown as Constructor;

/** Binding gives an ordinary object, whose properties are quick to read. It passes `proxy` on as the new target. */
export const PatchedRegExp = proxy.bind(undefined) as RegExpConstructor & Constructor;

/** The realm of an object cannot be asked for, but that of the `compile` which it inherits nearly always tells. */
function isFromOtherRealm(regexp: RegExp): boolean {
  let holder = getPrototypeOf(regexp);
  while (holder !== null && !hasOwn(holder, 'compile')) holder = getPrototypeOf(holder);
  if (holder === null || holder === regExpPrototype) return false;
  const method = getOwnPropertyDescriptor(holder, 'compile')?.value;
  return typeof method === 'function' && !isPrototypeOf(functionPrototype, method);
}

export const compileMethods = {
  /** <https://tc39.es/ecma262/#sec-regexp.prototype.compile>, with the limits of the legacy features proposal */
  compile(this: RegExp, pattern: unknown, flags: unknown): RegExp {
    const old = patternOf(this, 'compile');
    if (old.flags & SUBCLASSED || isFromOtherRealm(this)) {
      throw new SavedTypeError('RegExp.prototype.compile takes no instance of a subclass, and none from another realm');
    }
    if (findPattern(pattern) !== undefined && flags !== undefined) {
      throw new SavedTypeError('RegExp.prototype.compile takes no flags beside a RegExp');
    }
    const compiled = parse(
      readArguments(pattern, flags, false),
      old.flags & ORIGIN,
      old.flags & REGEXACT ? old.settings : undefined,
    );
    const hostObject = hostObjectFor(compiled);
    changePattern(this, compiled);
    // Its last step sets `lastIndex`, and may throw.
    hostCompile(this, hostObject as unknown as string);
    return this;
  },
};
