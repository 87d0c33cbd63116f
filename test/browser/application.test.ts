// Workers and plug-ins in Chromium, from the installed package. No page is isolated from other origins.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as Esbuild from 'esbuild';
import * as Vite from 'vite';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { installApplication, TOOLS_USED, USE_TOOLS, WORKED } from '../package/application.js';
import { launchChromium } from './site.js';

const TYPES = { '.js': 'text/javascript', '.html': 'text/html' };
const MOST_FOR_THE_PAGE = 30_000;

const [{ root, plugins, remove }, browser] = await Promise.all([installApplication(), launchChromium()]);
let policy;
const files = createServer(({ url }, response) => {
  const path = join(root, new URL(url, 'http://localhost').pathname);
  if (statSync(path, { throwIfNoEntry: false })?.isFile() !== true) return response.writeHead(404).end();
  if (policy !== undefined) response.setHeader('Content-Security-Policy', policy);
  response.writeHead(200, { 'Content-Type': `${TYPES[extname(path)]}; charset=utf-8` }).end(readFileSync(path));
});
await new Promise((resolve) => files.listen(0, '127.0.0.1', resolve));
afterAll(async () => {
  await browser.close();
  files.close();
  remove();
});

async function visit(path, server = files) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
  return page;
}

function pageOf(name, body = '') {
  writeFileSync(join(root, name), `<!doctype html><link rel="icon" href="data:,"><title>Test</title>${body}`);
  return visit(name);
}

const gzipped = (...path) => gzipSync(readFileSync(join(root, ...path))).length;
const viteOptions = () => ({ root, configFile: false, logLevel: 'silent', plugins: [plugins.vite()] });
const esbuildOptions = { absWorkingDir: root, bundle: true, minify: true };

const UNBUNDLED = `(async () => {
  const dist = '/node_modules/wambat/dist';
  const { PrologWorker } = await import(dist + '/worker.js');
  const { compile, PrologError } = await import(dist + '/index.js');
  const { default: variants } = await import(dist + '/library/system/variants.js');
  const { work } = await import('/work.js');
  const [rules, prices] = await Promise.all(['/rules.pl', '/prices.pl'].map(async (url) => (await fetch(url)).text()));
  return work({ PrologError, PrologWorker }, compile(rules.replace(':- include(prices).', prices)), { libraries: [variants] });
})()`;

test('the tools carry their libraries', async () => {
  const page = await pageOf('tools.html');
  const script = `import('/node_modules/wambat/dist/tools.js').then((tools) => ${USE_TOOLS})`;
  expect(await page.evaluate(script)).toEqual(TOOLS_USED);
});

test('unbundled', async () => {
  const page = await pageOf('empty.html');
  expect(await page.evaluate('crossOriginIsolated')).toBe(false);
  expect(await page.evaluate(UNBUNDLED)).toEqual(WORKED);
});

test('a policy must allow blob: for a library that has JavaScript, and the error says so', async () => {
  onTestFinished(() => (policy = undefined));
  policy = "script-src 'self'";
  await expect((await pageOf('empty.html')).evaluate(UNBUNDLED)).rejects.toThrow('must allow blob: in script-src');
  policy = "script-src 'self' blob:";
  expect(await (await pageOf('empty.html')).evaluate(UNBUNDLED)).toEqual(WORKED);
});

test.each([
  ['esm', 'module'],
  ['iife', 'text/javascript'],
])('bundled by esbuild as %s', async (format, type) => {
  const options = { ...esbuildOptions, entryPoints: ['main.js'], format, outdir: format, plugins: [plugins.esbuild()] };
  expect((await Esbuild.build(options)).warnings).toEqual([]);
  const page = await pageOf(`${format}.html`, `<script type="${type}" src="${format}/main.js"></script>`);
  expect(await page.evaluate('worked')).toEqual(WORKED);
  expect(gzipped(format, 'main.js')).toBeLessThan(MOST_FOR_THE_PAGE);
});

test('without the plug-in, esbuild needs the script as an entry, and the error says so', async () => {
  const options = { ...esbuildOptions, format: 'esm', outdir: 'plain' };
  const ask =
    "import('/plain/page.js').then(async ({ PrologWorker }) => (await PrologWorker.create()).once('X is 1 + 1'))";
  await Esbuild.build({ ...options, entryPoints: { page: 'wambat/worker' } });
  console.log(`wambat/worker is ${gzipped('plain/page.js')} bytes gzipped.`);
  await expect((await pageOf('empty.html')).evaluate(ask)).rejects.toThrow('A bundle needs wambat-worker.js beside it');
  await Esbuild.build({ ...options, entryPoints: { 'wambat-worker': 'wambat/wambat-worker.js' } });
  expect(await (await pageOf('empty.html')).evaluate(ask)).toEqual({ X: 2 });
});

test('built by Vite', async () => {
  await Vite.build({ ...viteOptions(), base: './', build: { outDir: 'built' } });
  expect(await (await visit('built/index.html')).evaluate('worked')).toEqual(WORKED);
  const scripts = readdirSync(join(root, 'built/assets')).filter((name) => !name.startsWith('wambat-worker'));
  expect(scripts).toHaveLength(1);
  expect(gzipped('built/assets', scripts[0])).toBeLessThan(MOST_FOR_THE_PAGE);
});

test("under Vite's dev server, which reports an error in an included file, and reloads when that is mended", async () => {
  const customLogger = { ...Vite.createLogger('silent'), error: vi.fn() };
  const server = await Vite.createServer({ ...viteOptions(), customLogger, server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const page = await visit('index.html', (await server.listen()).httpServer);
  const shows = (result) =>
    vi.waitFor(async () => expect(await page.evaluate('worked')).toEqual(result), { timeout: 60_000 });
  await shows(WORKED);
  const refused = page.waitForResponse((response) => response.status() === 500);
  const listening = page.waitForEvent('console', (message) => message.text() === '[vite] connected.');
  writeFileSync(join(root, 'prices.pl'), '\nlist_price(tea 200).');
  await Promise.all([refused, listening]);
  expect(customLogger.error.mock.calls.join()).toContain('prices.pl:2:16: syntax error');
  writeFileSync(join(root, 'prices.pl'), 'list_price(tea, 200).');
  await shows({ ...WORKED, price: '190', restored: 190 });
});
