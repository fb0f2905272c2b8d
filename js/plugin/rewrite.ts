// The change that every bundler's plugin makes to a module: its newer literals become calls, and the patch may go first.
import MagicString, { type SourceMap } from 'magic-string';
import { analyze } from '../entries/core.js';
import { readLiterals } from '../entries/sources.js';
import type { Outline } from '../sources/literals.js';
import type { Written } from '../sources/model.js';
import { positionsIn } from '../sources/text.js';
import { isNewer } from './literals.js';
import type { Settings } from './options.js';
import { featuresOf } from './used-features.js';

/** A literal that must stop the build. Lines count from 1, and columns from 0. */
export interface Problem {
  message: string;
  line: number;
  column: number;
}

export interface Rewritten {
  /** Undefined if the module stays as it is. */
  output?: { code: string; map: SourceMap };
  /** Whether a literal with newer syntax has become a call. */
  needsPatch?: boolean;
  hasExports?: boolean;
  problem?: Problem;
  warning?: string;
}

function complaintAbout({ source: pattern, flags }: Written, { needs }: Settings): string | undefined {
  try {
    analyze(pattern, flags);
    if (needs === undefined || !isNewer(pattern, flags)) return undefined;
    const untested = featuresOf(pattern, flags).filter((feature) => !needs.includes(feature));
    if (untested.length === 0) return undefined;
    return `/${pattern}/${flags} needs ${untested.join(' and ')}, which the option auto of regexact does not list`;
  } catch (error) {
    return (error as Error).message;
  }
}

/** `prologue` gives a statement to run before the module's own, or none. */
export function rewrite(
  code: string,
  file: string,
  settings: Settings,
  prologue?: (outline: Outline, needsPatch: boolean) => string | undefined,
): Rewritten {
  let found: Outline;
  let warning: string | undefined;
  try {
    found = readLiterals(code, file);
  } catch (error) {
    warning = `regexact cannot parse ${file}, so its literals stay as they are: ${(error as Error).message}`;
    found = { literals: [], isModule: true, hasExports: false, start: 0 };
  }

  const text = new MagicString(code);
  // A literal ignores any variable named RegExp. The patch reaches the constructor of every literal.
  const constructor = code.includes('RegExp') ? '(/(?:)/.constructor)' : 'RegExp';
  for (const literal of found.literals) {
    const message = complaintAbout(literal, settings);
    if (message !== undefined) {
      const { line, column } = positionsIn(code)(literal.start);
      return { problem: { message, line, column: column - 1 } };
    }
    if (!settings.all && !isNewer(literal.source, literal.flags)) continue;
    const call = `new ${constructor}(${JSON.stringify(literal.source)}, ${JSON.stringify(literal.flags)})`;
    // The mark lets a bundler drop the call where it would have dropped the literal. After `new` it would be misplaced.
    const followsNew = code.slice(0, literal.start).trimEnd().endsWith('new');
    text.update(literal.start, literal.end, followsNew ? call : `/* @__PURE__ */ ${call}`);
  }
  const needsPatch = found.literals.some(({ source, flags }) => isNewer(source, flags));
  const first = prologue?.(found, needsPatch);
  if (first !== undefined) text.appendLeft(found.start, `${found.start > 0 ? ';' : ''}${first}`);

  const { hasExports } = found;
  if (!text.hasChanged()) return { hasExports, warning };
  const map = text.generateMap({ source: file, includeContent: true, hires: 'boundary' });
  return { output: { code: text.toString(), map }, needsPatch, hasExports, warning };
}
