import assert from 'node:assert/strict';
import { afterEach } from 'node:test';
import { analyze, trace } from 'regexact';
import { buildPlayground } from '../../scripts/lib/build-playground.js';
import { startBrowser, testInChromium as test } from '../support/browser.js';

const DESKTOP = { width: 1200, height: 1100 };
const PHONE = { width: 340, height: 700 };
const FIELDS = ['source', 'flags', 'text', 'replacement'];

// A page takes a second or more to open, so all tests share one.
const open = await startBrowser(await buildPlayground());
const { page, errors = [] } = (await open?.('', { permissions: ['clipboard-read', 'clipboard-write'] })) ?? {};
afterEach(() => assert.deepEqual(errors.splice(0), []));

const whole = (state) => ({ source: '', flags: '', text: '', replacement: '', ...state });
const linkTo = (state) => `#1:${encodeURIComponent(JSON.stringify(whole(state)))}`;
const stateIn = (link) => JSON.parse(decodeURIComponent(link.slice(link.indexOf('#1:') + 3)));

/** Waits for regexact's workers. The browser's own engine may take seconds more. */
const settled = () => page.waitForFunction(() => !document.querySelector('[aria-busy=true]:not(#theirs)'));
const browserSays = (text) => page.locator('#theirs[aria-busy=false]', { hasText: text }).waitFor();
const fields = () => page.evaluate((ids) => ids.map((id) => document.getElementById(id).value), FIELDS);

async function texts(selector) {
  await settled();
  return page.locator(selector).allTextContents();
}

async function press(selector, key = 'Enter') {
  await settled();
  await page.press(selector, key);
}

async function follow(fragment) {
  await page.evaluate(async (hash) => {
    history.replaceState(null, '', '#elsewhere');
    const followed = new Promise((resolve) => addEventListener('popstate', resolve, { once: true }));
    location.hash = hash;
    await followed;
  }, fragment);
}

async function visit(state, viewport = DESKTOP) {
  await page.setViewportSize(viewport);
  await follow(linkTo(state));
  await settled();
}

/** Opens a link as someone who was sent it does, in a document that remembers nothing. */
async function openAfresh(link) {
  const address = new URL(link, page.url()).href;
  await page.goto('about:blank');
  await page.goto(address);
  await settled();
}

async function copiedDuring(act) {
  await page.evaluate(() => navigator.clipboard.writeText('nothing yet'));
  await act();
  let copied;
  do copied = await page.evaluate(() => navigator.clipboard.readText());
  while (copied === 'nothing yet');
  return copied;
}

const copiedBy = (selector) => copiedDuring(() => press(selector));

/** For each mark in sight, the positions in the textarea itself that lie at its two ends. */
async function markedRanges(id) {
  await settled();
  return page.evaluate(async (field) => {
    document.getElementById(field).closest('.editor').scrollIntoView({ block: 'center' });
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const sight = document.getElementById(field).closest('.editor').getBoundingClientRect();
    return [...document.querySelectorAll(`#${field}-marks mark`)]
      .flatMap((mark) => [...mark.getClientRects()])
      .filter(({ top, bottom }) => top > sight.top && bottom < sight.bottom)
      .map(({ left, right, top, height }) =>
        [left, right].map((x) => document.caretPositionFromPoint(x, top + height / 2).offset),
      );
  }, id);
}

// The pattern, the text and the answers

test('typing updates the marks, the table, the preview and the bound', async () => {
  await visit({});
  const typed = { source: '(?<n>\\d)(x)?\\1', flags: 'g', text: '11 2x2', replacement: '<$<n>>' };
  for (const [id, value] of Object.entries(typed)) await page.fill(`#${id}`, value);
  assert.deepEqual((await markedRanges('text')).map(String), ['0,2', '3,6']);
  assert.deepEqual(await texts('#captures tr:nth-child(2) td + td'), ['0', '"11"', '"1"', '"1"', '–']);
  assert.deepEqual(await texts('#replaced, #growth strong'), ['polynomial time', '<1> <2>']);
  await browserSays('the same answer');
  await page.fill('#source', 'abc');
  const bound = `at most ${analyze('abc', 'g').stepsPerUnit.toLocaleString('en')} steps per unit`;
  assert.ok((await texts('#growth'))[0].includes(bound));
});

