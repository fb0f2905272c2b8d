import { Regexact, alphabet } from '../entries/core.js';
import { diff as compare } from '../entries/tools.js';
import { type Command, PATTERN_HELP, type Values, type Written, integerOption, readPattern } from './command.js';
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

interface Outcome {
  verdict: 'same' | 'different' | 'unknown';
  reason: string;
  subject: string | undefined;
  /** Every text up to this length is known to show no difference. */
  length: number;
  tried: number;
}

/** Tries to decide, and goes through short texts if that fails or if the user has set a bound. */
function decide(written: Written[], patterns: RegExp[], letters: string[], values: Values): Outcome {
  const maxLength = integerOption(values, 'max-length', 64);
  const maxSubjects = Math.max(1, integerOption(values, 'max-subjects', 3_000_000));
  const [boundsLength, boundsSubjects] = ['max-length', 'max-subjects'].map((name) => values[name] !== undefined);
  const { verdict, reason, text } = compare(written[0], written[1]);
  if (text !== undefined && !boundsSubjects && (!boundsLength || [...text].length <= maxLength))
    return { verdict, reason, subject: text, length: 0, tried: 0 };
  if (verdict === 'same' && !boundsLength && !boundsSubjects)
    return { verdict, reason, subject: undefined, length: maxLength, tried: 0 };
  const found = search(patterns, letters, Math.min(maxLength, 1000), maxSubjects);
  if (found.subject !== undefined)
    return { verdict: 'different', reason: 'their results differ on this text', ...found };
  return text === undefined
    ? { verdict, reason, ...found }
    : { verdict: 'unknown', reason: 'the search has stopped at the bound that you set', ...found };
}

export const diff: Command = {
  summary: 'decide whether two patterns give the same results',
  help: `Usage: regexact diff PATTERN PATTERN [options]

Compares what exec returns, captures included, on all texts. If they differ, it shows a text. Where it cannot decide,
it tries every text up to some length, made of one character from each set that the patterns cannot tell apart.
${PATTERN_HELP}

  --flags FLAGS       the flags of both bare patterns
  --max-length N      look only at texts of up to N characters
  --max-subjects N    look only at the first N texts, shortest first
  --json              print the outcome as JSON

Exit code: 0 if no difference was found, 1 if one was, 2 for an error.`,
  options: { flags: { type: 'string' }, 'max-length': { type: 'string' }, 'max-subjects': { type: 'string' } },
  arity: [2, 2],
  async run(texts, values) {
    const written = texts.map((text) => readPattern(text, values));
    const patterns = written.map(({ source, flags }) => new Regexact(source, flags));
    const letters = alphabet(patterns[0], patterns[1]).map((codePoint) => String.fromCodePoint(codePoint));
    const { verdict, reason, subject, length, tried } = decide(written, patterns, letters, values);
    if (subject === undefined) {
      const searched = `no difference on any text of up to ${length} characters (${tried} texts over ${quote(letters.join(''))})`;
      const text = `${tried > 0 ? `${searched}\n` : ''}${bold(verdict)}: ${reason}`;
      await (values.json
        ? printJson({ differ: false, verdict, reason, length, subjects: tried, alphabet: letters })
        : print(text));
      return 0;
    }
    const results = patterns.map((regexp) => resultOf(regexp, subject));
    const lines = results.map((result, index) => `\n  ${['first: ', 'second:'][index]} ${literal(result)}`);
    await (values.json
      ? printJson({ differ: true, verdict, reason, subject, results })
      : print(`they differ on ${bold(quote(subject))}${lines.join('')}\n${reason}`));
    return 1;
  },
};
