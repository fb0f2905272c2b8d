// The values of constant expressions, found without running anything.
import type { CallExpression, NewExpression, Node, TemplateLiteral } from '@babel/types';
import type { Written } from '../cli/command.js';
import { type Scope, type Scoped, scopeOf, withoutTypes } from './scopes.js';
import { asInLiteral } from './spelling.js';

/** `Written` stands for a regular expression, and null for a value that cannot be known. */
export type Value = string | number | undefined | Written | null;

/** Yields each expression whose value it needs, and is given that value. So depth takes no room on the stack. */
type Evaluation<Result = Value> = Generator<Scoped, Result, Value>;

/** A few lines of constants that double each other could otherwise fill the memory. */
const LONGEST_TEXT = 1 << 22;

const GLOBAL_OBJECTS = new Set<string | undefined>(['globalThis', 'global', 'self', 'window']);

const nameOf = (node: Node): string | undefined => (node.type === 'Identifier' ? node.name : undefined);

function memberOf(node: Node): { object: Node; name: string | undefined } | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node;
  const name = property.type === 'StringLiteral' ? property.value : computed ? undefined : nameOf(property);
  return { object: withoutTypes(object), name };
}

/** By its spelling alone: the name may have been given another meaning. */
export function isRegExpCall(node: Node): node is CallExpression | NewExpression {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false;
  const callee = withoutTypes(node.callee);
  const member = memberOf(callee);
  return member ? member.name === 'RegExp' && GLOBAL_OBJECTS.has(nameOf(member.object)) : nameOf(callee) === 'RegExp';
}

export const isPattern = (value: Value): value is Written => typeof value === 'object' && value !== null;

const textOf = (value: Value): string => (isPattern(value) ? `/${value.source}/${value.flags}` : String(value));

function concatenate(values: Value[]): Value {
  if (values.includes(null)) return null;
  let text = '';
  for (const value of values) if ((text += textOf(value)).length > LONGEST_TEXT) return null;
  return text;
}

function* valuesOf(nodes: (Node | null)[], scope: Scope): Evaluation<Value[]> {
  const values: Value[] = [];
  for (const node of nodes) values.push(node === null ? undefined : yield { node, scope });
  return values;
}

function* template({ quasis, expressions }: TemplateLiteral, form: 'raw' | 'cooked', scope: Scope): Evaluation {
  const values = yield* valuesOf(expressions, scope);
  return concatenate(quasis.flatMap(({ value, tail }, index) => [value[form] ?? null, tail ? '' : values[index]]));
}

function* construct(call: CallExpression | NewExpression, scope: Scope): Evaluation {
  if (nameOf(withoutTypes(call.callee)) === 'RegExp' && scopeOf('RegExp', scope)) return null;
  const [pattern, flags] = yield* valuesOf(call.arguments.slice(0, 2), scope);
  if (pattern === null || flags === null) return null;
  const given = isPattern(pattern) ? pattern : { source: textOf(pattern ?? ''), flags: '' };
  return asInLiteral({ source: given.source, flags: textOf(flags ?? given.flags) });
}

/** Compilers turn templates into `concat`, and people list a pattern's lines for `join`. */
function* callMethod(call: CallExpression, scope: Scope): Evaluation {
  const member = memberOf(call.callee);
  if (member?.name === 'concat') {
    const values = yield* valuesOf([member.object, ...call.arguments], scope);
    return typeof values[0] === 'string' ? concatenate(values) : null;
  }
  // An array that has a name may have been changed.
  if (member?.name !== 'join' || member.object.type !== 'ArrayExpression') return null;
  const [separator = ','] = yield* valuesOf(call.arguments, scope);
  const items = yield* valuesOf(member.object.elements, scope);
  return concatenate(items.flatMap((item = '', index) => (index === 0 ? [item] : [separator, item])));
}

function* evaluation({ node: typed, scope }: Scoped): Evaluation {
  const node = withoutTypes(typed);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
      return node.value;
    case 'RegExpLiteral':
      return asInLiteral({ source: node.pattern, flags: node.flags });
    case 'TemplateLiteral':
      return yield* template(node, 'cooked', scope);
    case 'TaggedTemplateExpression': {
      const tag = memberOf(node.tag);
      const isRaw = tag?.name === 'raw' && nameOf(tag.object) === 'String' && !scopeOf('String', scope);
      return isRaw ? yield* template(node.quasi, 'raw', scope) : null;
    }
    case 'BinaryExpression': {
      if (node.operator !== '+') return null;
      const [left, right] = yield* valuesOf([node.left, node.right], scope);
      const isSum = [left, right].every((value) => typeof value === 'number' || value === undefined);
      return isSum ? Number(left) + Number(right) : concatenate([left, right]);
    }
    case 'Identifier': {
      const home = scopeOf(node.name, scope);
      if (home === undefined && node.name === 'undefined') return undefined;
      const definition = home?.names?.get(node.name);
      return definition ? yield definition : null;
    }
    case 'MemberExpression': {
      const { object, name } = memberOf(node)!;
      if (name !== 'source' && name !== 'flags') return null;
      const value = yield { node: object, scope };
      return isPattern(value) ? value[name] : null;
    }
    case 'NewExpression':
      return isRegExpCall(node) ? yield* construct(node, scope) : null;
    case 'CallExpression':
      return yield* (isRegExpCall(node) ? construct : callMethod)(node, scope);
    default:
      return null;
  }
}

/** `known` holds the values found so far in the same file. */
export function evaluate(expression: Scoped, known: Map<Node, Value>): Value {
  const stack: { node: Node; steps: Evaluation }[] = [];
  function start(needed: Scoped): Value {
    if (!known.has(needed.node)) {
      // This is what a constant gets that is defined by itself.
      known.set(needed.node, null);
      stack.push({ node: needed.node, steps: evaluation(needed) });
    }
    return known.get(needed.node);
  }
  let value = start(expression);
  while (stack.length > 0) {
    const step = stack.at(-1)!.steps.next(value);
    if (step.done) known.set(stack.pop()!.node, (value = step.value));
    else value = start(step.value);
  }
  return value;
}
