// What the commands share: their shape, and the reading of their arguments.
import type { ParseArgsConfig } from 'node:util';
import type { Options } from '../api.js';
import { Regexact, checkEngine, checkLimit, checkTimeLimit } from '../entries/core.js';
import { isDigits, readDecimal } from '../entries/decimal.js';
import type { Written } from '../sources/model.js';
import type { Use } from '../tools.js';
import { USES } from '../tools/module/uses.js';

export type Values = Record<string, string | boolean | undefined>;

export interface Command {
  summary: string;
  help: string;
  options: NonNullable<ParseArgsConfig['options']>;
  /** The least and the most positional arguments. */
  arity: [number, number];
  /** Returns the exit code. */
  run(positionals: string[], values: Values): number | Promise<number>;
}

export const PATTERN_HELP = 'A PATTERN is a literal such as /a/gi, or bare text. With --flags it is always bare.';

export const textOption = (values: Values, name: string): string | undefined => values[name] as string | undefined;

export function refuseTogether(values: Values, names: string[]): void {
  const given = names.filter((name) => values[name] !== undefined);
  if (given.length > 1) throw new Error(`--${given[0]} and --${given[1]} cannot be used together`);
}

export function integerOption(values: Values, name: string, fallback: number): number {
  const text = values[name];
  if (typeof text !== 'string') return fallback;
  if (isDigits(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new Error(`--${name} must be a whole number, but is '${text}'`);
}

export function engineOptions(values: Values): Options {
  if (values.engine !== undefined) checkEngine('--engine', values.engine);
  const limit = (name: string) =>
    values[name] === undefined ? undefined : checkLimit(`--${name}`, integerOption(values, name, 0));
  const time = values['time-limit'];
  return {
    engine: values.engine as Options['engine'],
    stepLimit: limit('step-limit'),
    timeLimit: typeof time === 'string' ? checkTimeLimit('--time-limit', readDecimal(time)) : undefined,
    memoryLimit: limit('memory-limit'),
  };
}

export function readPattern(text: string, values: Values): Written {
  if (typeof values.flags === 'string') return { source: text, flags: values.flags };
  const end = text.lastIndexOf('/');
  if (!text.startsWith('/') || end === 0) return { source: text, flags: '' };
  const flags = text.slice(end + 1);
  try {
    void new Regexact('', flags);
  } catch (error) {
    throw new Error(`${(error as Error).message}\nFor a bare pattern that starts with a slash, add --flags=`, {
      cause: error,
    });
  }
  return { source: text.slice(1, end), flags };
}

export function useOption({ use = 'exec' }: Values): Use {
  if (USES.includes(use as Use)) return use as Use;
  throw new Error(`--use must be one of ${USES.join(', ')}, but is '${use}'`);
}
