// The trees of `parse`, beside those of regexpp.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RegExpParser } from '@eslint-community/regexpp';
import { buildSync } from 'esbuild';
import { parse } from 'regexact/tools';
import { RESULTS, readCases, root } from '../support/index.js';

const [{ text: generator }] = buildSync({
  entryPoints: [`${root}/test262-harness/fuzz/generate.ts`],
  format: 'esm',
  write: false,
}).outputFiles;
const { Generator } = await import(`data:text/javascript,${encodeURIComponent(generator)}`);

const LINKS = ['parent', 'resolved', 'references'];

/** A tree without cycles: each link is the path from the root to the node that it leads to. */
function flatten(pattern) {
  const paths = new Map([[null, null]]);
  const visit = (value, path) => {
    if (typeof value !== 'object' || value === null) return;
    paths.set(value, path);
    for (const [key, child] of Object.entries(value)) if (!LINKS.includes(key)) visit(child, `${path}.${key}`);
  };
  visit(pattern, 'root');
  const follow = (value) => {
    if (Array.isArray(value)) return value.map(follow);
    return typeof value === 'object' ? paths.get(value) : value;
  };
  const nodes = [...paths].filter(([node]) => node?.type !== undefined);
  const fieldsOf = (node) => Object.getOwnPropertyNames(node).map((key) => [key, follow(node[key])]);
  return Object.fromEntries(nodes.map(([node, path]) => [path, Object.fromEntries(fieldsOf(node))]));
}

function outcome(make) {
  try {
    return flatten(make());
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return error.kind ?? 'SyntaxError';
  }
}

function parseByRegexpp(source, flags) {
  const parser = new RegExpParser();
  return parser.parsePattern(source, 0, source.length, parser.parseFlags(flags));
}

/** Returns the node types that it has met. */
function compare(cases) {
  const types = new Set();
  for (const { source, flags } of cases) {
    const tree = outcome(() => parse(source, flags));
    const expected = outcome(() => parseByRegexpp(source, flags));
    // regexpp lets strings through in a negated class if they follow a range, as in `[^a-b\q{cd}]`.
    if (tree === 'NegatedStrings' && /\[\^.*-/s.test(source)) continue;
    const isTree = typeof tree === 'object';
    assert.deepEqual({ source, flags, tree: isTree ? tree : 'SyntaxError' }, { source, flags, tree: expected });
    if (isTree) for (const { type } of Object.values(tree)) types.add(type);
  }
  return types;
}

test("the cases have regexpp's trees", () => {
  assert.equal(compare([...RESULTS, ...readCases('slow')]).size, 18);
});

test("random patterns have regexpp's trees", () => {
  const random = new Generator(1);
  assert.equal(
    compare(Array.from({ length: process.env.FULL_TESTS ? 200_000 : 10_000 }, () => random.next())).size,
    18,
  );
});

test("shared names, and groups that are referred to in both ways, have regexpp's links", () => {
  const sources = [String.raw`\k<x>\2(?:(?<x>a)|(?<x>b)|(?<x>c))\k<x>\2\1`, String.raw`(?<x>a)\1\k<x>\1(?<y>)`];
  assert.ok(compare(sources.map((source) => ({ source, flags: '' }))).has('Backreference'));
});

test('JSON holds the whole tree but its links', () => {
  const source = String.raw`(?<x>a)\1\k<x>(b)\2`;
  const withoutLinks = JSON.stringify(parseByRegexpp(source, ''), (key, it) => (LINKS.includes(key) ? undefined : it));
  assert.deepEqual(JSON.parse(JSON.stringify(parse(source))), JSON.parse(withoutLinks));
});

test('lone surrogates and long names arrive as they are', () => {
  const name = 'ж𐐀'.repeat(100_000);
  const [group, half] = parse(`(?<${name}>)\ud801`, 'u').alternatives[0].elements;
  assert.deepEqual([group.name === name, half.value, half.raw], [true, 0xd801, '\ud801']);
});

test('groups, classes and chains can be deep', () => {
  const depthOf = (node, inner) => {
    let depth = 0;
    for (; node !== undefined; node = inner(node)) depth++;
    return depth;
  };
  const first = (node) => node.alternatives[0].elements[0];
  const [groups, classes, chain] = [
    '('.repeat(10_000) + ')'.repeat(10_000),
    '['.repeat(10_000) + ']'.repeat(10_000),
    `[a${'--b'.repeat(50_000)}]`,
  ].map((source) => first(parse(source, 'v')));
  assert.equal(depthOf(groups, first), 10_000);
  assert.equal(
    depthOf(classes, (node) => node.elements[0]),
    10_000,
  );
  assert.equal(
    depthOf(chain.expression, (node) => node.left),
    50_001,
  );
});

test('many groups and references of one name take no quadratic room', () => {
  // A list for each node would have 2.5 billion items in all.
  const count = 50_000;
  const numbered = Array.from({ length: count }, (_, index) => `\\${index + 1}`).join('');
  const { alternatives } = parse(`${'(?<x>)|'.repeat(count)}${'\\k<x>'.repeat(count)}${numbered}`);
  assert.equal(alternatives[7].elements[0].references.length, count + 1);
  assert.equal(alternatives[count].elements[7].resolved.length, count);
});
