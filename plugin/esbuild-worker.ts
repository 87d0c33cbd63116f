// esbuild does not follow `new Worker(new URL(...))`. So the script of `wambat/worker` is bundled apart, as an asset.
import { readFileSync, realpathSync } from 'node:fs';
import type { BuildOptions, PluginBuild } from 'esbuild';
import { packageFile } from './compile-file.js';

const SCRIPT = 'wambat-worker.js';
const SCRIPT_URL = `new URL("./${SCRIPT}", import.meta.url)`;

/** An expression for the URL of the bundle, which holds while that is first run. */
function bundleUrl({ platform = 'browser', format }: BuildOptions): string {
  if (format === 'esm' || (format === undefined && platform === 'neutral')) return 'import.meta.url';
  if (platform === 'node') return 'require("node:url").pathToFileURL(__filename)';
  return 'globalThis.document?.currentScript?.src || location.href';
}

export function emitWorkerScript(build: PluginBuild): void {
  const { initialOptions } = build;
  const isOurs = (path: string, name: string): boolean => realpathSync(path) === realpathSync(packageFile(name));
  build.onLoad({ filter: /[\\/]dist[\\/]worker\.js$/, namespace: 'file' }, ({ path }) => {
    if (!isOurs(path, 'worker.js')) return undefined;
    const head = `import scriptPath from './${SCRIPT}?asset'; const bundleUrl = ${bundleUrl(initialOptions)};`;
    return { contents: head + readFileSync(path, 'utf8').replaceAll(SCRIPT_URL, 'new URL(scriptPath, bundleUrl)') };
  });
  build.onResolve({ filter: /^\.\/wambat-worker\.js\?asset$/ }, () => ({ path: SCRIPT, namespace: 'wambat' }));
  build.onLoad({ filter: /^wambat-worker\.js$/, namespace: 'wambat' }, async () => {
    // It has neither imports nor exports, so Node runs it whatever type of module it takes the file for.
    const { outputFiles } = await build.esbuild.build({
      entryPoints: [packageFile(SCRIPT)],
      bundle: true,
      format: 'iife',
      minify: true,
      target: initialOptions.target,
      write: false,
      logLevel: 'silent',
    });
    return { contents: outputFiles[0].contents, loader: 'file' };
  });
}
