// Walks a syntax tree, and works out what each name in it refers to.
import type { Node, Program } from '@babel/types';

export interface Scope {
  parent?: Scope;
  /** A function's scope also takes each `var` of its blocks. In a `with`, any name may mean a property. */
  kind: 'function' | 'block' | 'with';
  /** The expression that a name always stands for, or null if there is none. */
  names?: Map<string, Scoped | null>;
}

export interface Scoped {
  node: Node;
  scope: Scope;
}

const SCOPE_KINDS: Partial<Record<Node['type'], Scope['kind']>> = {
  ArrowFunctionExpression: 'function',
  ClassMethod: 'function',
  ClassPrivateMethod: 'function',
  FunctionDeclaration: 'function',
  FunctionExpression: 'function',
  ObjectMethod: 'function',
  StaticBlock: 'function',
  TSModuleBlock: 'function',
  BlockStatement: 'block',
  CatchClause: 'block',
  ClassExpression: 'block',
  ForInStatement: 'block',
  ForOfStatement: 'block',
  ForStatement: 'block',
  SwitchStatement: 'block',
  WithStatement: 'with',
};

/** The scope that decides what a name means, or undefined for a global. */
export function scopeOf(name: string, from: Scope): Scope | undefined {
  for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.parent)
    if (scope.kind === 'with' || scope.names?.has(name)) return scope;
  return undefined;
}

/** The expression inside any notes about its type. */
export function withoutTypes(node: Node): Node {
  while (
    node.type === 'TSAsExpression' ||
    node.type === 'TSNonNullExpression' ||
    node.type === 'TSSatisfiesExpression' ||
    node.type === 'TSTypeAssertion' ||
    node.type === 'TypeCastExpression'
  )
    node = node.expression;
  return node;
}

/** The names that a declaration or an assignment sets, through any destructuring. */
function* namesIn(target: Node | null | undefined): Generator<string> {
  const pending = [target];
  while (pending.length > 0) {
    const next = pending.pop();
    const node = next && withoutTypes(next);
    if (node?.type === 'Identifier') yield node.name;
    else if (node?.type === 'ArrayPattern') node.elements.forEach((element) => pending.push(element));
    else if (node?.type === 'ObjectPattern') node.properties.forEach((property) => pending.push(property));
    else if (node?.type === 'ObjectProperty') pending.push(node.value);
    else if (node?.type === 'AssignmentPattern') pending.push(node.left);
    else if (node?.type === 'RestElement') pending.push(node.argument);
    else if (node?.type === 'TSParameterProperty') pending.push(node.parameter);
  }
}

function declare(scope: Scope, target: Node | null | undefined, value: Scoped | null = null): void {
  for (const name of namesIn(target)) (scope.names ??= new Map()).set(name, scope.names.has(name) ? null : value);
}

/** `inner` is the scope that the node opens, if it opens one. */
function declareNames(node: Node, outer: Scope, inner: Scope): void {
  if (inner !== outer && 'params' in node) for (const parameter of node.params) declare(inner, parameter);
  switch (node.type) {
    case 'VariableDeclaration': {
      let home = outer;
      if (node.kind === 'var') while (home.kind !== 'function') home = home.parent!;
      for (const { id, init } of node.declarations)
        declare(home, id, init && id.type === 'Identifier' ? { node: init, scope: outer } : null);
      return;
    }
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
      return declare(outer, node.id);
    case 'ClassExpression':
    case 'FunctionExpression':
      return declare(inner, node.id);
    case 'CatchClause':
      return declare(inner, node.param);
    case 'ImportDeclaration':
      return node.specifiers.forEach(({ local }) => declare(outer, local));
  }
}

function assignedBy(node: Node): Node | undefined {
  if (node.type === 'UpdateExpression') return node.argument;
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return node.left;
  return undefined;
}

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';

/** The wanted nodes, each with its scope. It uses no recursion, since generated code can be nested very deeply. */
export function findNodes(program: Program, isWanted: (node: Node) => boolean): Scoped[] {
  const [found, assigned]: Scoped[][] = [[], []];
  const pending: Scoped[] = [{ node: program, scope: { kind: 'function' } }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, scope: outer } = next;
    const kind = SCOPE_KINDS[node.type];
    const scope = kind === undefined ? outer : { parent: outer, kind };
    declareNames(node, outer, scope);
    if (isWanted(node)) found.push(next);
    const target = assignedBy(node);
    if (target !== undefined) assigned.push({ node: target, scope });
    for (const value of Object.values(node)) {
      if (isNode(value)) pending.push({ node: value, scope });
      else if (Array.isArray(value)) for (const item of value) if (isNode(item)) pending.push({ node: item, scope });
    }
  }
  // Only now is every declaration known, since one may follow the assignments to its name.
  for (const { node, scope } of assigned) {
    for (const name of namesIn(node)) {
      let home = scopeOf(name, scope);
      while (home?.kind === 'with') home = scopeOf(name, home.parent!);
      home?.names?.set(name, null);
    }
  }
  return found;
}
