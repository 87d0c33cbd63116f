import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { examples } from '../../../playground/examples/logic.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

const viewOf = (page) => page.getByRole('tabpanel', { name: 'Logic' });
const press = (page, name) => viewOf(page).getByRole('button', { name, exact: true }).click();
const shows = (page, text) => viewOf(page).locator('.logic-result').getByText(text).first().waitFor();
const rowsOf = (page, section) =>
  page
    .getByRole('region', { name: section, exact: true })
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map(({ cells }) => Array.from(cells, (cell) => cell.textContent.trim()).join(' | ')));

async function workedOut(tool, formulas, more = {}) {
  const page = await site.visit({ view: 'logic', 'logic.tool': tool, 'logic.formulas': formulas, ...more });
  await press(page, 'Work out');
  return page;
}

const EXPECTED = {
  'A most general unifier': [
    'mgu: {x ≐ f(a), z ≐ g(f(a)), y ≐ a}',
    'Steps',
    '2 | eliminate x ≐ f(y) | {g(f(y)) ≐ z, h(y) ≐ h(a)} | {x ≐ f(y)}',
  ],
  'The occurs check': ['occurs check fails in y ≐ f(g(y))', 'How it was read', 'variables | x, y'],
  'The least model': ['T↑4 is the least Herbrand model (16 atoms)', 'Rounds', 'T↑5 | nothing | 16'],
  'A fallacy in a truth table': ['does not follow; a countermodel', 'Truth table', '3 | T | F | T | T | T | T | F'],
  'From a formula to clauses': [
    '2 clauses, 1 Horn',
    'Clauses of formula',
    '1 | Exam(sk1(x)) ∨ Degree(x,sk2(x)) | not Horn',
  ],
  'A proof by refutation': ['the conjecture follows', 'Refutation', '5 | Digs(sk1) | resolve 1, 3 {x1 = sk1}'],
  'A countermodel': ['Not a theorem', 'Countermodel', 'domain | {1, 2}'],
};

test('works every example, within the width of a phone', async () => {
  const page = await site.visit(undefined, PHONE);
  for (const { title } of examples) {
    const [verdict, section, row] = EXPECTED[title];
    await pickExample(page, title);
    await shows(page, verdict);
    expect(await rowsOf(page, section)).toContain(row);
    expect(await overflowOf(page)).toBe(0);
    expect(await page.locator('.logic-page').evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
  }
});

test('runs nothing for a link, whatever its settings hold', async () => {
  const page = await site.visit({
    view: 'logic',
    'logic.tool': 'constructor',
    'logic.algorithm': MARKUP,
    'logic.equations': `X = '${MARKUP}'`,
  });
  await shows(page, 'Finds the most general unifier');
  expect(page.workers().filter((worker) => worker.url().includes('engine'))).toEqual([]);
  expect(await page.getByLabel('Algorithm').inputValue()).toBe('rules');
  await press(page, 'Work out');
  await shows(page, `{X = '${MARKUP}'}`);
});

test('inserts symbols at the cursor, and is worked by keyboard', async () => {
  const page = await site.visit({ view: 'logic', 'logic.tool': 'table' });
  const field = page.getByRole('textbox', { name: 'Formulas' });
  await field.fill('pp');
  for (const key of ['ArrowLeft', 'Tab', 'ArrowRight', 'ArrowRight', 'Enter', 'Tab', 'Home', 'Space'])
    await page.keyboard.press(key);
  expect(await field.inputValue()).toBe('p∨¬p');
  await page.keyboard.press('Control+Enter');
  await shows(page, 'valid: true in every row');
  await page.keyboard.type(' ');
  await page.getByText('Out of date').waitFor();

  await viewOf(page).getByRole('button', { name: 'Refutation' }).press('Enter');
  await shows(page, 'Theorem.');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Refutation');
});

test('applies each option', async () => {
  const page = await workedOut('prove', 'P(x) ⊨ P(a)', {
    'logic.equations': '{f(k), f(a)}',
    program: 'n(0). n(s(X)) :- n(X).',
  });
  const choose = (label, value) => page.getByRole('combobox', { name: label }).selectOption(value);
  await shows(page, 'the conjecture follows');
  await choose('Strategy', 'levels');
  await shows(page, 'Level 1 has the empty clause');
  expect(await rowsOf(page, 'Level 0')).toHaveLength(2);
  await choose('Free variables', 'exists');
  await shows(page, 'Not a theorem');

  await press(page, 'Clausal form');
  await choose('Ground instances', '10');
  await shows(page, 'The whole Herbrand expansion');

  await press(page, 'Unification');
  await choose('Algorithm', 'robinson');
  await page.getByRole('textbox', { name: 'Variables' }).fill('k');
  await page.keyboard.press('Enter');
  await shows(page, 'disagreement set {k, a}');

  await press(page, 'Least model');
  await choose('Rounds', '5');
  await press(page, 'Work out');
  await shows(page, 'T↑5 has 5 atoms, and the model is still growing (see “Rounds”)');
});

test('shows a table of 4,096 rows by pages', async () => {
  const page = await workedOut('table', [...'abcdefghijkl'].join(' ∨ '));
  await shows(page, '1–64 of 4,096 rows');
  await press(page, 'Next');
  const rows = page.locator('.logic-truth tbody tr');
  expect(await rows.count()).toBe(64);
  expect(await rows.first().locator('th').textContent()).toBe('65');
  await page.getByRole('combobox', { name: 'Rows' }).selectOption('False rows');
  expect(await rows.allTextContents()).toEqual([`4096${'F'.repeat(23)}`]);
});

test('shows a large model in portions', async () => {
  const program = `${Array.from({ length: 10 }, (_, digit) => `d(${digit}).`).join(' ')} p(X, Y) :- d(X), d(Y).`;
  const page = await workedOut('model', '', { program });
  await shows(page, '110 atoms');
  expect(await page.locator('.logic-atoms li').count()).toBe(70);
  await press(page, 'Show more (40 left)');
  expect(await page.locator('.logic-atoms li').count()).toBe(110);
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('p(6,0)');
});

test('draws and exports a refutation, in which markup stays text', async () => {
  const page = await workedOut('prove', `p('${MARKUP}'). ?- p(X).`);
  await shows(page, MARKUP);
  const image = page.getByRole('group', { name: 'Drawing' }).getByRole('img');
  expect(await image.evaluate((element) => element.decode().then(() => element.naturalWidth))).toBeGreaterThan(100);
  const exported = async (name) => {
    const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
    return readFile(await file.path(), 'utf8');
  };
  const drawing = await exported('Export SVG');
  expect(drawing).toMatch(/^<svg[^]*onerror/);
  expect(drawing).not.toMatch(/<img|<script/);
  expect(await exported('Export LaTeX')).toContain('\\begin{forest}');
});

test('places errors, and stops a search that has no end', async () => {
  const page = await workedOut('table', 'p ∧ ∧ q', { program: 'p.\nq(.', 'logic.seconds': '60' });
  await shows(page, 'formulas:1:5');
  await page
    .getByRole('textbox', { name: 'Formulas' })
    .fill('∀x ∃y L(x, y), ∀x ¬L(x, x), ∀x,y,z (L(x, y) ∧ L(y, z) → L(x, z))');
  await press(page, 'Work out');
  await shows(page, 'Use “Refutation”');
  await press(page, 'Refutation');
  await page.getByText('Working…').waitFor();
  await press(page, 'Stop');
  await page.getByText('Stopped.').waitFor();
  await press(page, 'Least model');
  await press(page, 'Work out');
  await viewOf(page).getByRole('alert').getByRole('button', { name: 'line 2' }).waitFor();
});
