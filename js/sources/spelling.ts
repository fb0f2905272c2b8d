// One spelling for each pattern, so that `/a\/b/gi` and `RegExp('a/b', 'ig')` count as the same.
import type { Written } from './model.js';

const LINE_ENDS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\u2028': '\\u2028', '\u2029': '\\u2029' };

/** Escapes the slashes and line ends that would end a literal, as the property `source` does. */
export function asInLiteral({ source, flags }: Written): Written {
  let [escaped, isInClass] = ['', false];
  for (let index = 0; index < source.length; index++) {
    const unit = source[index];
    if (unit === '[' || unit === ']') isInClass = unit === '[';
    if (unit === '\\') escaped += unit + source.charAt(++index);
    else escaped += unit === '/' && !isInClass ? '\\/' : (LINE_ENDS[unit] ?? unit);
  }
  return { source: escaped || '(?:)', flags: [...flags].toSorted().join('') };
}
