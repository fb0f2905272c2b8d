import { NONE } from '../generated/protocol.js';
import type { Settings } from '../options.js';

export interface GroupName {
  name: string;
  /** The numbers of the groups that bear it. */
  groups: number[];
}

/** A source, its flags and its settings. All RegExp objects that have those in common share one. */
export class Pattern {
  readonly source: string;
  /** The low eight bits are the flags of the standard. The shim keeps its own above them. */
  readonly flags: number;
  readonly settings: Settings;

  /** The engine's number for it, while it is compiled. */
  handle: number = NONE;
  weight = 0;
  /** Whether it has been used since the cache last thought of dropping it. */
  used = false;
  /** Another cached pattern with the same source. */
  next: Pattern | undefined = undefined;

  // Known from the first time that it is compiled.
  groupCount = 0;
  /** In the order of their first groups. Undefined if there are none. */
  names: GroupName[] | undefined = undefined;
  minLength = 0;
  /** Whether it matches only at the start of the subject. */
  anchored = false;

  escapedSource: string | undefined = undefined;
  /** Whether the host has rejected it. */
  needsPlaceholder = false;

  /** Counts the searches at a single position, until it is worth knowing `firstUnits`. */
  attempts = 0;
  /** For each unit of Latin-1, whether a match can start with it. */
  firstUnits: Uint8Array | undefined = undefined;

  constructor(source: string, flags: number, settings: Settings) {
    this.source = source;
    this.flags = flags;
    this.settings = settings;
  }
}
