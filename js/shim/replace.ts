// <https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.replace%>
//
// All matches are found before any function is called back. For as long as `exec` is ours, they need no result objects:
// text is put in their place at once, which nobody can observe, or their captures are kept for the function.
import { Account } from '../engine/meter.js';
import { matchWords } from '../engine/search.js';
import { ALL } from '../engine/request.js';
import type { Pattern } from './pattern.js';
import { EITHER_UNICODE, GLOBAL } from '../flags.js';
import { NO_MATCH } from '../generated/protocol.js';
import { SavedObject, SavedTypeError, append, apply, indexOf, slice } from '../intrinsics.js';
import { spendWithinCall } from './call.js';
import { builtinMatch, callExec, exec } from './exec.js';
import { observedFlags, requireObject, stepOverEmptyMatch, toIndex, toLength, toText } from './operations.js';
import { type Capture, capturesOf, groupsOf } from './result.js';
import { findPattern } from './slots.js';
import { parseTemplate, substitute, substituteEnds } from './template.js';

type Replacer = (...parts: unknown[]) => unknown;

/** A match that waits for the function. */
interface Kept {
  start: number;
  captures: Capture[];
  next: Kept | undefined;
}

/** The result so far. */
class Output {
  readonly subject: string;
  text = '';
  /** How much of the subject is dealt with. */
  position = 0;

  constructor(subject: string) {
    this.subject = subject;
  }

  replace(start: number, end: number, replacement: string): void {
    if (start < this.position) return;
    this.text += slice(this.subject, this.position, start) + replacement;
    this.position = end;
  }
}

export const replaceMethods = {
  [Symbol.replace](this: unknown, string: unknown, replaceValue: unknown): string {
    requireObject(this, '[Symbol.replace]');
    const subject = toText(string);
    const replacement = typeof replaceValue === 'function' ? (replaceValue as Replacer) : toText(replaceValue);
    const flags = observedFlags(this);
    if (flags & GLOBAL) this.lastIndex = 0;

    const output = new Output(subject);
    let method = this.exec;
    let first: Kept | undefined;
    let last: Kept | undefined;
    let results: RegExpExecArray[] | undefined;
    const pattern = findPattern(this);
    const isPlain = typeof replacement === 'string' && (replacement.length === 0 || indexOf(replacement, '$') < 0);
    const account = flags & GLOBAL ? new Account(true) : undefined;
    for (; ; method = this.exec) {
      if (
        method !== exec ||
        pattern === undefined ||
        findPattern(this) !== pattern ||
        typeof this.lastIndex !== 'number'
      ) {
        results = collectResults(this, method, subject, flags, account);
        break;
      }
      const at = builtinMatch(this, pattern, subject, toLength(this.lastIndex), ALL, account);
      if (at === NO_MATCH) break;
      const found = matchWords();
      const start = found[at];
      const end = found[at + 1];
      if (isPlain) {
        output.replace(start, end, replacement);
      } else if (typeof replacement === 'string') {
        const template = parseTemplate(replacement, pattern.groupCount, pattern.names !== undefined);
        output.replace(start, end, substituteEnds(template, subject, found, at, pattern.names));
        spendWithinCall(this, pattern, subject, template.length, account);
      } else {
        const kept: Kept = { start, captures: capturesOf(pattern.groupCount, subject, found, at), next: undefined };
        if (last === undefined) first = kept;
        else last.next = kept;
        last = kept;
      }
      if (!(flags & GLOBAL)) break;
      if (start === end) stepOverEmptyMatch(this, subject, (flags & EITHER_UNICODE) !== 0);
    }

    if (first !== undefined) replaceKept(output, pattern!, first, replacement as Replacer);
    if (results !== undefined) {
      for (let index = 0; index < results.length; index++) {
        replaceResult(output, results[index], replacement);
        if (pattern !== undefined && typeof replacement === 'string')
          spendWithinCall(this, pattern, subject, replacement.length, account);
      }
    }
    return output.position === 0 ? output.text + subject : output.text + slice(subject, output.position);
  },
};

function replaceKept(output: Output, { names }: Pattern, first: Kept | undefined, replacer: Replacer): void {
  const { subject } = output;
  for (let kept = first; kept !== undefined; kept = kept.next) {
    const { start, captures } = kept;
    const end = start + captures[0]!.length;
    let value: unknown;
    if (names !== undefined || captures.length > 3) {
      value = callReplacer(replacer, captures, start, subject, names && groupsOf(names, captures));
    } else if (captures.length === 1) {
      value = replacer(captures[0], start, subject);
    } else if (captures.length === 2) {
      value = replacer(captures[0], captures[1], start, subject);
    } else {
      value = replacer(captures[0], captures[1], captures[2], start, subject);
    }
    output.replace(start, end, toText(value));
  }
}

function callReplacer(
  replacer: Replacer,
  parts: unknown[],
  position: number,
  subject: string,
  groups: unknown,
): unknown {
  append(parts, position);
  append(parts, subject);
  if (groups !== undefined) append(parts, groups);
  return apply(replacer, undefined, parts);
}

/** Step 12, with `method` read for its first round. */
function collectResults(
  regexp: RegExp,
  method: unknown,
  subject: string,
  flags: number,
  account: Account | undefined,
): RegExpExecArray[] {
  const results: RegExpExecArray[] = [];
  for (let result; (result = callExec(regexp, method, subject, ALL, account)) !== null; method = regexp.exec) {
    append(results, result);
    if (!(flags & GLOBAL)) break;
    if (toText(result[0]).length === 0) stepOverEmptyMatch(regexp, subject, (flags & EITHER_UNICODE) !== 0);
  }
  return results;
}

/** One round of step 15. */
function replaceResult(output: Output, result: RegExpExecArray, replacement: string | Replacer): void {
  const { subject } = output;
  const length = toLength(result.length);
  const matched = toText(result[0]);
  const position = toIndex(result.index, subject.length);
  const captures: Capture[] = [matched];
  for (let group = 1; group < length; group++) {
    const capture = result[group];
    append(captures, capture === undefined ? undefined : toText(capture));
  }
  const { groups } = result;
  let text: string;
  if (typeof replacement === 'function') {
    text = toText(callReplacer(replacement, captures, position, subject, groups));
  } else {
    if (groups === null) throw new SavedTypeError('The groups of a match must not be null');
    const template = parseTemplate(replacement, captures.length - 1, groups !== undefined);
    text = substitute(template, subject, position, captures, SavedObject(groups));
  }
  output.replace(position, position + matched.length, text);
}
