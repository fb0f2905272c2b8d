// regexact/tools
export { audit, diff, parse, repair } from './toolbox.js';
