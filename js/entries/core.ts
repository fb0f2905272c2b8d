// The one copy of the engine and its state, which every other entry of the package loads.
export { LimitError } from '../errors.js';
export { configure, install, isInstalled, statistics, uninstall, withBudget, withLimits } from '../shim/install.js';
export { Regexact } from '../shim/regexact.js';
export { analyze } from '../tools/analyze.js';

// The rest is for those entries, and for the tests.
export { copy } from '../engine/copy.js';
export { errorOf } from '../engine/failures.js';
export { Instance } from '../engine/instance.js';
export { installAsConfigured, installer } from '../shim/install.js';
export { newStandIn, shareStatics } from '../shim/stand-ins.js';
export { checkEngine, checkLimit, checkTimeLimit } from '../options.js';
export { checkedPattern } from '../tools/analyze.js';
export { requireString } from '../tools/arguments.js';
export { workDone, takeCoverage } from '../tools/internals.js';
