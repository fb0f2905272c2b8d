// The quick way through a program, for those who only rewrite its literals.
import type { Node } from '@babel/types';
import { extensionOf } from './files.js';
import type { Range, Written } from './model.js';
import { parseProgram } from './parse.js';
import { forEachChild } from './tree.js';

export interface Outline {
  /** As they are written, in order. */
  literals: (Written & Range)[];
  /** Whether it has `import`, `export` or a top-level `await`. */
  isModule: boolean;
  /** Whether it is no module, and names `require`, `module` or `exports`. */
  isCommonJs: boolean;
  /** Where a first statement can go: after any `#!` line and any `'use strict'`. */
  start: number;
}

/** Throws if the text is in no dialect of JavaScript. */
export function readLiterals(code: string, file: string): Outline {
  const program = parseProgram(code, extensionOf(file));
  const [literals, pending]: [Outline['literals'], Node[]] = [[], [program]];
  let namesCommonJs = false;
  for (let node; (node = pending.pop());) {
    if (node.type === 'RegExpLiteral')
      literals.push({ source: node.pattern, flags: node.flags, start: node.start!, end: node.end! });
    else if (node.type === 'Identifier') namesCommonJs ||= ['require', 'module', 'exports'].includes(node.name);
    forEachChild(node, (child) => pending.push(child));
  }
  const isModule = program.sourceType === 'module';
  return {
    literals: literals.toSorted((left, right) => left.start - right.start),
    isModule,
    isCommonJs: !isModule && namesCommonJs,
    start: program.directives.at(-1)?.end ?? /^\ufeff?#!.*[^]?/.exec(code)?.[0].length ?? 0,
  };
}
