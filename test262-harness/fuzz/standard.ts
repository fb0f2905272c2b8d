// The standard's answer to a case, from the reference engine.
import { LimitError, Regexact } from '../../js/entries/core.js';
import { type Case, answerOf } from './call.js';

/** A case that takes the standard's algorithm longer is left out, because it could hang the engine under test. */
const OPTIONS = { engine: 'reference', stepLimit: 100_000 } as const;

const construct = (source: string, flags: string): RegExp => new Regexact(source, flags, OPTIONS);

export const INVALID = 'SyntaxError';

/** Why a pattern is invalid, in our parser's words. */
export function flawOf(source: string, flags: string): string | undefined {
  try {
    construct(source, flags);
  } catch (error) {
    return /.*: (.*) \(at offset \d+\)$/s.exec((error as Error).message)![1];
  }
}

/** In the form of an adapter's `match`. */
function spansOf({ source, flags, input, lastIndex }: Case): string {
  try {
    const regexp = construct(source, flags.includes('d') ? flags : `d${flags}`);
    return JSON.stringify(Object.assign(regexp, { lastIndex }).exec(input)?.indices ?? null);
  } catch (error) {
    return (error as Error).name;
  }
}

/** Undefined if the case is too slow. */
export function expectedOf(test: Case, givesSpans: boolean): string | undefined {
  const answer = givesSpans ? spansOf(test) : answerOf(construct, test);
  return answer === LimitError.prototype.name ? undefined : answer;
}

/** The nearest case that is fair to ask. An adapter makes one search, and is not asked to check flags. */
export function fairForm(test: Case, givesSpans: boolean): Case | undefined {
  const { flags, input } = test;
  let { lastIndex } = test;
  if (givesSpans) {
    if (/[^dgimsuvy]|(.).*\1|u.*v|v.*u/.test(flags)) return undefined;
    lastIndex = /[gy]/.test(flags) ? Math.min(lastIndex, input.length) : 0;
  }
  // The standard's text and the engines disagree on a search that starts inside a surrogate pair.
  if (/[uv]/.test(flags) && input.codePointAt(lastIndex - 1)! > 0xffff) lastIndex--;
  return givesSpans ? { ...test, lastIndex, method: 'exec', replacement: '' } : { ...test, lastIndex };
}
