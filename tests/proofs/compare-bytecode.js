// Holds the instructions of the model's compiler against those of the Rust.
import { isDeepStrictEqual } from 'node:util';
import { isValid } from './cases.js';

/** A larger class is tested at about so many of its ranges. */
const MOST_RANGES = 64;

/** These show a range that the Rust lacks altogether: each kind of escape, odd cases, and the ends of the encodings. */
const LANDMARKS = [...'\0\n -09AKSZ_aksz\u00e9\u017f\u2028\u212a\ud800\uffff\u{10000}\u{10ffff}'].map((it) =>
  it.codePointAt(0),
);

/** A character on which the Rust's ranges and the model's test differ, if one is found. */
function differingMember(ranges, holds, last) {
  const spacing = Math.ceil(ranges.length / MOST_RANGES);
  const sample = ranges.filter((_, index) => index % spacing === 0 || index === ranges.length - 1);
  const edges = sample.flatMap(([first, end]) => [first - 1, first, end, end + 1]);
  const isListed = (character) => ranges.some((range) => range[0] <= character && character <= range[1]);
  return [...edges, ...LANDMARKS].find((it) => it >= 0 && it <= last && holds(it) !== isListed(it));
}

/** What can be compared as it stands. Two strings of one length cannot both match, so their order does not matter. */
const operands = (it) => ({ ...it, class: 'class' in it, strings: it.strings && new Set(it.strings.map(String)) });

/** Throws at the first difference. Otherwise it counts the distinct valid patterns, and the instructions of each kind. */
export function compareBytecode(model, cases) {
  const [counts, seen] = [{ patterns: 0, instructions: {} }, new Set()];
  for (const { source, flags } of cases) {
    const name = `/${source}/${flags.replace(/[dgy]/g, '')}`;
    if (seen.has(name) || !isValid({ source, flags })) continue;
    seen.add(name);
    counts.patterns++;
    const parsed = model.parse(source, flags);
    const emitted = model.parser.program(source, parsed.flags);
    const modelled = model.compileToBytecode(parsed).instructions();
    for (let pc = 0; pc < Math.max(emitted.length, modelled.length); pc++) {
      const [rust, coq] = [emitted[pc] ?? {}, modelled[pc] ?? {}];
      if (!isDeepStrictEqual(operands(rust), operands(coq)))
        throw new Error(`other bytecode: ${name} at ${pc}: ${JSON.stringify({ rust, coq })}`);
      const member = rust.class && differingMember(rust.class, coq.class, parsed.byCodePoint ? 0x10ffff : 0xffff);
      if (member !== undefined) throw new Error(`other bytecode: ${name} at ${pc}: the classes differ on ${member}`);
      counts.instructions[rust.op] = (counts.instructions[rust.op] ?? 0) + 1;
    }
  }
  return counts;
}
