// The quick way through a program, for those who only rewrite its literals.
import type { Node } from '@babel/types';
import { isForBundler } from '../plugin/literals.js';
import { extensionOf } from './files.js';
import type { Range, Written } from './model.js';
import { parseProgram } from './parse.js';
import { forEachChild } from './tree.js';

export interface Outline {
  /** As they are written, in order, but for those that the bundler itself reads. */
  literals: (Written & Range)[];
  /** Whether it has `import`, `export` or a top-level `await`. */
  isModule: boolean;
  /** Whether it has an `export` that is not marked as a type. */
  hasExports: boolean;
  /** Where a first statement can go: after any `#!` line and any `'use strict'`. */
  start: number;
}

function exportsValue(node: Node): boolean {
  if ('exportKind' in node && node.exportKind === 'type') return false;
  if (node.type === 'ExportNamedDeclaration' && !node.declaration) return node.specifiers.some(exportsValue);
  return node.type.startsWith('Export') || node.type === 'TSExportAssignment';
}

/** Throws if the text is in no dialect of JavaScript. */
export function readLiterals(code: string, file: string): Outline {
  const program = parseProgram(code, extensionOf(file));
  const [literals, pending]: [Outline['literals'], Node[]] = [[], [program]];
  for (let node; (node = pending.pop());) {
    if (node.type === 'RegExpLiteral')
      literals.push({ source: node.pattern, flags: node.flags, start: node.start!, end: node.end! });
    if (!isForBundler(node)) forEachChild(node, (child) => pending.push(child));
  }
  return {
    literals: literals.toSorted((left, right) => left.start - right.start),
    isModule: program.sourceType === 'module',
    hasExports: program.body.some(exportsValue),
    start: program.directives.at(-1)?.end ?? /^\ufeff?#!.*[^]?/.exec(code)?.[0].length ?? 0,
  };
}
