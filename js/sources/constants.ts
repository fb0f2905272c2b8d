// The values of constant expressions, found without running anything.
//
// An object's members are taken as they are written or assigned. A program can change them unseen, so each may also be unknown.
import type { ArrayExpression, CallExpression, NewExpression, Node, TemplateLiteral } from '@babel/types';
import { type Modules, exportsOf } from './modules.js';
import { type Definition, type Scope, type Scoped, scopeOf } from './scopes.js';
import { asInLiteral } from './spelling.js';
import { keyOf, memberOf, nameOf, withoutTypes } from './tree.js';
import { type Call, type Need, type Value, type Values, UNKNOWN, add, anyOf, combine, concatenate } from './values.js';
import { isExports, isPattern, isWrittenOut, textOf } from './values.js';

/** Yields each expression whose values it needs, and is given those. So depth takes no room on the stack. */
type Evaluation<Result = Values> = Generator<Need, Result, Values>;

/** Helpers can call each other, and modules pass on each other's exports. These bound that for one file. */
const DEEPEST_CALL = 6;
const MOST_STEPS = 100_000;

/** By its spelling, or through a constant. The name may have been given another meaning. */
export function namesRegExp(typed: Node, scope: Scope): boolean {
  const spelling = (node: Node) => nameOf(withoutTypes(node)) ?? memberOf(node)?.name;
  const name = nameOf(withoutTypes(typed));
  const alias = name === undefined ? undefined : scopeOf(name, scope)?.names?.get(name);
  return (
    spelling(typed) === 'RegExp' || (!!alias && 'at' in alias && (alias.member ?? spelling(alias.at.node)) === 'RegExp')
  );
}

const isGlobal = (node: Node, name: string, scope: Scope): boolean => nameOf(node) === name && !scopeOf(name, scope);

const within = ({ at, call }: Need, node: Node): Need => ({ at: { node, scope: at.scope }, call });

function* valuesOf(nodes: (Node | null)[], need: Need): Evaluation<Values[]> {
  const values: Values[] = [];
  for (const node of nodes) values.push(node === null ? [undefined] : yield within(need, node));
  return values;
}

function* template({ quasis, expressions }: TemplateLiteral, form: 'raw' | 'cooked', need: Need): Evaluation {
  const values = yield* valuesOf(expressions, need);
  return concatenate(quasis.flatMap(({ value, tail }, index) => [[value[form] ?? null], tail ? [''] : values[index]]));
}

function construct(pattern: Value, flags: Value): Value {
  const given = isPattern(pattern) ? pattern : { source: textOf(pattern === undefined ? '' : pattern), flags: '' };
  const letters = textOf(flags === undefined ? given.flags : flags);
  return given.source === null || letters === null ? null : asInLiteral({ source: given.source, flags: letters });
}

/** Compilers turn templates into `concat`, and people list a pattern's lines for `join`. */
function* concatenation(
  { callee, arguments: given }: CallExpression | NewExpression,
  need: Need,
): Evaluation<Values | undefined> {
  const member = memberOf(callee);
  if (member?.name === 'concat') {
    const values = yield* valuesOf([member.object, ...given], need);
    return values[0].every((value) => typeof value === 'string') ? concatenate(values) : UNKNOWN;
  }
  // An array that has a name may have been changed.
  if (member?.name !== 'join' || member.object.type !== 'ArrayExpression') return undefined;
  const [separator = [',']] = yield* valuesOf(given, need);
  return yield* join(member.object, separator, need);
}

function* join({ elements }: ArrayExpression, separator: Values, need: Need): Evaluation {
  const items = (yield* valuesOf(elements, need)).map((values) => values.map((item = '') => item));
  return concatenate(items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])));
}

function* operand(node: Node, need: Need): Evaluation {
  return node.type === 'ArrayExpression' ? yield* join(node, [','], need) : yield within(need, node);
}

/** The innermost call in which a name of this scope has its own value. */
function callAround(home: Scope, call: Call | undefined): Call | undefined {
  for (; call !== undefined; call = call.closure)
    for (let scope: Scope | undefined = home; scope; scope = scope.parent) if (scope === call.scope) return call;
  return undefined;
}

