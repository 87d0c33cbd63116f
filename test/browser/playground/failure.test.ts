import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { examples } from '../../../playground/examples/failure.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

async function askWhy(page) {
  await page.getByRole('button', { name: 'Why does this fail?' }).last().press('Enter');
  return page.getByRole('region', { name: 'Why it fails' }).last();
}

async function explained(program, query) {
  const page = await site.visit({ program, query });
  await page.getByRole('textbox', { name: 'Query' }).press('Enter');
  return { page, box: await askWhy(page) };
}

/** One goal that is to blame, and one that is not. */
const EXPECTED = {
  'A missing base case': ['total(Prices, Rest)', 'Total is Price+Rest'],
  'Swapped arguments': ['parent(Middle, Old)', 'female(Old)'],
  'Assigning to a variable': ['Total is Total+Postage', 'Count > 0'],
};

test('explains every example, within the width of a phone', async () => {
  const page = await site.visit(undefined, PHONE);
  for (const { title } of examples) {
    const [kept, removed] = EXPECTED[title];
    await pickExample(page, title);
    const box = await askWhy(page);
    await box.getByText(kept).waitFor();
    const struck = await box.getByRole('deletion').allTextContents();
    expect(struck).toContain(removed);
    expect(struck).not.toContain(kept);
    expect(await box.textContent()).toContain('the reason is in what is left');
    expect(await overflowOf(page)).toBe(0);
  }
});

test('links clauses to their lines while those hold, gives the caveats, and keeps markup as text', async () => {
  const { page, box } = await explained(`q('${MARKUP}').\n\np(X) :- \\+ q(X).`, 'p(X)');
  await box.getByText('Not monotonic: negation').waitFor();
  expect(await box.textContent()).toContain(`% q/1 is kept as it is.\nline 1q('${MARKUP}').`);
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.type('%');
  expect(await page.locator('.cm-line').nth(2).textContent()).toMatch(/^%p\(X\)/);
  await box.getByRole('button', { name: 'line 1' }).click();
  await box.getByText('The program has changed since').waitFor();
});

test('says so if the goal does not fail on a fresh engine, and can be stopped', async () => {
  // Only the second query of an engine fails.
  const program = ':- dynamic seen/0.\nfirst(Goal) :- \\+ seen, Goal.\nnap :- sleep(60).';
  const page = await site.visit({ program });
  const ask = async (query) => {
    await page.getByRole('textbox', { name: 'Query' }).fill(query);
    await page.keyboard.press('Enter');
  };
  await ask('assertz(seen), fail');
  await (await askWhy(page)).getByText('what is left').waitFor();
  await ask('first(true)');
  await (await askWhy(page)).getByText('The goal does not fail: it succeeds').waitFor();
  await ask('first(nap)');
  const box = await askWhy(page);
  await box.getByRole('button', { name: 'Stop' }).press('Enter');
  await box.getByRole('button', { name: 'Try again' }).waitFor();
  expect(await box.evaluate((element) => element === document.activeElement)).toBe(true);
});
