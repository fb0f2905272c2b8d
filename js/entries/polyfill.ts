// One classic script for a page or a worker. If it cannot install, it says why, and the host's RegExp stays as it is.
import * as api from './index.js';

Object.assign(globalThis, { regexact: { ...api } });

try {
  api.install();
} catch (error) {
  console.error((error as Error).message);
}
