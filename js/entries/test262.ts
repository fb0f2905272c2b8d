// What `regexact test262`, `npm run test262` and `regexact fuzz` run.
export { fuzz } from '../../test262-harness/fuzz/run.js';
export { modesOf, readMetadata } from '../../test262-harness/runner/metadata.js';
export { run } from '../../test262-harness/runner/run.js';
export { HELP, OPTIONS } from '../../test262-harness/runner/usage.js';
