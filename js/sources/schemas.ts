// The patterns of JSON Schemas, which validators compile at run time.
import type { Node, ObjectExpression, ObjectProperty } from '@babel/types';
import type { Scoped } from './scopes.js';
import { isCall, keyOf, memberOf, withoutTypes } from './tree.js';

/** Beside `pattern`, these tell a schema from a glob's options. */
const KEYWORDS = new Set<string | undefined>(['$id', '$schema', 'maxLength', 'minLength']);
/** A schema stands right under one of these, or one level further down. */
const HOLDERS = new Set<string | undefined>(
  '$defs additionalProperties allOf anyOf definitions else if items not oneOf patternProperties properties propertyNames then'.split(
    ' ',
  ),
);

const nameOf = (node: Node | undefined) =>
  node?.type === 'ObjectProperty' ? keyOf(node.key, node.computed) : undefined;

function saysString(value: Node | null): boolean {
  return value?.type === 'ArrayExpression'
    ? value.elements.some(saysString)
    : value?.type === 'StringLiteral' && value.value === 'string';
}

function isSchema({ parent }: Scoped, properties: ObjectProperty[]): boolean {
  if (
    properties.some((it) => KEYWORDS.has(nameOf(it)) || (nameOf(it) === 'type' && saysString(withoutTypes(it.value))))
  )
    return true;
  // TypeBox has `Type.String({ pattern })`.
  if (parent && isCall(parent.node)) return memberOf(parent.node.callee)?.name === 'String';
  return [parent, parent?.parent, parent?.parent?.parent].some((it) => HOLDERS.has(nameOf(it?.node)));
}

/** The expressions in an object that are patterns, if it is a schema. */
export function patternsInSchema(at: Scoped): Node[] {
  const all = (at.node as ObjectExpression).properties;
  if (nameOf(at.parent?.node) === 'patternProperties')
    return all.flatMap((it) =>
      it.type === 'ObjectProperty' && (it.computed || it.key.type === 'StringLiteral') ? it.key : [],
    );
  const pattern = all.find((it) => nameOf(it) === 'pattern') as ObjectProperty | undefined;
  return pattern &&
    isSchema(
      at,
      all.filter((it) => it.type === 'ObjectProperty'),
    )
    ? [pattern.value]
    : [];
}
