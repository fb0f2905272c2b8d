export { LimitError } from '../errors.js';
export { install, uninstall } from '../shim/install.js';
export { Regexact } from '../shim/regexact.js';
export { analyze } from '../tools/analyze.js';
export { trace } from '../tools/trace.js';
