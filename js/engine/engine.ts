// Searches, on an instance that can be replaced at any time: that is how memory is given back, and a trap survived.
import { LimitError } from '../errors.js';
import { flagsText } from '../flags.js';
import {
  CONTINUES,
  FAULT,
  NEEDS_INPUT,
  NO_MATCH,
  NONE,
  REFERENCE,
  STEP_LIMIT,
  STICKY,
  WIDE,
} from '../generated/protocol.js';
import { SavedError, SavedInt32Array, SavedUint8Array, charCodeAt, excerpt } from '../intrinsics.js';
import type { Settings } from '../options.js';
import { whenIdle } from './idle.js';
import { Instance } from './instance.js';
import { isTrap } from './module.js';
import { PatternCache } from './pattern-cache.js';
import { Pattern } from './pattern.js';
import { type Slot, Subjects } from './subjects.js';

/** A bit of a search's mode, beside those of the protocol: after a match, the caller is likely to ask for the next. */
export const LOOPS = 8;

/** An instance with more memory than this is given up when the call that took it ends. */
const BLOATED = 128 << 20;
/** One with more than this is given up when no long subject is in use. */
const LARGE = 48 << 20;
/** A subject of more units than this must not stay cached for good. */
const LONG = 1 << 16;

const ATTEMPTS_BEFORE_FILTER = 16;

class Engine {
  readonly instance = new Instance();
  readonly patterns = new PatternCache(this.instance);
  readonly subjects = new Subjects(this.instance);
  /** The settings that the instance has been given. */
  settings: Settings | undefined = undefined;
  bloatedBy: Pattern | undefined = undefined;
}

let engine: Engine | undefined;

/** After a match, the start and the end of each group, from the index that `search` returned. `NONE` ends a group that has not matched. */
export let found: Int32Array = new SavedInt32Array(0);

/** Starts the engine, or says why that cannot be done here. */
export function currentInstance(): Instance {
  return (engine ??= new Engine()).instance;
}

export function patternFor(source: string, flags: number, settings: Settings): Pattern {
  return engine?.patterns.find(source, flags, settings) ?? new Pattern(source, flags, settings);
}

/** Makes sure that a pattern has a handle, or throws its SyntaxError. */
export function compile(pattern: Pattern): Pattern {
  if (pattern.handle !== NONE) return pattern;
  const { instance, patterns } = (engine ??= new Engine());
  try {
    patterns.add(pattern);
  } catch (error) {
    // Anything but a SyntaxError may have stopped the module half-way.
    if ((error as Error).name !== 'SyntaxError') discardEngine();
    throw isTrap(error) ? outOfMemory(pattern) : error;
  }
  if (instance.size > LARGE) whenIdle(tidy);
  return pattern;
}

/** Call it when the values of some settings have changed. */
export function reconfigure(): void {
  if (engine !== undefined) engine.settings = undefined;
}

/** Returns `NO_MATCH`, or an index into `found`. `start` must lie within the subject. */
export function search(pattern: Pattern, subject: string, start: number, mode: number): number {
  if (pattern.handle === NONE) compile(pattern);
  pattern.used = true;
  const atOnePosition = (mode & STICKY) !== 0 || pattern.anchored;
  // One more unit, because a start inside a surrogate pair moves back.
  if (subject.length - start + 1 < pattern.minLength || (atOnePosition && cannotStart(pattern, subject, start))) {
    if (pattern.settings.engine !== REFERENCE) return NO_MATCH;
  }
  const { instance, subjects, settings } = engine!;
  if (pattern.settings !== settings) configure(pattern.settings);
  const slot = subjects.slotOf(subject, atOnePosition);
  const result = searchSlot(pattern, slot, start, mode);
  found = instance.words;
  if (result >= 0 && found[0] !== undefined && subject.length <= LONG) return result;
  return finish(pattern, subject, slot, start, mode, result);
}

/** The module has stopped half-way, through a trap. */
const TRAPPED = -0x7fffffff;

function searchSlot(pattern: Pattern, slot: Slot, start: number, mode: number): number {
  try {
    const { index, serial, available, wide, text } = slot;
    return engine!.instance.exports.search(
      pattern.handle,
      wide ? mode | WIDE : mode,
      start,
      index,
      serial,
      available,
      text!.length,
    );
  } catch (error) {
    // Anything else is an overflow of the caller's stack.
    discardEngine();
    if (isTrap(error)) return TRAPPED;
    throw error;
  }
}

