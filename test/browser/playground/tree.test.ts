// The Tree view: the SLD tree and the exercise.
import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { examples } from '../../../playground/examples/tree.js';
import { MARKUP, openPlayground, overflowOf, PHONE, pickExample } from './site.js';

let site;
beforeAll(async () => void (site = await openPlayground()));
afterEach(() => site.expectClean());
afterAll(() => site.close());

const FOUND = 'What the search found';

const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });
const control = (page, name) => page.locator('#view-tree').getByRole('button', { name, exact: true });
const labels = (nodes) => nodes.evaluateAll((all) => all.map((node) => node.ariaLabel));
const shown = (page) => labels(page.getByRole('treeitem'));
const selected = async (page) => (await labels(page.getByRole('treeitem', { selected: true })))[0];
const region = (page, name) => page.getByRole('region', { name }).innerText();
const answers = (page) => page.getByRole('region', { name: FOUND }).getByRole('button').allInnerTexts();
const lit = (page) => page.locator('.lit-clause').allInnerTexts();
const alerts = (page) => page.locator('#view-tree').getByRole('alert').allInnerTexts();
const rootBox = (page) => page.getByRole('treeitem').first().boundingBox();
const focused = (page) => page.evaluate(() => document.activeElement.innerText);

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** By a link, to an example or to other work. */
async function open(work, options = undefined) {
  const { program, query, settings } = examples.find(({ title }) => title === work) ?? work;
  const page = await site.visit({ view: 'tree', program, query, ...settings }, options);
  await page.getByRole('button', { name: /^(Draw the tree|Start the exercise)$/ }).click();
  return page;
}

async function draw(work, options = undefined) {
  const page = await open(work, options);
  await page.getByRole('treeitem').first().waitFor();
  return page;
}

describe('the tree', () => {
  it('has examples with their answers', async () => {
    const expected = {
      Backtracking: ['Who = dan', 'Who = eve'],
      'Recursion over a list': ['Front = [], Back = [a,b]', 'Front = [a], Back = [b]', 'Front = [a,b], Back = []'],
      'What a cut prunes': ['Dish = soup'],
      'Negation as failure': ['Who = robin'],
      'An infinite branch': ['To = c', 'To = b'],
    };
    const page = await site.visit();
    for (const { title } of examples.filter(({ title }) => !title.startsWith('Exercise'))) {
      await pickExample(page, title);
      await eventually(() => answers(page)).toEqual(expected[title]);
    }
    expect(await region(page, FOUND)).toMatch(/Branches stop at depth 4\.\s+Prolog may never reach these answers/);

    await control(page, 'Options').click();
    await page.getByLabel('Search', { exact: true }).selectOption('breadth');
    await eventually(() => answers(page)).toEqual(['To = b', 'To = c']);
    await page.getByRole('slider').fill('2');
    expect(await selected(page)).toMatch(/^edge\(a,To\);/);
  });

  it('steps in the order of the search, and prunes at the cut', async () => {
    const page = await draw('What a cut prunes');
    await control(page, 'First step').click();
    expect(await shown(page)).toEqual(['lunch(Dish)']);
    const order = [];
    for (let step = 1; step <= 5; step++) {
      await press(page, 'PageDown');
      order.push((await selected(page)).split(';')[0]);
    }
    expect(order).toEqual(['menu(Dish), likes(Dish), !', 'likes(liver), !', 'failure', 'likes(soup), !', '!']);
    expect(await shown(page)).toHaveLength(6);
    expect(await answers(page)).toEqual([]);
    expect(await page.locator('.tree-open-choice').count()).toBe(2);

    await control(page, 'Next step').click();
    expect((await shown(page)).filter((label) => label.endsWith('pruned'))).toEqual([
      'removed by a cut; lunch/1 #2 {Dish = bread}; pruned',
      'likes(rice), !; menu/1 #3 {Dish = rice}; pruned',
    ]);
    expect(await region(page, 'Selected node')).toMatch(/Prunes\s+menu\/1 #3, lunch\/1 #2/);
    await control(page, 'Back').click();
    expect(await shown(page)).toHaveLength(6);
  });

  it('moves and folds by keyboard, and lights the clause until it is edited', async () => {
    const page = await draw('Backtracking');
    await page.getByRole('tree').focus();
    await press(page, 'ArrowDown');
    expect(await lit(page)).toEqual(['grandparent(X, Z) :-', '    parent(X, Y),', '    parent(Y, Z).']);
    expect(await region(page, 'Selected node')).toMatch(/grandparent\(X,Z\) :- [^]*Unifier\s+\{X1 = ada, Z1 = Who\}/);
    await press(page, 'ArrowDown', 'ArrowRight');
    expect(await lit(page)).toEqual(['parent(ada, cleo).']);

    await press(page, 'Enter');
    await eventually(() => shown(page)).toHaveLength(5);
    expect(await page.locator('.tree-badge').textContent()).toBe('+2');
    await press(page, 'ArrowLeft', 'ArrowDown');
    expect(await selected(page)).toBe('failure');
    await control(page, 'Who = eve').click();
    await eventually(() => selected(page)).toMatch(/^success: Who = eve/);

    await page.locator('.cm-content').press('Enter');
    await page.getByText('Out of date').waitFor();
    await page.getByRole('treeitem').nth(1).click();
    expect(await lit(page)).toEqual([]);
  });

  it('pans and zooms by mouse, buttons and keys, and exports', async () => {
    const page = await draw('Backtracking');
    await control(page, 'Fit').click();
    const fitted = await rootBox(page);
    await page.mouse.move(fitted.x + 5, fitted.y + 5);
    await page.mouse.down();
    await page.mouse.move(fitted.x - 45, fitted.y + 35, { steps: 3 });
    await page.mouse.up();
    await press(page, 'Shift+ArrowRight');
    const moved = await rootBox(page);
    expect([moved.x - fitted.x, moved.y - fitted.y].map(Math.round)).toEqual([-110, 30]);
    await page.mouse.wheel(0, 100);
    await eventually(async () => (await rootBox(page)).width).toBeLessThan(fitted.width * 0.9);
    await press(page, '0', '+');
    await control(page, 'Zoom in').click();
    expect((await rootBox(page)).width / fitted.width).toBeCloseTo(1.25 ** 2, 1);

    for (const [name, start] of [
      ['SVG', '<svg'],
      ['LaTeX', '\\documentclass'],
    ]) {
      const [file] = await Promise.all([page.waitForEvent('download'), control(page, name).click()]);
      const text = await readFile(await file.path(), 'utf8');
      for (const part of [start, 'grandparent', 'eve']) expect(text).toContain(part);
    }
  });

  it('fits a phone, where it takes taps and a pinch', async () => {
    const page = await draw('Backtracking', PHONE);
    await page.getByRole('treeitem').nth(1).tap();
    expect(await region(page, 'Selected node')).toContain('{X1 = ada, Z1 = Who}');
    const before = await rootBox(page);
    const { y, height } = await page.getByRole('tree').boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...xs) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: xs.map((x, id) => ({ id, x, y: y + height / 3 })),
      });
    await touch('touchStart', 150, 210);
    await touch('touchMove', 120, 240);
    await touch('touchEnd');
    await eventually(async () => (await rootBox(page)).width / before.width).toBeCloseTo(2, 1);
    await control(page, 'Options').tap();
    expect(await overflowOf(page)).toBe(0);
  });

  it('keeps markup as text, in both modes', async () => {
    const page = await draw({ program: `'${MARKUP}'('${MARKUP}').`, query: `'${MARKUP}'(X)` });
    expect(await answers(page)).toEqual([`X = '${MARKUP}'`]);
    await page.getByRole('treeitem').nth(1).click();
    await control(page, 'Exercise').click();
    await page.getByRole('button', { name: /line 1$/ }).click();
    await eventually(() => alerts(page)).toEqual([expect.stringContaining(`X = '${MARKUP}'`)]);
    expect(await page.locator('#view-tree :is(img, script)').count()).toBe(0);
  });

  it('bounds what a link asks for, links errors, and can be stopped', async () => {
    const settings = { 'tree.depth': '1e9', 'tree.nodes': '1e9', 'tree.search': MARKUP, 'tree.mode': 'x' };
    const page = await draw({ program: 'p :- p.', query: 'p', settings });
    expect(await page.locator('.tree-node').count()).toBe(502);

    await page.locator('#query').fill('findall(x, (repeat, fail), _)');
    await page.locator('#run').click();
    await control(page, 'Stop').click();
    await page.getByText('Stopped.').waitFor();

    await page.locator('.cm-content').fill('p.\np :- (.');
    await control(page, 'Draw the tree').click();
    await control(page, 'line 2').waitFor();
  });
});

