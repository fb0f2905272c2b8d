// The tools. They have a WebAssembly module of their own, and share no state with the engine.
export { audit, repair } from '../tools/module/audit.js';
export { diff } from '../tools/module/diff.js';
export { parse } from '../tools/module/parse.js';

// The rest is for the command line and the shield.
export { longestQuickText } from '../tools/module/audit.js';
export { compareShortTexts } from '../tools/module/diff.js';
