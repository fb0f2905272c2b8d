import assert from 'node:assert/strict';
import { trace } from 'regexact';
import { testInChromium as test } from '../support/browser.js';
import {
  DESKTOP,
  PHONE,
  follow,
  linkTo,
  openAfresh,
  outOfSight,
  page,
  press,
  settled,
  texts,
  visit,
} from '../support/playground.js';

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

const example = (name) => press(`#examples >> text=${name}`);

test('the buttons, the place in the text and the explanation stay in sight, and Next stays still', async () => {
  const starts = [
    () => example('ES2025 syntax'),
    () => follow(linkTo({ source: '\\s+$', text: `${' '.repeat(90)}x` })),
  ];
  for (const viewport of [PHONE, DESKTOP]) {
    for (const start of starts) {
      await visit({}, viewport);
      await start();
      await press('[title="Step through match 1"], body:not(:has([title="Step through match 1"])) #back');
      await page.locator('#stepper').evaluate((stepper) => stepper.scrollIntoView({ block: 'nearest' }));
      const { x, y } = await page.locator('#forward').boundingBox();
      for (let step = 0; step < 70; step++) {
        const hidden = await outOfSight('#back', '#forward', '#step-text .caret', '[aria-current] span');
        const box = await page.locator('#forward').boundingBox();
        assert.deepEqual([hidden, box.x, box.y], [[], x, y], `${viewport.width}: ${await present()}`);
        await page.mouse.click(x + 10, y + 10);
      }
      assert.ok(parseInt((await present())[0]) > 10);
    }
  }
});

test('on a phone, the slider has room beside Skip', async () => {
  await visit({ source: '.+x', text: 'abc', allSteps: true }, PHONE);
  assert.ok((await page.locator('#position').boundingBox()).width > 50);
});

test('Back undoes a jump to another attempt', async () => {
  await visit({ source: 'ab+c', text: 'abb abb abc', position: 2 }, PHONE);
  const place = () => texts('#attempt, #count, [aria-current] span');
  const first = await place();
  await press('#next-attempt');
  const second = await place();
  await press('#next-attempt');
  await press('#back');
  assert.deepEqual(await place(), second);
  await press('#back');
  assert.deepEqual([await place(), second[0]], [first, 'Attempt at 1']);
});

test('the strings of a class that fail one after another share a row', async () => {
  await visit({}, PHONE);
  await example('Sets and emoji');
  assert.ok(+/of (\d+)$/.exec((await present())[0])[1] < 20);
  await stepTo('and each fails');
  await stepTo('The pattern matches');
});

test('a link counts the decisions that a shared row stands for', async () => {
  const [source, flags, text] = ['[\\q{aa|bb|cc|dd|ee|ff}]x', 'v', 'ffx'];
  const decisions = [...trace(source, flags, text)].filter(({ decision }) => decision);
  const position = decisions.findIndex(({ explanation }) => explanation.startsWith('"x"'));
  await visit({ source, flags, text, position });
  assert.equal((await present())[1], decisions[position].explanation);
  await visit({ source, flags, text, position: position >> 1 });
  assert.match((await present())[1], /^\d strings of .* each fails\.$/);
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
