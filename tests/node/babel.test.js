import assert from 'node:assert/strict';
import { test } from 'node:test';
import babel from '@babel/core';
import plugin from 'regexact/babel';
import { succeed } from '../support/index.js';

const transform = (code, options) =>
  babel.transformSync(code, { plugins: [[plugin, options]], configFile: false }).code;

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
