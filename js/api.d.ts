export interface Limits {
  /** The work allowed for one call. There is no limit by default. */
  stepLimit?: number | undefined;
  /** The milliseconds allowed for one call. There is no limit by default. */
  timeLimit?: number | undefined;
  /** The bytes of working memory allowed for one call: 1 GiB by default. */
  memoryLimit?: number | undefined;
}

export interface Options extends Limits {
  /**
   * `'auto'`, the default, interprets a pattern until it is hot, and then compiles it. `'compiled'` does so from the
   * first call, and `'interpreter'` never. `'reference'` follows the standard step for step, with no bound on time.
   */
  engine?: 'auto' | 'interpreter' | 'compiled' | 'reference' | undefined;
  /**
   * Called once for each pattern on which plain backtracking has spent its allowance, before that call returns or throws.
   * It may match, and what it throws reaches the caller.
   */
  onRunaway?: ((runaway: Runaway) => void) | undefined;
  /** Called with each `LimitError` before it is thrown. What it throws takes the place of that error. */
  onLimit?: ((error: LimitError) => void) | undefined;
  /** A `WebAssembly.Module` of `regexact/regexact.wasm`, for runtimes that forbid compiling one. */
  module?: object | undefined;
}

export interface Runaway {
  source: string;
  flags: string;
  /** The length of the subject. Its text is never passed. */
  length: number;
}

/** Makes every RegExp of this realm match with regexact. A second call only replaces the options. */
export function install(options?: Options): void;

/** Puts back every property that `install` has replaced. */
export function uninstall(): void;

/** Whether this realm is patched, by any copy of the package. */
export function isInstalled(): boolean;

/** Merges options into those of `install`. `undefined` restores a default. */
export function configure(options?: Options): void;

/** Calls `run` at once, with other limits for every RegExp but a Regexact, and restores them when it returns or throws. */
export function withLimits<Result>(limits: Limits, run: () => Result): Result;

export interface Budget {
  /** The work allowed for all matching together. */
  steps: number;
}

/**
 * Calls `run` at once, and returns what it returns. All matching within it shares the budget, that of a Regexact too.
 * Where the host has `AsyncLocalStorage`, the budget follows `run` through `await`.
 */
export function withBudget<Result>(budget: Budget, run: () => Result): Result;

export interface Statistics {
  /** The work of all matching, as a budget counts it. */
  steps: number;
  /** How often a pattern has had to be rescued on a subject. */
  runaways: number;
  /** How many matches have passed each limit. */
  limits: Record<LimitError['code'], number>;
  /** How often a pattern has been compiled. One that has been evicted counts again. */
  patternsCompiled: number;
  /** The present size of the engine's WebAssembly memory. */
  bytesHeld: number;
}

/** Counts since the package was loaded. */
export function statistics(): Statistics;

/** A RegExp that matches with regexact, whether or not that is installed. */
export class Regexact extends RegExp {
  constructor(source?: string | RegExp, flags?: string, options?: Options);
}

/** A match has passed one of its limits, or its budget. This says nothing about whether the pattern matches. */
export class LimitError extends RangeError {
  private constructor();
  readonly code: 'STEP_LIMIT' | 'TIME_LIMIT' | 'MEMORY_LIMIT' | 'BUDGET';
  /** The pattern and the length of the subject, whose text is never passed. Undefined unless a RegExp was matching. */
  readonly source: string | undefined;
  readonly flags: string | undefined;
  readonly length: number | undefined;
}

/** What is thrown for a bad pattern or bad flags. It is the realm's own `SyntaxError`, with two more properties. */
export interface PatternSyntaxError extends SyntaxError {
  /** The place in the source, or in the flags if they are the cause, in UTF-16 code units. */
  offset: number;
  kind: SyntaxErrorKind;
}

/** Unlike the words of a message, these names are stable. A later edition of the standard may add to them. */
export type SyntaxErrorKind =
  | 'InvalidFlag'
  | 'BothUnicodeFlags'
  | 'TooLong'
  | 'TooDeep'
  | 'TooLarge'
  | 'UnclosedGroup'
  | 'UnopenedGroup'
  | 'InvalidGroup'
  | 'RepeatedModifier'
  | 'NoModifiers'
  | 'InvalidGroupName'
  | 'DuplicateGroupName'
  | 'UnknownGroupName'
  | 'UnknownGroupNumber'
  | 'MissingGroupName'
  | 'NothingToRepeat'
  | 'MinimumAboveMaximum'
  | 'LoneBracket'
  | 'TrailingBackslash'
  | 'InvalidEscape'
  | 'InvalidControlEscape'
  | 'InvalidHexEscape'
  | 'InvalidUnicodeEscape'
  | 'MalformedProperty'
  | 'UnknownProperty'
  | 'UnknownPropertyValue'
  | 'StringsNeedSetsFlag'
  | 'NegatedStrings'
  | 'UnclosedClass'
  | 'ReversedRange'
  | 'ClassInRange'
  | 'UnescapedSetCharacter'
  | 'ReservedPunctuator'
  | 'MixedSetOperators'
  | 'MissingSetOperand'
  | 'UnclosedStrings';

export interface Analysis {
  growth: 'linear' | 'polynomial';
  /** An upper bound on the steps for each unit of a subject. `Infinity` unless `growth` is `'linear'`. */
  stepsPerUnit: number;
  reason: string;
}

/** How the work of matching can grow with the length of the subject. */
export function analyze(source: string, flags?: string): Analysis;

export interface TraceStep {
  /** The standard's name for the operation, such as `'RepeatMatcher'`. */
  operation: string;
  /** The step's number within its algorithm, such as `'2.b'`. */
  step: string;
  /** The address of its section in the standard. */
  url: string;
  /** The start and the end of the part of the pattern at work. */
  pattern: [number, number];
  /** Where this attempt started in the input. Like all positions here, it counts UTF-16 code units. */
  start: number;
  /** Where it is now. */
  index: number;
  /** The start and the end of each capturing group, from group 1 on. */
  captures: ([number, number] | undefined)[];
  /** One sentence for people, on what this step does here. Its wording may change. */
  explanation: string;
  /** What this step decides. Most steps only keep the books, and have `undefined`. */
  decision?: 'consume' | 'assert' | 'fail' | 'backtrack' | 'capture' | 'repeat' | 'result' | undefined;
}

/** The steps of the standard that a search of `input` takes, lazily. */
export function trace(source: string, flags: string | undefined, input: string): IterableIterator<TraceStep>;
