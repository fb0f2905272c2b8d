// regexact/eslint: a plugin for ESLint's flat config. It has the audit's reader, verdicts and cache.
import type { Inputs, Outputs } from '../audit/jobs.js';
import { cachedScan, jobKeyOf, questionOf, scanKeyOf, wishOf } from '../audit/keys.js';
import type { Danger, Occurrence, Repair, Scan } from '../audit/model.js';
import { printable } from '../printable.js';
import { Cache } from '../sources/cache.js';
import { mayHaveSites } from '../sources/glance.js';
import type * as Worker from './audit-worker.js';

declare const VERSION: string;

type Fixer = { replaceTextRange(range: [number, number], text: string): unknown };

/** The part of ESLint's API that the rule uses. */
interface Context {
  filename: string;
  options: [{ maxLength?: number; failOn?: 'exponential' | 'polynomial' }?];
  sourceCode: { text: string; getLocFromIndex(index: number): object };
  report(problem: object): void;
}

let cache: Cache | undefined;

/** A run that finds everything in the cache loads neither the parser nor the tools. */
const worker = (): typeof Worker => require(`${__dirname}/audit-worker.cjs`);

function scanOf(text: string, file: string): Scan {
  let scan = cachedScan((cache ??= new Cache()), file, text);
  if (scan === undefined) cache.set(scanKeyOf(file, text), (scan = worker().scanText(text, file)));
  return scan;
}

/** Undefined if the tools fail, as for lack of memory. */
function answerTo<Name extends 'judge' | 'repair'>(job: Name, input: Inputs[Name]): Outputs[Name] | undefined {
  const key = jobKeyOf(job, input);
  const known = cache!.get<Outputs[Name]>(key);
  if (known !== undefined) return known;
  const reply = worker().perform({ job, input });
  if ('crash' in reply) return undefined;
  cache!.set(key, reply);
  return reply as Outputs[Name];
}

function problemOf(
  { sourceCode }: Context,
  occurrence: Occurrence,
  danger: Danger,
  repair: Repair | undefined,
): object {
  const { source, flags, literal, line, column, endLine, endColumn } = occurrence;
  const { verdict, harmlessLength, span, attack } = danger;
  const start = literal && literal.start + 1;
  const [from, to] =
    start === undefined ? [] : (span ?? [0, source.length]).map((offset) => sourceCode.getLocFromIndex(start + offset));
  const fix =
    repair && literal?.isPlain
      ? (fixer: Fixer) => fixer.replaceTextRange([start!, start! + source.length], repair.source)
      : undefined;
  const advice = repair
    ? `${printable(`/${repair.source}/${flags}`)} gives the same results${repair.needsLookbehind ? ', with lookbehind' : ''}.`
    : `Refuse texts of more than ${Math.max(0, harmlessLength)} characters, or run under regexact/shield.`;
  return {
    loc: { start: from ?? { line, column: column - 1 }, end: to ?? { line: endLine, column: endColumn! - 1 } },
    messageId: verdict,
    data: { advice, attack },
    ...(repair?.isCertain ? { fix } : { suggest: fix ? [{ messageId: 'repair', fix }] : [] }),
  };
}

const rule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow regular expressions that can hang a backtracking engine', recommended: true },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: { maxLength: { type: 'integer', minimum: 0 }, failOn: { enum: ['exponential', 'polynomial'] } },
        additionalProperties: false,
      },
    ],
    messages: {
      exponential: 'This pattern can take exponential time. {{advice}} Attack: {{attack}}',
      polynomial: 'This pattern can take polynomial time. {{advice}} Attack: {{attack}}',
      repair: 'Use the safe pattern, which has been checked only for the uses that this file shows, from lastIndex 0',
    },
  },
  create: (context: Context) => ({
    Program(): void {
      const [{ text }, [{ maxLength = Infinity, failOn } = {}]] = [context.sourceCode, context.options];
      for (const occurrence of mayHaveSites(text) ? scanOf(text, context.filename).patterns : []) {
        const danger = answerTo('judge', questionOf(occurrence));
        if (!danger || !('attack' in danger) || danger.harmlessLength >= maxLength) continue;
        if (danger.verdict === 'exponential' || failOn !== 'exponential')
          context.report(problemOf(context, occurrence, danger, answerTo('repair', wishOf(occurrence))?.repair));
      }
    },
  }),
};

const plugin = { meta: { name: 'regexact', version: VERSION }, rules: { 'no-slow-pattern': rule }, configs: {} };

plugin.configs = {
  recommended: {
    name: 'regexact/recommended',
    plugins: { regexact: plugin },
    rules: { 'regexact/no-slow-pattern': 'error' },
  },
};

export default plugin;
