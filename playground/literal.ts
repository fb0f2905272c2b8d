// Offers to read `/a+/gi` as a literal. It only offers, because `/usr/` is a good pattern as it stands.
import { type Children, button, element } from './dom.js';
import type { Fields } from './state.js';

type Literal = Pick<Fields, 'source' | 'flags'>;

/** Undefined unless the whole text is one literal, as JavaScript would read it. */
function asLiteral(typed: string): Literal | undefined {
  const text = typed.trim();
  if (text[0] !== '/') return undefined;
  let isInClass = false;
  for (let at = 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '[' || text[at] === ']') isInClass = text[at] === '[';
    else if (text[at] === '/' && !isInClass) {
      const flags = text.slice(at + 1, text.endsWith(';') ? -1 : undefined);
      const areFlags = [...flags].every((flag, index) => 'dgimsuvy'.includes(flag) && flags.indexOf(flag) === index);
      return at > 1 && areFlags ? { source: text.slice(1, at), flags } : undefined;
    }
  }
  return undefined;
}

export function literalOffer(source: string, accept: (literal: Literal) => void): Children {
  const literal = asLiteral(source);
  if (literal === undefined) return [];
  const flags = literal.flags ? ['the flags ', element('code', literal.flags)] : ['no flags'];
  return [
    'This looks like a literal with ',
    ...flags,
    '. Its slashes now count as text. ',
    button('Read it as a literal', () => accept(literal)),
  ];
}
