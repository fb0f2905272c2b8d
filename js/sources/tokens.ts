// Finds patterns in code that no parser will take. It guesses which slashes start a literal, and knows no constants.
import tokenize from 'js-tokens';
import type { Use } from '../tools.js';
import type { Range, Site } from './model.js';
import { parseData } from './parse.js';
import { asInLiteral } from './spelling.js';
import { OF_STRINGS } from './uses.js';

interface Token extends Range {
  type: string;
  value: string;
}

const NOTHING: Token = { type: '', value: '', start: 0, end: 0 };
const BLANKS = new Set(['WhiteSpace', 'LineTerminatorSequence', 'SingleLineComment', 'MultiLineComment']);

/** `RegExp ( "source" , "flags" )` has six tokens, and a literal needs the two before it. */
const [BEHIND, AHEAD] = [2, 5];

function* significant(text: string): Generator<Token> {
  let start = 0;
  // The slash of a closing tag of JSX would start a literal.
  for (const { type, value } of tokenize(text.replace(/<\/[\w.]{0,99}>/g, (tag) => '0'.padEnd(tag.length)))) {
    if (!BLANKS.has(type)) yield { type, value, start, end: start + value.length };
    start += value.length;
  }
  for (let count = 0; count < AHEAD; count++) yield NOTHING;
}

function stringIn({ type, value }: Token): string | undefined {
  if (type !== 'StringLiteral' || value.length < 2 || value.at(-1) !== value[0]) return undefined;
  try {
    return (parseData(value) as { value: string }).value;
  } catch {
    // It was prose with an apostrophe.
    return undefined;
  }
}

function siteAt([method, before, token, ...after]: Token[]): Site | undefined {
  const { start, end, value } = token;
  const use: Use | undefined = before.value === '(' ? OF_STRINGS.get(method.value) : undefined;
  const site = { start, end, isDynamic: false, uses: use ? [use] : [], escapes: true };
  if (token.type === 'RegularExpressionLiteral') {
    const slash = value.lastIndexOf('/');
    const isTag = value[1] === '>' && value.includes('<');
    const pattern = asInLiteral({ source: value.slice(1, slash), flags: value.slice(slash + 1) });
    return slash > 0 && !isTag ? { ...site, kind: 'literal', patterns: [pattern] } : undefined;
  }
  if (after[0].value !== '(') return undefined;
  const [source, flags] = [
    stringIn(after[1]),
    after[2].value === ')' ? '' : after[4].value === ')' ? stringIn(after[3]) : undefined,
  ];
  const patterns = source === undefined || flags === undefined ? [] : [asInLiteral({ source, flags })];
  return {
    ...site,
    kind: 'call',
    start: before.value === 'new' ? before.start : start,
    patterns,
    isDynamic: patterns.length === 0,
  };
}

/** It keeps only a few tokens at a time, so a text of any size takes little memory. */
export function sitesAmongTokens(text: string): Site[] {
  const [sites, recent]: [Site[], Token[]] = [[], Array(BEHIND + AHEAD).fill(NOTHING)];
  for (const next of significant(text)) {
    recent.push(next);
    const { type, value } = recent[BEHIND];
    const site = type === 'RegularExpressionLiteral' || value === 'RegExp' ? siteAt(recent) : undefined;
    if (site !== undefined) sites.push(site);
    recent.shift();
  }
  return sites;
}
