import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import babel from '@babel/core';
import { Regexact } from 'regexact';
import { parse } from 'regexact/tools';
import { inProcess, root } from '../support/index.js';

/** A source, its flags, the offset of its fault, its kind, and a part of the cause. */
const ERRORS = [
  ['a(b', '', 1, 'UnclosedGroup', 'not closed'],
  ['ab)', '', 2, 'UnopenedGroup', 'no group to close'],
  ['(?x)', '', 0, 'InvalidGroup', 'no known kind of group'],
  ['(?ii:a)', '', 3, 'RepeatedModifier', 'modifier is repeated'],
  ['(?-:a)', '', 2, 'NoModifiers', 'needs a modifier'],
  ['(?<1>a)', '', 3, 'InvalidGroupName', 'not an identifier'],
  ['(?<x>a)(?<x>b)', '', 10, 'DuplicateGroupName', 'could both take part'],
  ['(?<x>a)\\k<y>', '', 7, 'UnknownGroupName', 'no group has this name'],
  ['(a)\\2', 'u', 3, 'UnknownGroupNumber', 'no group has this number'],
  ['(?<x>a)\\k', '', 7, 'MissingGroupName', 'needs a group name'],
  ['a**', '', 2, 'NothingToRepeat', 'nothing to repeat'],
  ['(?<=a)+', '', 6, 'NothingToRepeat', 'nothing to repeat'],
  ['(?=a)+', 'u', 5, 'NothingToRepeat', 'nothing to repeat'],
  ['a{99999999999999999999,99999999999999999998}', '', 1, 'MinimumAboveMaximum', 'minimum is above'],
  ['a]', 'u', 1, 'LoneBracket', 'must be escaped'],
  ['a\\', '', 1, 'TrailingBackslash', 'ends in a backslash'],
  ['\\a', 'u', 0, 'InvalidEscape', 'no meaning'],
  ['\\c1', 'u', 0, 'InvalidControlEscape', 'ASCII letter'],
  ['\\x1', 'u', 0, 'InvalidHexEscape', 'two hexadecimal'],
  ['\\u{110000}', 'u', 0, 'InvalidUnicodeEscape', 'code point in braces'],
  ['\\pL', 'u', 0, 'MalformedProperty', 'name in braces'],
  ['\\p{letter}', 'u', 0, 'UnknownProperty', 'property is unknown'],
  ['\\p{sc=Elvish}', 'u', 0, 'UnknownPropertyValue', 'no such value'],
  ['\\p{RGI_Emoji}', 'u', 0, 'StringsNeedSetsFlag', 'needs the flag v'],
  ['[^\\q{ab}]', 'v', 0, 'NegatedStrings', 'cannot be negated'],
  ['[^a-b\\q{cd}]', 'v', 0, 'NegatedStrings', 'cannot be negated'],
  ['a[b', '', 1, 'UnclosedClass', 'class is not closed'],
  ['[b-a]', '', 1, 'ReversedRange', 'ends before it starts'],
  ['[\\d-a]', 'u', 1, 'ClassInRange', 'single character at each end'],
  ['[(]', 'v', 1, 'UnescapedSetCharacter', 'must be escaped'],
  ['[a!!]', 'v', 2, 'ReservedPunctuator', 'reserved'],
  ['[a&&b--c]', 'v', 5, 'MixedSetOperators', 'one kind of operator'],
  ['[a&&]', 'v', 2, 'MissingSetOperand', 'operand on each side'],
  ['[\\qa]', 'v', 1, 'UnclosedStrings', 'strings in braces'],
];

test('an error names the pattern, the cause and the place', () => {
  assert.throws(() => new Regexact('a{3,2}'), {
    name: 'SyntaxError',
    message: 'Invalid regular expression: /a{3,2}/: the minimum is above the maximum (at offset 1)',
  });
});

for (const [source, flags, offset, kind, cause] of ERRORS) {
  test(`/${source}/${flags} is refused`, () => {
    const expected = { name: 'SyntaxError', message: new RegExp(`${cause}.*\\(at offset ${offset}\\)$`), offset, kind };
    assert.throws(() => new Regexact(source, flags), expected);
    assert.throws(() => parse(source, flags), expected);
  });
}

test('bad flags are refused', () => {
  for (const make of [(flags) => new Regexact('', flags), (flags) => parse('', flags)]) {
    assert.throws(() => make('gx'), { message: /flag is unknown \(at offset 1\)/, offset: 1, kind: 'InvalidFlag' });
    assert.throws(() => make('gig'), { message: /flag is repeated \(at offset 2\)/, offset: 2, kind: 'InvalidFlag' });
    assert.throws(() => make('uv'), { message: /exclude each other/, offset: 1, kind: 'BothUnicodeFlags' });
  }
});

test('a pattern that is too deep or too long is refused', () => {
  for (const make of [(source) => new Regexact(source), parse]) {
    assert.throws(() => make('('.repeat(10_001)), { name: 'SyntaxError', offset: 10_000, kind: 'TooDeep' });
    assert.throws(() => make('a'.repeat(20_000_002)), { name: 'SyntaxError', offset: 20_000_000, kind: 'TooLong' });
  }
});

test('every way to give a pattern throws the same error', () => {
  const errors = inProcess(() => {
    const regexact = require('regexact');
    regexact.install();
    const source = 'a(';
    const impostor = { [Symbol.match]: true, source, flags: '', constructor: RegExp };
    const ways = [
      () => new RegExp(source),
      () => RegExp(source),
      () => new /a/.constructor(source),
      () => new (class extends RegExp {})(source),
      () => new RegExp(impostor),
      () => /a/.compile(source),
      () => new regexact.Regexact('a').compile(source),
      () => ''.match(source),
      () => ''.matchAll(source),
      () => ''.search(source),
      () => regexact.analyze(source),
      () => regexact.trace(source, '', ''),
      () => require('regexact/tools').parse(source),
      () => RegExp.prototype[Symbol.split].call(impostor, ''),
      () => RegExp.prototype[Symbol.matchAll].call(impostor, ''),
    ];
    return ways.map((way) => {
      try {
        return way();
      } catch (error) {
        return [error instanceof SyntaxError, error.offset, error.kind, error.message.split(': ').at(-1)];
      }
    });
  });
  assert.deepEqual(errors, Array(15).fill([true, 1, 'UnclosedGroup', 'the group is not closed (at offset 1)']));
});

test("the Babel plugin's error has the kind and the offset too", () => {
  assert.throws(() => babel.transformSync('/a{3,2}/', { plugins: [`${root}/dist/babel.cjs`] }), {
    name: 'SyntaxError',
    offset: 1,
    kind: 'MinimumAboveMaximum',
  });
});

test('the types and the docs list the kinds that the parser has', () => {
  const namesIn = (file, section, name) =>
    section
      .exec(fs.readFileSync(`${root}/${file}`, 'utf8'))[1]
      .match(name)
      .toSorted();
  const kinds = namesIn('src/syntax/error.rs', /^kinds! {(.*)/ms, /\w+(?= =>)/g);
  assert.deepEqual(namesIn('js/api.d.ts', /type SyntaxErrorKind =(.*?);/s, /\w+/g), kinds);
  assert.deepEqual(namesIn('docs/api.md', /\| `kind` \|(.*?)\n\n/s, /(?<=`)[A-Z]\w+/g), kinds);
});
