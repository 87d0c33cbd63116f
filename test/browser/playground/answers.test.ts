import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, expect, test } from 'vitest';
import { ask, MARKUP, openPlayground, overflowOf, PHONE, pickExample, start } from './site.js';

const site = await openPlayground();
afterEach(() => site.expectClean());
afterAll(() => site.close());

const answersOf = (entry) => entry.locator('.answer').allInnerTexts();
const press = (entry, name) => entry.getByRole('button', { name, exact: true }).click();
const ended = (entry) => entry.locator('.controls').waitFor({ state: 'detached' });
const focused = (page) => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);

test('the first answer needs at most 500 KB gzipped', async () => {
  site.served.length = 0;
  const page = await site.visit();
  await page.getByRole('button', { name: 'Run' }).click();
  await page.getByText('Who = bob').waitFor();
  const bytes = site.served.reduce((sum, { body }) => sum + gzipSync(body).length, 0);
  console.log(`The first answer: ${bytes} bytes gzipped`);
  expect(site.served.map(({ name }) => name)).toContain('engine-worker.js');
  expect(bytes).toBeLessThan(500_000);
});

test('Next, All, Stop and the history, by keyboard alone', async () => {
  const page = await site.visit();
  while ((await focused(page)) !== 'query') await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  const first = page.locator('.entry').first();
  await expect.poll(() => focused(page), { timeout: 60_000 }).toBe('Next');
  expect(await answersOf(first)).toEqual(['Who = bob']);
  await page.keyboard.press(';');
  await first.getByText('Who = cy').waitFor();
  await page.keyboard.press('a');
  await first.getByText('4 answers in all').waitFor();
  expect(await answersOf(first)).toEqual(['Who = bob', 'Who = cy', 'Who = dee', 'Who = eve']);
  expect(await focused(page)).toBe('query');

  const second = await ask(page, 'between(1, inf, N)');
  await page.keyboard.press('Escape');
  await second.getByText('Stopped after 1 answer.').waitFor();
  await page.reload();
  await page.locator('#query').fill('half typed');
  const seen = [];
  for (const key of ['Up', 'Up', 'Up', 'Down', 'Down']) {
    await page.keyboard.press(`Arrow${key}`);
    seen.push(await page.locator('#query').inputValue());
  }
  const [older, newer] = ['ancestor(ann, Who)', 'between(1, inf, N)'];
  expect(seen).toEqual([newer, older, older, newer, 'half typed']);
});

test('answers are written as at the toplevel', async () => {
  const page = await site.visit({ program: ':- op(700, xfx, likes).\n:- table p/0.\np :- tnot(p).' });
  const expected = {
    '?- X is 1 + 2.': 'X = 3',
    'X = Y': 'X = Y',
    'X = f(Y, _, _Z, Y), _Hidden = 1': 'X = f(Y, _A, _Z, Y)',
    'X = likes(a, b), Y = ["s", \'A b\']': 'X = (a likes b),\nY = ["s", \'A b\']',
    'X = f(X)': 'X = f(X)',
    'dif(X, a), Y = [X]': 'Y = [X],\ndif(X, a)',
    'X = _{a: 1}.a': 'X = 1',
    p: 'undefined',
    true: 'true',
  };
  for (const [query, answer] of Object.entries(expected)) {
    const entry = await ask(page, query);
    expect([query, await answersOf(entry), await entry.locator('.controls').count()]).toEqual([query, [answer], 0]);
  }
  expect((await answersOf(await ask(page, 'numlist(1, 100000, L)')))[0]).toMatch(/^L = \[1, 2, .{1,999}\|\.\.\.\]$/);
});

test('what a query asserts stays, also when a library arrives, until the program changes', async () => {
  const page = await site.visit({ program: ':- dynamic seen/1.\n' });
  await ask(page, 'assertz(seen(1))');
  expect(await (await ask(page, 'listing(seen)')).innerText()).toContain('seen(1).');
  expect(await answersOf(await ask(page, 'use_module(library(pcre)), re_match("a+", "cat"), seen(X)'))).toEqual([
    'X = 1',
  ]);
  await page.getByLabel('Program', { exact: true }).press('%');
  const entry = await ask(page, 'seen(1)');
  expect(await entry.innerText()).toMatch(/Loaded the changed program[^]*Unknown procedure: seen\/1/);
});

test('read/1 waits for input, also in an initialization goal', async () => {
  const program = ':- initialization(main).\nmain :- write(name), read(N), read(End), print(N-End), halt.';
  const page = await site.visit({ program });
  const entry = await start(page, '');
  await entry.getByLabel('Input').fill('f(ann,');
  await page.keyboard.press('Enter');
  await entry.getByLabel('Input').fill('1).');
  await page.keyboard.press('Enter');
  await entry.getByText('1).').waitFor();
  await press(entry, 'End of input');
  await ended(entry);
  expect(await entry.locator('.log > pre').allTextContents()).toEqual([
    'name',
    'f(ann,\n1).\n',
    'f(ann,1)-end_of_file',
  ]);

  const waiting = await start(page, 'read(X)');
  await waiting.getByLabel('Input').waitFor();
  await press(waiting, 'Stop');
  const next = await start(page, 'read(Y)');
  await next.getByLabel('Input').fill('again.');
  await page.keyboard.press('Enter');
  await ended(next);
  expect(await answersOf(next)).toEqual(['Y = again']);
});

