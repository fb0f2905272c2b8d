// The patterns in one file.
import type { Node } from '@babel/types';
import { type Value, evaluate, isPattern, isRegExpCall } from './constants.js';
import type { Scan } from './model.js';
import { parseFile } from './parse.js';
import { findNodes } from './scopes.js';

export function scan(file: string): Scan | { failure: string } {
  const program = parseFile(file);
  if ('failure' in program) return program;
  const sites = findNodes(program, (node) => node.type === 'RegExpLiteral' || isRegExpCall(node));
  const found: Scan = { patterns: [], dynamic: [] };
  const known = new Map<Node, Value>();
  let patternEnd = 0;
  for (const site of sites.toSorted((first, second) => first.node.start! - second.node.start!)) {
    // A literal inside a constant call is only a part of that call's pattern, and never runs by itself.
    if (site.node.start! < patternEnd) continue;
    const { line, column } = site.node.loc!.start;
    const value = evaluate(site, known);
    if (isPattern(value)) {
      found.patterns.push({ ...value, line, column: column + 1 });
      patternEnd = site.node.end!;
    } else found.dynamic.push({ line, column: column + 1 });
  }
  return found;
}
