// Works out what each name in a program refers to.
import type { Node } from '@babel/types';
import { addTo } from './text.js';
import { forEachChild, keyOf, memberOf, nameOf, withoutTypes } from './tree.js';

export interface Scope {
  parent?: Scope;
  /** A function's scope also takes each `var` of its blocks. In a `with`, any name may mean a property. */
  kind: 'function' | 'block' | 'with';
  /** What a name always stands for, or null if there is no one thing. */
  names?: Map<string, Definition | null>;
  /** For a function: its place, and what it returns. */
  owner?: Scoped;
  results?: Scoped[];
  tree: Tree;
}

export interface Scoped {
  node: Node;
  scope: Scope;
  parent?: Scoped;
}

/** An expression, or one of its members; an import, whose expression names the module; or the parameter of that number. */
export type Definition = { at: Scoped; member?: string; isImport?: boolean } | { parameter: number };

/** A program, with the lists that spare its readers another walk. */
export interface Tree {
  file: string;
  root: Node;
  top: Scope;
  /** The literals of patterns, the calls, the objects and the classes. */
  notable: Scoped[];
  identifiers: Scoped[];
  /** The scope that each function opens. */
  functions: Map<Node, Scope>;
  /** The assignments to members, by the member's name. */
  writes: Map<string, Scoped[]>;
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

function declare(scope: Scope, target: Node | null | undefined, definition: Definition | null = null): void {
  if (
    target?.type === 'ObjectPattern' &&
    definition !== null &&
    'at' in definition &&
    definition.member === undefined
  ) {
    for (const property of target.properties) {
      const member = property.type === 'ObjectProperty' ? keyOf(property.key, property.computed) : undefined;
      if (property.type === 'ObjectProperty' && member !== undefined)
        declare(scope, property.value, { ...definition, member });
      else declare(scope, property);
    }
    return;
  }
  const names = (scope.names ??= new Map());
  if (target?.type === 'Identifier') names.set(target.name, names.has(target.name) ? null : definition);
  else for (const name of namesIn(target)) names.set(name, null);
}

/** `inner` is the scope that the node opens, if it opens one. */
function declareNames(at: Scoped, inner: Scope): void {
  const { node, scope: outer } = at;
  if (inner !== outer && 'params' in node)
    node.params.forEach((name, parameter) => declare(inner, name, { parameter }));
  switch (node.type) {
    case 'VariableDeclaration': {
      const home = node.kind === 'var' ? functionAround(outer) : outer;
      for (const { id, init } of node.declarations)
        declare(home, id, init ? { at: { node: init, scope: outer } } : null);
      return;
    }
    case 'FunctionDeclaration':
      return declare(outer, node.id, { at });
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
      return declare(outer, node.id);
    case 'ClassExpression':
    case 'FunctionExpression':
      return declare(inner, node.id);
    case 'CatchClause':
      return declare(inner, node.param);
    case 'ImportDeclaration':
      return node.specifiers.forEach((it) => {
        const member =
          it.type === 'ImportSpecifier'
            ? keyOf(it.imported)
            : it.type === 'ImportDefaultSpecifier'
              ? 'default'
              : undefined;
        declare(outer, it.local, { at: { node: node.source, scope: outer }, member, isImport: true });
      });
  }
}

function assignedBy(node: Node): Node | undefined {
  if (node.type === 'UpdateExpression') return node.argument;
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return node.left;
  return undefined;
}

export function functionAround(scope: Scope): Scope {
  while (scope.kind !== 'function') scope = scope.parent!;
  return scope;
}

const NOTABLE = new Set<Node['type']>([
  'CallExpression',
  'ClassDeclaration',
  'ClassExpression',
  'NewExpression',
  'ObjectExpression',
  'OptionalCallExpression',
  'RegExpLiteral',
]);

/** Returns the scope of the node's children. */
function enter(at: Scoped, tree: Tree): Scope {
  const { node, scope: outer } = at;
  const kind = SCOPE_KINDS[node.type];
  const scope: Scope = kind === undefined ? outer : { parent: outer, kind, names: undefined, tree };
  if (kind === 'function') {
    const isBare = node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement';
    tree.functions.set(node, Object.assign(scope, { owner: at, results: isBare ? [{ node: node.body, scope }] : [] }));
  }
  if (node.type === 'ReturnStatement' && node.argument)
    functionAround(scope).results?.push({ node: node.argument, scope });
  if (NOTABLE.has(node.type)) tree.notable.push(at);
  declareNames(at, scope);
  return scope;
}

/** It uses no recursion, since generated code can be nested very deeply. */
export function treeOf(root: Node, file: string): Tree {
  const tree = { file, root, notable: [], identifiers: [], functions: new Map(), writes: new Map() } as unknown as Tree;
  tree.top = { kind: 'function', tree };
  const [pending, assigned]: Scoped[][] = [[{ node: root, scope: tree.top }], []];
  let [parent, scope] = [pending[0], tree.top];
  const visit = (node: Node) =>
    (node.type === 'Identifier' && !node.decorators ? tree.identifiers : pending).push({ node, scope, parent });
  while (pending.length > 0) {
    parent = pending.pop()!;
    scope = enter(parent, tree);
    const target = assignedBy(parent.node);
    const member = target && memberOf(target)?.name;
    if (member !== undefined) addTo(tree.writes, member, parent);
    else if (target !== undefined) assigned.push({ node: target, scope });
    forEachChild(parent.node, visit);
  }
  // Only now is every declaration known, since one may follow the assignments to its name.
  for (const { node, scope: from } of assigned) {
    for (const name of namesIn(node)) {
      let home = scopeOf(name, from);
      while (home?.kind === 'with') home = scopeOf(name, home.parent!);
      home?.names?.set(name, null);
    }
  }
  return tree;
}

const byName = new WeakMap<Tree, Map<string, Scoped[]>>();

/** The places that read the variable which `id` declares. Undefined unless it is set only once. */
export function referencesTo(id: Node, from: Scope): Scoped[] | undefined {
  const [name, { tree }] = [nameOf(id), from];
  const home = name === undefined ? undefined : scopeOf(name, from);
  if (!home?.names?.get(name!)) return undefined;
  if (!byName.has(tree)) {
    const lists = new Map<string, Scoped[]>();
    for (const it of tree.identifiers) if (!isLabel(it)) addTo(lists, nameOf(it.node)!, it);
    byName.set(tree, lists);
  }
  const { start, end } = functionAround(home).owner?.node ?? tree.root;
  const isInReach = ({ node }: Scoped) => node !== id && node.start! >= start! && node.end! <= end!;
  return byName
    .get(tree)!
    .get(name!)
    ?.filter((it) => isInReach(it) && scopeOf(name!, it.scope) === home);
}

/** Whether an identifier is the name of a property, and no variable. */
function isLabel({ node, parent }: Scoped): boolean {
  const around = parent!.node as { property?: Node; key?: Node; value?: Node; computed?: boolean };
  return (around.property === node || (around.key === node && around.value !== node)) && !around.computed;
}
