import { after } from 'node:test';
import playwright from 'playwright-core';
import { chromium } from '../../scripts/lib/runtimes.js';
import { serve } from '../../scripts/lib/serve.js';

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

/** Serves files, and starts Chromium, until the tests end. Returns a function that opens a page. */
export async function startBrowser(files, headersFor) {
  const { server, url } = await serve(files, 0, headersFor);
  const browser = await playwright.chromium.launch({ executablePath: chromium(), args: QUIET });
  after(async () => {
    await browser.close();
    server.close();
  });
  return async (path = '', options = {}) => {
    const page = await browser.newPage(options);
    const errors = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(url + path);
    return { page, errors };
  };
}
