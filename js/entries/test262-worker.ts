// The processes of `regexact test262`. The file is small, because the user's engine needs a new process for each run.
import { serve } from '../cli/test262/worker/serve.js';

// For the worker that runs the model, and for the tests.
export { serve };
export { patcher } from '../cli/test262/worker/patch.js';
export { createRealm } from '../cli/test262/worker/realm.js';

if (process.argv[2] === 'serve') serve();
