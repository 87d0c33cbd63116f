import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle, openSite } from './site.js';

let site;
beforeAll(async () => {
  site = await openSite();
});
afterAll(() => site?.close());

test('engines that were disposed of leave their WebAssembly memories to later ones', async () => {
  const { page, errors } = await site.visit('/index.html');
  const translated = await page.evaluate(`import('/wambat.js').then(({ Prolog }) => {
    const kept = Array.from({ length: 300 }, () => new Prolog());
    for (const prolog of kept) prolog.dispose();
    const last = new Prolog();
    last.consult('count(0) :- !. count(N) :- M is N - 1, count(M).');
    last.once('count(10000000)');
    globalThis.kept = kept;
    return last.statistics().translatedPredicates;
  })`);
  expect([translated, errors]).toEqual([1, []]);
  await page.close();
});

test('in a worker, queries that nest without end get an error, and the engine goes on', async () => {
  const code = await bundle(`import { Prolog } from 'wambat';
    const prolog = new Prolog();
    let deepest = 0;
    prolog.define('ask(+N)', (N) => ((deepest = N), prolog.once('M is N + 1, ask(M)', { N }) !== undefined));
    prolog.consult('clean(N) :- nb_setval(deepest, N), M is N + 1, setup_call_cleanup(true, member(_, [a, b]), clean(M)), !.');
    const kinds = ['ask(1)', 'clean(1)'].map((goal) => prolog.once('catch(' + goal + ', error(resource_error(Kind), _), true)').Kind);
    postMessage({ kinds, depths: [deepest, prolog.once('nb_getval(deepest, N)').N] });`);
  const { page, errors } = await site.visit('/index.html');
  const url = `URL.createObjectURL(new Blob([${JSON.stringify(code)}], { type: 'text/javascript' }))`;
  const { kinds, depths } =
    await page.evaluate(`new Promise((resolve, reject) => Object.assign(new Worker(${url}, { type: 'module' }), {
    onmessage: ({ data }) => resolve(data),
    onerror: ({ message }) => reject(new Error(message)),
  }))`);
  expect([kinds, errors]).toEqual([['nested_queries', 'nested_queries'], []]);
  expect(Math.min(...depths)).toBeGreaterThan(100);
  await page.close();
});
