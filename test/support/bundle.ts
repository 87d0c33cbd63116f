// Bundles what the tests import, once for a run, so that Node loads it as it is. The test runner would transform each
// module, and make every imported name a getter, opcodes too, which slows the machine many times over.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { BuildOptions, Plugin as BundlerPlugin } from 'esbuild';
import type { Plugin } from 'vitest/config';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const DIST = join(ROOT, 'dist');

/** A bundled module finds files from where its source is, and shares the built package with the tests. */
const inPlace: BundlerPlugin = {
  name: 'in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/.*\bdist\// }, ({ path, resolveDir }) => ({
      path: pathToFileURL(resolve(resolveDir, path)).href,
      external: true,
    }));
    bundler.initialOptions.define = { 'import.meta.url': 'URL_OF_SOURCE' };
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return undefined;
      return { contents: `const URL_OF_SOURCE = ${JSON.stringify(pathToFileURL(path))}; ${text}`, loader: 'ts' };
    });
  },
};

export const TEST_BUNDLE: BuildOptions = { bundle: true, format: 'esm', platform: 'node', plugins: [inPlace] };

const isTest = (path: string): boolean => path.endsWith('.test.ts');

/** The TypeScript file that a relative import names, if it names one. */
function sourceOf(specifier: string, importer: string): string | undefined {
  const path = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
  return /^\..*\.js$/.test(specifier) && existsSync(path) ? path : undefined;
}

function importsOf(file: string): string[] {
  const imports = readFileSync(file, 'utf8').matchAll(/(?:^(?:import|\}).* from |^import |\bimport\()'([^']+)'/gm);
  return [...imports].flatMap(([, specifier]) => sourceOf(specifier, file) ?? []);
}

/** Each import is an entry, and the entries share their chunks, so every module exists once. */
export function bundledImports(otherSuites: readonly string[]): Plugin {
  let outdir: string;
  let bundling: Promise<unknown> | undefined;
  function bundle(): Promise<unknown> {
    const files = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' });
    const isOwn = (path: string): boolean => !otherSuites.some((suite) => path.startsWith(join(ROOT, suite, sep)));
    const tests = files.map((file) => join(ROOT, 'test', file)).filter((path) => isTest(path) && isOwn(path));
    const entryPoints = [...new Set(tests.flatMap(importsOf))];
    mkdirSync(DIST, { recursive: true });
    outdir = mkdtempSync(join(DIST, 'tests-'));
    process.once('exit', () => rmSync(outdir, { recursive: true, force: true }));
    const layout = { outdir, outbase: ROOT, splitting: true, sourcemap: true, sourcesContent: false };
    return build({ ...TEST_BUNDLE, ...layout, entryPoints, packages: 'external' });
  }
  return {
    name: 'bundled-imports',
    enforce: 'pre',
    config: () => ({ test: { server: { deps: { external: [/\/dist\//] } } } }),
    async resolveId(specifier, importer) {
      const source = importer !== undefined && isTest(importer) ? sourceOf(specifier, importer) : undefined;
      if (source === undefined) return undefined;
      await (bundling ??= bundle());
      return join(outdir, relative(ROOT, source).replace(/\.ts$/, '.js'));
    },
  };
}
