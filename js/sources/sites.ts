// The sites of patterns in a syntax tree.
import type { Class, Node } from '@babel/types';
import { Constants, callOf, namesRegExp } from './constants.js';
import type { Site, SiteKind } from './model.js';
import type { Modules } from './modules.js';
import { patternsInSchema } from './schemas.js';
import { type Scope, type Scoped, type Tree, functionAround, referencesTo, scopeOf } from './scopes.js';
import { asInLiteral } from './spelling.js';
import { isCall, memberOf, nameOf, withoutTypes } from './tree.js';
import { consumerOf, startsStatement, usesOf } from './uses.js';
import { type Values, isPattern } from './values.js';

const FLAGS_OF_STRINGS = new Map<string | undefined, string>([
  ['match', ''],
  ['matchAll', 'g'],
  ['search', ''],
]);

/** A minified file can have thousands of calls of one helper. */
const MOST_CALLERS = 500;

const rangeOf = (at: Scoped) => ({ start: at.node.start!, end: at.node.end!, startsStatement: startsStatement(at) });

function siteOf(kind: SiteKind, at: Scoped, values: Values, rest: Partial<Site> = {}): Site {
  const patterns = values.filter(isPattern);
  return {
    kind,
    ...rangeOf(at),
    patterns,
    isDynamic: patterns.length < values.length,
    uses: [],
    escapes: true,
    ...rest,
  };
}

function literalSite(at: Scoped, values: Values): Site {
  const { use, receiver } = consumerOf(at) ?? {};
  // Only a plain value can be put in parentheses without changing what the call does.
  const isPlain = !receiver || !/^(Optional|Super)/.test(withoutTypes(receiver.node).type);
  return siteOf('literal', at, values, {
    ...usesOf(at),
    ...(use && isPlain && { consumer: { receiver: receiver && rangeOf(receiver) } }),
  });
}

/** The calls, in this file, of the function whose scope this is. */
function callersOf({ owner }: Scope): Scoped[] {
  const declaration = owner?.node.type === 'FunctionDeclaration' ? owner : owner?.parent;
  const id = (declaration?.node as { id?: Node } | undefined)?.id;
  const isCalled = ({ node, parent }: Scoped) => isCall(parent!.node) && parent!.node.callee === node;
  return ((id && referencesTo(id, declaration!.scope)) ?? [])
    .filter(isCalled)
    .slice(0, MOST_CALLERS)
    .map(({ parent }) => parent!);
}

function mayCopy({ node, scope }: Scoped): boolean {
  if (node.type === 'NewExpression') return memberOf(node.callee)?.name === 'constructor';
  if (node.type !== 'CallExpression') return false;
  const [member, [first]] = [memberOf(node.callee), node.arguments];
  if (member?.name === 'compile') return true;
  if (member?.name === 'construct') return first !== undefined && namesRegExp(first, scope);
  return (
    nameOf(node.callee) === 'structuredClone' ||
    ((member?.name === 'call' || member?.name === 'apply') && namesRegExp(member.object, scope))
  );
}

export function sitesOf(tree: Tree, modules: Modules): Site[] {
  const constants = new Constants(modules);
  const sites: Site[] = [];

  function addCall(at: Scoped): void {
    const site = siteOf('call', at, constants.evaluate({ at }), usesOf(at));
    sites.push(site);
    const helper = functionAround(at.scope);
    for (const caller of site.isDynamic ? callersOf(helper) : []) {
      const values = constants.evaluate({ at, call: callOf(helper, { at: caller }) }).filter(isPattern);
      if (values.length > 0) sites.push(siteOf('helper', caller, values, { uses: site.uses }));
    }
  }

  function addText(kind: SiteKind, at: Scoped, flags: string, rest: Partial<Site>): void {
    const texts = constants.evaluate({ at }).filter((value) => typeof value === 'string');
    if (texts.length > 0)
      sites.push(
        siteOf(
          kind,
          at,
          texts.map((source) => asInLiteral({ source, flags })),
          { escapes: false, ...rest },
        ),
      );
  }

  /** `usesOf` sees a `split` only where the pattern is a literal, or a plain variable of this file. */
  function addSeparator(at: Scoped): void {
    const name = nameOf(at.node);
    const definition = name === undefined ? undefined : scopeOf(name, at.scope)?.names?.get(name);
    const isIndirect =
      memberOf(at.node) || (definition && 'at' in definition && (definition.member || memberOf(definition.at.node)));
    const values = isIndirect ? constants.evaluate({ at }).filter(isPattern) : [];
    if (values.length > 0) sites.push(siteOf('helper', at, values, { uses: ['split'] }));
  }

  for (const at of tree.notable) {
    const { node, scope } = at;
    const child = (inner: Node): Scoped => ({ node: inner, scope, parent: at });
    if (node.type === 'RegExpLiteral')
      sites.push(literalSite(at, [asInLiteral({ source: node.pattern, flags: node.flags })]));
    // Ajv, like the standard for schemas, reads code points.
    else if (node.type === 'ObjectExpression')
      for (const it of patternsInSchema(at)) addText('schema', child(it), 'u', { uses: ['test'] });
    else if (!('callee' in node)) {
      const base = (node as Class).superClass;
      if (base && namesRegExp(base, scope)) sites.push(siteOf('base', child(base), [null]));
    } else if (node.type !== 'OptionalCallExpression' && namesRegExp(node.callee, scope)) addCall(at);
    else if (mayCopy(at)) sites.push(siteOf('copy', at, [null]));
    else if (isCall(node) && memberOf(node.callee)?.name === 'split' && node.arguments.length > 0)
      addSeparator(child(node.arguments[0]));
    else if (isCall(node) && node.arguments.length === 1) {
      const flags = FLAGS_OF_STRINGS.get(memberOf(node.callee)?.name);
      if (flags !== undefined) addText('string', child(node.arguments[0]), flags, { uses: ['exec'] });
    }
  }
  return sites;
}
