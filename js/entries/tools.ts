// regexact/tools. It has a WebAssembly module of its own, and shares no state with the engine.
export { audit } from '../tools/module/audit.js';
export { diff } from '../tools/module/diff.js';
export { parse } from '../tools/module/parse.js';
