// The extracted model, on JavaScript's strings.
import fs from 'node:fs';
import v8 from 'node:v8';
import vm from 'node:vm';
import { loadParser } from './parser.js';
import { saturateCounts } from './saturate.js';
import { unicodeData } from './unicode.js';

/**
 * The limits for workers that search long subjects. JavaScript has no tail calls, so the model nests several calls for
 * each character and each alternative on its way. Each collection of young objects scans that whole stack, so their
 * space must be large from the start, which only a flag can ask for.
 */
export function prepareForLongSubjects() {
  v8.setFlagsFromString('--min-semi-space-size=512');
  return { stackSizeMb: 4000, maxYoungGenerationSizeMb: 3 * 512 };
}

const LETTERS = 'dgimsuvy';

/**
 * A subject's characters, and the index of the code unit at which each starts.
 * @param {string} subject
 * @param {boolean} byCodePoint
 */
function decode(subject, byCodePoint) {
  const [characters, starts] = [/** @type {number[]} */ ([]), [0]];
  for (let index = 0; index < subject.length; starts.push(index)) {
    const character = byCodePoint ? Number(subject.codePointAt(index)) : subject.charCodeAt(index);
    characters.push(character);
    index += character > 0xffff ? 2 : 1;
  }
  return { subject, byCodePoint, characters, starts };
}

/** @param {{ parser: string, semantics: string }} files what `buildModel` returns */
export function loadModel(files) {
  const parser = loadParser(files.parser);
  const unicode = unicodeData(parser);
  // If it saw `process`, the runtime of js_of_ocaml would take over its uncaught errors.
  const global = Object.create(globalThis, { process: { value: undefined } });
  const module = { exports: /** @type {Record<string, any>} */ ({}) };
  vm.compileFunction(fs.readFileSync(files.semantics, 'utf8'), ['module', 'globalThis'])(module, global);
  let input = decode('', false);

  /**
   * Calls a search of the model's, which counts characters, with code units.
   * @param {{ subject: string, byCodePoint: boolean, start: number }} request
   * @param {(characters: number[], start: number) => number[] | string | null} search
   */
  function inCodeUnits({ subject, byCodePoint, start }, search) {
    if (input.subject !== subject || input.byCodePoint !== byCodePoint) input = decode(subject, byCodePoint);
    const { characters, starts } = input;
    // The character that the code unit belongs to.
    let index = start > subject.length ? characters.length + 1 : Math.min(start, characters.length);
    while (starts[index] > start) index--;
    const result = search(characters, index);
    if (typeof result === 'string') throw new Error(`the model ends in the fault ${result}`);
    return result && Array.from(result, (end) => (end < 0 ? end : starts[end]));
  }

  return {
    unicode,
    parser,

    /**
     * Returns undefined for a syntax error. Equal results stand for patterns that differ only in spelling.
     * @param {string} source
     * @param {string} letters valid flags
     */
    parse(source, letters) {
      const flags = [...letters].reduce((bits, letter) => bits | (1 << LETTERS.indexOf(letter)), 0);
      const tree = parser.parse(source, flags);
      return tree === 'null' ? undefined : { tree, flags, byCodePoint: letters.includes('u') || letters.includes('v') };
    },

    /** @param {{ tree: string, flags: number, byCodePoint: boolean }} parsed */
    compile({ tree, flags, byCodePoint }) {
      const { hasNoEarlyErrors, search } = module.exports.compile(unicode, JSON.parse(tree), flags);
      return {
        /** @type {boolean} */
        hasNoEarlyErrors,
        /**
         * Null, or the start and the end of each group in code units: the whole match first, and -1 for undefined.
         * @param {string} subject
         * @param {number} start
         * @param {boolean} sticky
         * @returns {number[] | null}
         */
        search: (subject, start, sticky) =>
          inCodeUnits({ subject, byCodePoint, start }, (characters, index) => search(characters, sticky, index)),
      };
    },

    /**
     * Calls each method of proofs/methods. The answers count characters, and `starts` converts them. The model has no
     * `lastIndex` inside a pair, so this also returns the one that it has taken for `wanted`.
     * @param {{ tree: string, flags: number, byCodePoint: boolean }} parsed
     * @param {string} subject
     * @param {number} wanted
     * @param {number} [limit] for `split`
     */
    callMethods({ tree, flags, byCodePoint }, subject, wanted, limit = -1) {
      const { characters, starts } = decode(subject, byCodePoint);
      starts.push(subject.length + 1);
      const index = starts.findLastIndex((start) => start <= wanted);
      const answers = module.exports.callMethods(unicode, JSON.parse(tree), flags, characters, index, limit);
      return { answers, starts, lastIndex: starts[index] };
    },

    /**
     * As `compile`, for the compiler and the machine of proofs/engine.
     * @param {{ tree: string, flags: number, byCodePoint: boolean }} parsed
     */
    compileToBytecode({ tree, flags, byCodePoint }) {
      const compiled = module.exports.compileToBytecode(unicode, JSON.parse(saturateCounts(tree)), flags);
      return {
        /** @type {() => Record<string, any>[]} Each `class` is a test of membership. */
        instructions: compiled.instructions,
        /** @type {() => number | null} This and the next are null if they do not fit in 32 bits. */
        stepsPerState: compiled.stepsPerState,
        /** @type {() => number | null} */
        stepsPerCharacter: compiled.stepsPerCharacter,
        /**
         * `ends` is as above, if the machine has finished within `mostSteps`.
         * @param {string} subject
         * @param {number} start
         * @param {{ sticky: boolean, memoize: boolean, mostSteps: number }} options
         */
        run(subject, start, { sticky, memoize, mostSteps }) {
          let [steps, isFinished] = [0, false];
          const ends = inCodeUnits({ subject, byCodePoint, start }, (characters, index) => {
            const outcome = compiled.run(characters, sticky, index, memoize, mostSteps);
            ({ steps, isFinished } = outcome);
            return outcome.ends;
          });
          return { steps, isFinished, ends };
        },
      };
    },
  };
}
