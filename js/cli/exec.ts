import { Regexact } from '../entries/core.js';
import { type Command, PATTERN_HELP, engineOptions, readPattern } from './command.js';
import { describeMatch } from './json.js';
import { bold, dim, green, print, printJson, quote } from './output.js';
import { SUBJECT_HELP, SUBJECT_OPTIONS, readSubject } from './subject.js';

function render(match: RegExpExecArray): string {
  const groups = [...[...match.entries()].slice(1), ...Object.entries(match.groups ?? {})];
  const lines = groups.map(
    ([name, value]) => `\n  ${bold(String(name))}: ${value === undefined ? dim('undefined') : quote(value)}`,
  );
  return `${green(quote(match[0]))} at ${match.index}${lines.join('')}`;
}

export const exec: Command = {
  summary: 'find a match, or with the flag g all of them',
  help: `Usage: regexact exec PATTERN [TEXT] [options]

${PATTERN_HELP}

  --flags FLAGS       the flags of a bare pattern
${SUBJECT_HELP}
  --engine NAME       auto, interpreter, compiled or reference
  --step-limit N      give up after this much work
  --time-limit MS     give up after this many milliseconds
  --memory-limit N    give up beyond this many bytes
  --json              print the match or null, or with the flag g an array of matches

Exit code: 0 for a match, 1 for none, 2 for an error.`,
  options: {
    ...SUBJECT_OPTIONS,
    flags: { type: 'string' },
    engine: { type: 'string' },
    'step-limit': { type: 'string' },
    'time-limit': { type: 'string' },
    'memory-limit': { type: 'string' },
  },
  arity: [1, 2],
  async run([pattern, text], values) {
    const { source, flags } = readPattern(pattern, values);
    const regexp = new Regexact(source, flags, engineOptions(values));
    const subject = await readSubject(text, values);
    const matches = regexp.global
      ? [...subject.matchAll(regexp)]
      : [regexp.exec(subject)].filter((match) => match !== null);
    if (values.json) await printJson(regexp.global ? matches.map(describeMatch) : describeMatch(matches[0] ?? null));
    else await print(matches.length > 0 ? matches.map(render).join('\n') : 'no match');
    return matches.length > 0 ? 0 : 1;
  },
};
