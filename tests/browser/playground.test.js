import assert from 'node:assert/strict';
import { testInChromium as test } from '../support/browser.js';
import {
  PHONE,
  SMALL_PHONE,
  browserSays,
  copiedBy,
  fields,
  linkTo,
  markedRanges,
  openAfresh,
  page,
  press,
  texts,
  visit,
} from '../support/playground.js';

test('typing updates the marks, the table and the preview', async () => {
  await visit({});
  const typed = { source: '(?<n>\\d)(x)?\\1', flags: 'g', text: '11 2x2', replacement: '<$<n>>' };
  for (const [id, value] of Object.entries(typed)) await page.fill(`#${id}`, value);
  assert.deepEqual((await markedRanges('text')).map(String), ['0,2', '3,6']);
  assert.deepEqual(await texts('#captures tr:nth-child(2) td + td'), ['0', '"11"', '"1"', '"1"', '–']);
  assert.deepEqual(await texts('#replaced'), ['<1> <2>']);
  await browserSays('the same answer');
});

test('an error is marked at its offset', async () => {
  await visit({ source: 'a: b{3,2}' });
  assert.deepEqual(await texts('#error'), ['At offset 4: the minimum is above the maximum.']);
  assert.deepEqual([await markedRanges('source'), await page.isVisible('#stepper')], [[[4, 5]], false]);
  await page.fill('#flags', 'gx');
  assert.deepEqual(await texts('#source-marks mark, #error'), ['At offset 1 of the flags: the flag is unknown.']);
});

test('one click reads a pasted literal as a pattern and its flags', async () => {
  await visit({ text: 'aA /a/gi' });
  await page.fill('#source', '/a+/gi');
  await page.click('#hint button');
  assert.deepEqual(
    [(await fields()).slice(0, 2), await texts('#ours strong, #hint')],
    [
      ['a+', 'gi'],
      ['', '2 matches'],
    ],
  );
  await page.fill('#source', ' /[/]\\//;\n');
  await press('#hint button');
  assert.deepEqual((await fields()).slice(0, 2), ['[/]\\/', '']);
  for (const source of ['/usr/bin', '/a/gg', '//', '/a\\/', 'a/b/g']) {
    await page.fill('#source', source);
    assert.equal(await page.textContent('#hint'), '', source);
  }
});

test('a literal is found in a line of code, and with a flag of another language', async () => {
  for (const source of ['const re = /foo/gi;', '/foo/gi,', 'text.replace(/foo/gi, "")', '/foo/gxi']) {
    await visit({ source, text: 'Foo' });
    assert.equal((await page.textContent('#hint')).includes('JavaScript has no flag x'), source === '/foo/gxi');
    await press('#hint button');
    assert.deepEqual([await fields(), await texts('#ours strong')], [['foo', 'gi', 'Foo', ''], ['1 match']], source);
  }
});

test('Enter adds nothing to the pattern, and a pasted line break is pointed out', async () => {
  await visit({ source: 'a', text: 'ab' });
  await press('#source', 'End');
  await press('#source', 'Enter');
  await press('#source', 'Shift+Enter');
  assert.equal(await page.inputValue('#source'), 'a');
  await page.fill('#source', 'a\nb');
  await press('#hint >> text=Remove line breaks');
  assert.deepEqual([await page.inputValue('#source'), await texts('#ours strong')], ['ab', ['1 match']]);
});

async function isMarkVisible(state) {
  const pictures = [];
  for (const source of [state.source, 'nowhere']) {
    await visit({ ...state, source });
    pictures.push(await page.locator('.editor.tall').screenshot());
  }
  return !pictures[0].equals(pictures[1]);
}

test('a match shows, on a blank line and under forced colours too', async () => {
  for (const forcedColors of ['active', 'none']) {
    await page.emulateMedia({ forcedColors });
    for (const source of ['b', '^$', '^\\s*$', '^\\n']) {
      assert.ok(await isMarkVisible({ source, flags: 'gm', text: 'a\n\nb' }), `${source}, ${forcedColors}`);
    }
  }
});

test('all the flags of a pattern fit on a phone', async () => {
  await visit({ source: 'a', flags: 'dgimsvy' }, SMALL_PHONE);
  assert.equal(await page.locator('#flags').evaluate((input) => input.scrollWidth - input.clientWidth), 0);
});

test('a click copies a short capture without its quotes', async () => {
  await visit({ source: '(.+)!', text: 'say "hi"\t!' }, PHONE);
  assert.equal(await copiedBy('#captures td:last-child button'), 'say "hi"\t');
});

test('Copy never gives the result of an earlier search', async () => {
  await visit({ source: 'a', text: 'a'.repeat(400), replacement: 'b' });
  await page.evaluate(() => navigator.clipboard.writeText('untouched'));
  const said = await page.locator('#source').evaluate((input) => {
    input.value = 'a+';
    input.dispatchEvent(new Event('input'));
    const buttons = [...document.querySelectorAll('#copy-replaced, #copy-matches')];
    for (const button of buttons) button.click();
    return buttons.map(({ textContent }) => textContent);
  });
  assert.deepEqual(said, ['Still searching', 'Still searching']);
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), 'untouched');
  assert.equal(await copiedBy('#copy-replaced'), 'b');
});

