import { Regexact } from '../entries/core.js';
import { compareShortTexts, diff as compare } from '../entries/toolbox.js';
import type { Written } from '../sources/model.js';
import type { Diff, Use } from '../tools.js';
import { type Command, PATTERN_HELP, type Values, integerOption, readPattern, useOption } from './command.js';
import { asciiJson, describeMatch } from './json.js';
import { bold, print, printJson, quote } from './output.js';

const LONGEST_TRIED = 1000;
const MOST_TRIED = 2 ** 31;

/** What a program sees of a pattern in this use. */
function resultOf({ source, flags }: Written, subject: string, lastIndex: number, use: Use): unknown {
  const regexp = Object.assign(new Regexact(source, flags), { lastIndex });
  if (use === 'split') return subject.split(regexp);
  if (use === 'test')
    return regexp.global || regexp.sticky
      ? { matches: regexp.test(subject), lastIndex: regexp.lastIndex }
      : regexp.test(subject);
  return regexp.global ? Array.from(subject.matchAll(regexp), describeMatch) : describeMatch(regexp.exec(subject));
}

/** The answer, within any bounds that the user has set, and how far short texts have been tried. */
function decide([first, second]: Written[], use: Use, values: Values) {
  const maxLength = integerOption(values, 'max-length', 64);
  const [boundsLength, boundsTexts] = ['max-length', 'max-subjects'].map((name) => values[name] !== undefined);
  const maxTexts = boundsTexts ? Math.min(Math.max(1, integerOption(values, 'max-subjects', 0)), MOST_TRIED) : 0;
  const answer = compare(first, second, { use });
  const isSettled =
    !boundsTexts &&
    (answer.text === undefined
      ? answer.verdict === 'same' && !boundsLength
      : !boundsLength || [...answer.text].length <= maxLength);
  const short = compareShortTexts(first, second, { use }, isSettled ? 0 : Math.min(maxLength, LONGEST_TRIED), maxTexts);
  const alphabet = short.letters.map((letter) => String.fromCodePoint(letter));
  if (isSettled) return { answer, length: maxLength, subjects: 0, alphabet };
  const bounded: Diff =
    short.text !== undefined
      ? {
          verdict: 'different',
          text: short.text,
          lastIndex: short.lastIndex,
          reason: 'their results differ on this text',
        }
      : answer.text === undefined
        ? answer
        : { verdict: 'unknown', reason: 'the search has stopped at the bound that you set' };
  return { answer: bounded, length: short.length, subjects: short.tried, alphabet };
}

export const diff: Command = {
  summary: 'decide whether two patterns give the same results',
  help: `Usage: regexact diff PATTERN PATTERN [options]

Compares two patterns on all texts. If they differ, it shows a text. Where it cannot decide, it tries every text up to
some length, made of one character from each set that the patterns cannot tell apart.
${PATTERN_HELP}

  --use USE           exec (default): the match and its captures; all matches under g; from every lastIndex under y
                      test: only whether they match
                      split: the pieces of the text
  --flags FLAGS       the flags of both bare patterns
  --max-length N      look only at texts of up to N characters
  --max-subjects N    look only at the first N texts, shortest first
  --json              print the outcome as JSON

Exit code: 0 if no difference was found, 1 if one was, 2 for an error.`,
  options: {
    use: { type: 'string' },
    flags: { type: 'string' },
    'max-length': { type: 'string' },
    'max-subjects': { type: 'string' },
  },
  arity: [2, 2],
  async run(texts, values) {
    const [written, use] = [texts.map((text) => readPattern(text, values)), useOption(values)];
    const { answer, length, subjects, alphabet } = decide(written, use, values);
    const { verdict, reason, text: subject, lastIndex = 0 } = answer;
    if (subject === undefined) {
      const differsInSplit =
        verdict === 'same' && use === 'exec' ? compare(written[0], written[1], { use: 'split' }).text : undefined;
      const lines = [
        subjects > 0 &&
          `no difference on any text of up to ${length} characters (${subjects} texts over ${quote(alphabet.join(''))})`,
        `${bold(verdict)}: ${reason}`,
        differsInSplit !== undefined &&
          `${bold('warning')}: split finds later matches too, and gives different pieces of ${quote(differsInSplit)}`,
      ];
      await (values.json
        ? printJson({ differ: false, verdict, reason, use, length, subjects, alphabet, differsInSplit })
        : print(lines.filter(Boolean).join('\n')));
      return 0;
    }
    const results = written.map((pattern) => resultOf(pattern, subject, lastIndex, use));
    const lines = results.map((result, index) => `\n  ${['first: ', 'second:'][index]} ${asciiJson(result)}`);
    await (values.json
      ? printJson({ differ: true, verdict, reason, use, subject, lastIndex, results })
      : print(
          `they differ on ${bold(quote(subject))}${lastIndex > 0 ? ` from lastIndex ${lastIndex}` : ''}${lines.join('')}\n${reason}`,
        ));
    return 1;
  },
};
