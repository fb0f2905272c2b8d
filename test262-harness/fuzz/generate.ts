// Seeded random cases, over the whole grammar and beside it.
import type { Case } from './call.js';

const METHODS = ['exec', 'test', 'search', 'match', 'matchAll', 'replace', 'split'] as const;

const words = (text: string): string[] =>
  text
    .trim()
    .split('\n')
    .flatMap((line) => line.trim().split(' '));

/** Few, so that patterns often match. The rare ones have odd case mappings, end lines, or are halves of pairs. */
const COMMON = ['a', 'a', 'a', 'b', 'b', 'c', 'A', '-', '1', ' '];
const RARE = [
  ...'BkKsS_\n\r\0éÉßж\u017f\u212a\u0130\u0131\u1e9e\u03c3\u03c2\u01c5\u2028\ufeff\u{10400}\u{10428}\u{1f600}',
  '\ud801',
  '\udc00',
];

const ESCAPES = words(String.raw`
  \d \D \s \S \w \W \n \t \0 \cJ \x61 \u0062 \u{63} \u{10400} \ud801\udc00 \ud801 \udc00 \. \/ \-
  \p{L} \P{L} \p{Lu} \P{Lu} \p{Ll} \P{Ll} \p{gc=Nd} \p{sc=Greek} \P{scx=Latn} \p{ASCII} \P{Lowercase} \p{Any}`);
const ODDITIES = words(String.raw`
  { } ] ) ( [ * {1 {2,1} {,1} \ \c \c1 \k \k<z> \8 \01 \400 \x1 \u12 \u{110000} \a \_ \p \p{Nope} \p{Script} \q{a}
  \P{RGI_Emoji} \p{Emoji_Keycap_Sequence} (? (?<1>a) (?i) (?ii:a) (?-:a) (?i-i:a) && -- !! [b-a] [\d-a] [\b] [\B] [\c_]`);
const OPENERS = words('( ( ( ( (?: (?: (?: (?= (?! (?<= (?<! (?<x> (?<y> (?i: (?-i: (?m: (?s: (?is-m:');
const ASSERTIONS = words(String.raw`^ $ \b \B`);
const REFERENCES = words(String.raw`\1 \1 \2 \k<x> \k<y>`);
const QUANTIFIERS = words('* * + + ? ? {0} {1} {2} {2,} {0,2} {1,3} {5}');
const REPLACEMENTS = words("x $& $1 $2 $01 $10 $0 $` $' $$ $ $<x> $<z> $<");

export class Generator {
  #state: number;
  #sets = false;

  constructor(seed: number) {
    this.#state = (seed ^ (seed / 2 ** 32)) | 0;
  }

  /** SplitMix32. */
  #below(limit: number): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % limit;
  }

  #oneIn = (count: number): boolean => this.#below(count) === 0;
  #pick = <Item>(items: readonly Item[]): Item => items[this.#below(items.length)];
  #several = (least: number, most: number, make: () => string): string[] =>
    Array.from({ length: least + this.#below(most - least + 1) }, make);
  #character = (): string => this.#pick(this.#oneIn(4) ? RARE : COMMON);

  next(): Case {
    const mode = this.#pick(['', '', '', 'u', 'u', 'v', 'v']);
    const method = this.#oneIn(3) ? 'exec' : this.#pick(METHODS);
    const chosen = [...'dgimsy'].filter(
      (flag) => (flag === 'g' && method === 'matchAll') || this.#oneIn(flag === 'y' ? 8 : 3),
    );
    this.#sets = mode === 'v';
    const input = this.#several(0, 8, this.#character).join('');
    return {
      source: this.#disjunction(3),
      flags: chosen.join('') + mode + (this.#oneIn(300) ? this.#pick([...'giuvx']) : ''),
      input,
      lastIndex: this.#oneIn(3) ? this.#below(input.length + 2) : 0,
      method,
      replacement: this.#several(0, 3, () => this.#pick(REPLACEMENTS)).join(''),
    };
  }

  #disjunction(depth: number): string {
    const alternative = () => this.#several(this.#oneIn(8) ? 0 : 1, 3, () => this.#term(depth)).join('');
    return this.#several(1, this.#oneIn(3) ? 3 : 1, alternative).join('|');
  }

  #term(depth: number): string {
    if (this.#oneIn(60)) return this.#pick(ODDITIES);
    const atom = this.#oneIn(8) ? this.#pick(ASSERTIONS) : this.#atom(depth);
    const isAssertion =
      ASSERTIONS.includes(atom) || ['(?=', '(?!', '(?<=', '(?<!'].some((opener) => atom.startsWith(opener));
    return this.#oneIn(isAssertion ? 15 : 2) ? atom + this.#pick(QUANTIFIERS) + (this.#oneIn(4) ? '?' : '') : atom;
  }

  #atom(depth: number): string {
    if (depth > 0 && this.#oneIn(3)) return `${this.#pick(OPENERS)}${this.#disjunction(depth - 1)})`;
    if (this.#oneIn(depth === 3 ? 25 : 12)) return this.#pick(REFERENCES);
    return this.#oneIn(2)
      ? this.#character()
      : this.#oneIn(3)
        ? this.#pick(ESCAPES)
        : this.#oneIn(3)
          ? '.'
          : this.#class(2);
  }

  #class(depth: number): string {
    const character = () => this.#character().replace('-', this.#sets ? '\\-' : '-');
    const operand = (): string => {
      if (this.#sets && depth > 0 && this.#oneIn(4)) return this.#class(depth - 1);
      if (this.#sets && this.#oneIn(5))
        return `\\q{${this.#several(1, 3, () => this.#several(0, 3, character).join('')).join('|')}}`;
      return this.#oneIn(40) ? this.#pick(ODDITIES) : this.#oneIn(3) ? this.#pick(ESCAPES) : character();
    };
    const item = () => (this.#oneIn(5) ? [character(), character()].toSorted().join('-') : operand());
    const contents =
      this.#sets && this.#oneIn(3)
        ? this.#several(2, 3, operand).join(this.#pick(['&&', '--']))
        : this.#several(0, 3, item).join('');
    return `[${this.#oneIn(4) ? '^' : ''}${contents}]`;
  }
}
