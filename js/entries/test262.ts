// The runner of `regexact test262` and of `npm run test262`.
export { readMetadata } from '../cli/test262/metadata.js';
export { run } from '../cli/test262/run.js';
export { HELP, OPTIONS } from '../cli/test262/usage.js';
