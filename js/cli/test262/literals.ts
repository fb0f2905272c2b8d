// The host parses literals, so each must become a call of the constructor to reach the engine under test.
import { parse } from '@babel/parser';
import type { Written } from '../command.js';
import { LITERAL_CONSTRUCTOR, type Script } from './protocol.js';

interface Token {
  type: { label?: string };
  start: number;
  end: number;
}

/** Every line keeps its number. Throws if the code cannot be parsed. */
export function rewriteLiterals(name: string, code: string): Script {
  // Babel would judge the flags itself. Any other error that it passes over, the host reports.
  const tokens = parse(code, { tokens: true, errorRecovery: true, attachComment: false }).tokens as Token[];
  const literals: Written[] = [];
  let [rewritten, copied] = ['', 0];
  for (const { start, end } of tokens.filter(({ type }) => type.label === 'regexp')) {
    const slash = code.lastIndexOf('/', end - 1);
    const [source, flags] = [code.slice(start + 1, slash), code.slice(slash + 1, end)];
    literals.push({ source, flags });
    rewritten += `${code.slice(copied, start)} new ${LITERAL_CONSTRUCTOR}(${JSON.stringify(source)}, ${JSON.stringify(flags)})`;
    copied = end;
  }
  return { name, code: rewritten + code.slice(copied), literals };
}
