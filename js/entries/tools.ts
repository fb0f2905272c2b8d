// regexact/tools. It has a WebAssembly module of its own, and shares no state with the engine.
export { parse } from '../tools/module/parse.js';