describe('the exercise', () => {
  const goals = (page) => page.getByRole('group', { name: 'Goals' }).getByRole('button').allInnerTexts();
  const pick = (page, line) => page.getByRole('button', { name: new RegExp(`line ${line}$`) }).click();

  it('opens from a link without the tree, and has dead ends, undo and an answer', async () => {
    const page = await open('Exercise: find a grandchild', PHONE);
    await pick(page, 5);
    await eventually(() => alerts(page)).toEqual([expect.stringContaining('this clause is one of parent/2')]);
    expect(await page.locator('.tree-node').count()).toBe(0);
    await pick(page, 10);
    await eventually(() => goals(page)).toEqual(['parent(ada,Y1)', 'parent(Y1,Who)']);
    await pick(page, 5);
    await eventually(() => alerts(page)).toEqual([expect.stringMatching(/^Dead end\..*parent\(ben,Who\)/)]);
    await control(page, 'Undo').click();
    await control(page, 'parent(Y1,Who)').click();
    await pick(page, 8);
    await eventually(() => goals(page)).toEqual(['parent(ada,cleo)']);
    await pick(page, 6);
    await eventually(() => alerts(page)).toEqual(['No goal is left. The computed answer is Who = eve.']);
    expect(await page.getByRole('list', { name: 'Derivation' }).innerText()).toContain('{Who = eve, Y1 = cleo}');
    expect(await overflowOf(page)).toBe(0);
  });

  it('is done by keyboard, and says why a pick is wrong', async () => {
    const page = await open('Exercise: count a list');
    await control(page, 'size([a,b],N)').focus();
    await press(page, 'Tab', 'Enter');
    await eventually(() => alerts(page)).toEqual([expect.stringContaining('one list is empty and the other is not')]);
    expect(await lit(page)).toEqual(['size([], 0).']);
    await press(page, 'Tab', 'Enter');
    await eventually(() => focused(page)).toBe('size([b],M1)');
    await press(page, 'Tab', 'Enter', 'Tab', 'Enter');
    await eventually(() => alerts(page)).toEqual([expect.stringContaining('while M1 is unbound')]);
    expect(await focused(page)).toBe('Evaluate it');
  });

  it('goes through the solutions of a built-in', async () => {
    const page = await open({ program: '', query: 'between(1, 3, X), X > 1', settings: { 'tree.mode': 'exercise' } });
    await control(page, 'Evaluate it').click();
    await control(page, '1>1').waitFor();
    await control(page, 'Evaluate it').click();
    await eventually(() => alerts(page)).toEqual(['Dead end. 1>1 fails.']);
    await control(page, 'Take its next solution').click();
    await eventually(() => goals(page)).toEqual(['2>1']);
  });
});
