import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { examples } from '../../../playground/examples/speed.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

const viewOf = (page) => page.getByRole('tabpanel', { name: 'Speed' });
const shows = (page, text) => viewOf(page).getByText(text).first().waitFor();
const engineCount = (page) => page.workers().filter((worker) => worker.url().includes('engine')).length;

async function time(page, query) {
  await page.getByRole('textbox', { name: 'Query' }).fill(query);
  await viewOf(page).getByRole('button', { name: 'Time' }).press('Enter');
}

const ANSWERS = {
  'Naive reverse (nrev)': 'Reversed = [30, 29, 28,',
  Queens: 'Rows = [4, 9, 7, 2, 11, 6, 12, 10, 8, 5, 3, 1]',
  'Fibonacci numbers': 'F = 75025',
  'Time spent in built-ins': 'L = n',
};

test('times every example in both tiers, within the width of a phone', async () => {
  const page = await site.visit(undefined, PHONE);
  const translated = [];
  for (const { title } of examples) {
    await pickExample(page, title);
    await shows(page, ANSWERS[title]);
    await shows(page, 'Both tiers give this answer');
    expect(await page.getByRole('region', { name: 'Warm' }).locator('.speed-time').allTextContents()).toEqual(
      Array(2).fill(expect.stringMatching(/^[\d.,]+ [mµn]?s$/)),
    );
    translated.push(await page.getByRole('row', { name: 'translated' }).getByRole('cell').allTextContents());
    expect(await overflowOf(page)).toBe(0);
  }
  expect(translated.map(([off]) => off)).toEqual(examples.map(() => '0'));
  expect(translated.some(([, on]) => Number(on) > 0)).toBe(true);
  await expect.poll(() => engineCount(page), { timeout: 60_000 }).toBe(0);
});

test('takes any program: its own operators and list predicates, output, constraints and markup', async () => {
  const program = `:- op(200, xfx, likes).\nbetween(_, _, _) :- throw(mine).\npartition(_, _, _, _) :- fail.\nnoisy :- write(user_error, a), nl.`;
  const page = await site.visit({ view: 'speed', program, 'speed.seconds': MARKUP });
  await shows(page, 'Times the first answer');
  expect(engineCount(page)).toBe(0);
  await time(page, `noisy, X = Y likes '${MARKUP}', dif(Y, a). % so`);
  await shows(page, `X = Y likes '${MARKUP}', dif(Y, a)`);
  await shows(page, 'Both tiers give this answer');
});

test('says that a goal fails, or changes its answer', async () => {
  const page = await site.visit({ view: 'speed' });
  await time(page, 'member(X, [a]), X = b');
  await shows(page, 'The goal fails in both tiers');
  await time(page, 'flag(runs, N, N + 1)');
  await shows(page, 'The answer changes from run to run');
});

test('says that a goal throws, halts or does not end, and can be stopped', async () => {
  const program = 'loop :- catch((repeat, fail), _, true), loop.';
  const page = await site.visit({ view: 'speed', program, 'speed.seconds': '60' });
  for (const [query, text] of [
    ['', 'Type a query'],
    ['foo(', 'syntax error'],
    ['missing(1)', 'Unknown procedure: missing/1'],
    ['X is foo + 1', /not evaluable\)\s+in is\/2$/],
    ['halt', 'The goal halts the program'],
    ['loop', 'the first run…'],
  ]) {
    await time(page, query);
    await shows(page, text);
  }
  await viewOf(page).getByRole('button', { name: 'Stop' }).press('Enter');
  await shows(page, 'Stopped.');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Stopped.');

  await page.getByRole('combobox', { name: 'Limit for a run' }).selectOption('2');
  await time(page, 'loop');
  await shows(page, 'did not end within 2 s');
  await expect.poll(() => engineCount(page), { timeout: 60_000 }).toBe(0);
});
