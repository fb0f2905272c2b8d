// Patterns that read up to a terminator, as lexers for comments, strings and tags do. The terminator is missing, or last.
import { flat } from '../data.js';

const LENGTH = 60_000;

/** @type {(pattern: RegExp, piece: string, end?: string) => () => import('../data.js').Workload} */
function scan(pattern, piece, end = '') {
  return () => ({
    prepare: (round) => flat(`<?${piece.repeat(LENGTH / piece.length)}${round}${end}`),
    // Only the first of the ten texts has the whole terminator.
    run: (/** @type {string} */ text) =>
      Array.from({ length: 10 }, (_, cut) => pattern.test(text.slice(0, text.length - cut))),
  });
}

/** @type {import('../data.js').Suite} */
export default () => ({
  'lazy, first character frequent': scan(/^<\?[\s\S]*?\?>/, 'a<? '),
  'lazy, first character rare': scan(/^<\?[\s\S]*?-->/, 'plain words ', '-->'),
  'lazy, to a lookahead': scan(/^<\?[^]*?(?=end|$)/, 'plain here '),
  'tempered dot': scan(/^(?:(?!-->)[^])*-->/, 'plain - words ', '-->'),
  'string with escapes': scan(/^(?:[^"\\]|\\.)*"/, 'plain \\n words ', '"'),
  'unrolled comment': scan(/^<\?[^*]*\*+(?:[^/*][^*]*\*+)*\//, ' * a line of it\n', '*/'),
});
