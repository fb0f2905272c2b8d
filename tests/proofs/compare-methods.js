// Holds the methods of proofs/methods against the product's: their results, and what they leave in lastIndex.
import { isDeepStrictEqual } from 'node:util';
import { LimitError, Regexact } from 'regexact';
import { isValid } from './cases.js';

const textsOf = (match) => match && { index: match.index, texts: [...match] };
const replacementFor = (index, texts) => JSON.stringify([index, texts]);

const PRODUCT = {
  exec: (regexp, subject) => textsOf(regexp.exec(subject)),
  test: (regexp, subject) => regexp.test(subject),
  search: (regexp, subject) => subject.search(regexp),
  match: (regexp, subject) => (regexp.global ? subject.match(regexp) : textsOf(subject.match(regexp))),
  matchAll: (regexp, subject) => Array.from(regexp[Symbol.matchAll](subject), textsOf),
  replace: (regexp, subject) =>
    subject.replace(regexp, (...words) => {
      const end = words.findIndex((word) => typeof word === 'number');
      return replacementFor(words[end], words.slice(0, end));
    }),
  split: (regexp, subject, limit) => subject.split(regexp, limit),
};

/** The model's answers in the same form. `starts` has the code unit at which each character starts. */
function readers(subject, starts, isGlobal) {
  const text = (range) => (range ? subject.slice(starts[range[0]], starts[range[1]]) : undefined);
  const found = (ranges) => ranges && { index: starts[ranges[0][0]], texts: ranges.map(text) };
  const piece = (it) => (it.kept ? text(it.kept) : replacementFor(found(it).index, found(it).texts));
  return {
    exec: found,
    test: (result) => result,
    search: (index) => starts[index] ?? -1,
    match: (result) => (isGlobal ? result && result.map(text) : found(result)),
    matchAll: (all) => all.map(found),
    replace: (pieces) => pieces.map(piece).join(''),
    split: (ranges) => ranges.map(text),
  };
}

/** The model has no limit of its own, so a subject on which the reference engine takes longer is left out. */
function isQuick(source, flags, subject) {
  const regexp = new Regexact(source, `${flags.replace(/[gy]/g, '')}y`, { engine: 'reference', stepLimit: 100_000 });
  try {
    for (let start = 0; start <= subject.length; start++) Object.assign(regexp, { lastIndex: start }).test(subject);
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

export function compareMethods(model, cases) {
  const counts = { calls: 0, withSeveralMatches: 0, tooSlow: 0 };
  let turn = 0;
  for (const { source, flags: given, searches } of cases) {
    if (!isValid({ source, flags: given })) continue;
    for (const [subject, wanted] of searches) {
      if (!isQuick(source, given, subject)) {
        counts.tooSlow++;
        continue;
      }
      // The flags and the limits take turns. Their numbers have no common factor, so all pairs come up.
      const flags = given.replace(/[gy]/g, '') + ['', 'g', 'y', 'gy'][turn % 4];
      const limit = [undefined, undefined, 0, 1, 3][turn++ % 5];
      const { answers, starts, lastIndex } = model.callMethods(model.parse(source, flags), subject, wanted, limit);
      const read = readers(subject, starts, flags.includes('g'));
      for (const [name, call] of Object.entries(PRODUCT)) {
        const regexp = Object.assign(new Regexact(source, flags), { lastIndex });
        const product = [call(regexp, subject, limit), regexp.lastIndex];
        const expected = [read[name](answers[name][0]), starts[answers[name][1]]];
        if (!isDeepStrictEqual(product, expected)) {
          const details = { name, source, flags, subject, lastIndex, limit, product, model: expected };
          throw new Error(`another answer from a method: ${JSON.stringify(details)}`);
        }
        counts.calls++;
      }
      if (answers.matchAll[0].length > 1) counts.withSeveralMatches++;
    }
  }
  return counts;
}
