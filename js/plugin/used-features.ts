// Which of the features that `regexact/auto` can test a pattern uses. The version of Unicode is not worked out.
import { parse } from '../entries/tools.js';
import type { Node } from '../tools.js';
import type { Feature } from './api.js';

export function featuresOf(source: string, flags: string): Feature[] {
  const features = new Set<Feature>(flags.includes('v') ? ['unicodeSets'] : []);
  const names = new Set<string>();
  const pending: Node[] = [parse(source, flags)];
  for (const node of pending) {
    // The links that lead back up or across the tree are not enumerable.
    for (const child of Object.values(node).flat()) if (child?.type !== undefined) pending.push(child);
    if (node.type === 'Modifiers') features.add('modifiers');
    if (node.type === 'Assertion' && node.kind === 'lookbehind') features.add('lookbehind');
    if (node.type === 'CapturingGroup' && node.name !== null) {
      if (names.has(node.name)) features.add('duplicateNames');
      names.add(node.name);
    }
  }
  return [...features];
}
