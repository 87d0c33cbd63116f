// A local server with the package as a user's bundler would make it, and Chromium to visit it.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TYPES = { '.js': 'text/javascript', '.html': 'text/html' };
const CHROMIUM_ARGUMENTS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** For the browser platform esbuild refuses any import of Node's modules. */
export async function bundle(contents = "export * from 'wambat';") {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return outputFiles[0].text;
}

export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((directory) => join(directory, 'chromium'))
    .find(existsSync);
  if (executablePath === undefined) throw new Error('These tests need chromium on the PATH.');
  return chromium.launch({ executablePath, args: CHROMIUM_ARGUMENTS });
}

export async function openSite() {
  const read = (file) => readFileSync(join(ROOT, file));
  const files = {
    '/index.html': '<!doctype html><link rel="icon" href="data:,"><title>Test</title>',
    '/wambat.js': await bundle(),
    '/workload.js': read('test/browser/workload.js'),
    '/worker.js': "import { work } from './workload.js'; postMessage(await work());",
    '/dist/index.js': read('dist/index.js'),
    '/examples/queens-page/index.html': read('examples/queens-page/index.html'),
  };
  let policy;
  const server = createServer(({ url }, response) => {
    if (!Object.hasOwn(files, url)) return response.writeHead(404).end();
    if (policy !== undefined) response.setHeader('Content-Security-Policy', policy);
    response.writeHead(200, { 'Content-Type': `${TYPES[extname(url)]}; charset=utf-8` }).end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  const browser = await launchChromium();

  return {
    /** The page, and the uncaught errors that it has had. The policy also holds for its workers. */
    async visit(path, contentSecurityPolicy = undefined) {
      policy = contentSecurityPolicy;
      const page = await browser.newPage();
      const errors = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      return { page, errors };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
