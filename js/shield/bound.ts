// A limit from a pattern's text alone, in microseconds and with no WebAssembly.
//
// It supposes that every character and every assertion matches, and counts the parts that a search would then try. So
// whatever it misreads as more parts only lowers the limit. `src/redos/costs.rs` does the same from the real tree.
import type { Written } from '../sources/model.js';

/** The host tries so many parts in about a millisecond. */
const ALLOWANCE = 250_000;
/** A safe pattern tries at most so many parts at one start, and so many more for each unit of its source. */
const SAFE_TRIES = [128, 4];
const LENGTHS = [4096, 1024, 512, 256, 128, 96, 64, 48, 32, 24, 16, 12, 8, 4, 0];
/** It calls itself for each group, and is run once for each length. */
const DEEPEST = 50;
const LONGEST = 20_000;
/** No property has more strings than this, or more lengths of them. */
const STRINGS = { ways: 20, tries: 50_000 };

/** For one start: the ways to get through a part, and the parts that are tried on the way. */
interface Work {
  ways: number;
  tries: number;
}

/** A part, as its work on a text of some length. */
type Part = (length: number) => Work;

const ONE: Work = { ways: 1, tries: 1 };
const single: Part = () => ONE;
const reference: Part = (length) => ({ ways: 1, tries: 1 + length });

/** The sum of the powers of `base` from 0 to `last`. */
const powers = (base: number, last: number): number => (base === 1 ? last + 1 : 2 * base ** last);

const repeated =
  (body: Part, min: number, max: number): Part =>
  (length) => {
    const { ways, tries } = body(length);
    // An iteration beyond the minimum must consume something.
    const optional = Math.min(max - min || 0, length);
    return { ways: ways ** min * powers(ways, optional), tries: (tries + 1) * powers(ways, min + optional) };
  };

const sequence =
  (parts: Part[]): Part =>
  (length) => {
    let [ways, tries] = [1, 1];
    for (const part of parts) {
      const work = part(length);
      tries += ways * work.tries;
      ways *= work.ways;
    }
    return { ways, tries };
  };

const choice =
  (parts: Part[]): Part =>
  (length) =>
    parts
      .map((part) => part(length))
      .reduce((sum, work) => ({ ways: sum.ways + work.ways, tries: sum.tries + work.tries }));

const isNumber = (text: string): boolean => text !== '' && [...text].every((unit) => unit >= '0' && unit <= '9');

/** Reads a pattern that the host has accepted. It uses no pattern itself, which would change `RegExp.$1`. */
class Reader {
  readonly #source: string;
  readonly #hasSets: boolean;
  #at = 0;
  isTooDeep = false;
  /** Whether each alternative of the whole starts with `^`. */
  isAnchored = true;

  constructor({ source, flags }: Written) {
    this.#source = source;
    this.#hasSets = flags.includes('v');
  }

  disjunction(depth: number): Part {
    const alternatives: Part[] = [];
    this.isTooDeep ||= depth > DEEPEST;
    do {
      const terms: Part[] = [];
      this.isAnchored &&= depth > 0 || this.#source[this.#at] === '^';
      while (!this.isTooDeep && !'|)'.includes(this.#source[this.#at] ?? ')'))
        terms.push(this.#quantified(this.#atom(depth)));
      alternatives.push(sequence(terms));
    } while (this.#source[this.#at++] === '|');
    return choice(alternatives);
  }

  #atom(depth: number): Part {
    const [source, start] = [this.#source, this.#at++];
    if (source[start] === '(') return this.#group(depth);
    if (source[start] === '\\') {
      const letter = source[this.#at++];
      if ('123456789k'.includes(letter)) return reference;
      if (!this.#hasSets || letter !== 'p') return single;
      this.#at = source.indexOf('}', start) + 1;
    } else if (source[start] === '[') {
      for (let open = 1; open > 0 && this.#at < source.length; this.#at++) {
        if (source[this.#at] === '\\') this.#at++;
        else open += source[this.#at] === ']' ? -1 : Number(this.#hasSets && source[this.#at] === '[');
      }
    }
    const text = source.slice(start, this.#at);
    const hasStrings = this.#hasSets && (text.includes('\\q') || text.includes('Emoji') || text.includes('RGI'));
    return hasStrings ? () => ({ ways: STRINGS.ways + text.length, tries: STRINGS.tries + text.length }) : single;
  }

  #group(depth: number): Part {
    const [source, start] = [this.#source, this.#at];
    const look = ['?=', '?!', '?<=', '?<!'].find((opener) => source.startsWith(opener, start));
    if (source[start] === '?')
      this.#at = look ? start + look.length : source.indexOf(source[start + 1] === '<' ? '>' : ':', start) + 1;
    const body = this.disjunction(depth + 1);
    return look ? (length) => ({ ways: 1, tries: body(length).tries }) : body;
  }

  /** It takes any number of quantifiers, since it reads the braces of `\u{10}*` as one. */
  #quantified(part: Part): Part {
    for (let source = this.#source; ;) {
      const sign = source[this.#at];
      const end = sign === '{' ? source.indexOf('}', this.#at) : this.#at;
      const [least, most = least, extra] = sign === '{' && end > 0 ? source.slice(this.#at + 1, end).split(',') : [''];
      const isCount = isNumber(least) && (most === '' || isNumber(most)) && extra === undefined;
      if (!isCount && !'*+?'.includes(sign ?? ' ')) return part;
      const [min, max] = isCount
        ? [Number(least), most === '' ? Infinity : Number(most)]
        : [Number(sign === '+'), sign === '?' ? 1 : Infinity];
      // The `?` of a lazy loop changes only the order.
      this.#at = end + (source[end + 1] === '?' && source[this.#at - 1] !== 'u' ? 2 : 1);
      part = repeated(part, min, Math.max(max, 1));
    }
  }
}

/** For any use of the pattern. It is -1 in doubt. */
export function limitBySyntax(pattern: Written): number {
  const { source, flags } = pattern;
  if (source.length > LONGEST) return -1;
  const reader = new Reader(pattern);
  const whole = reader.disjunction(0);
  if (reader.isTooDeep) return -1;
  if (whole(Infinity).tries <= SAFE_TRIES[0] + SAFE_TRIES[1] * source.length) return Infinity;
  const startsOnce = reader.isAnchored && !flags.includes('m');
  // Where `^` fails, each alternative is still tried.
  const triesOn = (length: number) =>
    startsOnce ? whole(length).tries + (length * source.length) / 2 : whole(length).tries * (length + 1);
  return LENGTHS.find((length) => triesOn(length) <= ALLOWANCE) ?? -1;
}
