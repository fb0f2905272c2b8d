import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { transformSync } from '@babel/core';
import plugin from 'regexact/babel';
import { cachedPackages, node26 } from '../../scripts/lib/runtimes.js';
import { succeed } from '../support/index.js';

const transform = (code, options) => transformSync(code, { plugins: [[plugin, options]], configFile: false }).code;

test('literals with newer syntax become calls', () => {
  for (const literal of ['/(?i:a)/', '/(?<=a)/', '/(?<x>a)/', '/./s', '/a/d', '/[a--b]/v', '/\\p{L}/u']) {
    assert.match(transform(literal), /^new RegExp\(/, literal);
  }
  assert.equal(transform('/(?-i:\\/)"/g'), 'new RegExp("(?-i:\\\\/)\\"", "g");');
});

test('other literals stay, unless all are asked for', () => {
  assert.equal(transform('/(?:a)(?=b)/giuy;'), '/(?:a)(?=b)/giuy;');
  assert.equal(transform('/a/', { all: true }), 'new RegExp("a", "");');
});

test('the result runs, even where RegExp is shadowed', () => {
  const code = transform("(function (RegExp) { console.log(/(?i:a)b/.test('Ab')); })()");
  assert.equal(succeed(process.execPath, ['--import', 'regexact/register', '-e', code]), 'true');
});

test('an invalid literal fails the build, with its cause and its line', () => {
  assert.throws(() => transform('1;\n/a{3,2}/'), /the minimum is above the maximum \(at offset 1\)[^]*2 \|/);
});

// Babel 8 does not run on Node 20.
const newNode = node26();

test('it works in Babel 8', { skip: newNode === undefined && 'Node 26 cannot be had' }, () => {
  const folder = cachedPackages('babel8', ['@babel/core@8.1.9']);
  const core = pathToFileURL(createRequire(path.join(folder, 'package.json')).resolve('@babel/core'));
  const code = `import { transformSync, version } from ${JSON.stringify(core)};
    const transform = (code, options) =>
      transformSync(code, { plugins: [['./dist/babel.cjs', options]], configFile: false }).code;
    let failure;
    try {
      transform('1;\\n/a{3,2}/');
    } catch ({ message, offset }) {
      failure = [/the minimum is above the maximum[^]*2 \\|/.test(message), offset];
    }
    const results = [transform('/(?i:a)/g, /b/'), transform('/b/', { all: true }), transform('RegExp => /./s')];
    console.log(JSON.stringify([version, ...results, failure]));`;
  assert.deepEqual(JSON.parse(succeed(newNode, ['--input-type=module', '-e', code])), [
    '8.1.9',
    'new RegExp("(?i:a)", "g"), /b/;',
    'new RegExp("b", "");',
    'RegExp => new /(?:)/.constructor(".", "s");',
    [true, 1],
  ]);
});
