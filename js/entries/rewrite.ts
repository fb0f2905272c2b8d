// A file of its own, so that the plugins and webpack's loader share one copy of the parser of JavaScript.
export { rewrite } from '../plugin/rewrite.js';
