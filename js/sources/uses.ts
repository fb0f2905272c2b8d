// What a program does with a pattern, as far as its file shows.
import type { Node } from '@babel/types';
import type { Use } from '../tools.js';
import { namesRegExp } from './constants.js';
import type { Site } from './model.js';
import { type Scoped, referencesTo } from './scopes.js';
import { isCall, isTypeNote, memberOf } from './tree.js';

const OF_PATTERNS = new Map<string | undefined, Use>([
  ['exec', 'exec'],
  ['test', 'test'],
]);

export const OF_STRINGS = new Map<string | undefined, Use>([
  ...['match', 'matchAll', 'replace', 'replaceAll', 'search'].map((name) => [name, 'exec'] as const),
  ['split', 'split'],
]);

export function startsStatement(at: Scoped): boolean {
  let around = at.parent;
  while (around?.node.start === at.node.start && around?.node.type !== 'ExpressionStatement') around = around?.parent;
  return around?.node.start === at.node.start;
}

function outsideTypes(at: Scoped): Scoped {
  while (at.parent && isTypeNote(at.parent.node)) at = at.parent;
  return at;
}

/** The call that consumes a value at once, with the object that it is called on if that is not the value. */
export function consumerOf(typed: Scoped): { use: Use; receiver?: Scoped } | undefined {
  const { node, parent } = outsideTypes(typed);
  if (parent === undefined) return undefined;
  if (isCall(parent.node) && parent.node.arguments[0] === node) {
    const { callee } = parent.node;
    const use = OF_STRINGS.get(memberOf(callee)?.name);
    if (use === undefined || !('object' in callee)) return undefined;
    return { use, receiver: { ...parent, node: callee.object as Node, parent: { ...parent, node: callee, parent } } };
  }
  const [use, call] = [OF_PATTERNS.get(memberOf(parent.node)?.name), parent.parent?.node];
  const isCalled =
    call && isCall(call) && call.callee === parent.node && (parent.node as { object: Node }).object === node;
  return use && isCalled ? { use } : undefined;
}

function isQuoted(at: Scoped): boolean {
  const around = outsideTypes(at).parent?.node;
  if (around === undefined || around.type === 'TemplateLiteral' || around.type === 'BinaryExpression')
    return around !== undefined;
  if (around.type === 'VariableDeclarator') return around.id.type !== 'Identifier';
  const isCopied = 'callee' in around && namesRegExp(around.callee, at.scope);
  return isCopied || memberOf(around)?.name === 'source' || memberOf(around)?.name === 'toString';
}

function resetsLastIndex(at: Scoped): boolean {
  const method = consumerOf(at)?.receiver?.parent?.node;
  return method !== undefined && memberOf(method)?.name !== 'matchAll';
}

export function usesOf(at: Scoped): Pick<Site, 'uses' | 'escapes' | 'isQuoted' | 'startsAtZero'> {
  const { node, parent } = outsideTypes(at);
  const isHeld = parent?.node.type === 'VariableDeclarator' && parent.node.init === node;
  const references = isHeld ? referencesTo((parent.node as { id: Node }).id, parent.scope) : undefined;
  const isExported = isHeld && parent.parent?.parent?.node.type === 'ExportNamedDeclaration';
  const uses = (references ?? [at])
    .filter((it) => memberOf(it.parent?.node ?? it.node)?.name !== 'lastIndex')
    .map((it) => consumerOf(it)?.use);
  return {
    uses: [...new Set(uses)].filter((use) => use !== undefined),
    startsAtZero: references ? !isExported && references.every(resetsLastIndex) : consumerOf(at) !== undefined,
    isQuoted: (references ?? [at]).some(isQuoted),
    escapes: isExported || uses.length === 0 || uses.includes(undefined),
  };
}
