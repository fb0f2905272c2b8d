// Calls the module that the crate in parser/ is built into.
import fs from 'node:fs';

/** @typedef {{ kind: string, ranges: [number, number][], strings: number[][] }} Property */

/** @param {string} file */
export function loadParser(file) {
  /** @type {Record<string, any>} */
  const module = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
  /** @param {number} length */
  const answer = (length) => Buffer.from(module.memory.buffer, module.answer_buffer(), length).toString();
  return {
    /**
     * The tree as JSON, which is `null` for a syntax error.
     * @param {string} source
     * @param {number} flags
     */
    parse(source, flags) {
      const start = module.source_buffer(source.length);
      Buffer.from(module.memory.buffer, start).write(source, 'utf16le');
      return answer(module.parse(flags));
    },
    /** @type {(number: number) => Property | null} */
    property: (number) => JSON.parse(answer(module.property(number))),
  };
}
