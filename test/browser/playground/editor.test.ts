import { afterAll, afterEach, expect, test } from 'vitest';
import { openPlayground, programOf } from './site.js';

const site = await openPlayground();
afterEach(() => site.expectClean());
afterAll(() => site.close());

test('Prolog is coloured', async () => {
  const page = await site.visit({ program: "/* a\n% b */ head(X, 0'%, 'it''s') :- % c\n  body(\"%\", _y), !.\nnext." });
  const textsOf = (kind) => page.locator(`.pl-${kind}`).allInnerTexts();
  await page.locator('.pl-head').first().waitFor();
  expect(await textsOf('comment')).toEqual(['/* a', '% b */', '% c']);
  expect(await textsOf('head')).toEqual(['head', 'next']);
  expect(await textsOf('variable')).toEqual(['X', '_y']);
  expect(await textsOf('constant')).toEqual(["0'%", "'it''s'", '"%"']);
  expect(await textsOf('control')).toEqual([':-', '!']);
});

test('completion has the descriptions of the reference, and the names of the program', async () => {
  const page = await site.visit({ program: 'atom_lover(ann).\n' });
  await page.locator('.transcript .hint').waitFor();
  // The typing is over before the completion has been downloaded.
  let typed;
  const typing = new Promise((resolve) => (typed = resolve));
  await page.route(/assistants/, (route) => typing.then(() => route.continue()));
  await page.getByLabel('Program', { exact: true }).press('Control+End');
  await page.keyboard.type('go :-\natom_l');
  typed();
  await page.getByRole('option').first().waitFor();
  const options = await page.getByRole('option').allInnerTexts();
  expect(options).toContain('atom_lover\nIn this program.');
  expect(options).toContainEqual(expect.stringMatching(/^atom_length\(.+\)\n[A-Z].+\.$/));
  await page.getByRole('option', { name: /^atom_length/ }).click();
  await page.keyboard.type('(a, 1).\nok.');
  expect(await programOf(page)).toBe('atom_lover(ann).\ngo :-\n    atom_length(a, 1).\nok.');
});

test('the findings of check follow the typing', async () => {
  const page = await site.visit({ program: ':- use_module(library(clpfd)).\na(X) :- X #> 1.\n' });
  await page.getByLabel('Program', { exact: true }).press('Control+End');
  await page.keyboard.insertText("b('😀', Lonely) :- a(1).");
  const finding = page.locator('#findings button');
  await finding.waitFor();
  expect(await finding.allInnerTexts()).toEqual([expect.stringMatching(/^Line 3 .*Lonely/)]);
  expect(await page.locator('.cm-lintRange-warning').innerText()).toBe('Lonely');
  await finding.click();
  await page.keyboard.type('_');
  await finding.waitFor({ state: 'detached' });
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('\nc(.');
  expect(await page.locator('#findings .error').innerText()).toMatch(/^Line 4 /);
});
