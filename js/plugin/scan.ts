// What the plugins need to know of a module's text.
import path from 'node:path';
import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { Node, Program, RegExpLiteral } from '@babel/types';

export interface Scan {
  literals: RegExpLiteral[];
  /** Whether it has `import`, `export` or a top-level `await`. */
  isModule: boolean;
  /** Whether it is no module, and names `require`, `module` or `exports`. */
  isCommonJs: boolean;
  /** Where a first statement can go: after any `#!` line and any `'use strict'`. */
  start: number;
}

const OPTIONS: ParserOptions = {
  sourceType: 'unambiguous',
  // It is for the bundler to judge the rest of the program.
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  attachComment: false,
};

const PROPOSALS: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'sourcePhaseImports',
];

/** `<T>x` is a cast in TypeScript and a tag in JSX, and a bundler can be told to read any extension as either. */
function dialectsOf(file: string): ParserPlugin[][] {
  const typed: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  return ['.ts', '.cts', '.mts'].includes(path.extname(file)) ? typed : [['jsx'], ...typed.toReversed()];
}

function parseProgram(code: string, file: string): Program {
  const errors: unknown[] = [];
  for (const dialect of dialectsOf(file)) {
    try {
      const result = parse(code, { ...OPTIONS, plugins: [...dialect, ...PROPOSALS] });
      // By supplying semicolons the parser would misread another dialect.
      const misreading = result.errors?.find(({ reasonCode }) => reasonCode === 'MissingSemicolon');
      if (misreading === undefined) return result.program;
      errors.push(misreading);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

/** It keeps a stack of its own, since generated code can nest deeply. */
export function* nodesUnder<Item extends { type: string }>(root: Item, skippedKeys: string[]): Generator<Item> {
  const stack: unknown[] = [root];
  while (stack.length > 0) {
    const value = stack.pop();
    if (Array.isArray(value)) {
      for (const item of value) stack.push(item);
    } else if (typeof value === 'object' && value !== null && 'type' in value) {
      yield value as Item;
      for (const key in value) if (!skippedKeys.includes(key)) stack.push(value[key as keyof typeof value]);
    }
  }
}

/** Throws the parser's error if the text is in no dialect of JavaScript. */
export function scan(code: string, file: string): Scan {
  const program = parseProgram(code, file);
  const literals: RegExpLiteral[] = [];
  let namesCommonJs = false;
  for (const node of nodesUnder<Node>(program, [])) {
    if (node.type === 'RegExpLiteral') literals.push(node);
    else if (node.type === 'Identifier') namesCommonJs ||= ['require', 'module', 'exports'].includes(node.name);
  }
  const isModule = program.sourceType === 'module';
  return {
    literals: literals.toSorted((left, right) => left.start! - right.start!),
    isModule,
    isCommonJs: !isModule && namesCommonJs,
    start: program.directives.at(-1)?.end ?? (program.interpreter ? program.interpreter.end! + 1 : 0),
  };
}
