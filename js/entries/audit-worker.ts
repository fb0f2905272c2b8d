// The threads of `regexact audit`.
import { parentPort, workerData } from 'node:worker_threads';
import { type Request, perform } from '../audit/jobs.js';

// Where the host gives no threads, the command loads this file and calls it.
export { perform };

// The ESLint rule has the text already.
export { scanText } from '../audit/scan.js';

if (workerData === 'audit') {
  const port = parentPort!;
  port.on('message', (request: Request) => port.postMessage(perform(request)));
  port.postMessage('ready');
}
