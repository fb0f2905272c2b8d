// The runner of `regexact test262` and of `npm run test262`.
export { readMetadata } from '../../test262-harness/runner/metadata.js';
export { run } from '../../test262-harness/runner/run.js';
export { HELP, OPTIONS } from '../../test262-harness/runner/usage.js';
