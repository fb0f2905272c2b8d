// Our side of a RegExp object's internal slots: the Pattern that it stands for.
//
// A literal is a new object each time that it is evaluated, and marking an object costs more than a short match. So
// ordinary objects carry nothing of ours, and are known by the source and the flags that the host has for them.
import { NOBODY, Pattern, patternFor, patternsWith } from './pattern.js';
import { SavedTypeError, weakGet, weakSet } from '../intrinsics.js';
import { Settings } from '../options.js';
import { hostFlags, hostSource, regExpPrototype } from './host.js';
import { isPlaceholder, readPlaceholder } from './placeholder.js';

// Bits of `Pattern.flags` that say how the object was made, which decides what the legacy features do with it.
export const SUBCLASSED = 0x100;
export const REGEXACT = 0x200;
export const ORIGIN = SUBCLASSED | REGEXACT;

/** A pattern takes note of one in so many objects that it does not know. Most of those are never seen again. */
const NOTE_ONE_IN = 8;

/** The settings of every RegExp but a Regexact. */
export let realmSettings = new Settings();

/** Whether it is a Regexact's. The shield's stand-ins are made like those, but have the realm's settings. */
export const hasOwnOptions = ({ flags, settings }: Pattern): boolean =>
  (flags & REGEXACT) !== 0 && settings !== realmSettings && !settings.retired;

/** The objects of which the host's slots tell too little: placeholders, those with an origin, and those compiled anew. */
const special = new WeakMap<object, Pattern>();
let anySpecial = false;

/**
 * The RegExp object that was last in use. A new era starts whenever any object may have changed its pattern, and makes
 * every note of an object void.
 */
export const latest = { regexp: NOBODY as unknown, pattern: new Pattern('', 0, realmSettings), flags: 0, era: 0 };

function setLatest(regexp: unknown, pattern: Pattern): Pattern {
  latest.regexp = regexp;
  latest.flags = pattern.flags;
  return (latest.pattern = pattern);
}

/** While the host's `compile` is back, objects can change unseen. So what is known of them is read again. */
export function forgetObjects(): void {
  const settings = new Settings();
  startEra();
  realmSettings.retired = true;
  realmSettings = settings;
}

function startEra(): void {
  latest.regexp = NOBODY;
  latest.era++;
}

/** `findPattern` for an object that is about to be looked up several times. */
export function keepAtHand(value: unknown): Pattern | undefined {
  if (value === latest.regexp) return latest.pattern;
  const pattern = lookUp(value);
  return pattern && setLatest(value, pattern);
}

function setSpecial(regexp: RegExp, pattern: Pattern): void {
  anySpecial = true;
  weakSet(special, regexp, pattern);
}

/** For a new object. */
export function setPattern(regexp: RegExp, pattern: Pattern): void {
  if (pattern.flags & ORIGIN || pattern.needsPlaceholder) setSpecial(regexp, pattern);
  setLatest(regexp, pattern);
}

/** For an object that is about to be compiled anew. Its note outranks the host's slots, so it changes in one step. */
export function changePattern(regexp: RegExp, pattern: Pattern): void {
  startEra();
  setSpecial(regexp, pattern);
}

/** Undefined if `value` is no RegExp object. Nothing about this can be observed. */
export function findPattern(value: unknown): Pattern | undefined {
  return value === latest.regexp ? latest.pattern : lookUp(value);
}

/** The standard's RequireInternalSlot. */
export function patternOf(value: unknown, method: string): Pattern {
  return findPattern(value) ?? notRegExp(method);
}

function notRegExp(method: string): never {
  throw new SavedTypeError(`RegExp.prototype.${method} needs a RegExp object as its receiver`);
}

/** A program tends to use its patterns in the same order again and again, as a lexer does its rules. */
function lookUp(value: unknown): Pattern | undefined {
  const { successor, otherSuccessor } = latest.pattern;
  const guess = successor.object === value ? successor : otherSuccessor;
  return guess.object === value && guess.era === latest.era ? setLatest(value, guess) : askHost(value);
}

function askHost(value: unknown): Pattern | undefined {
  if (typeof value !== 'object' || value === null || value === regExpPrototype) return undefined;
  let source: string;
  try {
    source = hostSource(value);
  } catch (error) {
    if ((error as Error).name === 'TypeError') return undefined;
    throw error;
  }
  const first = patternsWith(source);
  for (let pattern = first; pattern !== undefined; pattern = pattern.next) {
    if (pattern.object === value && pattern.era === latest.era) {
      latest.pattern.otherSuccessor = latest.pattern.successor;
      latest.pattern.successor = pattern;
      return setLatest(value, pattern);
    }
  }
  const noted = anySpecial ? weakGet(special, value) : undefined;
  if (noted === undefined) {
    const flags = hostFlags(value as RegExp);
    for (let pattern = first; pattern !== undefined; pattern = pattern.next) {
      if (pattern.flags === flags && pattern.settings === realmSettings && !pattern.needsPlaceholder) {
        if (pattern.strangers++ % NOTE_ONE_IN === 0) {
          pattern.object = value;
          pattern.era = latest.era;
          pattern.strangers = 1;
        }
        return pattern;
      }
    }
  }
  return readSlots(value as RegExp, source, noted);
}

function readSlots(regexp: RegExp, text: string, noted: Pattern | undefined): Pattern {
  let pattern = noted;
  if (pattern === undefined || pattern.settings.retired) {
    const real = isPlaceholder(text) ? (readPlaceholder(text) ?? noted) : undefined;
    const flags = (real?.flags ?? hostFlags(regexp)) | ((noted?.flags ?? 0) & ORIGIN);
    pattern = patternFor(real?.source ?? text, flags, realmSettings);
    // A literal that is only ever asked for its source is never cached, and would be escaped again at each evaluation.
    if (real === undefined) pattern.escapedSource = text;
    if (real !== undefined || noted !== undefined) setSpecial(regexp, pattern);
  }
  return setLatest(regexp, pattern);
}
