// regexact/tools
export { audit, diff, parse } from './toolbox.js';
