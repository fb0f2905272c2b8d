// The reader of programs. It is a file of its own, so that all its users share one copy of the parser of JavaScript.
export { readLiterals } from '../sources/literals.js';
export { readSites } from '../sources/read.js';
