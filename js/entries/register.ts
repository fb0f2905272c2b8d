// node --import regexact/register app.js
import type { Options } from '../api.js';
import { checkEngine, checkLimit, install } from './core.js';

const options: Options = {};

/** Anything but plain digits stays text, for the error to show. */
function limit(name: string, text: string): number {
  const isNumber = text === 'Infinity' || [...text].every((character) => character >= '0' && character <= '9');
  return checkLimit(name, isNumber ? Number(text) : text);
}

// A bundle for the browser has no variables.
const variables = typeof process === 'object' ? process.env : {};

for (const name of Object.keys(variables)) {
  const text = name.startsWith('REGEXACT_') ? variables[name]?.trim() : undefined;
  if (!text) continue;
  if (name === 'REGEXACT_ENGINE') {
    checkEngine(name, text);
    options.engine = text as Options['engine'];
  } else if (name === 'REGEXACT_STEP_LIMIT') {
    options.stepLimit = limit(name, text);
  } else if (name === 'REGEXACT_MEMORY_LIMIT') {
    options.memoryLimit = limit(name, text);
  } else {
    throw new TypeError(
      `regexact: ${name} is unknown; there are REGEXACT_ENGINE, REGEXACT_STEP_LIMIT and REGEXACT_MEMORY_LIMIT`,
    );
  }
}

install(options);
