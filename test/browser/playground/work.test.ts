import { readFileSync } from 'node:fs';
import { afterAll, afterEach, expect, test } from 'vitest';
import { CLI, converse, directoryWith } from '../../cli/support.js';
import { ask, MARKUP, openPlayground, overflowOf, PHONE, pickExample, programOf } from './site.js';

const site = await openPlayground();
afterEach(() => site.expectClean());
afterAll(() => site.close());

const press = (page, name) => page.getByRole('button', { name }).click();
const expectProgram = (page, text) => expect.poll(() => programOf(page), { timeout: 60_000 }).toBe(text);

async function write(page, text) {
  await page.getByLabel('Program', { exact: true }).press('Control+a');
  await page.keyboard.insertText(text);
  await expectProgram(page, text);
}

test("a link runs nothing until asked, and leaves the visitor's work alone", async () => {
  const program = `:- write(ran).\n% é 😀 & = # + %20\nm('${MARKUP}').`;
  const lecturer = await site.visit();
  await write(lecturer, program);
  await lecturer.locator('#query').fill('m(X)');
  await press(lecturer, 'Share');
  const link = await lecturer.getByLabel('Link').inputValue();
  expect(link.startsWith(`${site.url}#`)).toBe(true);

  const page = await site.visit();
  await write(page, 'mine.');
  await page.goto(link);
  await expectProgram(page, program);
  await page.reload();
  await page.getByText('it runs when you ask').waitFor();
  await page.locator('.transcript .hint').waitFor();
  await press(page, 'Run');
  await page.locator('.answer').waitFor();
  expect(await page.locator('.log > pre').allInnerTexts()).toEqual(['ran', `X = '${MARKUP}'`]);

  await write(page, 'edited.');
  await page.reload();
  await expectProgram(page, 'edited.');
  await page.goto(site.url);
  await expectProgram(page, 'mine.');
  await pickExample(page, 'Tabling');
  await press(page, 'Examples');
  await press(page, /^A shared link/);
  await expectProgram(page, 'edited.');
  await press(page, 'Back to my work');
  await expectProgram(page, 'mine.');
  await page.goBack();
  await expectProgram(page, 'edited.');

  await press(page, 'Make this my work');
  await page.goto(site.url);
  await expectProgram(page, 'edited.');
  await press(page, 'Examples');
  await press(page, /^Your earlier work/);
  await expectProgram(page, 'mine.');
});

test.each(['tree', 'compiler', 'machine', 'logic', 'speed'])(
  'a link to the %s starts no worker, and fits a phone',
  async (view) => {
    const page = await site.visit({ program: ':- repeat, fail.', query: 'true', view }, PHONE);
    await page.locator(`#view-${view} .hint:not(:text("Loading"))`).first().waitFor();
    expect([page.workers(), await overflowOf(page)]).toEqual([[], 0]);
  },
);

test('a damaged link, or damaged storage, does no harm', async () => {
  const page = await site.visit();
  await write(page, 'mine.');
  for (const fragment of ['#%E0%A4%A', '#copy=none', '#section-2']) {
    await page.goto(site.url + fragment);
    await page.reload();
    await expectProgram(page, 'mine.');
  }
  await page.goto(`${site.url}#program=a.&view=constructor&__proto__=x`);
  expect(await (await ask(page, 'a')).locator('.answer').innerText()).toBe('true');
  await page.evaluate(() => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, '{"program":[1]}')));
  await page.goto(site.url);
  await page.getByText('% Welcome').waitFor();
});

test('two tabs do not overwrite each other, and a browser that keeps nothing says so', async () => {
  const first = await site.visit();
  const second = await first.context().newPage();
  await second.goto(site.url);
  await write(second, 'newer.');
  await expectProgram(first, 'newer.');
  await first.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await write(first, 'unkept.');
  await first.getByText('will not keep your work').waitFor();
});

test('files are opened and saved', async () => {
  const page = await site.visit();
  const open = async (name, buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open')]);
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer });
  };
  await open('old.pl', Buffer.from("a('é').\r\nb.", 'latin1'));
  await expectProgram(page, "a('é').\nb.");
  await open('queens.wamb', Buffer.from([87, 0, 1]));
  await page.getByText('queens.wamb is not a text file').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save')]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
    'old.pl',
    "a('é').\nb.",
  ]);
});

test('wambat playground opens its file', async () => {
  const cwd = directoryWith({ 'pets.pl': 'pet(wombat).' });
  const url = (
    await converse(process.execPath, [CLI, 'playground', 'pets.pl', '--port', '0'], { cwd }).see('\n')
  ).trim();
  const page = await site.visit(undefined, {}, url);
  await expectProgram(page, 'pet(wombat).');
  expect(await (await ask(page, 'pet(X)')).locator('.answer').innerText()).toBe('X = wombat');
  await page.getByRole('tab', { name: 'Logic' }).click();
  expect(page.url()).toBe(url);
  await press(page, 'Back to my work');
  await page.reload();
  await page.getByText('% Welcome').waitFor();
});

test('it is dark if the system is, until the visitor says otherwise', async () => {
  const page = await site.visit(undefined, { colorScheme: 'dark' });
  const paper = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  expect(await paper()).toBe('rgb(22, 25, 29)');
  await press(page, 'Switch between light and dark');
  await page.reload();
  await page.locator('.cm-line').first().waitFor();
  expect(await paper()).toBe('rgb(255, 255, 255)');
});
