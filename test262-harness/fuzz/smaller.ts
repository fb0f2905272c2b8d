// The cases that are one edit simpler than a case, the boldest edits first.
import type { Case } from './call.js';

/** An escape, the opening of a group or a class, a count, an operator, or one character. It reads invalid patterns too. */
const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|q\{|k<\w*>|u\w{4}|x\w\w|c[a-zA-Z]|.)|\(\?(?:<?[=!]|<\w+>|[ims-]*:)|\[\^|\{\d+,?\d*\}|&&|--|./gsu;

/** Patterns up to this length get the edits whose number grows with its square. */
const SHORT = 16;

/** Characters of one sort give way to the first of it, so that the forms of a fault end as the same case. */
const STAND_INS = ['a', 'A', '\u{10400}', '\ud801', '\n'];

const isOpener = (token: string): boolean => /^[([]|^\\q\{/.test(token);
const isCloser = (token: string): boolean => ')]}'.includes(token);

const weightOfText = (text: string): number =>
  [...text].reduce((sum, character) => {
    const rank = [...STAND_INS.slice(0, 2), '.', '*'].indexOf(character);
    return sum + (rank >= 0 ? 10 + rank : STAND_INS.includes(character) ? 15 : 16);
  }, 0);

/** Each edit must lower it, so shrinking ends. */
const weightOf = ({ source, flags, input, lastIndex, method, replacement }: Case): number =>
  weightOfText(source + flags + input + replacement) + lastIndex + +flags.includes('v') + (method === 'exec' ? 0 : 99);

function* smallerSources(source: string): Generator<string> {
  const tokens: string[] = source.match(TOKEN) ?? [];
  const open: number[] = [];
  /** For each token, where the item that it starts ends. */
  const ends = tokens.map((_, index) => index + 1);
  for (const [index, token] of tokens.entries()) {
    if (isOpener(token)) open.push(index);
    else if (isCloser(token) && open.length > 0) ends[open.pop()!] = index + 1;
  }
  const part = (start: number, end?: number) => tokens.slice(start, end).join('');
  const splice = (start: number, end: number, standIn = '') => part(0, start) + standIn + part(end);
  const groups = [...ends.entries()].filter(([start, end]) => end > start + 1);

  for (const [start, end] of groups) yield* [part(start + 1, end - 1), part(start, end)];
  for (let start = 0; start < tokens.length; start = ends[start]) yield* [part(0, start), part(start)];
  for (const [start, end] of ends.entries()) {
    if (/^[*+?]|^\{\d/.test(tokens[end] ?? '')) yield splice(start, end + 1);
    if (!isCloser(tokens[start]) || tokens.length <= SHORT) yield splice(start, end);
  }
  for (const [start, end] of groups) yield splice(start, end, part(start + 1, end - 1));
  for (const [start, end] of ends.entries())
    for (const standIn of /^[+{]/.test(tokens[start]) ? '*' : 'a.') yield splice(start, end, standIn);
  for (let start = 0; start < source.length && source.length <= SHORT; start++)
    for (let end = start + 1; end <= source.length; end++) yield source.slice(0, start) + source.slice(end);
}

function* without(text: string): Generator<string> {
  const characters = [...text];
  if (characters.length > 2) yield* characters;
  for (const index of characters.keys()) yield characters.toSpliced(index, 1).join('');
}

function* edits(test: Case): Generator<Partial<Case>> {
  const { source, flags, input, lastIndex, method } = test;
  if (method !== 'exec') yield { method: 'exec', replacement: '' };
  // A method that searches several times may have gone wrong in a later search.
  const last = method === 'exec' ? lastIndex - 1 : input.length;
  for (let start = 0; start <= last; start++)
    yield { method: 'exec', replacement: '', lastIndex: start, flags: /[gy]/.test(flags) ? flags : `g${flags}` };
  yield* [{ lastIndex: 0 }, { lastIndex: 1 }, { lastIndex: 0, input: input.slice(lastIndex) }, { replacement: '' }];
  for (const shorter of smallerSources(source)) yield { source: shorter };
  for (const letter of flags) yield { flags: flags.replace(letter, '') };
  yield { flags: flags.replace('v', 'u') };
  for (const shorter of without(input)) {
    yield { input: shorter };
    if (lastIndex > 0) yield { input: shorter, lastIndex: Math.max(0, lastIndex + shorter.length - input.length) };
  }
  for (const replacement of without(test.replacement)) yield { replacement };
  for (const character of new Set(input))
    for (const standIn of STAND_INS) {
      yield { input: input.replaceAll(character, standIn) };
      yield { input: input.replaceAll(character, standIn), source: source.replaceAll(character, standIn) };
    }
  // A part of the pattern may be needed only to match a part of the text.
  if (source.length <= 2 * SHORT)
    for (const shorter of new Set(without(input))) {
      const tokens: string[] = source.match(TOKEN) ?? [];
      for (const rest of [tokens.slice(1), tokens.slice(0, -1)]) yield { input: shorter, source: rest.join('') };
    }
}

export const keyOf = ({ source, flags, input, lastIndex, method, replacement }: Case): string =>
  `${method} ${flags} ${lastIndex} ${source.length} ${input.length} ${source}${input}${replacement}`;

export function smaller(test: Case): Case[] {
  const weight = weightOf(test);
  const cases = new Map<string, Case>();
  for (const edit of edits(test)) {
    const edited = { ...test, ...edit };
    cases.set(keyOf(edited), edited);
  }
  return [...cases.values()].filter((edited) => weightOf(edited) < weight);
}
