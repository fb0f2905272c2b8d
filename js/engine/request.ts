// What a caller wants of a search. Above zero, that is how many matches to find at once.

/** The match at the start, and no other. */
export const AT_START = -1;
export const FIRST = 0;
/** The first, for a caller that may go on to the next. */
export const NEXT = 1;
export const ALL = 32;

/**
 * What one call of a method has used of its limits, over all its searches. The module knows only the latest search's
 * account: the program may match in between, and the instance may be replaced.
 */
export class Account {
  /** Whether the call makes one search after another. */
  readonly isLoop: boolean;
  /** Whether a runaway is to end the search, so that it can be reported. */
  reports = false;
  /** Whether a search with a limit has reached the module. The other fields count from then on. */
  isOpen = false;
  steps = 0;
  deadline = Infinity;

  constructor(isLoop: boolean) {
    this.isLoop = isLoop;
  }
}
