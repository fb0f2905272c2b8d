import { SavedSyntaxError, define, defineProperty, excerpt } from './intrinsics.js';

export type Code = 'STEP_LIMIT' | 'TIME_LIMIT' | 'MEMORY_LIMIT' | 'BUDGET';

/** A match has passed one of its limits, or its budget. This says nothing about whether the pattern matches. */
export class LimitError extends RangeError {
  readonly code: Code;
  /** The pattern, and the length of the subject. The shim sets them, if a match was under way. */
  source: string | undefined = undefined;
  flags: string | undefined = undefined;
  length: number | undefined = undefined;

  constructor(message: string, code: Code) {
    super(message);
    this.code = code;
  }
}

defineProperty(LimitError.prototype, 'name', { value: 'LimitError', writable: true, configurable: true });

/** `what` ends the words "Invalid regular expression". */
export function syntaxError(what: string, offset: number, kind: string, cause: string): SyntaxError {
  const error = new SavedSyntaxError(`Invalid regular expression${what}: ${cause} (at offset ${offset})`);
  define(error, 'offset', offset);
  define(error, 'kind', kind);
  return error;
}

export const patternError = (source: string, flags: string, offset: number, kind: string, cause: string): SyntaxError =>
  syntaxError(`: /${excerpt(source, offset)}/${flags}`, offset, kind, cause);