test("the audit's attack stops the browser but not regexact, and the page goes on", async () => {
  await visit({ source: '^<b>(a+)+$', text: '<b>a' });
  await page.locator('#audit strong', { hasText: 'exponential' }).waitFor();
  assert.deepEqual(await texts('#audit code'), ['(a+)+', '"<b>" + "a".repeat(n) + "b"']);
  await press('text=Try it');
  assert.deepEqual(await texts('#ours strong'), ['no match']);
  await browserSays('gave up');
  await press('#undo');
  assert.equal(await page.inputValue('#text'), '<b>a');
  await browserSays('the same answer');
  await page.fill('#source', '^<b>a+$');
  await page.locator('#audit strong', { hasText: 'safe' }).waitFor();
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
  await page.click('#literal button');
  assert.deepEqual(
    [(await fields()).slice(0, 2), await texts('#ours strong, #literal')],
    [
      ['a+', 'gi'],
      ['', '2 matches'],
    ],
  );
  await page.fill('#source', ' /[/]\\//;\n');
  await press('#literal button');
  assert.deepEqual((await fields()).slice(0, 2), ['[/]\\/', '']);
  for (const source of ['/usr/bin', '/a/gg', '//', '/a\\/', 'a/b/g']) {
    await page.fill('#source', source);
    assert.equal(await page.textContent('#literal'), '', source);
  }
});

test('marks stay on their characters in text that wraps', async () => {
  const text = 'Unbreakable words 12 surround numbers like 345, everywhere\n\nin considerable sentences 6. '.repeat(2);
  const expected = [...text.matchAll(/\d*/g)].map(({ index, 0: match }) => [index, index + match.length]);
  await visit({ source: '\\d*', flags: 'g', text });
  assert.deepEqual(await markedRanges('text'), expected);
  await page.setViewportSize(PHONE);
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
  await visit({ source: '(\\w+) (\\w+) (\\w+)', text: 'several lengthy words' }, PHONE);
  assert.deepEqual([await page.isVisible('#scroll-cue'), await shadows()], [true, [false, true]]);
  await page.locator('#captures-scroller').evaluate((scroller) => scroller.scrollTo(scroller.scrollWidth, 0));
  await page.locator('.more-left').waitFor();
  assert.deepEqual(await shadows(), [true, false]);
  await visit({ source: 'a', text: 'a' }, PHONE);
  assert.deepEqual([await page.isVisible('#scroll-cue'), await shadows()], [false, [false, false]]);
});

