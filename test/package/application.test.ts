// Workers and plug-ins under Node. test/browser/application.test.ts has the same application in Chromium.
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as Esbuild from 'esbuild';
import * as Vite from 'vite';
import { afterAll, expect, test } from 'vitest';
import { installApplication, ROOT, run, TOOLS_USED, USE_TOOLS, WORKED } from './application.js';

const { root, plugins, remove } = await installApplication();
afterAll(remove);

const node = (...args) => JSON.parse(run(root, process.execPath, ...args));
const tsc = (...args) => run(root, join(ROOT, 'node_modules/.bin/tsc'), ...args);

test('neither bundler is installed with it, and its types need neither', () => {
  expect(['vite', 'esbuild'].filter((name) => existsSync(join(root, 'node_modules', name)))).toEqual([]);
  for (const module of ['nodenext', 'preserve']) expect(tsc('--module', module)).toBe('');
});

test("the plug-ins fit the bundlers' types", () => {
  for (const name of ['vite', 'esbuild'])
    symlinkSync(join(ROOT, 'node_modules', name), join(root, 'node_modules', name));
  expect(tsc('--ignoreConfig', '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', 'configs.ts')).toBe(
    '',
  );
});

test('a worker runs unbundled, and its errors are those of wambat', () => {
  const script = `import { compile, PrologError } from 'wambat';
    import { nodeFiles } from 'wambat/node';
    import { PrologWorker } from 'wambat/worker';
    import { work } from './work.js';
    const rules = compile(':- include(rules).', { files: nodeFiles });
    console.log(JSON.stringify(await work({ PrologError, PrologWorker }, rules)));`;
  expect(node('--input-type=module', '-e', script)).toEqual(WORKED);
});

test('the tools run unbundled', () => {
  const script = `import * as tools from 'wambat/tools'; console.log(JSON.stringify(${USE_TOOLS}));`;
  expect(node('--input-type=module', '-e', script)).toEqual(TOOLS_USED);
});

test.each([
  ['esm', 'out/main.mjs'],
  ['cjs', 'out/main.cjs'],
])('esbuild bundles it for Node as %s', async (format, outfile) => {
  const options = { absWorkingDir: root, entryPoints: ['main.js'], bundle: true, platform: 'node', format, outfile };
  const { warnings } = await Esbuild.build({ ...options, plugins: [plugins.esbuild()] });
  expect([warnings, node(outfile)]).toEqual([[], WORKED]);
});

test('Vite builds it for SSR', async () => {
  const build = { ssr: 'main.js', outDir: 'ssr' };
  await Vite.build({ root, configFile: false, logLevel: 'silent', plugins: [plugins.vite()], build });
  expect(node('ssr/main.js')).toEqual(WORKED);
});
