import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle, openSite } from './site.js';

let site;
beforeAll(async () => {
  site = await openSite();
});
afterAll(() => site?.close());

test.each([
  ['wambat', 453_000],
  ['wambat/core', 322_000],
])('%s is at most %i bytes gzipped', async (entry, most) => {
  const { length } = gzipSync(await bundle(`export * from '${entry}';`));
  console.log(`${entry} is ${length} bytes gzipped.`);
  expect(length).toBeLessThanOrEqual(most);
});

test.each(['wambat', 'wambat/core'])('a bundle of %s has a further library only if it imports it', async (entry) => {
  const code = await bundle(`import { Prolog } from '${entry}';
    import variants from 'wambat/library/system/variants';
    const goal = 'variant_sha1(a, _H), atom_length(_H, N)';
    export const length = new Prolog({ libraries: [variants] }).once(goal).N;
    export let message;
    try { new Prolog().once(goal); } catch (error) { message = error.message; }`);
  const { page, errors } = await site.visit('/index.html');
  const url = `URL.createObjectURL(new Blob([${JSON.stringify(code)}], { type: 'text/javascript' }))`;
  const { length, message } = await page.evaluate(`import(${url}).then((exports) => ({ ...exports }))`);
  expect([length, errors]).toEqual([40, []]);
  expect(message).toContain("import variants from 'wambat/library/system/variants'");
  await page.close();
});

describe.each([
  ['no policy', undefined, true],
  ['a policy that allows WebAssembly but not eval', "script-src 'self' 'wasm-unsafe-eval'", true],
  ['a policy that forbids WebAssembly', "script-src 'self'", false],
])('under %s', (_, policy, isTranslated) => {
  test.each([
    ['on the page', "import('/workload.js').then(({ work }) => work())"],
    [
      'in a worker',
      `new Promise((resolve, reject) => Object.assign(new Worker('/worker.js', { type: 'module' }), {
         onmessage: ({ data }) => resolve(data),
         onerror: ({ message }) => reject(new Error(message)),
       }))`,
    ],
  ])('queries run %s', async (_, script) => {
    const { page, errors } = await site.visit('/index.html', policy);
    const splits = [[], ['é'], ['é', '二']];
    expect(await page.evaluate(script)).toEqual({ abort: 'TimeoutError', splits, sum: 4500001500000, isTranslated });
    expect(errors).toEqual([]);
    await page.close();
  });
});

test('a thousand engines can be alive on a page', async () => {
  const { page, errors } = await site.visit('/index.html');
  const sum = await page.evaluate(`import('/wambat.js').then(({ Prolog }) => {
    const engines = Array.from({ length: 1000 }, () => new Prolog());
    engines.forEach((prolog, N) => prolog.once('assertz(n(N))', { N }));
    return engines.reduce((total, prolog) => total + prolog.once('n(X)').X, 0);
  })`);
  expect([sum, errors]).toEqual([499500, []]);
  await page.close();
});

test('the queens page solves, goes on, and stops', async () => {
  const { page, errors } = await site.visit('/examples/queens-page/index.html');
  const press = (name) => page.getByRole('button', { name }).click();
  const queensAt = async (status) => {
    await page.getByText(status).waitFor();
    return page.locator('#board .queen').count();
  };
  const solve = async (size) => {
    await page.getByLabel('Queens').fill(size);
    await press('Solve');
  };
  expect(await queensAt('Solution 1: 4 2 7 3 6 8 5 1')).toBe(8);
  await solve('40');
  await press('Stop');
  expect(await queensAt('Stopped.')).toBe(0);
  await solve('3');
  expect(await queensAt('There is no solution.')).toBe(0);
  await solve('4');
  await press('Next solution');
  expect(await queensAt('Solution 2: 2 4 1 3')).toBe(4);
  await press('Next solution');
  expect(await queensAt('That was the last of 2.')).toBe(4);
  expect(errors).toEqual([]);
});
