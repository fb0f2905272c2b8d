// Searches with the model that is extracted from proofs/semantics, for all the realms of one worker.
import { loadModel } from '../../proofs/extraction/model.js';

/**
 * The model is a pure function, and slow. A test's two modes ask it the same questions, and so do the aliases of a
 * property, which have one tree. So the latest answers for long subjects are kept, until `forget`.
 * @param {Parameters<typeof loadModel>[0]} files
 */
export function modelSearcher(files) {
  const model = loadModel(files);
  /** @typedef {{ subject: string, start: number, sticky: boolean, ends: number[] | null }} Answer */
  /** @typedef {ReturnType<typeof model.compile> & { answers: Answer[] }} Compiled */
  /** @type {Map<string, Compiled>} By flags and source, and by flags and tree. */
  const patterns = new Map();

  /**
   * @param {string} source
   * @param {string} flags
   */
  function compile(source, flags) {
    const parsed = model.parse(source, flags);
    if (parsed === undefined) throw new Error("the model's parser rejects a pattern that the product's accepts");
    const compiled = patterns.get(`${flags} ${parsed.tree}`) ?? { ...model.compile(parsed), answers: [] };
    if (!compiled.hasNoEarlyErrors) throw new Error('the model finds an early error');
    patterns.set(`${flags} ${parsed.tree}`, compiled).set(`${flags}/${source}`, compiled);
    return compiled;
  }

  return {
    /** @type {(source: string, flags: string, subject: string, start: number, sticky: boolean) => number[] | null} */
    search(source, flags, subject, start, sticky) {
      const { search, answers } = patterns.get(`${flags}/${source}`) ?? compile(source, flags);
      if (subject.length < 1000) return search(subject, start, sticky);
      const known = answers.find((it) => it.start === start && it.sticky === sticky && it.subject === subject);
      if (known) return known.ends;
      const ends = search(subject, start, sticky);
      if (answers.unshift({ subject, start, sticky, ends }) > 4) answers.pop();
      return ends;
    },
    forget: () => patterns.clear(),
  };
}
