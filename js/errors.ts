import { SavedSyntaxError, defineProperty, excerpt } from './intrinsics.js';

/** A match has passed `stepLimit` or `memoryLimit`. This says nothing about whether the pattern matches. */
export class LimitError extends RangeError {
  readonly code: 'STEP_LIMIT' | 'MEMORY_LIMIT';

  constructor(message: string, code: 'STEP_LIMIT' | 'MEMORY_LIMIT') {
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
