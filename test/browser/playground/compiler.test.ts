import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { examples } from '../../../playground/examples/compiler.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

const PROGRAM = 'p(a, f(7001)).\nq(X) :-\n  r(X, 7002).\np(b, g(7003)) :- q(_).\n';

const column = (page, name) => page.getByRole('group', { name, exact: true });
const marked = (page, name, kind = 'marked') => column(page, name).locator(`.${kind}`);
const status = (page) => page.locator('#view-compiler').getByRole('status');
const lit = (page) => page.locator('.lit-clause').allTextContents();

async function compiled(page) {
  await page.locator('[data-stage=wasm] [data-line]').first().waitFor({ state: 'attached' });
  return page;
}

async function start(work, options = undefined) {
  const page = await site.visit({ view: 'compiler', ...work }, options);
  await page.getByText('Press Compile to see').waitFor();
  await page.locator('#run').click();
  return page;
}

/** Whether a line is within what its column shows. */
const isInSight = (line) =>
  line.evaluate((row) => {
    const [inner, outer] = [row, row.closest('.code-pane')].map((each) => each.getBoundingClientRect());
    return inner.top >= outer.top && inner.bottom <= outer.bottom;
  });

test('each example shows what its comment tells of', async () => {
  const expected = [
    ['WAM code', 'execute app/3'],
    ['WAM code', 'switch_on_constant {cat: C1, dog:'],
    ['WAM code', 'execute len/3'],
    ['IR', 'sum/3'],
  ];
  expect(examples).toHaveLength(expected.length);
  const page = await site.visit();
  for (const [i, [name, text]] of expected.entries()) {
    await pickExample(page, examples[i].title);
    await column(page, name).getByText(text).first().waitFor();
    await marked(page, 'WebAssembly', 'related').or(marked(page, 'WebAssembly')).first().waitFor();
    expect(await page.locator('#view-compiler .message').count()).toBe(0);
  }
  expect(await column(page, 'IR').textContent()).not.toContain('f64');
  await page.getByLabel('Specialise for the query').uncheck();
  await column(page, 'IR').getByText('longOf').first().waitFor();
});

test('the editor, the columns and the list of predicates follow each other', async () => {
  const page = await compiled(await start({ program: PROGRAM }));
  await page.locator('.cm-line').nth(3).click();
  for (const [name, text] of [
    ['WAM code', 'unify_constant 7003'],
    ['IR', '<7003>'],
    ['WebAssembly', 'i32.const 14007'],
  ])
    await marked(page, name).filter({ hasText: text }).first().waitFor();
  expect(await marked(page, 'IR').filter({ hasText: '<7001>' }).count()).toBe(0);
  expect(await status(page).textContent()).toBe('clause 2');

  await column(page, 'IR').getByText('<7001>').first().click();
  expect(await lit(page)).toEqual(['p(a, f(7001)).']);
  expect(await marked(page, 'WAM code').allTextContents()).toContain(' unify_constant 7001');

  await page.getByLabel('Predicate', { exact: true }).selectOption('q/1');
  expect(await lit(page)).toEqual(['q(X) :-', '  r(X, 7002).']);
  expect(await marked(page, 'WAM code', 'shared').allTextContents()).toEqual(['q/1:']);

  await column(page, 'WAM code').press('ArrowDown');
  expect(await isInSight(marked(page, 'WebAssembly').first())).toBe(true);
  expect((await marked(page, 'IR').allTextContents()).join()).toContain('<7002>');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  expect(await lit(page)).toEqual(['p(b, g(7003)) :- q(_).']);

  await page.locator('.cm-content').press('Enter');
  await page.getByText('Out of date').waitFor();
  await column(page, 'WAM code').press('ArrowUp');
  expect(await lit(page)).toEqual([]);
});

test('errors link to their line, and markup stays text', async () => {
  const page = await compiled(await start({ program: `'${MARKUP}'('${MARKUP}').\np(.\n` }));
  expect(await column(page, 'WAM code').textContent()).toContain(`get_constant '${MARKUP}', X1`);
  expect(await column(page, 'IR').textContent()).toContain(`predicate ${MARKUP}/1`);
  await page.getByRole('alert').getByRole('button', { name: 'line 2' }).click();
  expect(await lit(page)).toEqual(['p(.']);
});

test('a large table says why it is not translated, and only some of its code is in the page', async () => {
  const program = Array.from({ length: 2000 }, (_, i) => `n(${i}).`).join('\n');
  const page = await compiled(await start({ program }));
  expect(await page.locator('#view-compiler .warning').textContent()).toMatch(/^n\/1 is not translated: it is a table/);
  await page.locator('.cm-content').press('ControlOrMeta+End');
  const last = marked(page, 'WAM code').filter({ hasText: 'get_constant 1999' });
  expect(await isInSight(last)).toBe(true);
  expect(await page.locator('#view-compiler [data-line]').count()).toBeLessThan(1000);
});

test('a query that never ends is specialised for as far as it got', async () => {
  const work = { program: 'loop(N) :- N > 0, loop(N).', query: 'loop(1).', 'compiler.specialise': 'on' };
  const page = await compiled(await start(work));
  expect(await page.locator('#view-compiler .warning').textContent()).toBe('While specialising: Time limit exceeded');
  expect(await column(page, 'IR').textContent()).toContain('loop/1');
});

test('a program that loops as it loads can be stopped', async () => {
  const page = await start({ program: ':- repeat, fail.\np.' });
  await page.locator('#view-compiler').getByRole('button', { name: 'Stop' }).press('Enter');
  expect(await page.locator(':focus').textContent()).toBe('Stopped.');
});

test('a phone shows one column at a time, at the marked clause', async () => {
  const page = await compiled(await start({ program: PROGRAM }, PHONE));
  await column(page, 'WAM code').getByText('7002').tap();
  expect(await column(page, 'WebAssembly').isVisible()).toBe(false);
  await page.getByRole('button', { name: 'WebAssembly' }).tap();
  await expect.poll(() => isInSight(marked(page, 'WebAssembly').first()), { timeout: 60_000 }).toBe(true);
  expect(await column(page, 'WAM code').isVisible()).toBe(false);
  expect(await overflowOf(page)).toBe(0);
});
