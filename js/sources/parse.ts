// A text as a syntax tree. A file's name only hints at its dialect, so several are tried.
import { type ParseError, type ParserOptions, type ParserPlugin, parse, parseExpression } from '@babel/parser';
import type { Node, Program } from '@babel/types';
import { messageOf } from './text.js';

/** A tree takes up to 700 bytes for each mark of punctuation. TypeScript's own compiler is just within these. */
const LONGEST_PARSED = 10_000_000;
const MOST_MARKS = 1_300_000;
/** The parser guesses and starts over at `<` and `(` in typed code, so nesting those can take it exponential time. */
const READS_PER_UNIT = 40;
const SPARE_READS = 200_000;

const OPTIONS: ParserOptions = {
  sourceType: 'unambiguous',
  // A misplaced `return`, a name declared twice or a break with strict mode hides no pattern.
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  attachComment: false,
};

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

const VARIANTS: [ParserOptions, ParserPlugin][] = [
  [{}, 'decorators-legacy'],
  [{}, 'decorators'],
  [{ allowAwaitOutsideFunction: true }, 'decorators'],
  [{ sourceType: 'script' }, 'decorators'],
];

export class Unparsed extends Error {
  /** Where the parser has stopped, if the text is at fault. */
  readonly offset: number | undefined;

  constructor(message: string, offset?: number) {
    super(message);
    this.offset = offset;
  }
}

/** A text that can be read only so often. Unlike a timer, that gives the same outcome on every machine. */
class Rationed extends String {
  readonly #text: string;
  #reads: number;

  constructor(text: string) {
    super(text);
    this.#text = text;
    this.#reads = SPARE_READS + READS_PER_UNIT * text.length;
  }

  override charCodeAt(index: number): number {
    if (--this.#reads < 0) throw new Unparsed('it takes the parser too long');
    return this.#text.charCodeAt(index);
  }

  override codePointAt(index: number): number | undefined {
    return this.#text.codePointAt(index);
  }

  override slice(start?: number, end?: number): string {
    return this.#text.slice(start, end);
  }
}

/** The likeliest first. `<T>x` is a cast in TypeScript and a tag in JSX, so no one dialect reads all. */
function dialectsOf(extension: string): ParserPlugin[][] {
  const typed: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  if (extension === '.tsx') return typed.toReversed();
  return ['.ts', '.cts', '.mts'].includes(extension) ? typed : [['jsx'], ['jsx', 'flow'], ...typed];
}

function unparsed(error: unknown): Unparsed {
  if (error instanceof Unparsed) return error;
  const [{ loc }, message] = [error as Partial<ParseError>, messageOf(error)];
  // The parser's own position, at the end of its message, counts columns from 0.
  return loc ? new Unparsed(message.slice(0, message.lastIndexOf(' (')), loc.index) : new Unparsed(message);
}

function requireParseable(text: string): void {
  if (text.length > LONGEST_PARSED) throw new Unparsed(`it has over ${LONGEST_PARSED / 1e6} million characters`);
  if (text.length < MOST_MARKS) return;
  const marks = /[(,.[{:;=+?]/g;
  for (let count = 0; marks.test(text); count++)
    if (count === MOST_MARKS) throw new Unparsed('its tree would take too much memory');
}

/** Throws an `Unparsed` if the text is in no dialect of JavaScript. */
export function parseProgram(text: string, extension: string): Program {
  requireParseable(text);
  // The parser takes a `#!` line only at the very start.
  const code = text.startsWith('\ufeff#!') ? ` //${text.slice(3)}` : text;
  let [rationed, best]: [unknown?, Unparsed?] = [];
  for (const [options, decorators] of VARIANTS) {
    for (const dialect of dialectsOf(extension)) {
      const input = dialect.at(-1) === 'jsx' && dialect.length === 1 ? code : (rationed ??= new Rationed(code));
      try {
        const plugins = [...dialect, decorators, ...PROPOSALS];
        const { program, errors } = parse(input as string, { ...OPTIONS, ...options, plugins });
        // By supplying semicolons the parser would get through prose, and misread other dialects.
        const misreading = errors?.find(({ reasonCode }) => reasonCode === 'MissingSemicolon');
        if (misreading) throw misreading;
        return program;
      } catch (thrown) {
        const error = unparsed(thrown);
        if (error.offset === undefined) throw best ?? error;
        // The dialect that got furthest is most likely the one that the author meant.
        if (error.offset > (best?.offset ?? -1)) best = error;
      }
    }
    if (!code.includes('@') && !code.includes('await')) break;
  }
  throw best;
}

/** JSON, with the comments and trailing commas that tools allow. */
export function parseData(text: string): Node {
  requireParseable(text);
  try {
    return parseExpression(text, OPTIONS);
  } catch (error) {
    throw unparsed(error);
  }
}
