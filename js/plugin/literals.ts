// Which literals become calls to the patched constructor, for the Babel plugin and for the bundlers' plugins.
import type { Node } from '@babel/types';

/**
 * Whether a literal may use syntax from after ES2017, or Unicode data that an older host lacks. It errs towards yes,
 * which does no harm.
 */
export function isNewer(source: string, flags: string): boolean {
  if ([...'dsv'].some((flag) => flags.includes(flag))) return true;
  if (flags.includes('u') && (source.includes('\\p') || source.includes('\\P'))) return true;
  return source
    .split('(?')
    .slice(1)
    .some((rest) => rest !== '' && '<-ims'.includes(rest[0]));
}

/** `require.context(…)` and `import.meta.webpackContext(…)` never run. webpack reads their literals while it builds. */
export function isForBundler(node: Node): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  const { object, property } = node.callee;
  if (property.type !== 'Identifier') return false;
  if (object.type === 'MetaProperty') return property.name === 'webpackContext';
  return object.type === 'Identifier' && object.name === 'require' && property.name === 'context';
}