test('every example fits a narrow, dark screen', async () => {
  await visit({}, PHONE);
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const name of await texts('#examples button')) {
    await press(`#examples >> text=${name}`);
    assert.deepEqual(
      [await texts('#error'), await page.evaluate(() => document.documentElement.scrollWidth)],
      [[''], PHONE.width],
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

// The stepper

const present = () => texts('#count, [aria-current] span');

async function stepTo(sentence) {
  while (!(await present())[1].includes(sentence)) {
    assert.equal(await page.getAttribute('#forward', 'aria-disabled'), 'false', `no step says ${sentence}`);
    await press('#forward');
  }
}

/** The stepper's text, with `|` for the caret, `[…]` around what is consumed and `<…>` around what a lookaround has read. */
async function steppedText() {
  await settled();
  return page.locator('#step-text').evaluate((panel) => {
    const brackets = { caret: ['|', ''], consumed: '[]', look: '<>', 'consumed look': ['[<', '>]'] };
    return [...panel.childNodes]
      .map(({ className, textContent }) => [...(brackets[className] ?? ['', ''])].join(textContent))
      .join('');
  });
}

test('the stepper lists the decisions, and every step at a switch', async () => {
  await visit({ source: 'a(b)', text: 'xab' });
  const steps = [...trace('a(b)', '', 'xab')];
  const decisions = steps.filter(({ decision }) => decision);
  assert.deepEqual(
    await texts('#step-list span'),
    decisions.map(({ explanation }) => explanation),
  );
  await page.click('#step-list .capture');
  const capture = decisions[4];
  assert.deepEqual(
    [await present(), await texts('#step-captures'), await steppedText()],
    [['5 of 6', capture.explanation], ['$1 = "b"'], 'x[ab]|'],
  );
  assert.equal(await page.getAttribute('#step-link', 'href'), capture.url);
  await press('#all-steps', 'Space');
  assert.deepEqual(await present(), [`${steps.indexOf(capture) + 1} of ${steps.length}`, capture.explanation]);
  await press('#skip');
  assert.ok(parseInt((await present())[0]) > steps.indexOf(capture) + 1);
  await press('#all-steps', 'Space');
  assert.deepEqual(await present(), ['6 of 6', steps.at(-1).explanation]);
});

test('the stepper jumps to a chosen match, and from attempt to attempt', async () => {
  const attempt = async () => (await texts('#attempt'))[0].replace('Attempt at ', '');
  await visit({ source: '(?<=-)\\d+', flags: 'gu', text: `${'😀 '.repeat(2000)}-12 😀-345` });
  await page.click('[title="Step through match 2"]');
  await press('#position', 'End');
  assert.equal((await present())[1], 'The pattern matches "345", from 6007 to 6010.');
  await page.fill('#match-number', '1');
  const visited = [await attempt()];
  for (const id of ['next', 'next', 'next', 'previous', 'previous', 'previous']) {
    await press(`#${id}-attempt`);
    visited.push(await attempt());
  }
  assert.deepEqual(visited, ['6001', '6003', '6004', '6006', '6004', '6003', '6001']);
  assert.equal(await page.inputValue('#match-number'), '1');
});

test('a jump leads to the steps that the whole search takes there', async () => {
  const lastSteps = (steps) => [...steps].slice(-7).map(({ explanation }) => explanation);
  for (const [source, flags, text, from] of [
    ['\\bb', '', 'ab b', 1],
    ['\\bb', '', 'ab b', 2],
    ['^b', 'v', '😀b', 2],
    ['a', '', 'bb', 2],
  ]) {
    const steps = [...trace(source, flags, text)];
    const rest = steps.slice(steps.findIndex(({ step, start }) => step === '13.a' && start === from));
    await visit({ source, flags, text, from, allSteps: true, position: 1000 });
    assert.deepEqual(await texts('#count, #step-list span'), [`${rest.length} of ${rest.length}`, ...lastSteps(rest)]);
  }
  await visit({ source: 'ab', flags: 'y', text: 'aab', allSteps: true, position: 1000 });
  assert.deepEqual(await texts('#step-list span'), lastSteps(trace('ab', 'y', 'aab')));
  await visit({ source: 'a', flags: 'gy', text: 'aba' });
  await press('#next-attempt');
  assert.equal((await texts('#step-list span')).at(-1), 'No match starts at 1, and the flag y allows no other start.');
});

test('the stepper follows a lookaround, and names groups', async () => {
  await visit({ source: 'c(?<=(?<before>ab)c)(?=d(?!ef))|c(?=de)', text: 'abcdef', from: 2 });
  for (const [sentence, text, look] of [
    ['looks behind', 'ab[c]|def', '(?<=(?<before>ab)c)'],
    ['Group 1 (before) captures "ab"', '|<ab>[<c>]def', '(?<=(?<before>ab)c)'],
    ['so it holds', '<ab>[<c>]|def', '(?<=(?<before>ab)c)'],
    ['"d" at 3 matches', 'ab[c]<d>|ef', '(?=d(?!ef))'],
    ['"f" at 5 matches', 'ab[c]d<ef>|', '(?!ef)'],
    ['so it fails at 4', 'ab[c]d|<ef>', '(?!ef)'],
    ['so it fails at 3', 'ab[c]|def', '(?=d(?!ef))'],
    ['The pattern matches', 'ab[c]|def', ''],
  ]) {
    await stepTo(sentence);
    assert.deepEqual([await steppedText(), (await texts('#step-pattern .look')).join('')], [text, look], sentence);
    if (sentence === 'so it holds') assert.deepEqual(await texts('#step-captures'), ['$1 (before) = "ab"']);
  }
});

test('heavy backtracking leaves the page free', async () => {
  // Without WebAssembly the page's own thread cannot match at all. Its workers still have it.
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await openAfresh(linkTo({ source: '(a*)*b|c', text: `${'a'.repeat(50)}c` }));
  const known = async () => +/of (\d+)\+$/.exec((await present())[0])[1];
  const before = await known();
  await press('#position', 'End');
  assert.ok((await known()) > before);
  // No number of steps would reach the end of the first attempt.
  await press('#next-attempt');
  assert.deepEqual(await texts('#attempt'), ['Attempt at 1']);
  await press('[title="Step through match 1"]');
  await press('#position', 'End');
  assert.equal((await present())[1], 'The pattern matches "c", from 50 to 51.');
  // Typing overtakes both a slow search and a very long walk.
  await follow(linkTo({ source: '(a*)*(a*)*(a*)*\\1\\2\\3b', text: 'a'.repeat(300), position: 1e9 }));
  await page.fill('#source', 'a');
  assert.deepEqual(await texts('#ours strong, #count'), ['1 match', '1 of 2']);
});

// Links and history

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

test('a different answer from the browser is flagged', async () => {
  // So that this does not rest on a fault of one version of the browser.
  const body = "onmessage = () => postMessage({ matches: [{ index: 1, captures: ['b'], groups: [] }] })";
  await page.route('**/worker.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  await openAfresh(linkTo({ source: 'a', text: 'ab' }));
  await browserSays('differs: it finds "b" at 1');
  assert.equal(await page.locator('#theirs.flagged').count(), 1);
});
