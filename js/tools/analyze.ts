import type { Analysis } from '../api.js';
import { compile, withCompiled } from '../engine/engine.js';
import { parseFlags } from '../flags.js';
import { SavedTypeError } from '../intrinsics.js';
import { defaultSettings } from '../shim/constructor.js';
import { type Pattern, patternFor } from '../shim/pattern.js';

export function requireString(name: string, value: unknown): string {
  if (typeof value !== 'string')
    throw new SavedTypeError(`regexact: ${name} must be a string, but is of type ${typeof value}`);
  return value;
}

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
