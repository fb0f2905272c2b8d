import { Regexact } from '../entries/core.js';
import { type Command, engineOptions, integerOption } from './command.js';
import { dim, print, printJson } from './output.js';
import { type Implementation, asJavaScript, compare, shrink } from '../../test262-harness/fuzz/compare.js';
import { Generator } from '../../test262-harness/fuzz/generate.js';

export const fuzz: Command = {
  summary: "compare this runtime's RegExp with the standard, on random cases",
  help: `Usage: regexact fuzz [options]

Runs random patterns, valid or not, on the runtime and on the reference engine. Each disagreement is made as small as
possible, and printed once, as a line of JavaScript.

  --cases N           how many to try (default 20000)
  --seed N            the same seed gives the same cases (default 1)
  --engine NAME       test one of regexact's engines in place of the runtime's
  --json              print the counts and the disagreements as JSON

Exit code: 0 if they always agree, 1 if not, 2 for an error.`,
  options: { cases: { type: 'string' }, seed: { type: 'string' }, engine: { type: 'string' } },
  arity: [0, 0],
  async run(_, values) {
    const [cases, seed, options] = [
      integerOption(values, 'cases', 20_000),
      integerOption(values, 'seed', 1),
      engineOptions(values),
    ];
    const implementation: Implementation = (source, flags) =>
      options.engine ? new Regexact(source, flags, options) : new RegExp(source, flags);
    const generator = new Generator(seed);
    const found = new Map<string, object>();
    const counts = { invalid: 0, skipped: 0, disagreed: 0 };
    for (let done = 0; done < cases; done++) {
      const test = generator.next();
      const { expected, actual } = compare(implementation, test);
      if (expected === undefined) counts.skipped++;
      if (expected === 'SyntaxError') counts.invalid++;
      if (expected === actual) continue;
      counts.disagreed++;
      const smallest = shrink(implementation, test);
      const code = asJavaScript(smallest);
      if (found.has(code)) continue;
      const outcomes = compare(implementation, smallest);
      found.set(code, { code, ...smallest, ...outcomes });
      if (!values.json)
        await print(`${code} ${dim(`// gives ${outcomes.actual}; the standard gives ${outcomes.expected}`)}`);
    }
    const summary = `// seed ${seed}: ${cases} cases, ${counts.invalid} invalid, ${counts.skipped} too slow, ${counts.disagreed} disagreed`;
    await (values.json ? printJson({ seed, cases, ...counts, disagreements: [...found.values()] }) : print(summary));
    return found.size === 0 ? 0 : 1;
  },
};
