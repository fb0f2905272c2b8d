import { Regexact, alphabet } from '../entries/core.js';
import { type Command, PATTERN_HELP, integerOption, readPattern } from './command.js';
import { describeMatch } from './exec.js';
import { bold, literal, print, printJson, quote } from './output.js';

function resultOf(regexp: RegExp, subject: string): object | null {
  regexp.lastIndex = 0;
  return describeMatch(regexp.exec(subject));
}

function differ(patterns: RegExp[], subject: string): boolean {
  const [first, second] = patterns.map((regexp) => resultOf(regexp, subject));
  return first !== second && JSON.stringify(first) !== JSON.stringify(second);
}

function* subjectsOf(letters: string[], length: number): Generator<string> {
  if (length === 0) return yield '';
  for (const start of subjectsOf(letters, length - 1)) for (const letter of letters) yield start + letter;
}

/** Tries each length in full or not at all, so that it can say how far it has looked. */
function search(patterns: RegExp[], letters: string[], maxLength: number, maxSubjects: number) {
  let [length, tried] = [0, 0];
  for (; length <= maxLength && tried + letters.length ** length <= maxSubjects; length++) {
    for (const subject of subjectsOf(letters, length)) {
      tried++;
      if (differ(patterns, subject)) return { subject, length, tried };
    }
  }
  return { subject: undefined, length: length - 1, tried };
}

export const diff: Command = {
  summary: 'find a shortest text on which two patterns differ',
  help: `Usage: regexact diff PATTERN PATTERN [options]

Compares what exec returns, captures included, on every text up to some length. The texts are made of one character
from each set that the patterns cannot tell apart.
${PATTERN_HELP}

  --flags FLAGS       the flags of both bare patterns
  --max-length N      the longest text, in characters (default 64)
  --max-subjects N    the most texts (default 3000000)
  --json              print the outcome as JSON

Exit code: 0 if no difference was found, 1 if one was, 2 for an error.`,
  options: { flags: { type: 'string' }, 'max-length': { type: 'string' }, 'max-subjects': { type: 'string' } },
  arity: [2, 2],
  async run(texts, values) {
    const patterns = texts
      .map((text) => readPattern(text, values))
      .map(({ source, flags }) => new Regexact(source, flags));
    const letters = alphabet(patterns[0], patterns[1]).map((codePoint) => String.fromCodePoint(codePoint));
    const maxLength = Math.min(integerOption(values, 'max-length', 64), 1000);
    const { subject, length, tried } = search(
      patterns,
      letters,
      maxLength,
      Math.max(1, integerOption(values, 'max-subjects', 3_000_000)),
    );
    if (subject === undefined) {
      const text = `no difference on any text of up to ${length} characters (${tried} texts over ${quote(letters.join(''))})`;
      await (values.json ? printJson({ differ: false, length, subjects: tried, alphabet: letters }) : print(text));
      return 0;
    }
    const results = patterns.map((regexp) => resultOf(regexp, subject));
    const lines = results.map((result, index) => `\n  ${['first: ', 'second:'][index]} ${literal(result)}`);
    await (values.json
      ? printJson({ differ: true, subject, results })
      : print(`they differ on ${bold(quote(subject))}${lines.join('')}`));
    return 1;
  },
};
