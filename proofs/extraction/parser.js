// Calls the module that the crate in parser/ is built into.
import fs from 'node:fs';

/** @typedef {{ kind: string, ranges: [number, number][], strings: number[][] }} Property */

/** @param {string} file */
export function loadParser(file) {
  /** @type {Record<string, any>} */
  const module = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
  /** @param {number} length */
  const answer = (length) => Buffer.from(module.memory.buffer, module.answer_buffer(), length).toString();
  /** @param {string} source */
  function write(source) {
    const start = module.source_buffer(source.length);
    Buffer.from(module.memory.buffer, start).write(source, 'utf16le');
  }
  return {
    /**
     * The tree as JSON, which is `null` for a syntax error.
     * @param {string} source
     * @param {number} flags
     */
    parse(source, flags) {
      write(source);
      return answer(module.parse(flags));
    },
    /**
     * The instructions that the Rust emits, or null for a syntax error.
     * @param {string} source
     * @param {number} flags
     * @returns {Record<string, any>[] | null}
     */
    program(source, flags) {
      write(source);
      return JSON.parse(answer(module.program(flags)));
    },
    /** @type {(number: number) => Property | null} */
    property: (number) => JSON.parse(answer(module.property(number))),
  };
}