/** All that is rare after a search: more input, a grown memory, an error, a long subject. */
function finish(pattern: Pattern, subject: string, slot: Slot, start: number, mode: number, result: number): number {
  while (result <= NEEDS_INPUT && result !== TRAPPED) {
    engine!.instance.refresh();
    slot = engine!.subjects.extend(slot, NEEDS_INPUT - result);
    result = searchSlot(pattern, slot, NEEDS_INPUT - result, mode | CONTINUES);
  }
  if (result === TRAPPED) {
    // The cause may lie in what came before: a memory full of other things, or a search that was terminated.
    if (mode & RETRIED) throw outOfMemory(pattern);
    return search(pattern, subject, start, mode | RETRIED);
  }
  const { instance } = engine!;
  instance.refresh();
  found = instance.words;
  const error = result < 0 ? errorOf(result, pattern, instance) : undefined;
  if (subject.length > LONG || instance.size > LARGE) whenIdle(tidy);
  if (instance.size > BLOATED && (engine!.bloatedBy ??= pattern) === pattern) {
    const goesOn = (mode & LOOPS) !== 0 && (result > 0 || (result === NO_MATCH && (mode & STICKY) !== 0));
    if (!goesOn) result = leaveEngine(pattern, result);
  }
  if (error !== undefined) throw error;
  return result;
}

const RETRIED = 16;

/** Discards the engine, and keeps the match. */
function leaveEngine(pattern: Pattern, result: number): number {
  const count = result > 0 ? 2 * (pattern.groupCount + 1) : 0;
  const kept = new SavedInt32Array(1 + count);
  for (let index = 0; index < count; index++) kept[1 + index] = found[result + index];
  discardEngine();
  found = kept;
  return count > 0 ? 1 : result;
}

function discardEngine(): void {
  engine?.patterns.disown();
  engine = undefined;
  found = new SavedInt32Array(0);
}

/** Returns whether to look again later. */
function tidy(): boolean {
  if (engine === undefined) return false;
  if (engine.subjects.dropUnused()) return true;
  if (engine.instance.size > LARGE) discardEngine();
  return false;
}

function configure(settings: Settings): void {
  engine!.instance.exports.configure(settings.engine, settings.stepLimit, settings.memoryLimit);
  engine!.settings = settings;
}

/** Most rules of a lexer fail at their first character. That is seen here, without a copy or a call. */
function cannotStart(pattern: Pattern, subject: string, start: number): boolean {
  const { firstUnits } = pattern;
  if (firstUnits === undefined) {
    if (++pattern.attempts === ATTEMPTS_BEFORE_FILTER) learnFirstUnits(pattern);
    return false;
  }
  if (start === subject.length) return false;
  const unit = charCodeAt(subject, start);
  return unit <= 0xff && firstUnits[unit] === 0;
}

function learnFirstUnits(pattern: Pattern): void {
  const { instance } = engine!;
  try {
    instance.exports.first_units(pattern.handle);
  } catch (error) {
    discardEngine();
    throw isTrap(error) ? outOfMemory(pattern) : error;
  }
  const keys = instance.reply().numbers();
  const firstUnits = new SavedUint8Array(0x100);
  for (let index = 0; index < keys.length && keys[index] <= 0xff; index++) firstUnits[keys[index]] = 1;
  pattern.firstUnits = firstUnits;
}

const show = (pattern: Pattern): string => `/${excerpt(pattern.source)}/${flagsText(pattern.flags & 0xff)}`;

function outOfMemory(pattern: Pattern): LimitError {
  return new LimitError(`regexact ran out of memory on ${show(pattern)}`, 'MEMORY_LIMIT');
}

export function errorOf(result: number, pattern: Pattern, instance: Instance): Error {
  const { stepLimit, memoryLimit } = pattern.settings;
  if (result === FAULT)
    return new SavedError(`regexact has a fault, which ${show(pattern)} shows: ${instance.reply().text()}`);
  if (result === STEP_LIMIT)
    return new LimitError(`${show(pattern)} needs more than the stepLimit of ${stepLimit}`, 'STEP_LIMIT');
  return new LimitError(`${show(pattern)} needs more than the memoryLimit of ${memoryLimit} bytes`, 'MEMORY_LIMIT');
}
