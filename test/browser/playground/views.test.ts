// What all the views do alike.
import { afterAll, afterEach, expect, test } from 'vitest';
import { ask, openPlayground, PHONE, start } from './site.js';

const site = await openPlayground();
afterEach(() => site.expectClean());
afterAll(() => site.close());

const program = 'p(1).\np(2).\nq(X) :- p(X).';
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const see = (page, text) => page.getByRole('tabpanel').getByText(text).filter({ visible: true }).first().waitFor();

test('a query may start with a prompt, and its syntax error reads the same everywhere', async () => {
  const page = await site.visit({ program });
  await (await ask(page, '?- q(3).')).getByRole('button', { name: 'Why does this fail?' }).click();
  await page.locator('.failure-fragment').waitFor();
  await page.locator('#query').fill('| ?- q(X).');
  await openTab(page, 'Tree');
  await see(page, '2 answers');
  await openTab(page, 'Machine');
  await see(page, 'execute q/1');
  await page.locator('#query').fill('q(X');
  for (const name of ['Answers', 'Tree', 'Machine', 'Speed']) {
    await openTab(page, name);
    await page.locator('#run').click();
    await see(page, 'In the query: syntax error');
  }
});

test.each(['tree', 'machine', 'speed'])('Esc stops the %s', async (view) => {
  const page = await site.visit({ program: ':- repeat, fail.', query: 'true', view });
  await page.locator('#query').press('Enter');
  await page.getByRole('button', { name: 'Stop' }).waitFor();
  await page.keyboard.press('Escape');
  await see(page, 'Stopped.');
});

test.each(['tree', 'compiler', 'machine'])('the %s is out of date until an update or an undo', async (view) => {
  const page = await site.visit({ program, query: 'q(X)', view });
  const [editor, note] = [page.getByLabel('Program', { exact: true }), page.getByText('Out of date')];
  await page.locator('#run').click();
  await see(page, 'q/1');
  await editor.press('Space');
  await note.waitFor();
  await editor.press('Backspace');
  await note.waitFor({ state: 'hidden' });
  await editor.press('Space');
  await press(page, 'Update');
  await note.waitFor({ state: 'hidden' });
  expect(await page.evaluate(() => document.activeElement.closest('[role=tabpanel]')?.id)).toBe(`view-${view}`);
});

test('a tab that is opened again lights its clause, and shows what came meanwhile', async () => {
  const page = await site.visit({ program, query: 'q(X)' });
  const lit = page.locator('.lit-clause');
  await openTab(page, 'Tree');
  await page.getByRole('treeitem').nth(1).click();
  await openTab(page, 'Compiler');
  await see(page, 'clause 1');
  await openTab(page, 'Tree');
  expect(await lit.allInnerTexts()).toEqual(['q(X) :- p(X).']);
  await openTab(page, 'Compiler');
  expect(await lit.allInnerTexts()).toEqual(['p(1).']);

  await openTab(page, 'Answers');
  await start(page, 'sleep(1), forall(between(1, 200, N), writeln(N))');
  await openTab(page, 'Logic');
  await page.locator('.answer').waitFor({ state: 'attached' });
  await openTab(page, 'Answers');
  expect((await page.locator('.answer').boundingBox()).y).toBeLessThan(page.viewportSize().height);
});

test('every view works on a script that halts, and says what to change if its query does', async () => {
  const page = await site.visit({ program: ':- initialization(main).\nmain :- halt.\np(1).', query: 'p(X)' });
  await openTab(page, 'Tree');
  await see(page, '1 answer');
  await openTab(page, 'Machine');
  await see(page, 'execute p/1');
  await openTab(page, 'Speed');
  await page.locator('#run').click();
  await see(page, 'X = 1');
  await page.locator('#query').fill('main');
  await openTab(page, 'Tree');
  await see(page, 'Take out the halt');
});

test('an exercise goes on after a reload, but not for whoever gets its link', async () => {
  const page = await site.visit({ program, query: 'q(X)', view: 'tree', 'tree.mode': 'exercise' });
  const goal = (on) => on.getByRole('group', { name: 'Goals' }).innerText();
  await press(page, 'Start the exercise');
  await page.getByRole('button', { name: /line 3$/ }).click();
  await expect.poll(() => goal(page), { timeout: 60_000 }).toContain('p(X)');
  await page.reload();
  await press(page, 'Start the exercise');
  expect(await goal(page)).toContain('p(X)');
  await press(page, 'Share');
  const other = await site.visit();
  await other.goto(await page.getByLabel('Link').inputValue());
  await press(other, 'Start the exercise');
  expect(await goal(other)).toContain('q(X)');
});

test('a choice in a link survives a reload and makes no copy, but a formula makes one', async () => {
  const page = await site.visit({ program, query: 'q(X)', view: 'logic', 'logic.formulas': 'a | b' });
  await press(page, 'Truth table');
  await openTab(page, 'Speed');
  await page.reload();
  await page.getByRole('tab', { name: 'Speed', selected: true }).waitFor();
  await page.getByText('it runs when you ask').waitFor();
  await openTab(page, 'Logic');
  const field = page.locator('#view-logic textarea');
  expect(await field.inputValue()).toBe('a | b');
  await field.fill('a & b');
  await page.getByText('your copy').waitFor();
});

test('on a phone, all of a long query stays in sight above its answer', async () => {
  const page = await site.visit({ program }, PHONE);
  await ask(page, 'p(First),\np(Second),\np(Third)');
  expect((await page.locator('#query').boundingBox()).y).toBeGreaterThanOrEqual(0);
  expect((await page.locator('.answer').boundingBox()).y).toBeLessThan(PHONE.viewport.height / 2);
});

test('on a small projector, a long line and all the parts of the machine are in sight', async () => {
  const work = { program: `% ${'a long comment '.repeat(6)}\n${program}`, query: 'q(X)', view: 'machine' };
  const page = await site.visit(work, { viewport: { width: 1024, height: 700 } });
  await page.locator('#run').click();
  await see(page, 'execute q/1');
  const hiddenOf = (selector) =>
    page
      .locator(selector)
      .evaluate((pane) => pane.scrollWidth - pane.clientWidth + pane.scrollHeight - pane.clientHeight);
  expect([await hiddenOf('.cm-scroller'), await hiddenOf('.machine-parts')]).toEqual([0, 0]);
});

test('the tabs stay where they are, and only a view that takes a query has the box', async () => {
  const page = await site.visit({ program });
  const placeOfTabs = async () => Math.round((await page.getByRole('tab').first().boundingBox()).x);
  const place = await placeOfTabs();
  for (const name of ['Compiler', 'Logic', 'Answers']) {
    await openTab(page, name);
    expect([name, await placeOfTabs(), await page.locator('#query').isVisible()]).toEqual([
      name,
      place,
      name !== 'Logic',
    ]);
  }
});
