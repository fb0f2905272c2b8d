// Runs a case on two implementations, and makes a disagreement as small as it can.
import { LimitError, Regexact } from '../../js/entries/core.js';
import { describeMatch } from '../../js/cli/exec.js';
import { literal } from '../../js/cli/output.js';
import type { Case } from './generate.js';

export type Implementation = (source: string, flags: string) => RegExp;

/** A case that takes the standard's algorithm longer is left out, because it could hang the host. */
const reference: Implementation = (source, flags) =>
  new Regexact(source, flags, { engine: 'reference', stepLimit: 100_000 });

function call(regexp: RegExp, { method, input, replacement }: Case): unknown {
  if (method === 'exec') return describeMatch(regexp.exec(input));
  if (method === 'test') return regexp.test(input);
  if (method === 'replace') return input.replace(regexp, replacement);
  if (method === 'matchAll') return Array.from(input.matchAll(regexp), describeMatch);
  return method === 'match' && !regexp.global
    ? describeMatch(input.match(regexp) as RegExpExecArray)
    : input[method](regexp);
}

/** As text. Undefined if a limit was passed. */
function outcome(implementation: Implementation, test: Case): string | undefined {
  try {
    const regexp = Object.assign(implementation(test.source, test.flags), { lastIndex: test.lastIndex });
    const result = literal(call(regexp, test));
    return regexp.lastIndex === test.lastIndex ? result : `${result} and lastIndex ${regexp.lastIndex}`;
  } catch (error) {
    return error instanceof LimitError ? undefined : (error as Error).name;
  }
}

export function compare(
  implementation: Implementation,
  test: Case,
): { expected: string | undefined; actual: string | undefined } {
  const expected = outcome(reference, test);
  return { expected, actual: expected && outcome(implementation, test) };
}

/** `text` without some part, longest parts first; then without a group's parentheses; then with a part made simpler. */
function* simpler(text: string, standIns: string[]): Generator<string> {
  const splice = (start: number, length: number, standIn = '') =>
    text.slice(0, start) + standIn + text.slice(start + length);
  for (let length = text.length; length > 0; length = length > 16 ? length >> 1 : length - 1) {
    for (let start = 0; start + length <= text.length; start++) yield splice(start, length);
  }
  for (let open = 0; open < text.length; open++) {
    for (let close = open + 1; '(['.includes(text[open]) && close < text.length; close++) {
      if (')]'.includes(text[close]))
        for (let opener = 1; opener <= 7; opener++)
          yield text.slice(0, open) + text.slice(open + opener, close) + text.slice(close + 1);
    }
  }
  for (let length = 14; length > 0; length--) {
    for (let start = 0; start + length <= text.length; start++) {
      const rank = length === 1 ? standIns.indexOf(text[start]) : -1;
      for (const standIn of standIns.slice(0, rank < 0 ? undefined : rank)) yield splice(start, length, standIn);
    }
  }
}

function* smaller(test: Case): Generator<Case> {
  if (test.method !== 'exec') yield { ...test, method: 'exec' };
  for (let lastIndex = 0; lastIndex < test.lastIndex; lastIndex++) yield { ...test, lastIndex };
  for (const flags of simpler(test.flags, [])) yield { ...test, flags };
  if (test.flags.includes('v')) yield { ...test, flags: test.flags.replace('v', 'u') };
  for (const source of simpler(test.source, ['a', '.', '*'])) yield { ...test, source };
  for (const input of simpler(test.input, ['a'])) {
    yield { ...test, input };
    if (test.lastIndex > 0)
      yield { ...test, input, lastIndex: Math.max(0, test.lastIndex + input.length - test.input.length) };
  }
  for (const replacement of simpler(test.replacement, [])) yield { ...test, replacement };
}

export function shrink(implementation: Implementation, test: Case): Case {
  for (let previous; previous !== test;) {
    previous = test;
    for (const candidate of smaller(previous)) {
      const { expected, actual } = compare(implementation, candidate);
      if (expected === actual) continue;
      test = candidate;
      break;
    }
  }
  return test;
}

export function asJavaScript({ source, flags, input, lastIndex, method, replacement }: Case): string {
  const constructed = `new RegExp(${literal(source)}, ${literal(flags)})`;
  const regexp = lastIndex === 0 ? constructed : `Object.assign(${constructed}, { lastIndex: ${lastIndex} })`;
  if (method === 'exec' || method === 'test') return `${regexp}.${method}(${literal(input)})`;
  const called = `${literal(input)}.${method}(${regexp}${method === 'replace' ? `, ${literal(replacement)}` : ''})`;
  return method === 'matchAll' ? `[...${called}]` : called;
}
