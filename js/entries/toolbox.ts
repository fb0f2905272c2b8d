// The tools. They have a WebAssembly module of their own, and share no state with the engine.
export { audit } from '../tools/module/audit.js';
export { diff } from '../tools/module/diff.js';
export { parse } from '../tools/module/parse.js';

// The rest is for the command line.
export { compareShortTexts } from '../tools/module/diff.js';
