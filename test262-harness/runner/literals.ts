// The host parses literals, so each must become a call of the constructor to reach the engine under test.
import { readLiterals } from '../../js/entries/sources.js';
import { LITERAL_CONSTRUCTOR, type Script } from '../engines/protocol.js';

/** Every line keeps its number. Throws if the code cannot be parsed. */
export function rewriteLiterals(name: string, code: string): Script {
  const { literals } = readLiterals(code, 'test.js');
  let [rewritten, copied] = ['', 0];
  for (const { source, flags, start, end } of literals) {
    rewritten += `${code.slice(copied, start)} new ${LITERAL_CONSTRUCTOR}(${JSON.stringify(source)}, ${JSON.stringify(flags)})`;
    copied = end;
  }
  return {
    name,
    code: rewritten + code.slice(copied),
    literals: literals.map(({ source, flags }) => ({ source, flags })),
  };
}