test("trace prints the ports of the query, and none of the page's own", async () => {
  const entry = await ask(await site.visit({ program: 'q(1).\nq(2).' }), 'trace, q(X)');
  await press(entry, 'Next');
  await ended(entry);
  const lines = ['Call: q(_1)', 'Exit: q(1)', 'X = 1', 'Redo: q(1)', 'Exit: q(2)', 'X = 2'];
  expect((await entry.locator('.log').innerText()).match(/\w+(:| =) .*/g)).toEqual(lines);
});

test('an error links to its line', async () => {
  const page = await site.visit({ program: 'a.\nb(.\n\nhalf(X, Y) :- Y is X / 2, a.\n' });
  const entry = await ask(page, 'half(_, Y)');
  const errors = await entry.locator('.error').allInnerTexts();
  expect(errors).toEqual([expect.stringContaining('syntax error'), expect.stringContaining('instantiated')]);
  for (const [link, text] of [
    ['line 2', 'b(.'],
    ['line 4', 'half(X, Y) :- Y is X / 2, a.'],
  ]) {
    await press(entry, link);
    expect(await page.locator('.cm-focused .lit-clause').innerText()).toBe(text);
  }
  expect(await (await ask(page, 'nope(1)')).locator('.error').innerText()).toBe('Unknown procedure: nope/1');
  expect(await (await ask(page, 'a :- a')).innerText()).toContain('Clauses go into the editor');
  expect(await (await ask(page, 'a. a.')).innerText()).toContain('expected nothing after the full stop');
  expect(await (await ask(page, 'halt')).innerText()).toContain('The program halted.');
});

test.each([
  ['a loop', 'go :- repeat, fail.'],
  ['a loop in a directive', ':- writeln(x), repeat, fail.'],
  ['a loop that catches everything', 'go :- catch(loop, _, true), go.\nloop :- loop.'],
  ['one long step', 'go :- _ is powm(3, 7 ^ 40000, 11 ^ 40000 + 2), go.'],
  ['a flood of lines', 'go :- repeat, nl, fail.'],
  ['one endless line', "go :- repeat, format('~*c', [10000, 0'x]), fail."],
  ['a flood of both streams', 'go :- repeat, write(a), flush_output, write(user_error, b), fail.'],
])('%s can be stopped, and the next query is answered', async (name, program) => {
  const page = await site.visit({ program });
  const entry = await start(page, 'writeln(x), flush_output, go');
  await entry
    .locator(/flood|endless/.test(name) ? '.note:visible' : '.stdout')
    .first()
    .waitFor();
  await press(entry, 'Stop');
  await entry.getByText('Stopped.').waitFor();
  expect(
    await entry.evaluate((shown) => shown.textContent.length < 110_000 && shown.querySelectorAll('*').length < 2100),
  ).toBe(true);
  if (name.includes('directive')) await page.getByLabel('Program', { exact: true }).press('%');
  expect(await answersOf(await ask(page, 'X = 1'))).toEqual(['X = 1']);
});

test('endless answers and a full memory leave the page usable', async () => {
  const page = await site.visit({ program: 'deep(X) :- deep(f(X)), true(X).\ntrue(_).' });
  const entry = await ask(page, 'between(1, inf, N)');
  await press(entry, 'All');
  await entry.getByText('too much to keep').waitFor();
  await press(entry, 'Stop');
  const numbers = (await answersOf(entry)).map((text) => Number(text.slice('N = '.length)));
  expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));
  expect(numbers.length).toBeLessThanOrEqual(2000);
  expect(await (await ask(page, 'deep(a)')).locator('.error').innerText()).toMatch(
    /out of memory[^]*endless recursion\.$/,
  );
  expect(await answersOf(await ask(page, 'X = 1'))).toEqual(['X = 1']);
});

test('markup stays text, and a phone does not scroll sideways', async () => {
  const page = await site.visit({ program: `m('${MARKUP}').` }, PHONE);
  const entry = await ask(page, "m(M), write(M), write(user_error, M), format('~*c', [200, 0'x]), ( true ; throw(M) )");
  await press(entry, 'Next');
  await ended(entry);
  for (const part of ['.stdout', '.stderr', '.answer', '.error'])
    expect(await entry.locator(part).first().innerText()).toContain(MARKUP);
  expect(await overflowOf(page)).toBe(0);
});

test('the examples of programs run', async () => {
  const page = await site.visit();
  const firstWords = {
    'A family': 'Who = bob',
    'A grammar': 'Tree = s(np(owl), vp(sees, np(wombat)))',
    'Input and output': 'Waiting for input',
    Constraints: 'Four = [1, 4, 6, 8]',
    Tabling: 'Place = ',
  };
  for (const [title, words] of Object.entries(firstWords)) {
    await pickExample(page, title);
    await page.locator('.entry').getByText(words).waitFor();
    expect(await page.locator('.entry .error, .entry .stderr').count()).toBe(0);
  }
});
