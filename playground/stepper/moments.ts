// What the stepper's panels show at each step.
import type { TraceStep } from '../../js/api.js';
import type { Range } from '../text.js';

/** A lookaround that matching is within. */
interface Look {
  pattern: Range;
  /** The position that it looks from. */
  origin: number;
  outer: Look | undefined;
}

export interface Located extends TraceStep {
  look: Look | undefined;
  /** Whether this step belongs to the lookaround's verdict, by when the position has gone back to its origin. */
  endsLook: boolean;
}

export interface Moment {
  caret: number;
  /** What the attempt has consumed. A lookaround consumes nothing. */
  consumed: Range;
  /** The innermost lookaround, and the text that it has read. */
  look: { pattern: Range; read: Range } | undefined;
  captures: TraceStep['captures'];
}

/** Matching never backtracks into a lookaround, so the steps that enter and leave them nest like brackets. */
export function locate(step: TraceStep, previous: Located | undefined): Located {
  const isOfLookaround = step.operation === 'CompileAssertion' && step.step.startsWith('2.');
  const hasLeft = previous?.endsLook && previous.decision !== undefined;
  const look = hasLeft ? previous.look!.outer : previous?.look;
  const enters = isOfLookaround && step.step === '2.d';
  return Object.assign(step, {
    look: enters ? { pattern: step.pattern, origin: step.index, outer: look } : look,
    endsLook: isOfLookaround && step.step >= '2.e',
  });
}

/** A step has the state from before it. Where its sentence tells of a new state, that is the state of the next step. */
export function momentOf(step: Located, next: Located | undefined): Moment {
  const { decision, look, endsLook } = step;
  const { index, start, captures } = (decision !== undefined && decision !== 'fail' && next) || step;
  if (look === undefined) return { caret: index, consumed: [start, index], look, captures };
  let outermost = look;
  while (outermost.outer) outermost = outermost.outer;
  const reached = endsLook ? step.index : index;
  return {
    caret: endsLook ? look.origin : index,
    consumed: [start, outermost.origin],
    look: { pattern: look.pattern, read: [Math.min(look.origin, reached), Math.max(look.origin, reached)] },
    captures,
  };
}
