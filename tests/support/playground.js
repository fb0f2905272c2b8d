// Drives the built playground in Chromium.
import assert from 'node:assert/strict';
import { afterEach } from 'node:test';
import { buildPlayground } from '../../scripts/lib/build-playground.js';
import { startBrowser } from './browser.js';

export const DESKTOP = { width: 1200, height: 1100 };
export const PHONE = { width: 390, height: 720 };
export const SMALL_PHONE = { width: 340, height: 700 };
const FIELDS = ['source', 'flags', 'text', 'replacement'];

// A page takes a second or more to open, so the tests of a file share one.
const open = await startBrowser(await buildPlayground());
const { page, errors = [] } = (await open?.('', { permissions: ['clipboard-read', 'clipboard-write'] })) ?? {};
afterEach(() => assert.deepEqual(errors.splice(0), []));

export const whole = (state) => ({ source: '', flags: '', text: '', replacement: '', ...state });
export const linkTo = (state) => `#1:${encodeURIComponent(JSON.stringify(whole(state)))}`;
export const stateIn = (link) => JSON.parse(decodeURIComponent(link.slice(link.indexOf('#1:') + 3)));

/** Waits for regexact's workers. The browser's own engine may take seconds more. */
export const settled = () => page.waitForFunction(() => !document.querySelector('[aria-busy=true]:not(#theirs)'));
export const browserSays = (text) => page.locator('#theirs[aria-busy=false]', { hasText: text }).waitFor();
export const fields = () => page.evaluate((ids) => ids.map((id) => document.getElementById(id).value), FIELDS);

export async function texts(selector) {
  await settled();
  return page.locator(selector).allTextContents();
}

export async function press(selector, key = 'Enter') {
  await settled();
  await page.press(selector, key);
}

export async function follow(fragment) {
  await page.evaluate(async (hash) => {
    history.replaceState(null, '', '#elsewhere');
    const followed = new Promise((resolve) => addEventListener('popstate', resolve, { once: true }));
    location.hash = hash;
    await followed;
  }, fragment);
}

export async function visit(state, viewport = DESKTOP) {
  await page.setViewportSize(viewport);
  await follow(linkTo(state));
  await settled();
}

/** Opens a link as someone who was sent it does, in a document that remembers nothing. */
export async function openAfresh(link) {
  const address = new URL(link, page.url()).href;
  await page.goto('about:blank');
  await page.goto(address);
  await settled();
}

export async function copiedDuring(act) {
  await page.evaluate(() => navigator.clipboard.writeText('nothing yet'));
  await act();
  let copied;
  do copied = await page.evaluate(() => navigator.clipboard.readText());
  while (copied === 'nothing yet');
  return copied;
}

export const copiedBy = (selector) => copiedDuring(() => press(selector));

/** For each mark in sight, the positions in the textarea itself that lie at its two ends. */
export async function markedRanges(id) {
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

export { page };

/** Those of the selectors whose element is not wholly in the window, or is clipped by a panel that scrolls. */
export async function outOfSight(...selectors) {
  await settled();
  return page.evaluate((all) => {
    const isInSight = (selector) => {
      const part = document.querySelector(selector);
      const frames = [{ top: 0, left: 0, bottom: innerHeight, right: innerWidth }];
      for (let parent = part.parentElement; parent !== document.body; parent = parent.parentElement) {
        if (getComputedStyle(parent).overflow !== 'visible') frames.push(parent.getBoundingClientRect());
      }
      const { top, left, bottom, right, height } = part.getBoundingClientRect();
      const holds = (frame) =>
        top >= frame.top - 1 && left >= frame.left - 1 && bottom <= frame.bottom + 1 && right <= frame.right + 1;
      return height > 0 && frames.every(holds);
    };
    return all.filter((selector) => !isInSight(selector));
  }, selectors);
}
