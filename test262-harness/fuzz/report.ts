// The findings of `fuzz`, as the object that `--json` prints, and as text. The text is JavaScript, with comments.
import { printable } from '../../js/printable.js';
import { lineOf } from '../engines/adapter.js';
import { isLoss } from '../engines/process.js';
import { traceLine } from '../trace-line.js';
import { asciiJson } from '../../js/cli/json.js';
import type { Case } from './call.js';
import type { Kind } from './kinds.js';
import type { Disagreement } from './trial.js';

export interface Example extends Case {
  kind: string;
  code: string;
  /** For an adapter: the line that it was sent. */
  request?: string;
  expected: string;
  actual: string;
  output?: string;
  trace: string;
}

export interface Report {
  engine: string;
  seed: number;
  cases: number;
  invalid: number;
  /** Too slow for the standard's algorithm. */
  skipped: number;
  disagreed: number;
  lacks: string[];
  /** How often an adapter has skipped a search, by its reason. */
  declined: Record<string, number>;
  kinds: { name: string; count: number }[];
  disagreements: Example[];
}

const EXAMPLES_SHOWN = 3;

function asJavaScript({ source, flags, input, lastIndex, method, replacement }: Case): string {
  const constructed = `new RegExp(${asciiJson(source)}, ${asciiJson(flags)})`;
  // An engine may have no more than ES5.
  const regexp = lastIndex === 0 ? constructed : `(re = ${constructed}, re.lastIndex = ${lastIndex}, re)`;
  const declared = lastIndex === 0 ? '' : 'var re; ';
  if (method === 'exec' || method === 'test') return `${declared}${regexp}.${method}(${asciiJson(input)})`;
  const called = `${asciiJson(input)}.${method}(${regexp}${method === 'replace' ? `, ${asciiJson(replacement)}` : ''})`;
  return declared + (method === 'matchAll' ? `Array.from(${called})` : called);
}

/** Where the first search of a case starts. */
function startOf({ flags, input, lastIndex, method }: Case): number {
  const isGlobal = flags.includes('g');
  if (['search', 'split'].includes(method) || (isGlobal && ['match', 'replace'].includes(method))) return 0;
  return isGlobal || flags.includes('y') ? Math.min(lastIndex, input.length) : 0;
}

export function examplesOf({ name, examples }: Kind, givesSpans: boolean): Example[] {
  return examples.map(({ test, expected, actual }: Disagreement) => ({
    kind: name,
    code: asJavaScript(test),
    request: givesSpans ? lineOf(test) : undefined,
    ...test,
    expected,
    actual: isLoss(actual) ? actual.loss : actual,
    output: (isLoss(actual) && actual.output.trim()) || undefined,
    trace: traceLine({ source: test.source, flags: test.flags, subject: test.input, start: startOf(test) })!,
  }));
}

const linesOf = ({ code, request, actual, expected, output, trace }: Example): string[] => [
  request ?? `${code};`,
  `//   engine    ${actual}`,
  ...(output?.split(/\r?\n/).map((line) => `//   printed   ${line}`) ?? []),
  `//   standard  ${expected}`,
  `//   explain   ${trace}`,
];

export function render(report: Report): string {
  const { engine, seed, cases, invalid, skipped, disagreed, lacks, declined, kinds, disagreements } = report;
  const lines = kinds.flatMap(({ name, count }, index) => {
    const examples = disagreements.filter(({ kind }) => kind === name);
    const more = examples.length - EXAMPLES_SHOWN;
    return [
      `// ${index + 1}. ${name} (${count} ${count === 1 ? 'case' : 'cases'})`,
      ...examples.slice(0, EXAMPLES_SHOWN).flatMap(linesOf),
      ...(more > 0 ? [`// and ${more} more, which --json lists`] : []),
      '',
    ];
  });
  if (lacks.length > 0) lines.push(`// Left out, because the engine refuses them: ${lacks.join(', ')}`);
  for (const [reason, count] of Object.entries(declined)) lines.push(`// The adapter has skipped ${count}: ${reason}`);
  const unshrunk = kinds.reduce((rest, { count }) => rest - count, disagreed);
  if (unshrunk > 0) lines.push(`// ${unshrunk} more disagreements were not shrunk. Mend these kinds, and run it again`);
  if (disagreed > 0) lines.push(`// Tested: ${engine}`);
  lines.push(`// seed ${seed}: ${cases} cases, ${invalid} invalid, ${skipped} too slow, ${disagreed} disagreed`);
  return lines.map(printable).join('\n');
}
