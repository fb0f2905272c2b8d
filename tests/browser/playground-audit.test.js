import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { audit } from '../support/audit.js';
import { testInChromium as test } from '../support/browser.js';
import { temporaryFolder } from '../support/index.js';
import {
  PHONE,
  browserSays,
  fields,
  linkTo,
  markedRanges,
  openAfresh,
  outOfSight,
  page,
  press,
  texts,
  visit,
} from '../support/playground.js';

const verdict = async () => (await texts('#audit strong'))[0];

test('the slow text hangs the browser but not regexact, and the page goes on', async () => {
  await visit({ source: '^<b>(a+)+$', text: '<b>a' });
  assert.deepEqual([await verdict(), await markedRanges('source')], ['can hang', [[4, 9]]]);
  assert.match((await texts('#audit code'))[1], /^"<b>" \+ "a"\.repeat\(\d+\) \+ "b"$/);
  await press('text=Try it');
  assert.deepEqual(await texts('#ours strong'), ['no match']);
  await page.locator('#theirs[aria-busy=false]').waitFor();
  assert.match(await page.textContent('#trial'), /^The slow text /);
  await press('#undo');
  assert.equal(await page.inputValue('#text'), '<b>a');
  await browserSays('the same answer');
  assert.equal(await page.textContent('#trial'), '');
  for (const time of await texts('#answers output')) assert.match(time, /\d m?s$/);
});

test('the slow text is as long as the command makes it, and a phone scrolls to the answers', async () => {
  for (const [source, flags] of [
    ['^(\\d{2,3})+$', ''],
    ['^(aa|aaa)+$', ''],
    ['\\s+$', ''],
    ['^\\s*#', 'gm'],
  ]) {
    await visit({ source, flags }, PHONE);
    const code = (await texts('#audit code'))[1];
    await page.click('text=Try it');
    assert.deepEqual(await outOfSight('#ours', '#theirs', '#trial'), [], source);
    assert.match((await texts('#ours strong'))[0], /match/, source);
    const [text, shown] = [runInNewContext(code), await page.inputValue('#text')];
    const [note] = await texts('.editor.tall + .cue');
    assert.ok(
      note ? note.includes(text.length.toLocaleString('en')) && text.startsWith(shown) : text === shown,
      source,
    );
    assert.ok(
      audit(temporaryFolder({ 'app.js': `export default /${source}/${flags};` })).stdout.includes(code),
      source,
    );
  }
});

test('with backreferences, the slow text is one that regexact can finish', async () => {
  for (const [source, flags] of [
    ['(\\w+)\\1', 'g'],
    ['(\\w+)\\1', 'gi'],
    ['^(\\w+)\\1$', 'gm'],
  ]) {
    await visit({ source, flags, text: 'aa' }, PHONE);
    const whileWaiting = await page.getByText('Try it').evaluate((button) => {
      button.click();
      return [...document.querySelectorAll('#answers strong, #text-marks mark')].map((it) => it.textContent);
    });
    assert.deepEqual(whileWaiting, ['…', '…']);
    assert.match((await texts('#ours strong'))[0], /match/, source);
    await press('#trial button');
    assert.equal(await page.inputValue('#text'), 'aa');
  }
});

test('a huge text is shown as an excerpt, and searched whole', async () => {
  const text = `${'\n'.repeat(6000)}#`;
  await visit({ source: '#', text });
  assert.deepEqual([await page.inputValue('#text'), await texts('#ours strong')], ['\n'.repeat(500), ['1 match']]);
  await press('text=Show all, slowly');
  assert.deepEqual([await page.inputValue('#text'), await page.isEditable('#text')], [text, true]);
});

test('one click applies the repair', async () => {
  await visit({ source: '^(a+)+$', text: 'aa' }, PHONE);
  const repaired = (await texts('#audit code')).at(-1);
  await press('text=Use the repair');
  assert.deepEqual([await verdict(), await page.inputValue('#source')], ['safe', repaired]);
  assert.deepEqual(await markedRanges('source'), []);
  await press('#undo');
  assert.equal(await page.inputValue('#source'), '^(a+)+$');
});

test('an old verdict never stands under a new pattern', async () => {
  await visit({ source: 'a' });
  assert.equal(await verdict(), 'safe');
  const rightAfterTyping = await page.locator('#source').evaluate((input) => {
    input.value = '(a+)+$';
    input.dispatchEvent(new Event('input'));
    return document.getElementById('audit').textContent;
  });
  assert.deepEqual([rightAfterTyping, await verdict()], ['Checking whether this pattern can hang…', 'can hang']);
  await page.fill('#source', '(');
  assert.deepEqual(await texts('#audit'), ['']);
});

test('invisible characters in the attack are escaped', async () => {
  await visit({ source: '^(\u200b+\u202e?)+$' });
  assert.match((await texts('#audit code'))[1], /^[ -~]*\\u200b[ -~]*$/i);
});

test('a second trial leaves your work within reach', async () => {
  await openAfresh(linkTo({ source: '^(a+)+$', text: 'mine' }));
  await press('text=Try it');
  await page.fill('#source', '^(b+)+$');
  await press('text=Try it');
  await press('#undo');
  assert.deepEqual(await fields(), ['^(a+)+$', '', 'mine', '']);
});

test('the page says so when this browser is quick on the slow text', async () => {
  // So that this does not rest on the speed of one browser.
  const body = 'onmessage = () => postMessage({ milliseconds: 3, matches: [] })';
  await page.route('**/worker.js', (route) => route.fulfill({ body, contentType: 'text/javascript' }));
  await openAfresh(linkTo({ source: '\\s+$' }));
  await press('text=Try it');
  await page.locator('#trial', { hasText: 'This browser happens to be quick' }).waitFor();
});
