import type { Options } from './api.js';
import { useModule } from './engine/module.js';
import { AUTO, COMPILED, INTERPRETER, REFERENCE } from './generated/protocol.js';
import {
  SavedMap,
  SavedRangeError,
  SavedTypeError,
  create,
  excerpt,
  isSafeInteger,
  keys,
  mapGet,
  mapSet,
} from './intrinsics.js';

const ENGINES: Record<string, unknown> = {
  __proto__: null,
  auto: AUTO,
  interpreter: INTERPRETER,
  compiled: COMPILED,
  reference: REFERENCE,
};

/** Options, checked and with their defaults. */
export class Settings {
  engine: number = AUTO;
  stepLimit = Infinity;
  memoryLimit = 2 ** 30;
  timeLimit = Infinity;
  /** Whether there is an `onRunaway`. `shim/runaways.ts` keeps the callback. */
  reports = false;
  /** Whether there is an `onLimit`, which is kept in the same way. */
  hearsLimits = false;
  /** Whether the engine is one that runs generated code. */
  generatesCode = true;
  /** True for those of `install`, after `uninstall`. */
  retired = false;
}

export const show = (value: unknown): string =>
  typeof value === 'string'
    ? `'${excerpt(value)}'`
    : typeof value === 'number' || value === null
      ? `${value}`
      : `of type ${typeof value}`;

/** `name` is what to call the value in an error. */
export function checkEngine(name: string, value: unknown): number {
  const engine = typeof value === 'string' ? ENGINES[value] : undefined;
  if (engine !== undefined) return engine as number;
  const Kind = typeof value === 'string' ? SavedRangeError : SavedTypeError;
  throw new Kind(`regexact: ${name} must be 'auto', 'interpreter', 'compiled' or 'reference', but is ${show(value)}`);
}

export function checkLimit(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && (isSafeInteger(value) || value === Infinity)) return value;
  const Kind = typeof value === 'number' ? SavedRangeError : SavedTypeError;
  throw new Kind(`regexact: ${name} must be a positive integer or Infinity, but is ${show(value)}`);
}

export function checkTimeLimit(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0) return value;
  const Kind = typeof value === 'number' ? SavedRangeError : SavedTypeError;
  throw new Kind(`regexact: ${name} must be a positive number of milliseconds or Infinity, but is ${show(value)}`);
}

export function checkCallback<Callback>(name: string, value: Callback): Callback {
  if (typeof value === 'function') return value;
  throw new SavedTypeError(`regexact: ${name} must be a function, but is ${show(value)}`);
}

const MAX_KNOWN = 64;
let known = new SavedMap<string, Settings>();
let knownCount = 0;

/** Patterns are cached by their settings, so equal options must give the same object. */
export function shared(settings: Settings): Settings {
  const key = `${settings.engine} ${settings.stepLimit} ${settings.memoryLimit} ${settings.timeLimit} ${settings.reports} ${settings.hearsLimits}`;
  const equal = mapGet(known, key);
  if (equal !== undefined) return equal;
  if (++knownCount % MAX_KNOWN === 0) known = new SavedMap();
  mapSet(known, key, settings);
  return settings;
}

/** The names that an object of options may have, and the end of the message for any other. */
interface Names {
  allowed: object;
  kind: string;
}

export const BUDGET: Names = { allowed: { __proto__: null, steps: 1 }, kind: 'part of a budget; there is only steps' };
export const LIMITS: Names = {
  allowed: { __proto__: null, stepLimit: 1, timeLimit: 1, memoryLimit: 1 },
  kind: 'limit; there are stepLimit, timeLimit and memoryLimit',
};
const OPTIONS: Names = {
  allowed: { __proto__: LIMITS.allowed, engine: 1, onRunaway: 1, onLimit: 1, module: 1 },
  kind: 'option; there are engine, stepLimit, timeLimit, memoryLimit, onRunaway, onLimit and module',
};

/**
 * Reads each option once, into an object without a prototype. Only own properties count, so that a polluted
 * `Object.prototype` sets none.
 */
export function copyOptions<Given extends object = Options>(options = {} as Given, { allowed, kind } = OPTIONS): Given {
  if (typeof options !== 'object' || options === null) {
    throw new SavedTypeError(`regexact: the options must be an object, but are ${show(options)}`);
  }
  const copy = create(null);
  const names = keys(options);
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as keyof Given;
    if (!(name in allowed)) throw new SavedTypeError(`regexact: ${show(name)} is no ${kind}`);
    copy[name] = options[name];
  }
  return copy;
}

/** Checks the values of a copy of some options. */
export function settingsOf({
  engine,
  stepLimit,
  timeLimit,
  memoryLimit,
  onRunaway,
  onLimit,
  module,
}: Options): Settings {
  const settings = new Settings();
  if (engine !== undefined) settings.engine = checkEngine('engine', engine);
  if (stepLimit !== undefined) settings.stepLimit = checkLimit('stepLimit', stepLimit);
  if (timeLimit !== undefined) settings.timeLimit = checkTimeLimit('timeLimit', timeLimit);
  if (memoryLimit !== undefined) settings.memoryLimit = checkLimit('memoryLimit', memoryLimit);
  settings.reports = onRunaway !== undefined && !!checkCallback('onRunaway', onRunaway);
  settings.hearsLimits = onLimit !== undefined && !!checkCallback('onLimit', onLimit);
  if (module !== undefined) useModule(module);
  settings.generatesCode = settings.engine === AUTO || settings.engine === COMPILED;
  return settings;
}
