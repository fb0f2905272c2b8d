// The processes of `regexact test262`. The file is small, because the user's engine needs a new process for each run.
import { serve } from '../../test262-harness/worker/serve.js';

// For the worker that runs the model, and for the tests.
export { serve };
export { patcher } from '../../test262-harness/worker/patch.js';
export { createRealm } from '../../test262-harness/worker/realm.js';

if (process.argv[2] === 'serve') serve();
