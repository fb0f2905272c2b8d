// Hints for a pattern that is valid, but hardly what was meant. They only offer, because `/usr/` is a good pattern too.
import { type Children, button, element } from './dom.js';
import { asShown } from './line-breaks.js';
import type { Pattern } from './state.js';

const OUR_FLAGS = 'dgimsuvy';
/** Those of Perl and PCRE that people paste. More letters would make a literal of `/usr/bin`. */
const FOREIGN_FLAGS = 'xXUADJ';

const isLetter = (character = ''): boolean => character.toLowerCase() !== character.toUpperCase();

/** Whether a line of code can have this before a literal, as `const re =` or `text.replace(`. */
function canPrecede(code: string): boolean {
  if (code === '' || code === 'return') return true;
  return (
    (isLetter(code[0]) || '.$_'.includes(code[0])) && !code.includes('\\') && '=(:,'.includes(code[code.length - 1])
  );
}

/** Whether it can have this after one, as `;` or `.test(text)`. */
const canFollow = (code: string): boolean =>
  code === '' || ';,)'.includes(code[0]) || (code[0] === '.' && isLetter(code[1]) && code.includes('('));

/** Where the literal that starts at `start` has its closing slash, or -1. */
function closingSlash(text: string, start: number): number {
  let isInClass = false;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '[' || text[at] === ']') isInClass = text[at] === '[';
    else if (text[at] === '/' && !isInClass) return at;
  }
  return -1;
}

/** Undefined unless the text is a literal, alone or in a line of code. */
function literalIn(text: string): Pattern | undefined {
  const start = text.indexOf('/');
  const close = start < 0 ? -1 : closingSlash(text, start);
  if (close <= start + 1 || !canPrecede(text.slice(0, start).trim())) return undefined;
  let flags = '';
  for (const flag of text.slice(close + 1)) {
    if (!(OUR_FLAGS + FOREIGN_FLAGS).includes(flag) || flags.includes(flag)) break;
    flags += flag;
  }
  const isLiteral = canFollow(text.slice(close + 1 + flags.length).trim());
  return isLiteral ? { source: text.slice(start + 1, close), flags } : undefined;
}

function literalHint(literal: Pattern, accept: (change: Pattern) => void): Children {
  const among = (known: string): string => [...literal.flags].filter((flag) => known.includes(flag)).join('');
  const [flags, foreign] = [among(OUR_FLAGS), among(FOREIGN_FLAGS)];
  return [
    'This looks like a literal with ',
    ...(literal.flags ? ['the flags ', element('code', literal.flags)] : ['no flags']),
    '. Its slashes now count as text. ',
    ...(foreign ? ['JavaScript has no flag ', element('code', foreign), ', so the button leaves that out. '] : []),
    button('Read it as a literal', () => accept({ source: literal.source, flags })),
  ];
}

export function hintFor(source: string, accept: (change: Partial<Pattern>) => void): Children {
  const literal = literalIn(source);
  if (literal) return literalHint(literal, accept);
  const oneLine = asShown(source).replaceAll('\n', '');
  if (oneLine === source) return [];
  return [
    'The pattern holds a line break, which matches only a line break in the text. ',
    button('Remove line breaks', () => accept({ source: oneLine })),
  ];
}
