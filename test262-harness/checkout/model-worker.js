// The runner's worker, with every match made by the model. It works in a thread, which can have a far larger stack.
import { createRequire } from 'node:module';
import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { prepareForLongSubjects } from '../../proofs/extraction/model.js';
import { modelSearcher } from './model.js';

if (isMainThread) {
  const [parser, semantics] = process.argv.slice(2);
  const { stdin } = new Worker(new URL(import.meta.url), {
    workerData: { parser, semantics },
    resourceLimits: prepareForLongSubjects(),
    stdin: true,
  });
  if (stdin) process.stdin.pipe(stdin);
  process.stdin.on('end', () => process.exit());
} else {
  /** @type {typeof import('../../js/entries/test262-worker.js')} */
  const { serve } = createRequire(import.meta.url)('../../dist/test262-worker.cjs');
  serve(modelSearcher(workerData));
}
