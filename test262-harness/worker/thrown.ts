// What a test has thrown. The script for shells uses this too, so it needs nothing beyond ES5.
import type { Thrown } from '../engines/protocol.js';

var LONGEST_MESSAGE = 300;
var defineProperty = Object.defineProperty;

/** Test262's own error has no stack. Its constructor sets the message, so a setter can add one. */
export function addStacks(global: Record<string, unknown>): void {
  var prototype = (global.Test262Error as ErrorConstructor | undefined)?.prototype;
  if (prototype === undefined) return;
  defineProperty(prototype, 'message', {
    configurable: true,
    set: function (value) {
      defineProperty(this, 'message', { value, writable: true, enumerable: true, configurable: true });
      defineProperty(this, 'stack', { value: new Error().stack, writable: true, configurable: true });
    },
  });
}

export function describe(thrown: unknown, phase: Thrown['phase']): Thrown {
  try {
    var error = Object(thrown);
    return {
      phase,
      type: String(error.constructor?.name),
      message: String(error.message ?? thrown).slice(0, LONGEST_MESSAGE),
      stack: typeof error.stack === 'string' ? error.stack : '',
    };
  } catch {
    return { phase, type: 'unknown', message: 'the thrown value cannot be read', stack: '' };
  }
}
