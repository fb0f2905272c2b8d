// For each pattern that needs protection, the objects that do its work.
import { flagsText } from '../flags.js';
import { HostRegExp, hostFlags, hostSource } from '../shim/host.js';
import { standInFor } from './engine.js';

/** An attacker may choose the patterns, so all guards are forgotten beyond these. Objects keep their own. */
const MOST_GUARDS = 4096;
const MOST_UNITS = 1 << 22;

export class Guard {
  readonly source: string;
  readonly bits: number;
  /** For a pattern that is made at run time, the longest text that the host may have. */
  limit: number | undefined = undefined;
  /** That of the same source with other flags. */
  readonly next: Guard | undefined;
  #twin: RegExp | undefined = undefined;
  #standIn: RegExp | undefined = undefined;

  constructor(source: string, bits: number, next: Guard | undefined) {
    this.source = source;
    this.bits = bits;
    this.next = next;
  }

  /** An untouched object, for which the host has its quick paths. */
  get twin(): RegExp {
    return (this.#twin ??= new HostRegExp(this.source, flagsText(this.bits)));
  }

  /** An object that matches with regexact. */
  get standIn(): RegExp {
    return (this.#standIn ??= standInFor(this.source, flagsText(this.bits)));
  }
}

let [bySource, count, units] = [new Map<string, Guard>(), 0, 0];

/** Nothing about this can be observed. A literal's site knows the flags, which are slow to read. */
export function guardOf(regexp: RegExp, bits = hostFlags(regexp)): Guard {
  const source = hostSource(regexp);
  let guard = bySource.get(source);
  while (guard !== undefined && guard.bits !== bits) guard = guard.next;
  if (guard !== undefined) return guard;
  if (++count > MOST_GUARDS || (units += source.length) > MOST_UNITS) [bySource, count, units] = [new Map(), 0, 0];
  bySource.set(source, (guard = new Guard(source, bits, bySource.get(source))));
  return guard;
}
