// A source, its flags and its settings. All RegExp objects that have those in common share one `Pattern`.
import { engine } from '../engine/engine.js';
import { Searcher } from '../engine/patterns.js';
import type { Settings } from '../options.js';

/** In place of a RegExp object: no program can pass this one. */
export const NOBODY = {};

/** What the shim knows beside what the engine does. */
export class Pattern extends Searcher {
  escapedSource: string | undefined = undefined;
  /** Whether the host has rejected it. */
  needsPlaceholder = false;
  /** The latest record of reported runaways that it is known to be in. */
  reportedIn: object | undefined = undefined;

  // For `slots.ts`, which guesses the pattern of an object.
  /** A RegExp object that stands for it, the era in which that was noted, and a count of others looked up since. */
  object: object = NOBODY;
  era = 0;
  strangers = 0;
  /** The patterns that were last looked up after it. */
  successor: Pattern = this;
  otherSuccessor: Pattern = this;

  // In older hosts, a default constructor spreads its arguments through the array iterator, which may be damaged.
  // oxlint-disable-next-line no-useless-constructor
  constructor(source: string, flags: number, settings: Settings) {
    super(source, flags, settings);
  }

  override forget(): void {
    super.forget();
    this.object = NOBODY;
    this.successor = this.otherSuccessor = this;
  }
}

/** The first of the compiled patterns with this source. Each has the `next`. */
export function patternsWith(source: string): Pattern | undefined {
  const { instance } = engine;
  return instance === undefined || instance.isBusy ? undefined : (instance.patterns.first(source) as Pattern);
}

export function patternFor(source: string, flags: number, settings: Settings): Pattern {
  let pattern = patternsWith(source);
  while (pattern !== undefined && (pattern.flags !== flags || pattern.settings !== settings)) pattern = pattern.next;
  return pattern ?? new Pattern(source, flags, settings);
}
