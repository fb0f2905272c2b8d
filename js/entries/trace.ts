// A file of its own, so that a program that only installs the engine neither loads nor bundles the sentences.
export { trace, traceAt } from '../tools/trace/index.js';
