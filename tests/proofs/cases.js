// What the model is compared on, in the form that compare.js takes.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { Regexact } from 'regexact';
import { RESULTS, readCases, root, trapCase } from '../support/index.js';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

const fromEachPosition = (subject) => Array.from({ length: subject.length + 1 }, (_, index) => [subject, index]);

export function isValid({ source, flags }) {
  try {
    return Boolean(new Regexact(source, flags));
  } catch (error) {
    if (error.name !== 'SyntaxError') throw error;
    return false;
  }
}

/** Each case as it stands, and from every position of a short subject. The traps are kept short. */
export function* writtenCases() {
  const shortTraps = readCases('slow').map((trap) => trapCase(trap, 5));
  for (const { source, flags, input = '', lastIndex = 0 } of [...RESULTS, ...shortTraps]) {
    yield { source, flags, searches: [[input, lastIndex]] };
    const global = flags.includes('g') ? flags : `g${flags}`;
    if (input.length < 100) yield { source, flags: global, searches: fromEachPosition(input) };
  }
}

/** The strings of a constant in src/checks/patterns.rs, whose small patterns these are. */
function constant(name) {
  const [, list] = new RegExp(`^const ${name}:.* = &(.*);$`, 'm').exec(read('src/checks/patterns.rs'));
  return list.match(/".*?"/g).map((literal) => JSON.parse(literal));
}

function trees(most) {
  const [atoms, wrappers, quantifiers] = ['ATOMS', 'WRAPPERS', 'QUANTIFIERS'].map(constant);
  const openers = wrappers.filter((it) => it !== ')');
  const bySize = [[], atoms];
  for (let size = 2; size <= most; size++) {
    const all = bySize[size - 1].flatMap((inner) => [
      ...openers.map((opener) => `${opener}${inner})`),
      ...quantifiers.map((quantifier) => `(?:${inner})${quantifier}`),
    ]);
    for (let leftSize = 1; leftSize < size - 1; leftSize++)
      for (const left of bySize[leftSize])
        for (const right of bySize[size - 1 - leftSize]) all.push(left + right, `(?:${left}|${right})`);
    bySize.push(all);
  }
  return bySize.flat();
}

export function* smallCases() {
  const letters = ['a', 'b', '\n'];
  const subjects = ['', ...letters, ...letters.flatMap((first) => letters.map((second) => first + second))];
  const searches = subjects.flatMap(fromEachPosition);
  for (const tree of trees(4)) {
    const hasGroup = /\((?!\?)/.test(tree);
    if (hasGroup || !tree.includes('\\1')) yield { source: tree, flags: 'g', searches };
    if (hasGroup) yield { source: `${tree}\\1$`, flags: 'g', searches };
  }
}

/** One in so many of those. */
export const someSmallCases = (spacing) => [...smallCases()].filter((_, index) => index % spacing === 0);

/** They rise slowly at first, so that a search that is too slow shows while it still ends. */
export const TRAP_COUNTS = [
  ...Array.from({ length: 40 }, (_, index) => index + 1),
  70,
  100,
  150,
  200,
  300,
  1e3,
  1e4,
  1e5,
];

/** The traps with each of some counts of pumps. */
export function* traps(counts) {
  for (const count of counts)
    for (const { source, flags, input } of readCases('slow').map((trap) => trapCase(trap, count)))
      yield { source, flags, searches: [[input, 0]] };
}

/** The same, each with a spelling that is new to the product. It has then not yet built its better matchers. */
export const coldTraps = (counts) =>
  [...traps(counts)].map((it, index) => ({ ...it, source: `${it.source}(?:${index}){0}` }));

/** Cases that the caller has made. */
/** One instruction reads far at each start. The later cases find their subject copied, and so have its whole budget. */
export function longInstructions() {
  const strings = [50, 1000].flatMap((length) => [
    [`${'a'.repeat(length)}ba`],
    Array.from({ length: 20 }, (_, more) => 'a'.repeat(length + more)),
  ]);
  const sources = [
    ...strings.map((all) => `[\\q{${all.join('|')}}]$`),
    '.{1000}$',
    '.{120}$',
    '.{200}$',
    '(?=.{300}b)',
  ];
  return ['a'.repeat(20_000), '😀'.repeat(10_000)].flatMap((subject) =>
    sources.map((source) => ({ source, flags: 'mv', searches: [[subject, 0]], budgetPerUnit: 512 })),
  );
}

export const given = (cases) => cases;

/** Counts that do not fit in the model's 32 bits. */
export function hugeCounts() {
  const counts = [2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 10n ** 30n];
  const sources = counts.flatMap((n) => [`a{${n}}`, `a{${n},}`, `(a){2,${n}}`, `a{0,${n}}?b`, `a{${n},${n}1}|b`]);
  return sources.map((source) => ({ source, flags: '', searches: [['aaab', 0]] }));
}

const { code } = transformSync(read('test262-harness/fuzz/generate.ts'), { loader: 'ts' });
const { Generator } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

/** Those of `regexact fuzz`. About a quarter are invalid. */
export function* randomCases(count) {
  const generator = new Generator(1);
  for (let done = 0; done < count; done++) {
    const { source, flags, input, lastIndex } = generator.next();
    yield { source, flags, searches: [[input, lastIndex]] };
  }
}
