import assert from 'node:assert/strict';
import { analyze, trace } from 'regexact';
import { buildPlayground } from '../../scripts/lib/build-playground.js';
import { startBrowser, testInChromium as test } from '../support/browser.js';

const open = await startBrowser(await buildPlayground());

const linkTo = (state) => `#1:${encodeURIComponent(JSON.stringify({ flags: '', replacement: '', ...state }))}`;
const texts = (page, selector) => page.locator(selector).allTextContents();
const browserSays = (page, text) => page.locator('#theirs', { hasText: text }).waitFor();

test('typing updates the marks, the table, the preview and the bound', async () => {
  const { page, errors } = await open();
  for (const [id, value] of Object.entries({
    source: '(?<n>\\d)(x)?\\1',
    flags: 'g',
    text: '11 2x2',
    replacement: '<$<n>>',
  })) {
    await page.fill(`#${id}`, value);
  }
  assert.deepEqual(await texts(page, '#text-marks mark'), ['11', '2x2']);
  assert.deepEqual(await texts(page, '#captures tr:nth-child(2) td'), ['0', '"11"', '"1"', '"1"', '–']);
  assert.deepEqual(await texts(page, '#replaced, #growth strong'), ['polynomial time', '<1> <2>']);
  await browserSays(page, 'the same answer');
  await page.fill('#source', 'abc');
  const bound = `at most ${analyze('abc', 'g').stepsPerUnit.toLocaleString('en')} steps per unit`;
  assert.ok((await texts(page, '#growth'))[0].includes(bound));
  assert.deepEqual(errors, []);
});

test('the audit shows its verdict, and its attack stops the browser but not regexact', async () => {
  const { page, errors } = await open(linkTo({ source: '^<b>(a+)+$', text: '<b>a' }));
  await page.locator('#audit strong', { hasText: 'exponential' }).waitFor();
  assert.deepEqual(await texts(page, '#audit code'), ['(a+)+', '"<b>" + "a".repeat(n) + "b"']);
  await page.click('text=Try it');
  assert.deepEqual(await texts(page, '#ours strong'), ['no match']);
  await browserSays(page, 'gave up');
  await page.fill('#source', '^<b>a+$');
  await page.locator('#audit strong', { hasText: 'safe' }).waitFor();
  assert.deepEqual(errors, []);
});

test('an error is marked at its offset', async () => {
  const { page } = await open(linkTo({ source: 'a: b{3,2}', text: '' }));
  assert.deepEqual(await texts(page, '#source-marks mark, #error'), [
    '{',
    'At offset 4: the minimum is above the maximum.',
  ]);
  await page.fill('#flags', 'gx');
  assert.deepEqual(await texts(page, '#source-marks mark, #error'), ['At offset 1 of the flags: the flag is unknown.']);
});

test('on a trap the browser gives up, and the page goes on', async () => {
  const { page } = await open();
  await page.click('text=A backtracking trap');
  assert.deepEqual(await texts(page, '#ours strong'), ['no match']);
  await browserSays(page, 'gave up');
  await page.fill('#text', 'fine');
  await browserSays(page, 'the same answer');
});

test('a different answer from the browser is flagged', async () => {
  const { page } = await open();
  // So that this does not rest on a fault of one version of the browser.
  const body = "onmessage = () => postMessage({ matches: [{ index: 1, captures: ['b'], groups: [] }] })";
  await page.route('**/worker.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  await page.reload();
  await browserSays(page, 'differs: it finds "b" at 1');
  assert.equal(await page.locator('#theirs.flagged').count(), 1);
});

test('the stepper follows the keyboard, and links to the standard', async () => {
  const { page } = await open(linkTo({ source: 'a(b)', text: 'xab' }));
  await page.press('#forward', 'Enter');
  assert.match(await page.textContent('#count'), /^2 of \d+$/);
  await page.press('#position', 'End');
  assert.deepEqual(await texts(page, '#step-text mark:not(.caret), #step-captures'), ['ab', '$1 = "b"']);
  assert.match(await page.getAttribute('#step-link', 'href'), /^https:\/\/tc39\.es\/ecma262\/#sec-/);
});

test('the stepper lists the decisions, and every step at a switch', async () => {
  const { page, errors } = await open(linkTo({ source: 'a(b)', text: 'xab' }));
  const steps = [...trace('a(b)', '', 'xab')];
  const decisions = steps.filter(({ decision }) => decision);
  const present = () => texts(page, '#count, [aria-current] span');
  assert.deepEqual(
    await texts(page, '#step-list span'),
    decisions.map(({ explanation }) => explanation),
  );
  await page.click('#step-list .capture');
  const capture = decisions[4];
  assert.deepEqual(
    [...(await present()), ...(await texts(page, '#step-captures'))],
    ['5 of 6', capture.explanation, '$1 = "b"'],
  );
  await page.check('#all-steps');
  assert.deepEqual(await present(), [`${steps.indexOf(capture) + 1} of ${steps.length}`, capture.explanation]);
  await page.press('#skip', 'Enter');
  assert.ok((await page.inputValue('#position')) > steps.indexOf(capture));
  await page.uncheck('#all-steps');
  assert.deepEqual([await present(), errors], [['6 of 6', steps.at(-1).explanation], []]);
});

test('the stepper takes more of a long trace as it is needed', async () => {
  const { page } = await open(linkTo({ source: '(a*)*b', text: 'a'.repeat(50) }));
  const known = async () => +/of (\d+)\+$/.exec(await page.textContent('#count'))[1];
  const before = await known();
  await page.press('#position', 'End');
  assert.ok((await known()) > before);
});

test('a link of the first form opens whole', async () => {
  const { page } = await open(
    '#1:%7B%22source%22%3A%22%5C%5Cr%7C%5Cud800%22%2C%22flags%22%3A%22g%22%2C%22text%22%3A%22%C3%A9%5Cr%5Cn%5Cud800%22%2C%22replacement%22%3A%22%25%22%7D',
  );
  assert.deepEqual(await texts(page, '#replaced, #ours strong'), ['é%\n%', '2 matches']);
});

test('the address restores what was typed, and a damaged one says so', async () => {
  const { page } = await open();
  await page.fill('#text', "100% (it's) #1 & more\n");
  await page.click('#share');
  await page.reload();
  assert.equal(await page.inputValue('#text'), "100% (it's) #1 & more\n");
  for (const fragment of ['#1:%7B%22so', '#1:null', '#2:{}']) {
    assert.match(await (await open(fragment)).page.textContent('#notice'), /damaged/);
  }
});

test('text never becomes markup', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const { page, errors } = await open(linkTo({ source: `(${markup})|.+`, text: markup, replacement: markup }));
  await page.press('#position', 'End');
  await page.fill('#flags', markup);
  await page.fill('#flags', '');
  assert.deepEqual(
    [await page.locator('main img').count(), await page.textContent('#replaced'), errors],
    [0, markup, []],
  );
});

test('every example fits a narrow, dark screen', async () => {
  const { page, errors } = await open('', { viewport: { width: 340, height: 700 }, colorScheme: 'dark' });
  for (const button of await page.locator('#examples button').all()) {
    await button.click();
    assert.deepEqual(await page.evaluate('[document.documentElement.scrollWidth, error.textContent]'), [340, '']);
  }
  assert.deepEqual(
    [await page.evaluate('getComputedStyle(document.body).backgroundColor'), errors],
    ['rgb(16, 21, 20)', []],
  );
});
