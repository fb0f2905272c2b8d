// What the sentences are made of.
import type { TraceStep } from '../../api.js';
import { printable } from '../../printable.js';
import type { Call, Range } from './calls.js';

/** A call, with all that is known around it. */
export interface Scene extends Call {
  source: string;
  input: string;
  readsCodePoints: boolean;
  /** What follows the word "group" for the group of this number. */
  label: (group: number) => string;
  /** Its part of the pattern, in words. */
  here: string;
  previous: Call;
  next: Call;
}

/** One run of one algorithm within a call. */
export interface Run {
  algorithm: number;
  /** The steps that it has taken, with their values. */
  took: Record<string, number>;
  last: string;
  /** All the runs of this call, by operation. */
  runs: Record<string, Run[]>;
  sentences?: Sentences;
}

/** A sentence without its full stop, and what the step decides, if anything. */
export type Sentence = string | [string, TraceStep['decision']];

/** By the number of the step. A function gets the value that the step shows, which may differ each time. */
export type Sentences = Record<string, Sentence | ((scene: Scene, value: number) => Sentence)>;

const MAX_SHOWN = 40;

function shorten(text: string): string {
  if (text.length <= MAX_SHOWN) return text;
  const splitsPair = text.codePointAt(MAX_SHOWN - 2)! > 0xffff;
  return `${text.slice(0, splitsPair ? MAX_SHOWN - 2 : MAX_SHOWN - 1)}…`;
}

export const quote = (text: string): string => printable(JSON.stringify(shorten(text)));

/** Empty for `NONE`, and for a step that was not taken. */
export const character = (point: number): string => (point >= 0 ? quote(String.fromCodePoint(point)) : '');

/** A part of the pattern as it was written, since quoting would double its backslashes. */
export const part = (source: string, [from, to]: Range): string =>
  from === to ? 'the empty pattern' : `/${printable(shorten(source.slice(from, to)))}/`;

export const textOf = ({ input }: Scene, from: number, to: number): string =>
  quote(input.slice(Math.min(from, to), Math.max(from, to)));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The character on one side of the position. Empty at the edge of the text. */
export function beside({ input, index, readsCodePoints }: Scene, isBefore: boolean): string {
  const width = readsCodePoints && input.codePointAt(isBefore ? index - 2 : index)! > 0xffff ? 2 : 1;
  return isBefore ? input.slice(Math.max(0, index - width), index) : input.slice(index, index + width);
}

/** The same in words. */
export function neighbour(scene: Scene, isBefore: boolean): string {
  const text = beside(scene, isBefore);
  return text ? quote(text) : `the ${isBefore ? 'start' : 'end'} of the text`;
}
