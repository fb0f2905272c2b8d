// One classic script for a page or a worker. If it cannot install, it says why, and the host's RegExp stays as it is.
import { LimitError, Regexact, analyze, install, trace, uninstall } from './index.js';

Object.assign(globalThis, { regexact: { install, uninstall, Regexact, LimitError, analyze, trace } });

try {
  install();
} catch (error) {
  console.error((error as Error).message);
}
