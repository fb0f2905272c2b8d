// Starts the file that explains a failure in a shell. It needs ES2015, so it is apart from the rest.
export { watch } from '../../test262-harness/worker/watch.js';
