import { Account } from '../engine/meter.js';
import { matchWords } from '../engine/search.js';
import { ALL, NEXT } from '../engine/request.js';
import { EITHER_UNICODE, GLOBAL } from '../flags.js';
import { NO_MATCH } from '../generated/protocol.js';
import { append, appendText, arraysArePlain, is, slice } from '../intrinsics.js';
import { builtinExec, callExec, exec } from './exec.js';
import { observedFlags, requireObject, stepOverEmptyMatch, toText } from './operations.js';

export const matchMethods = {
  /** <https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.match%> */
  [Symbol.match](this: unknown, string: unknown): string[] | null {
    requireObject(this, '[Symbol.match]');
    const subject = toText(string);
    const flags = observedFlags(this);
    if (!(flags & GLOBAL)) return callExec(this, this.exec, subject);
    this.lastIndex = 0;
    let matches: string[] | null = null;
    const account = new Account(true);
    for (;;) {
      const method = this.exec;
      let text: string;
      if (method === exec) {
        const at = builtinExec(this, subject, ALL, account, false);
        if (at === NO_MATCH) return matches;
        text = slice(subject, matchWords()[at], matchWords()[at + 1]);
      } else {
        const result = callExec(this, method, subject, ALL, account);
        if (result === null) return matches;
        text = toText(result[0]);
      }
      if (matches === null) matches = [text];
      else if (arraysArePlain()) appendText(matches, text);
      else append(matches, text);
      if (text.length === 0) stepOverEmptyMatch(this, subject, (flags & EITHER_UNICODE) !== 0);
    }
  },

  /** <https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.search%> */
  [Symbol.search](this: unknown, string: unknown): number {
    requireObject(this, '[Symbol.search]');
    const subject = toText(string);
    const previous = this.lastIndex;
    if (!is(previous, 0)) this.lastIndex = 0;
    const method = this.exec;
    let index = -1;
    let result: RegExpExecArray | null = null;
    if (method === exec) {
      const at = builtinExec(this, subject, NEXT, undefined, false);
      if (at !== NO_MATCH) index = matchWords()[at];
    } else {
      result = callExec(this, method, subject);
    }
    if (!is(this.lastIndex, previous)) this.lastIndex = previous;
    return result === null ? index : result.index;
  },
};
