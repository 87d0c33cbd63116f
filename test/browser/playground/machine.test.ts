import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { examples } from '../../../playground/examples/machine.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

const part = (page, name) => page.locator('#view-machine').getByRole('group', { name, exact: true });
const control = (page, name) => page.locator('#view-machine').getByRole('button', { name, exact: true });
const cells = (page, which = 'g') => part(page, 'Heap').locator(`${which} > title`).allTextContents();
const answers = (page) => page.locator('.machine-answer').allTextContents();

async function start(program, query, options = undefined) {
  const page = await site.visit({ view: 'machine', program, query }, options);
  await page.getByText('Type a query and press Trace').waitFor();
  await page.locator('#run').click();
  return page;
}

/** By the keyboard. */
async function stepTo(page, words) {
  for (let steps = 0; !(await part(page, 'This step').textContent()).includes(words); steps++) {
    expect(steps, words).toBeLessThan(40);
    await page.keyboard.press('ArrowRight');
  }
}

test('each example runs to its answers', async () => {
  const expected = [['Swapped = pair(Z,f(a))'], ['X = red', 'X = orange'], ['X = 2']];
  expect(examples).toHaveLength(expected.length);
  const page = await site.visit();
  for (const [i, { title }] of examples.entries()) {
    await pickExample(page, title);
    await control(page, 'Last step').click();
    expect(await answers(page)).toEqual(expected[i]);
  }
  expect(await page.locator('.machine-output').textContent()).toBe('found');
});

test('the keys step through a binding, its trail entry, and backtracking', async () => {
  const page = await start('p(f(a)).\np(b).\n', 'p(X), X == b');
  await control(page, 'Next step').press('Enter');
  await stepTo(page, 'try C1');
  expect(await part(page, 'This step').textContent()).toContain('Pushes a choice point and runs a clause.');
  expect(await part(page, 'Stack').locator('.machine-changed').textContent()).toMatch(
    /^Bb\d+ choice pointnext p\/1 trust C2/,
  );
  expect(await part(page, 'Stack').locator('.machine-environment').textContent()).toMatch(/^Ee\d+ the goal.*Y1 REF 0/);

  await stepTo(page, 'get_structure');
  expect(await part(page, 'Code').locator('.marked').textContent()).toBe(' get_structure f/1, X1');
  expect(await page.locator('.lit-clause').allTextContents()).toEqual(['p(f(a)).']);
  expect(await cells(page, '.machine-changed')).toEqual(['0: STR 1, X, from X1', '1: FUN f/1']);
  expect(await cells(page, '.machine-free')).toEqual(['2: free, from H']);
  expect(await part(page, 'Heap').locator('.machine-arrow').count()).toBe(1);
  expect(await part(page, 'Trail').locator('.machine-changed').textContent()).toBe('0 heap[0] X');

  await stepTo(page, 'backtracks');
  expect(await cells(page)).toEqual(['0: REF 0, X, unbound', '1: free, from H']);
  expect(await part(page, 'Trail').textContent()).toBe('Empty.');
  expect(await answers(page)).toEqual([]);
  await page.keyboard.press('End');
  expect(await answers(page)).toEqual(['X = b']);
  await page.keyboard.press('ArrowLeft');
  expect(await answers(page)).toEqual([]);
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Next step');

  await page.locator('.cm-content').press('Enter');
  await page.getByText('Out of date').waitFor();
  await control(page, 'First step').press('Enter');
  await stepTo(page, 'get_structure');
  expect(await page.locator('.lit-clause').count()).toBe(0);
});

test('a run that never ends is continued in batches, and little of it is in the page', async () => {
  const page = await start('loop(L) :- write(x), loop([a|L]), nl.', 'loop([])');
  await control(page, 'Last step').click();
  await page.getByText('step 500 of 500+').waitFor();
  await control(page, 'More steps').click();
  await page.getByText('step 501 of 1000+').waitFor();
  await page.keyboard.press('End');
  expect(await part(page, 'Stack').textContent()).toContain('Older ones are left out.');
  expect(await part(page, 'Output and answers').textContent()).toMatch(/left out\.x+The run goes on/);
  expect(await page.locator('#view-machine *').count()).toBeLessThan(6000);
});

test('a program that loops as it loads can be stopped', async () => {
  const page = await start(':- repeat, fail.', 'true');
  await control(page, 'Stop').press('Enter');
  expect(await page.locator(':focus').textContent()).toBe('Stopped.');
});

test('an error in the program links to its line', async () => {
  const page = await start('p.\nq(.', 'p');
  await page.getByRole('alert').getByRole('button', { name: 'line 2' }).click();
  expect(await page.locator('.lit-clause').allTextContents()).toEqual(['q(.']);
});

test('markup stays text, and a phone needs no sideways scrolling', async () => {
  const atom = `'${MARKUP}'`;
  const page = await start(`${atom}(f(${atom})) :- write(${atom}), throw(${atom}).`, `${atom}(X)`, PHONE);
  await control(page, 'Last step').tap();
  expect(await cells(page)).toContain(`2: CON ${atom}`);
  expect(await page.locator('.machine-output').textContent()).toBe(MARKUP);
  expect(await part(page, 'Output and answers').getByRole('alert').textContent()).toContain(MARKUP);
  expect(await overflowOf(page)).toBe(0);
});
