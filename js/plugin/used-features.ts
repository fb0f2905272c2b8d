// Which of the features that `regexact/auto` can test a pattern uses. The version of Unicode is not worked out.
import { parse } from '../entries/tools.js';
import type { Node } from '../tools.js';
import type { Feature } from './api.js';
import { nodesUnder } from './scan.js';

/** These lead back up or across the tree. */
const LINKS = ['parent', 'references', 'resolved'];

export function featuresOf(source: string, flags: string): Feature[] {
  const features = new Set<Feature>(flags.includes('v') ? ['unicodeSets'] : []);
  const names = new Set<string>();
  for (const node of nodesUnder<Node>(parse(source, flags), LINKS)) {
    if (node.type === 'Modifiers') features.add('modifiers');
    if (node.type === 'Assertion' && node.kind === 'lookbehind') features.add('lookbehind');
    if (node.type === 'CapturingGroup' && node.name !== null) {
      if (names.has(node.name)) features.add('duplicateNames');
      names.add(node.name);
    }
  }
  return [...features];
}
