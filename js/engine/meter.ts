// Counts work against the time limit and the budget. Looking at those costs as much as a short match, so it is done only
// at the end of each *quantum* of steps. A call that is shorter pays nothing for them.
import { QUANTUM } from '../generated/protocol.js';
import type { Settings } from '../options.js';
import { now } from './clock.js';

export const meter = {
  /** The steps left in the present quantum, which all calls share so that short ones add up; and those of earlier quanta. */
  left: QUANTUM,
  steps: 0,
  /** Hears of the steps of each quantum, and says whether the budget had them. Undefined until a scope needs that. */
  onQuantum: undefined as ((steps: number) => boolean) | undefined,
  // Counts over all instances. `compared` is the most units that interning and comparisons of different texts can have read.
  runaways: 0,
  compilations: 0,
  copied: 0,
  compared: 0,
};

export const stepsSoFar = (): number => meter.steps + QUANTUM - meter.left;

export type Overrun = 'TIME_LIMIT' | 'BUDGET' | undefined;

export function endQuantum(): Overrun {
  const steps = QUANTUM - meter.left;
  meter.left = QUANTUM;
  meter.steps += steps;
  return meter.onQuantum?.(steps) === false ? 'BUDGET' : undefined;
}

/** What one call of a method has used, over all its searches. The program may make other calls in between. */
export class Account {
  /** Whether it makes one search after another on one subject, and so has a window of its own. */
  readonly isLoop: boolean;
  /** Where in the cache its window was, and how many it has had. */
  window = 0;
  windows = 0;
  /** Whether a runaway is to end the search, so that it can be reported. */
  reports = false;
  /** The steps that count against `stepLimit`, and those until the clock is next read. */
  steps = 0;
  left = QUANTUM;
  /** The clock starts when it is first read. */
  deadline: number | undefined = undefined;
  settings: Settings | undefined = undefined;
  overrun: Overrun = undefined;

  constructor(isLoop: boolean) {
    this.isLoop = isLoop;
  }

  /** For a call that starts anew, and keeps only its window. */
  renew(): this {
    this.steps = 0;
    this.left = QUANTUM;
    this.deadline = this.overrun = undefined;
    return this;
  }

  /** Counts steps, and returns the limit that the call has passed, if any. */
  charge(steps: number): Overrun {
    if ((this.left -= steps) < 0 && this.timeLeft() < 0) this.overrun = 'TIME_LIMIT';
    if ((meter.left -= steps) < 0) this.overrun = endQuantum() ?? this.overrun;
    return this.overrun;
  }

  /** In milliseconds. Given such a number, it takes back the time that has passed since that was left. */
  timeLeft(earlier?: number): number {
    const timeLimit = this.settings?.timeLimit ?? Infinity;
    const time = timeLimit === Infinity ? 0 : now();
    this.left = QUANTUM;
    this.deadline = earlier === undefined ? (this.deadline ?? time + timeLimit) : time + earlier;
    return this.deadline - time;
  }
}
