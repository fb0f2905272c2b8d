import assert from 'node:assert/strict';
import { testInChromium as test } from '../support/browser.js';
import {
  copiedBy,
  copiedDuring,
  fields,
  follow,
  linkTo,
  openAfresh,
  page,
  press,
  settled,
  stateIn,
  texts,
  visit,
  whole,
} from '../support/playground.js';

test('Back, or a button, restores the work that an example has replaced', async () => {
  const work = ['mine', 'g', 'my text', '$&'];
  await visit({ source: 'mine', flags: 'g', replacement: '$&' });
  await page.fill('#text', 'my text');
  await press('text=Doubled words');
  assert.equal(await page.inputValue('#flags'), 'gi');
  await page.goBack();
  await page.locator('#undo').waitFor({ state: 'hidden' });
  assert.deepEqual(await fields(), work);
  await press('text=Doubled words');
  await press('text=Sets and emoji');
  await press('#undo');
  assert.deepEqual(await fields(), work);
});

test('an edited example and your own work both stay within reach', async () => {
  await openAfresh(linkTo({ source: 'mine', text: 'my text' }));
  await press('text=Doubled words');
  await page.fill('#text', 'edited edited');
  const edited = await fields();
  await press('text=Loops forget captures');
  await press('#undo');
  assert.deepEqual(await fields(), ['mine', '', 'my text', '']);
  await press('#shelf button');
  assert.deepEqual(await fields(), edited);
});

test("work that began as an example becomes your own, and outlives the browser's Back", async () => {
  await openAfresh(linkTo({ source: 'one', text: 'ONE' }));
  await press('text=Doubled words');
  await page.fill('#source', 'two');
  await page.fill('#text', 'TWO');
  const two = await fields();
  await press('text=Loops forget captures');
  await press('#undo');
  assert.deepEqual(await fields(), two);
  await page.fill('#text', 'THREE');
  await page.goBack();
  await press('text=Sets and emoji');
  await press('#undo');
  assert.deepEqual([await page.inputValue('#text'), await texts('#shelf button')], ['THREE', ['↶ /one/ on "ONE"']]);
});

test('a damaged link says so, until the next edit', async () => {
  for (const fragment of ['#1:%7B%22so', '#1:null', '#2:{}', '#1:{"source":"a"}']) {
    await follow(fragment);
    assert.match(await page.textContent('#notice'), /damaged/);
    await page.fill('#text', fragment);
    assert.equal(await page.isVisible('#notice'), false);
  }
});

/** As the first playground wrote them. Never change these. */
const STORED_LINKS = [
  [
    '#1:%7B%22source%22%3A%22%5C%5Cr%7C%5Cud800%22%2C%22flags%22%3A%22g%22%2C%22text%22%3A%22%C3%A9%5Cr%5Cn%5Cud800%22%2C%22replacement%22%3A%22%25%22%7D',
    { source: '\\r|\ud800', flags: 'g', text: 'é\r\n\ud800', replacement: '%' },
    'é%\n%',
  ],
  [
    '#1:%7B%22source%22%3A%22%28%3F%3Cn%3E%27%29%21%2a%5Cn%22%2C%22flags%22%3A%22%22%2C%22text%22%3A%22a%5Cr%27%5Cn%23%26%22%2C%22replacement%22%3A%22%24%3Cn%3E%5Cr%5Cn%5Cudc00%22%7D',
    { source: "(?<n>')!*\n", flags: '', text: "a\r'\n#&", replacement: '$<n>\r\n\udc00' },
    "a\r'\r\n\udc00#&",
  ],
  [
    '#1:%7B%22source%22%3A%22%22%2C%22flags%22%3A%22%22%2C%22text%22%3A%22%22%2C%22replacement%22%3A%22%22%7D',
    whole({}),
    '',
  ],
];

test('stored links open whole, and are copied as they came', async () => {
  for (const [link, state, result] of STORED_LINKS) {
    await follow(link);
    await settled();
    // As JSON, which carries lone surrogates out of the page.
    assert.equal(
      await page.locator('#replaced').evaluate((panel) => JSON.stringify(panel.textContent)),
      JSON.stringify(result),
    );
    const copied = await copiedBy('#share');
    assert.deepEqual([stateIn(copied), new URL(copied).hash], [state, link]);
  }
});

test('a copied link restores every field and the stepper', async () => {
  await visit({ source: '\\d', flags: 'g', text: "1\r\n(it's) 100%\r\ud800 #2", replacement: 'a\r\nb' });
  await press('#text', 'Control+End');
  await press('#text', '!');
  await press('#replacement', 'Control+End');
  await press('#replacement', 'Enter');
  await page.fill('#match-number', '2');
  await press('#all-steps', 'Space');
  await press('#forward');
  const shown = async () => [
    await fields(),
    await texts('#replaced, #attempt, #count'),
    await page.isChecked('#all-steps'),
    await page.inputValue('#position'),
  ];
  const [link, before] = [await copiedBy('#share'), await shown()];
  const { text, replacement, from, allSteps } = stateIn(link);
  assert.deepEqual([text, replacement, from, allSteps], ["1\r\n(it's) 100%\r\ud800 #2!", 'a\r\nb\n', 10, true]);
  await openAfresh(link);
  assert.deepEqual(await shown(), before);
});

test('the address and the button are up to date right after typing, however fast', async () => {
  await openAfresh(linkTo({ source: 'a' }));
  const typeAndCopy = () => {
    const input = document.getElementById('text');
    input.focus();
    const type = (text) => [...text].forEach((character) => document.execCommand('insertText', false, character));
    type('ab');
    const afterTyping = location.href;
    // More changes than any browser lets the address take.
    type('c'.repeat(250));
    document.getElementById('share').click();
    dispatchEvent(new Event('blur'));
    return [afterTyping, location.href];
  };
  const links = [];
  const copied = await copiedDuring(async () => links.push(...(await page.evaluate(typeAndCopy))));
  const all = `ab${'c'.repeat(250)}`;
  assert.deepEqual(
    [...links, copied].map((link) => stateIn(link).text),
    ['ab', all, all],
  );
});

test('work that is too long for a link says so, and survives a reload', async () => {
  // Each of these takes six characters in a link.
  const text = `${'é'.repeat(50)}\n`.repeat(3400);
  await visit({ source: '^', flags: 'y' });
  const said = await page.locator('#text').evaluate((input, value) => {
    input.value = value;
    input.dispatchEvent(new Event('input'));
    dispatchEvent(new Event('blur'));
    const share = document.getElementById('share');
    return new Promise((resolve) => {
      new MutationObserver(() => resolve(share.textContent)).observe(share, { childList: true });
      share.click();
    });
  }, text);
  assert.equal(said, 'Too long to copy');
  await page.reload();
  assert.deepEqual([new URL(page.url()).hash, await fields()], ['', ['^', 'y', text, '']]);
});
