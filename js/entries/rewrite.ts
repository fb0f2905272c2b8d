// A file of its own, so that the plugins and webpack's loader share one copy of it.
export { rewrite } from '../plugin/rewrite.js';
export { replaceMarks } from '../plugin/marks.js';
