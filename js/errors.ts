import { SavedSyntaxError, defineProperty, excerpt } from './intrinsics.js';

type Code = 'STEP_LIMIT' | 'TIME_LIMIT' | 'MEMORY_LIMIT';

/** A match has passed `stepLimit`, `timeLimit` or `memoryLimit`. This says nothing about whether the pattern matches. */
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

export function syntaxError(source: string, flags: string, cause: string, offset: number): SyntaxError {
  return new SavedSyntaxError(
    `Invalid regular expression: /${excerpt(source, offset)}/${flags}: ${cause} (at offset ${offset})`,
  );
}
