// The values that constant expressions have, and the operations on them.
import type { Written } from './model.js';
import type { Scope, Scoped, Tree } from './scopes.js';

/** An expression, within the calls of helpers that have led to it. */
export interface Need {
  at: Scoped;
  call?: Call | undefined;
}

export interface Call {
  /** That of the function. */
  scope: Scope;
  given: Need[];
  /** The call in which the function was made. */
  closure: Call | undefined;
  depth: number;
  known: Map<object, Values>;
}

/** Beside texts and patterns: an object or a function as it is written; the exports of a file; and null for the unknown. */
export type Value = string | number | boolean | undefined | Written | Need | Tree | null;

/** What an expression may be. It is never empty. */
export type Values = Value[];

export const UNKNOWN: Values = [null];

/** Conditions are taken one by one, so more would mostly be combinations that no run has. */
const MOST_VALUES = 2;
/** A few lines of constants that double each other could otherwise fill the memory. */
const LONGEST_TEXT = 1 << 22;

const has = (value: Value, key: string): boolean => typeof value === 'object' && value !== null && key in value;
export const isPattern = (value: Value): value is Written => has(value, 'source');
export const isWrittenOut = (value: Value): value is Need => has(value, 'at');
export const isExports = (value: Value): value is Tree => has(value, 'root');

export function anyOf(values: Values): Values {
  const distinct = [...new Set(values)];
  const known = distinct.filter((value) => value !== null).slice(0, MOST_VALUES);
  return known.length === distinct.length && known.length > 0 ? known : [...known, null];
}

export const combine = (firsts: Values, seconds: Values, operation: (first: Value, second: Value) => Value): Values =>
  anyOf(firsts.flatMap((first) => seconds.map((second) => operation(first, second))));

export function textOf(value: Value): string | null {
  return isPattern(value) ? `/${value.source}/${value.flags}` : typeof value === 'object' ? null : String(value);
}

function append(first: Value, second: Value): Value {
  const [start, end] = [textOf(first), textOf(second)];
  return start === null || end === null || start.length + end.length > LONGEST_TEXT ? null : start + end;
}

export const concatenate = (parts: Values[]): Values =>
  parts.reduce((texts, part) => combine(texts, part, append), ['']);

export function add(first: Value, second: Value): Value {
  const isSum = [first, second].every((value) => typeof value === 'number' || value === undefined);
  return isSum ? Number(first) + Number(second) : append(first, second);
}
