// Holds a model against the product's default engine and its reference engine.
import { LimitError, Regexact } from 'regexact';

/** The model has no limit of its own, so a search that takes the reference engine longer is left out. */
const REFERENCE = { engine: 'reference', stepLimit: 1_000_000 };

/** A result in the model's form. */
export function search(regexp, subject, lastIndex) {
  regexp.lastIndex = lastIndex;
  const match = regexp.exec(subject);
  if (match === null) return null;
  const ends = [];
  for (const range of match.indices) ends.push(range?.[0] ?? -1, range?.[1] ?? -1);
  return ends;
}

/**
 * Throws at the first disagreement, and otherwise counts what was compared. Each case is a `source`, its `flags`, and
 * `searches`, which are pairs of a subject and a `lastIndex`.
 */
export function compareSemantics(model, cases) {
  const counts = { valid: 0, invalid: 0, searches: 0, matches: 0, tooSlow: 0 };
  for (const { source, flags, searches } of cases) {
    const withIndices = flags.includes('d') ? flags : `d${flags}`;
    let product;
    try {
      product = new Regexact(source, withIndices);
    } catch (error) {
      if (error.name !== 'SyntaxError') throw error;
      counts.invalid++;
      continue;
    }
    counts.valid++;
    const reference = new Regexact(source, withIndices, REFERENCE);
    const compiled = model.compile(model.parse(source, flags));
    if (!compiled.hasNoEarlyErrors)
      throw new Error(`disagreement: /${source}/${flags} has an early error in the model`);
    const { global, sticky } = product;
    for (const [subject, lastIndex] of searches) {
      const results = {};
      try {
        results.reference = String(search(reference, subject, lastIndex));
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        counts.tooSlow++;
        continue;
      }
      results.product = String(search(product, subject, lastIndex));
      try {
        results.model = String(compiled.search(subject, global || sticky ? lastIndex : 0, sticky));
      } catch (error) {
        results.model = error.message;
      }
      if (results.model !== results.product || results.model !== results.reference)
        throw new Error(`disagreement: ${JSON.stringify({ source, flags, subject, lastIndex, ...results })}`);
      counts.searches++;
      if (results.model !== 'null') counts.matches++;
    }
  }
  return counts;
}
