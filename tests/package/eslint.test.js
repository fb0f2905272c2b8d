// `regexact/eslint` in real ESLint, set up as docs/eslint.md says.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { cachedPackages } from '../../scripts/lib/runtimes.js';
import { spawn } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { recipe } from './support/recipes.js';

const packages = cachedPackages('eslint', [
  'eslint@9.39.5',
  'typescript@5.9.3',
  '@typescript-eslint/parser@8.46.0',
  'vue-eslint-parser@10.2.0',
]);
const at = (name) => JSON.stringify(path.join(packages, 'node_modules', name));

const filesWith = (pattern) => ({
  'a.js': `\ufeff/^x${pattern}$/.exec(text);\r\n`,
  'a.ts': `const found: unknown = /^x${pattern}$/.exec(text as string);`,
  'a.vue': `<template><p>1/2</p></template>\n<script>\n/^x${pattern}$/.exec(text)\n</script>`,
});
const UNFIXED = { 'b.js': 'RegExp("^(b+)+$");\n/<%([^]+?)%>/g.exec(text);\n/safe/;' };

const cwd = packedProject({
  ...filesWith('(a+)+'),
  ...UNFIXED,
  'eslint.config.mjs': recipe('eslint.config.mjs'),
  'parsers.config.mjs': `import { createRequire } from 'node:module';
    import config from './eslint.config.mjs';
    const require = createRequire(import.meta.url);
    export default [...config,
      { files: ['*.ts'], languageOptions: { parser: require(${at('@typescript-eslint/parser/dist/index.js')}) } },
      { files: ['*.vue'], languageOptions: { parser: require(${at('vue-eslint-parser')}) } }];`,
});

function lint(...words) {
  const eslint = path.join(packages, 'node_modules/eslint/bin/eslint.js');
  const { stdout, stderr } = spawn(
    process.execPath,
    [eslint, '-c', 'parsers.config.mjs', '-f', 'json', 'a.js', 'a.ts', 'a.vue', 'b.js', ...words],
    { cwd },
  );
  assert.equal(stderr, '');
  return JSON.parse(stdout).map(({ messages }) =>
    messages.map(({ messageId, line, column, endColumn }) => `${messageId} ${line}:${column}-${endColumn}`),
  );
}

test('it marks the blamed part, from the cache too, and fixes literals', () => {
  const unfixed = ['exponential 1:1-18', 'polynomial 2:5-10'];
  const expected = [['exponential 1:4-9'], ['exponential 1:27-32'], ['exponential 3:4-9'], unfixed];
  assert.deepEqual([lint(), lint()], [expected, expected]);
  assert.deepEqual(lint('--fix'), [[], [], [], unfixed]);
  for (const [name, text] of Object.entries({ ...filesWith('(a+)'), ...UNFIXED }))
    assert.equal(fs.readFileSync(path.join(cwd, name), 'utf8'), text);
  for (const option of ['maxLength: 100', 'failOn: exponential'])
    assert.deepEqual(lint('--rule', `regexact/no-slow-pattern: [error, { ${option} }]`).flat(), unfixed.slice(0, 1));
});
