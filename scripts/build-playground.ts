// Builds the site in dist/playground from playground/, as an embedder would: `wambat/...` is the package just built.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { BuildOptions, Metafile, Plugin } from 'esbuild';
import type { BuiltLibraries } from './build-libraries.js';
import { HASHES, licencesOf } from './bundling.js';

const SITE = 'dist/playground';

function catalogue({ catalogue: { exports }, all }: BuiltLibraries): Plugin {
  const namesOf = (library: string): string => [...new Set(exports[library]?.match(/^[a-z]\w*(?=\/)/gm))].join(' ');
  const entries = all.filter(({ entry }) => entry !== 'core').map(({ name }) => [name, namesOf(name)]);
  const contents = `export const NAMES_OF_LIBRARIES = ${JSON.stringify(Object.fromEntries(entries))};`;
  return {
    name: 'catalogue',
    setup: (bundler) => bundler.onLoad({ filter: /playground[/\\]engine[/\\]catalogue\.ts$/ }, () => ({ contents })),
  };
}

function packagesIn({ inputs }: Metafile): string[] {
  return Object.keys(inputs).flatMap((path) => path.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []);
}

export async function buildPlayground(libraries: BuiltLibraries): Promise<void> {
  rmSync(SITE, { recursive: true, force: true });
  // Every script is in one folder, since they find the workers and the libraries beside themselves.
  const shared = {
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    outdir: SITE,
    loader: { '.pl': 'text' },
    plugins: [catalogue(libraries)],
  } satisfies BuildOptions;
  const [{ metafile }] = await Promise.all([
    build({ ...shared, entryPoints: ['playground/main.ts', 'playground/style.css'], splitting: true, metafile: true }),
    build({
      ...shared,
      entryPoints: {
        'engine-worker': 'wambat/wambat-core-worker.js',
        'tools-worker': 'playground/engine/tools-thread.ts',
      },
    }),
  ]);
  for (const file of ['index.html', 'icon.svg']) cpSync(join('playground', file), join(SITE, file));
  cpSync('dist/library', join(SITE, 'library'), { recursive: true });
  const packages = new Set([HASHES, 'd3-hierarchy', ...packagesIn(metafile)]);
  writeFileSync(join(SITE, 'licences.txt'), `${readFileSync('LICENSE')}\n${licencesOf([...packages])}`);
}
