// What holds only while some function runs: the limits of `withLimits`, and the depth of our callbacks.
//
// The timeout of a `vm` script runs no `finally`, so it would leave such a scope open for ever. The stack cannot be wrong in
// that way, and the language has one means to ask it: a function in sloppy mode shows the arguments of its innermost call.
import type { Limits } from '../api.js';
import { probe } from '../engine/probe.js';
import { create } from '../intrinsics.js';

export interface Scope {
  readonly limits: Limits;
  /** How many callbacks of the options are running. */
  readonly callbacks: number;
  readonly outer: Scope | undefined;
}

type Frame = <Result>(scope: Scope, work: () => Result) => Result;

/** Only Node and its kin have such timeouts. In a page, making a function could break the content security policy. */
const frame = probe(() => {
  const sloppy = process.versions.node && (Function('scope', 'work', 'return work()') as Frame);
  return sloppy && sloppy(probe as never, () => sloppy.arguments[0]) === probe ? sloppy : undefined;
});

const TOP: Scope = { limits: create(null), callbacks: 0, outer: undefined };

let innermost = TOP;

/** Within a scope, this takes about as long as a few short matches. */
export function currentScope(): Scope {
  if (innermost !== TOP && frame !== undefined) innermost = frame.arguments?.[0] ?? TOP;
  return innermost;
}

/** Calls `work` in a new scope, which it gets. The limits and the depth stay as they are unless they are given. */
export function runInScope<Result>(work: (scope: Scope) => Result, limits?: Limits, moreCallbacks = 0): Result {
  const outer = currentScope();
  const scope: Scope = { limits: limits ?? outer.limits, callbacks: outer.callbacks + moreCallbacks, outer };
  innermost = scope;
  try {
    return frame === undefined ? work(scope) : frame(scope, () => work(scope));
  } finally {
    innermost = outer;
  }
}

export function isRunning(scope: Scope): boolean {
  let running: Scope | undefined = currentScope();
  while (running !== undefined && running !== scope) running = running.outer;
  return running !== undefined;
}
