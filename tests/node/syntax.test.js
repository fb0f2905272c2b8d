import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Regexact } from 'regexact';

/** A source, its flags, the offset of its fault, and a part of the cause. */
const ERRORS = [
  ['a(b', '', 1, 'not closed'],
  ['ab)', '', 2, 'no group to close'],
  ['(?x)', '', 0, 'no known kind of group'],
  ['(?ii:a)', '', 3, 'modifier is repeated'],
  ['(?-:a)', '', 2, 'needs a modifier'],
  ['(?<1>a)', '', 3, 'not an identifier'],
  ['(?<x>a)(?<x>b)', '', 10, 'could both take part'],
  ['(?<x>a)\\k<y>', '', 7, 'no group has this name'],
  ['(a)\\2', 'u', 3, 'no group has this number'],
  ['(?<x>a)\\k', '', 7, 'needs a group name'],
  ['a**', '', 2, 'nothing to repeat'],
  ['(?<=a)+', '', 6, 'nothing to repeat'],
  ['(?=a)+', 'u', 5, 'nothing to repeat'],
  ['a{99999999999999999999,99999999999999999998}', '', 1, 'minimum is above'],
  ['a]', 'u', 1, 'must be escaped'],
  ['a\\', '', 1, 'ends in a backslash'],
  ['\\a', 'u', 0, 'no meaning'],
  ['\\c1', 'u', 0, 'ASCII letter'],
  ['\\x1', 'u', 0, 'two hexadecimal'],
  ['\\u{110000}', 'u', 0, 'code point in braces'],
  ['\\pL', 'u', 0, 'name in braces'],
  ['\\p{letter}', 'u', 0, 'property is unknown'],
  ['\\p{sc=Elvish}', 'u', 0, 'no such value'],
  ['\\p{RGI_Emoji}', 'u', 0, 'needs the flag v'],
  ['[^\\q{ab}]', 'v', 0, 'cannot be negated'],
  ['a[b', '', 1, 'class is not closed'],
  ['[b-a]', '', 1, 'ends before it starts'],
  ['[\\d-a]', 'u', 1, 'single character at each end'],
  ['[(]', 'v', 1, 'must be escaped'],
  ['[a!!]', 'v', 2, 'reserved'],
  ['[a&&b--c]', 'v', 5, 'one kind of operator'],
  ['[a&&]', 'v', 2, 'operand on each side'],
  ['[\\qa]', 'v', 1, 'strings in braces'],
];

test('an error names the pattern, the cause and the place', () => {
  assert.throws(() => new Regexact('a{3,2}'), {
    name: 'SyntaxError',
    message: 'Invalid regular expression: /a{3,2}/: the minimum is above the maximum (at offset 1)',
  });
});

for (const [source, flags, offset, cause] of ERRORS) {
  test(`/${source}/${flags} is refused`, () => {
    assert.throws(() => new Regexact(source, flags), {
      name: 'SyntaxError',
      message: new RegExp(`${cause}.*\\(at offset ${offset}\\)$`),
    });
  });
}

test('bad flags are refused', () => {
  assert.throws(() => new Regexact('', 'gx'), /flag is unknown \(at offset 1\)/);
  assert.throws(() => new Regexact('', 'gig'), /flag is repeated \(at offset 2\)/);
  assert.throws(() => new Regexact('', 'uv'), /exclude each other/);
});
