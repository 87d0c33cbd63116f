// The built site in a folder of a plain static host, and Chromium to visit it.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../site.js';

const SITE = fileURLToPath(new URL('../../../dist/playground', import.meta.url));
const FOLDER = '/course/week-3/';
const TYPES = { '.js': 'text/javascript', '.html': 'text/html', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const PHONE = { viewport: { width: 375, height: 720 }, hasTouch: true, isMobile: true };

/** Text that would run or draw if it were read as markup. `expectClean` notices either. */
export const MARKUP = '<img src=x onerror=alert(1)><script>alert(1)</script>';

export async function openPlayground() {
  const served = [];
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(FOLDER.length) || 'index.html';
    const body = url.startsWith(FOLDER) && (await readFile(join(SITE, name)).catch(() => false));
    if (!body) return response.writeHead(404).end();
    served.push({ name, body });
    response.writeHead(200, { 'Content-Type': `${TYPES[extname(name)]}; charset=utf-8` }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  const browser = await launchChromium();
  let problems = [];

  return {
    url,
    /** Every file that has been sent. */
    served,
    /** As a new visitor, by a link with `work`: `program`, `query`, `view` and settings. `options` are Playwright's. */
    async visit(work = undefined, options = {}, address = url) {
      const context = await browser.newContext({ viewport: { width: 1360, height: 800 }, ...options });
      context.setDefaultTimeout(60_000);
      context.on('weberror', (error) => problems.push(error.error().stack));
      context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      context.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
      context.on(
        'request',
        (request) =>
          /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || problems.push(request.url()),
      );
      const page = await context.newPage();
      await page.goto(work === undefined ? address : `${address}#${new URLSearchParams(work)}`);
      return page;
    },
    /** For `afterEach`: closes the pages, and throws if any had an error, opened a dialog or asked for what is not the site's. */
    async expectClean() {
      await Promise.all(browser.contexts().map((context) => context.close()));
      const found = problems;
      problems = [];
      if (found.length > 0) throw new Error(found.join('\n'));
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export async function pickExample(page, title) {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('dialog').getByRole('button', { name: title, exact: true }).click();
}

/** How far the page is wider than the screen. */
export const overflowOf = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

export const programOf = async (page) =>
  (await page.locator('.cm-line').allInnerTexts()).map((line) => line.replace('\n', '')).join('\n');

/** Runs a query from the query box, and gives its part of the transcript once it has ended or waits for Next. */
export async function ask(page, query) {
  const entry = await start(page, query);
  await entry.and(page.locator('[aria-busy=false]')).waitFor();
  return entry;
}

/** As `ask`, but it does not wait. */
export async function start(page, query) {
  await page.locator('.entry').evaluateAll((entries) => entries.forEach((entry) => (entry.dataset.old = '')));
  await page.getByLabel('Query', { exact: true }).fill(query);
  await page.keyboard.press('Enter');
  return page.locator('.entry:not([data-old])');
}