export function callOf(scope: Scope, caller: Need, closure?: Call): Call {
  const given = (caller.at.node as CallExpression).arguments.map((node) => within(caller, node));
  return { scope, given, closure, depth: 1 + (caller.call?.depth ?? 0), known: new Map() };
}

export class Constants {
  readonly #modules: Modules;
  readonly #known = new Map<object, Values>();
  #steps = MOST_STEPS;

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  evaluate(wanted: Need): Values {
    const stack: { need: Need; steps: Evaluation }[] = [];
    const knownIn = ({ call }: Need) => call?.known ?? this.#known;
    const start = (need: Need): Values => {
      const known = knownIn(need);
      if (known.has(need.at.node)) return known.get(need.at.node)!;
      // This is what a constant gets that is defined by itself.
      known.set(need.at.node, UNKNOWN);
      if (need.call === undefined || --this.#steps > 0) stack.push({ need, steps: this.#expression(need) });
      return UNKNOWN;
    };
    let values = start(wanted);
    while (stack.length > 0) {
      const { need, steps } = stack.at(-1)!;
      const step = steps.next(values);
      values = step.done ? step.value : start(step.value);
      if (step.done) knownIn(stack.pop()!.need).set(need.at.node, values);
    }
    return values;
  }

  *#expression(need: Need): Evaluation {
    const [node, { scope }] = [withoutTypes(need.at.node), need.at];
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return [node.value];
      case 'RegExpLiteral':
        return [asInLiteral({ source: node.pattern, flags: node.flags })];
      case 'TemplateLiteral':
        return yield* template(node, 'cooked', need);
      case 'TaggedTemplateExpression': {
        const tag = memberOf(node.tag);
        return tag?.name === 'raw' && isGlobal(tag.object, 'String', scope)
          ? yield* template(node.quasi, 'raw', need)
          : UNKNOWN;
      }
      case 'BinaryExpression':
        return node.operator === '+'
          ? combine(yield* operand(node.left, need), yield* operand(node.right, need), add)
          : UNKNOWN;
      case 'ConditionalExpression': {
        const tests = yield within(need, node.test);
        const branches = [node.consequent, node.alternate].filter((_, index) =>
          tests.some((it) => it === null || Boolean(it) === (index === 0)),
        );
        return anyOf((yield* valuesOf(branches, need)).flat());
      }
      case 'LogicalExpression': {
        const [left, right] = yield* valuesOf([node.left, node.right], need);
        return anyOf(node.operator === '&&' ? [...right, null] : [...left.filter((it) => it !== undefined), ...right]);
      }
      case 'AssignmentExpression':
        return node.operator === '=' ? yield within(need, node.right) : UNKNOWN;
      case 'ObjectExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ObjectMethod':
        return [within(need, node)];
      case 'Identifier': {
        const home = scopeOf(node.name, scope);
        if (home === undefined)
          return node.name === 'undefined' ? [undefined] : node.name === 'exports' ? [scope.tree] : UNKNOWN;
        const [definition, call] = [home.names?.get(node.name), callAround(home, need.call)];
        if (!definition || 'at' in definition) return definition ? yield* this.#defined(definition, call) : UNKNOWN;
        if (call?.scope !== home) return UNKNOWN;
        if (call.given.some(({ at }) => at.node.type === 'SpreadElement')) return UNKNOWN;
        return definition.parameter < call.given.length ? yield call.given[definition.parameter] : [undefined];
      }
      case 'MemberExpression': {
        const { object, name } = memberOf(node)!;
        if (name === 'exports' && isGlobal(object, 'module', scope)) return [scope.tree];
        return name === undefined ? UNKNOWN : yield* this.#member(yield within(need, object), name);
      }
      case 'CallExpression':
      case 'NewExpression':
        return yield* this.#call(node, within(need, node));
      default:
        return UNKNOWN;
    }
  }

  *#call(node: CallExpression | NewExpression, need: Need): Evaluation {
    const [{ scope }, callee, [first]] = [need.at, withoutTypes(node.callee), node.arguments];
    if (namesRegExp(callee, scope)) {
      const own = nameOf(callee) === 'RegExp' ? scopeOf('RegExp', scope)?.names?.get('RegExp') : undefined;
      if (own === null || (own !== undefined && !('at' in own && namesRegExp(own.at.node, own.at.scope))))
        return UNKNOWN;
      const [patterns = [undefined], flags = [undefined]] = yield* valuesOf(node.arguments.slice(0, 2), need);
      return combine(patterns, flags, construct);
    }
    if (node.type === 'NewExpression') return UNKNOWN;
    if (isGlobal(callee, 'require', scope)) return yield* this.#required({ node: first, scope });
    const member = memberOf(callee);
    if (member?.name === 'freeze' && first && isGlobal(member.object, 'Object', scope))
      return yield within(need, first);
    const joined = yield* concatenation(node, need);
    if (joined !== undefined || need.call?.depth === DEEPEST_CALL) return joined ?? UNKNOWN;
    const values: Values = [];
    for (const helper of yield within(need, callee)) {
      const inner = isWrittenOut(helper) ? helper.at.scope.tree.functions.get(helper.at.node) : undefined;
      if (inner === undefined) values.push(null);
      const call = inner && callOf(inner, need, (helper as Need).call);
      for (const at of inner?.results ?? []) values.push(...(yield { at, call }));
    }
    return anyOf(values);
  }

  /** CommonJS can export a text or a function as a whole. */
  *#required(specifier: Scoped): Evaluation {
    const [exported] = this.#imported(specifier);
    const [at] = (isExports(exported) && exported.writes.get('exports')) || [];
    const wholes = at === undefined ? UNKNOWN : yield { at };
    return wholes.some((it) => it === null || (isWrittenOut(it) && it.at.node.type === 'ObjectExpression'))
      ? [exported]
      : wholes;
  }

  #imported({ node, scope }: Scoped): Values {
    return [(node?.type === 'StringLiteral' && this.#modules.load(node.value, scope.tree)) || null];
  }

  *#defined(definition: Definition, call?: Call, depth = 0): Evaluation {
    if (!('at' in definition)) return UNKNOWN;
    const { at, member, isImport } = definition;
    const values = isImport ? this.#imported(at) : yield { at, call };
    return member === undefined ? values : yield* this.#member(values, member, depth + 1);
  }

  *#member(objects: Values, name: string, depth = 0): Evaluation {
    const values: Values = [];
    for (const object of objects) {
      if (isPattern(object)) values.push(name === 'source' || name === 'flags' ? object[name] : null);
      else if (isWrittenOut(object) || isExports(object)) values.push(...(yield* this.#property(object, name, depth)));
      else values.push(null);
    }
    return anyOf(values);
  }

  *#property(object: Need | Scope['tree'], name: string, depth: number): Evaluation {
    if (depth > DEEPEST_CALL || --this.#steps < 0) return UNKNOWN;
    const tree = isExports(object) ? object : object.at.scope.tree;
    const values: Values = [];
    for (const at of tree.writes.get(name) ?? []) {
      const { left } = at.node as { left?: Node };
      if (--this.#steps < 0) return UNKNOWN;
      if (left && (yield within({ at }, memberOf(left)!.object)).includes(object)) values.push(...(yield { at }));
    }
    if (!isExports(object)) {
      const { node } = object.at;
      for (const it of node.type === 'ObjectExpression' ? node.properties : []) {
        if (it.type === 'SpreadElement')
          values.push(...(yield* this.#member(yield within(object, it.argument), name, depth + 1)));
        else if (keyOf(it.key, it.computed) === name)
          values.push(...(yield within(object, it.type === 'ObjectMethod' ? it : it.value)));
      }
      return anyOf([...values.toReversed(), null]);
    }
    for (const definition of exportsOf(tree, name))
      values.push(...(yield* this.#defined(definition, undefined, depth)));
    // A file of data is its one expression, and CommonJS can replace its exports as a whole.
    const wholes =
      tree.root.type === 'Program' ? (tree.writes.get('exports') ?? []) : [{ node: tree.root, scope: tree.top }];
    for (const at of values.length === 0 ? wholes : [])
      values.push(...(yield* this.#defined({ at, member: name === 'default' ? undefined : name }, undefined, depth)));
    return anyOf(values);
  }
}
