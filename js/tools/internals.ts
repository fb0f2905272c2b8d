// What the command line, the tests and the benchmark need beyond the public API. The package does not export it.
import { currentInstance } from '../engine/engine.js';
import { Instance } from '../engine/instance.js';
import { meter } from '../engine/meter.js';
import { parseFlags } from '../flags.js';

/** Code points that stand for all, as far as two patterns can tell. */
export function alphabet(first: RegExp, second: RegExp): number[] {
  const instance = new Instance();
  [first, second].forEach(({ source, flags }, handle) => instance.compile(handle, source, parseFlags(flags)));
  instance.exports.alphabet(0, 1);
  return instance.reply().numbers();
}

/**
 * All the work so far: the steps and the instructions built in the present instance, and the units that were ever copied
 * and compared. And the generated modules in use.
 */
export function workDone(): Record<'steps' | 'built' | 'copied' | 'compared' | 'modules', number> {
  const { exports } = currentInstance();
  const { copied, compared } = meter;
  return { steps: exports.total_steps(), built: exports.total_built(), copied, compared, modules: exports.modules() };
}

/** The ids of the steps that the reference engine has reached since the last call. The first call starts the count. */
export function takeCoverage(): string[] {
  const instance = currentInstance();
  instance.exports.take_coverage();
  const reply = instance.reply();
  return reply.list(() => reply.text());
}