test('marks stay on their characters in text that wraps', async () => {
  const text = 'Unbreakable words 12 surround numbers like 345, everywhere\n\nin considerable sentences 6. '.repeat(2);
  const expected = [...text.matchAll(/\d*/g)].map(({ index, 0: match }) => [index, index + match.length]);
  await visit({ source: '\\d*', flags: 'g', text });
  assert.deepEqual(await markedRanges('text'), expected);
  await page.setViewportSize(SMALL_PHONE);
  assert.deepEqual(await markedRanges('text'), expected);
  await visit({ source: '\\d', flags: 'g', text: 'a\r\n\r\n1\r2' });
  assert.deepEqual((await markedRanges('text')).map(String), ['3,4', '5,6']);
});

test('every match can be seen and copied', async () => {
  const text = Array.from({ length: 1234 }, (_, number) => number).join(' ');
  await visit({ source: '(?<n>\\d+)(x)?', flags: 'g', text });
  assert.deepEqual(await texts('#ours strong'), ['1,234 matches']);
  await browserSays('the same first 500');
  await press('#captures-pages [title="Next page"]');
  assert.deepEqual(await texts('#captures tr:nth-child(2) td:nth-child(3)'), ['"100"']);
  await page.fill('#captures-pages input', '13');
  await press('#captures-pages input');
  assert.deepEqual(await texts('#captures tr:last-child td:nth-child(3), #captures-pages > span'), [
    '"1233"',
    'Matches 1,201–1,234 of 1,234',
  ]);
  const copied = JSON.parse(await copiedBy('#copy-matches'));
  const last = { index: text.length - 4, captures: ['1233', '1233', null], groups: { n: '1233' } };
  assert.deepEqual([copied.length, copied.at(-1)], [1234, last]);
  await page.locator('.editor.tall').evaluate((editor) => editor.scrollTo(0, editor.scrollHeight));
  assert.deepEqual((await markedRanges('text')).at(-1), [last.index, text.length]);
});

test('every group, and all of a long capture, can be seen and copied', async () => {
  const long = `${'long "'.repeat(30)}end`;
  await visit({
    source: `${Array.from({ length: 50 }, (_, n) => `(?<g${n}>a)`).join('')}(.+)`,
    text: 'a'.repeat(50) + long,
  });
  assert.deepEqual((await texts('#captures th')).slice(-52, -50), ['g49', '$1']);
  await press('#captures td:last-child >> text=Show all 183');
  assert.deepEqual(await texts('#captures th:last-child, #captures .whole'), ['$51', JSON.stringify(long)]);
  assert.equal(await copiedBy('#captures td:last-child button:last-child'), long);
});

test('all of a long result can be seen and copied', async () => {
  // A surrogate pair lies across the end of the first page.
  const replacement = '😀'.repeat(500);
  const result = `-${replacement.repeat(25)}end`;
  await visit({ source: 'a', flags: 'g', text: `-${'a'.repeat(25)}end`, replacement });
  const [first] = await texts('#replaced');
  await press('#replaced-pages [title="Next page"]');
  assert.deepEqual([first.length, first + (await texts('#replaced'))[0]], [19_999, result]);
  assert.equal(await copiedBy('#copy-replaced'), result);
});

test('a replacement takes a line break', async () => {
  await visit({ source: ' ', flags: 'g', text: 'a b', replacement: ',' });
  await press('#replacement', 'End');
  await press('#replacement', 'Enter');
  assert.deepEqual(await texts('#replaced'), ['a,\nb']);
});

test('on a phone, the table says that it scrolls', async () => {
  const shadows = () =>
    page
      .locator('#captures-frame')
      .evaluate((frame) =>
        ['::before', '::after'].map((side) => getComputedStyle(frame, side).backgroundImage !== 'none'),
      );
  await visit({ source: '(\\w+) (\\w+) (\\w+)', text: 'several lengthy words' }, SMALL_PHONE);
  assert.deepEqual([await page.isVisible('#scroll-cue'), await shadows()], [true, [false, true]]);
  await page.locator('#captures-scroller').evaluate((scroller) => scroller.scrollTo(scroller.scrollWidth, 0));
  await page.locator('.more-left').waitFor();
  assert.deepEqual(await shadows(), [true, false]);
  await visit({ source: 'a', text: 'a' }, SMALL_PHONE);
  assert.deepEqual([await page.isVisible('#scroll-cue'), await shadows()], [false, [false, false]]);
});

test('every example fits a narrow, dark screen', async () => {
  await visit({}, SMALL_PHONE);
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const name of await texts('#examples button')) {
    await press(`#examples >> text=${name}`);
    assert.deepEqual(
      [await texts('#error'), await page.evaluate(() => document.documentElement.scrollWidth)],
      [[''], SMALL_PHONE.width],
    );
  }
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), 'rgb(16, 21, 20)');
});

test('text never becomes markup', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await visit({ source: `(${markup})|.+`, text: markup, replacement: markup });
  await press('#position', 'End');
  assert.deepEqual([await texts('#replaced'), await texts('main img')], [[markup], []]);
  await page.fill('#flags', markup);
  assert.deepEqual(await texts('main img'), []);
});

test('a different answer from the browser is flagged', async () => {
  // So that this does not rest on a fault of one version of the browser.
  const body =
    "onmessage = () => postMessage({ milliseconds: 1, matches: [{ index: 1, captures: ['b'], groups: [] }] })";
  await page.route('**/worker.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  await openAfresh(linkTo({ source: 'a', text: 'ab' }));
  await browserSays('differs: it finds "b" at 1');
  assert.equal(await page.locator('#theirs.flagged').count(), 1);
});
