// `withBudget`: steps that all the matches within a function share, also after an `await`.
import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Budget } from '../api.js';
import { meter } from '../engine/meter.js';
import { loadBuiltin, probe } from '../engine/probe.js';
import { QUANTUM } from '../generated/protocol.js';
import { SavedTypeError } from '../intrinsics.js';
import { BUDGET, checkLimit, copyOptions, show } from '../options.js';
import { type Scope, isRunning, runInScope } from './scope.js';

/** The `module` of dist/core.cjs, which has no such name elsewhere. */
declare const CORE_MODULE: NodeJS.Module;

/** A budget in force. Copies of this package may share what is left of it. */
interface Purse {
  left: Budget;
  outer: Purse | undefined;
  /** The scope of `run`, until that returns or throws. */
  scope: Scope | undefined;
}

type Storage = Pick<AsyncLocalStorage<Purse>, 'getStore' | 'run'>;

/** For a host that cannot follow an `await`. */
function synchronousStorage(): Storage {
  let current: Purse | undefined;
  return {
    getStore: () => current,
    run<Result>(purse: Purse, work: () => Result): Result {
      const outer = current;
      current = purse;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}

function asynchronousStorage(): Storage {
  // Before Node 20.16, only `require` loads one of its modules. Edge runtimes have the class as a global.
  const holder =
    probe(() => loadBuiltin!('async_hooks')) ?? probe(() => Reflect.get(CORE_MODULE, 'require')('async_hooks'));
  return new (holder ?? globalThis).AsyncLocalStorage();
}

let storage: Storage | undefined;

/** A `run` that was cut short has never ended its budget. */
const isAbandoned = ({ scope }: Purse): boolean => scope !== undefined && !isRunning(scope);

/** Takes steps out of the budgets of whoever is running, and says whether they were there. */
export function spend(steps: number): boolean {
  let isWithin = true;
  for (let purse = storage?.getStore(); purse !== undefined; purse = purse.outer)
    if ((purse.left.steps -= steps) < 0 && !isAbandoned(purse)) isWithin = false;
  return isWithin;
}

/** A copy that can be spent. */
export function checkBudget(budget: Budget): Budget {
  if (typeof budget !== 'object' || budget === null)
    throw new SavedTypeError(`regexact: the budget must be an object with steps, but is ${show(budget)}`);
  return { steps: checkLimit('steps', copyOptions(budget, BUDGET).steps) };
}

export const withoutBudget = (run: () => void): void =>
  storage === undefined ? run() : runOnBudget({ steps: Infinity }, run, false);

export function runOnBudget<Result>(left: Budget, run: () => Result, isNested = true): Result {
  storage ??= probe(asynchronousStorage) ?? synchronousStorage();
  // Whoever ends a quantum pays for all of it, but its steps so far are someone else's. Starting a new quantum here would
  // let budgets that begin often keep all others from ever ending one.
  left.steps += QUANTUM - meter.left;
  return runInScope((scope) => {
    const purse: Purse = { left, outer: isNested ? storage!.getStore() : undefined, scope };
    try {
      return storage!.run(purse, run);
    } finally {
      purse.scope = undefined;
    }
  });
}
