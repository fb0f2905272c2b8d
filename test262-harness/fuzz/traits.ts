// What a case makes use of. That decides whether an engine that lacks a feature gets the case, and names a kind of fault.
import type { Case } from './call.js';
import { flawOf } from './standard.js';

export interface Trait {
  name: string;
  /** It reads the text of the pattern without parsing it, and errs towards yes. */
  isIn(test: Case): boolean;
  /** For a feature that an engine may lack: the simplest case with it. */
  probe?: Partial<Case>;
}

const flag = (letter: string, probe?: boolean): Trait => ({
  name: `the flag ${letter}`,
  isIn: ({ flags }) => flags.includes(letter),
  probe: probe ? { flags: letter } : undefined,
});

const syntax = (name: string, pattern: RegExp, source?: string, flags = ''): Trait => ({
  name,
  isIn: (test) => pattern.test(test.source),
  probe: source === undefined ? undefined : { source, flags },
});

const isUnicode = ({ flags }: Case): boolean => /[uv]/.test(flags);
const texts = ({ source, input }: Case): string => `${source} ${input}`;

const inUnicodeMode = (trait: Trait): Trait => ({ ...trait, isIn: (test) => isUnicode(test) && trait.isIn(test) });

export const FEATURES: Trait[] = [
  ...[...'dsuvy'].map((letter) => flag(letter, true)),
  syntax('lookahead', /\(\?[=!]/, '(?=a)'),
  syntax('lookbehind', /\(\?<[=!]/, '(?<=a)'),
  syntax('backreferences', /\\[1-9k]/, '(a)\\1'),
  syntax('named groups', /\(\?<[^=!]/, '(?<x>a)'),
  syntax('duplicate names of groups', /(\(\?<\w>).*\1/s, '(?<x>a)|(?<x>b)'),
  syntax('modifiers', /\(\?[-ims]/, '(?i:a)'),
  inUnicodeMode(syntax('Unicode properties', /\\p/i, '\\p{L}', 'u')),
  inUnicodeMode(syntax('properties of strings', /Emoji/, '\\p{Emoji_Keycap_Sequence}', 'v')),
  {
    name: 'the syntax of Annex B',
    isIn: (test) =>
      !isUnicode(test) && !flawOf(test.source, '') && (/\\[pu]\{/i.test(test.source) || !!flawOf(test.source, 'u')),
    probe: { source: '\\a{]' },
  },
  { name: 'matchAll', isIn: ({ method }) => method === 'matchAll', probe: { method: 'matchAll', flags: 'g' } },
];

/** Coarse, so that the forms of one fault have the same traits. */
export const TRAITS: Trait[] = [
  ...(['test', 'search', 'match', 'matchAll', 'replace', 'split'] as const).map((name) => ({
    name,
    isIn: ({ method }: Case) => method === name,
  })),
  { name: 'lastIndex', isIn: ({ lastIndex }) => lastIndex > 0 },
  { name: 'ignored case', isIn: ({ source, flags }) => flags.includes('i') || /\(\?-?i/.test(source) },
  { name: 'the flag u or v', isIn: isUnicode },
  ...[...'vdmsy'].map((letter) => flag(letter)),
  syntax('a modifier', /\(\?[-ims]/),
  syntax('an assertion', /\(\?<?[=!]|\\b|\\B|(?<!\[)\^|\$/),
  syntax('a lookbehind', /\(\?<[=!]/),
  syntax('a backreference', /\\[1-9]|\\k</),
  syntax('a capture', /\((?!\?)|\(\?<[^=!]/),
  syntax('a named group', /\(\?<[^=!]/),
  syntax('a quantifier', /(?<!\()\?|[*+]|(?<!\\[uq])\{\d/),
  syntax('a brace that is no count', /(?<!\\[pPuq])\{(?!\d+,?\d*\})/),
  syntax('alternatives', /\|/),
  syntax('a class', /\[|\\[dsw]/i),
  { name: 'a set operation', isIn: ({ source, flags }) => flags.includes('v') && /\[.*(?:&&|--)/s.test(source) },
  inUnicodeMode(syntax('a Unicode property', /\\p/i)),
  inUnicodeMode(syntax('strings in a class', /\\q|Emoji/)),
  syntax('an escaped character', /\\[^bBdDsSwWpPqk1-9]/),
  { name: 'U+0000', isIn: (test) => texts(test).includes('\0') },
  { name: 'a character beyond ASCII', isIn: (test) => /[\x80-\ud7ff\ue000-\uffff]/.test(texts(test)) },
  { name: 'a surrogate', isIn: (test) => /[\ud800-\udfff]/.test(texts(test)) },
];

/** One bit for each of `TRAITS`. */
export const traitsOf = (test: Case): bigint =>
  TRAITS.reduce((bits, trait, index) => (trait.isIn(test) ? bits | (1n << BigInt(index)) : bits), 0n);
