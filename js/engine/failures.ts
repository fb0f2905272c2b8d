// The errors of a search.
import { type Code, LimitError } from '../errors.js';
import { flagsText } from '../flags.js';
import { FAULT, STEP_LIMIT } from '../generated/protocol.js';
import { SavedError, excerpt } from '../intrinsics.js';
import type { Instance } from './instance.js';
import { isTrap, wasm } from './module.js';
import type { Searcher } from './patterns.js';

const show = (searcher: Searcher): string => `/${excerpt(searcher.source)}/${flagsText(searcher.flags & 0xff)}`;

const internalError = (searcher: Searcher, what: string): Error =>
  new SavedError(`regexact has an internal error, which ${show(searcher)} shows: ${what}`);

/** The error for what a call into the module has thrown. Anything but a trap is the host's own, and stays as it is. */
export function errorOfTrap(error: unknown, searcher: Searcher, instance: Instance): unknown {
  if (!isTrap(error)) return error;
  return wasm!.valueOf(instance.exports.out_of_memory) === 1
    ? new LimitError(`regexact ran out of memory on ${show(searcher)}`, 'MEMORY_LIMIT')
    : internalError(searcher, `its WebAssembly module has trapped (${(error as Error).message})`);
}

export function errorOf(result: number, searcher: Searcher, instance: Instance): Error {
  if (result === FAULT) return internalError(searcher, instance.reply().text());
  return limitError(result === STEP_LIMIT ? 'STEP_LIMIT' : 'MEMORY_LIMIT', searcher);
}

export function limitError(code: Code, searcher: Searcher): LimitError {
  const { stepLimit, timeLimit, memoryLimit } = searcher.settings;
  const limits = {
    STEP_LIMIT: `the stepLimit of ${stepLimit}`,
    TIME_LIMIT: `the timeLimit of ${timeLimit} ms`,
    MEMORY_LIMIT: `the memoryLimit of ${memoryLimit} bytes`,
    BUDGET: 'the steps that are left of its budget',
  };
  return new LimitError(`${show(searcher)} needs more than ${limits[code]}`, code);
}
