import type { Analysis } from '../api.js';
import { compile, withCompiled } from '../engine/engine.js';
import { parseFlags } from '../flags.js';
import { defaultSettings } from '../shim/constructor.js';
import { type Pattern, patternFor } from '../shim/pattern.js';
import { requireString } from './arguments.js';

export function checkedPattern(source: unknown, flags: unknown = ''): Pattern {
  return compile(
    patternFor(requireString('source', source), parseFlags(requireString('flags', flags)), defaultSettings),
  );
}

export function analyze(source: string, flags?: string): Analysis {
  const pattern = checkedPattern(source, flags);
  return withCompiled(pattern, (instance) => {
    const stepsPerUnit = instance.exports.analyze(pattern.index);
    const reply = instance.reply();
    return { growth: reply.number() === 1 ? 'linear' : 'polynomial', stepsPerUnit, reason: reply.text() };
  });
}
