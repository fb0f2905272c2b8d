// Walks a syntax tree, and reads the shapes that several parts look for.
import type { Node } from '@babel/types';

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // Most nodes are of these types, and looking through a node's keys is slow.
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'ThisExpression':
      return;
    case 'MemberExpression':
      return (visit(node.object), visit(node.property));
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      return (visit(node.left), visit(node.right));
    case 'CallExpression':
      return (visit(node.callee), node.arguments.forEach(visit));
    case 'BlockStatement':
      return node.body.forEach(visit);
    case 'ExpressionStatement':
      return visit(node.expression);
    case 'VariableDeclaration':
      return node.declarations.forEach(visit);
  }
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || key === 'loc') continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item);
    } else if (isNode(value)) visit(value);
  }
}

export const isTypeNote = (node: Node): node is Node & { expression: Node } =>
  node.type === 'TSAsExpression' ||
  node.type === 'TSNonNullExpression' ||
  node.type === 'TSSatisfiesExpression' ||
  node.type === 'TSTypeAssertion' ||
  node.type === 'TypeCastExpression';

/** The expression inside any notes about its type. */
export function withoutTypes(node: Node): Node {
  while (isTypeNote(node)) node = node.expression;
  return node;
}

export const nameOf = (node: Node | null | undefined): string | undefined =>
  node?.type === 'Identifier' ? node.name : undefined;

/** The name of a property, as it is written after a dot, in brackets, or in an object. */
export const keyOf = (key: Node, isComputed = false): string | undefined =>
  key.type === 'StringLiteral' ? key.value : isComputed ? undefined : nameOf(key);

export function memberOf(typed: Node): { object: Node; name: string | undefined } | undefined {
  const node = withoutTypes(typed);
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined;
  return { object: withoutTypes(node.object), name: keyOf(node.property, node.computed) };
}

export const isCall = (node: Node) => node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
