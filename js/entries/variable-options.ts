// The options that the `REGEXACT_*` variables give a preload.
import type { Options } from '../api.js';
import { checkEngine, checkLimit, checkTimeLimit } from './core.js';
import { readDecimal } from './decimal.js';
import { variablesWith } from './variables.js';
import { warnOfLimit, warnOfRunaway } from './warning.js';

const READERS: Record<string, (name: string, text: string) => Options> = {
  REGEXACT_ENGINE(name, text) {
    checkEngine(name, text);
    return { engine: text as Options['engine'] };
  },
  REGEXACT_STEP_LIMIT: (name, text) => ({ stepLimit: checkLimit(name, readDecimal(text)) }),
  REGEXACT_TIME_LIMIT: (name, text) => ({ timeLimit: checkTimeLimit(name, readDecimal(text)) }),
  REGEXACT_MEMORY_LIMIT: (name, text) => ({ memoryLimit: checkLimit(name, readDecimal(text)) }),
  // The audit and the shield read this one.
  REGEXACT_CACHE: () => ({}),
  REGEXACT_REPORT(name, text) {
    if (text !== '0' && text !== '1') throw new RangeError(`regexact: ${name} must be 1 or 0, but is '${text}'`);
    return text === '1' ? { onRunaway: warnOfRunaway, onLimit: warnOfLimit } : {};
  },
};

const KNOWN = Object.keys(READERS);

export function optionsOfVariables(): Options {
  const options: Options = {};
  for (const [name, text] of variablesWith('REGEXACT_', KNOWN)) {
    if (!KNOWN.includes(name)) throw new TypeError(`regexact: ${name} is unknown; there are ${KNOWN.join(', ')}`);
    Object.assign(options, READERS[name](name, text));
  }
  return options;
}
