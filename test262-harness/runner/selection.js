// Which of Test262's files test regular expressions. It is JavaScript, so that scripts can use it before a build.
import fs from 'node:fs';
import path from 'node:path';

const PATTERN_METHODS = ['match', 'matchAll', 'replace', 'replaceAll', 'search', 'split'];

/** Every folder that is named for RegExp, or for a method of strings that takes a pattern. */
const WHOLE_FOLDERS = [
  'built-ins/RegExp',
  'annexB/built-ins/RegExp',
  'built-ins/RegExpStringIteratorPrototype',
  'language/literals/regexp',
  'annexB/language/literals/regexp',
  'language/statements/class/subclass/builtin-objects/RegExp',
  ...PATTERN_METHODS.map((name) => `built-ins/String/prototype/${name}`),
  ...PATTERN_METHODS.map((name) => `annexB/built-ins/String/prototype/${name}`),
  'staging/built-ins/RegExp',
  'staging/sm/RegExp',
];

/** Only some of the files in these have to do with patterns. The three methods must refuse one. */
const MIXED_FOLDERS = [
  ...['endsWith', 'includes', 'startsWith'].map((name) => `built-ins/String/prototype/${name}`),
  'staging/sm/String',
];

const MENTION = new RegExp(`RegExp|\\.(?:${PATTERN_METHODS.join('|')})\\b`);

export const FOLDERS = [...WHOLE_FOLDERS, ...MIXED_FOLDERS];

/**
 * The tests, as paths from Test262's `test` folder, with forward slashes on every system.
 * @param {string} suite
 */
export function listTests(suite) {
  const base = path.join(suite, 'test');
  const testsIn = (/** @type {string} */ folder) =>
    fs
      .readdirSync(path.join(base, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.js') && !name.includes('_FIXTURE'))
      .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
      .sort();
  return [
    ...WHOLE_FOLDERS.flatMap(testsIn),
    ...MIXED_FOLDERS.flatMap(testsIn).filter((file) => MENTION.test(fs.readFileSync(path.join(base, file), 'utf8'))),
  ];
}
