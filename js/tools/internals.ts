// What the command line, the tests and the benchmark need beyond the public API. The package does not export it.
import { currentInstance } from '../engine/engine.js';
import { meter } from '../engine/meter.js';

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
