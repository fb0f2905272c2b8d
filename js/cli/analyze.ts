import { analyze as growthOf } from '../entries/core.js';
import { type Command, PATTERN_HELP, readPattern } from './command.js';
import { bold, print, printJson } from './output.js';

export const analyze: Command = {
  summary: "say how regexact's work of matching grows with the text",
  help: `Usage: regexact analyze PATTERN [options]

${PATTERN_HELP}

  --flags FLAGS       the flags of a bare pattern
  --json              print growth, stepsPerUnit and reason as JSON, with null for Infinity

Exit code: 0, or 2 for an error.`,
  options: { flags: { type: 'string' } },
  arity: [1, 1],
  async run([pattern], values) {
    const { source, flags } = readPattern(pattern, values);
    const analysis = growthOf(source, flags);
    const { growth, stepsPerUnit, reason } = analysis;
    const bound = stepsPerUnit === Infinity ? '' : `, at most ${stepsPerUnit} steps per unit`;
    await (values.json
      ? printJson(analysis)
      : print(
          `${bold(growth)}${bound}: ${reason}\nThat is under regexact. To see whether it can hang another engine, run: regexact audit PATTERN`,
        ));
    return 0;
  },
};
