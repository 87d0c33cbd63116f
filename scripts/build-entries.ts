// Builds the entries of the package, with `wambat/library/NAME` for each library.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'esbuild';
import type { Program } from '../compiler/bytecode/program.js';
import { readProgram } from '../compiler/bytecode/read.js';
import type { Catalogue } from '../runtime/core/libraries.js';
import { librariesNeededBy } from '../runtime/library/needs.js';
import type { BuiltLibraries, BuiltLibrary } from './build-libraries.js';
import { BUNDLING, FOR_PAGES, HASHES, licencesOf, writeOutput } from './bundling.js';
import { compactLibraries } from './compact-libraries.js';
import { LIBRARY_DIRECTORY } from './library-files.js';

const OF_THE_TOOLS = /^(explain\/|sicstus)/;

const programOf = ({ bytecode }: BuiltLibrary): Program => readProgram(bytecode, { trusted: true });

function compactText(libraries: readonly BuiltLibrary[]): string {
  const programs = Object.fromEntries(libraries.map((library) => [library.name, programOf(library)]));
  return JSON.stringify(compactLibraries(programs), null, 1);
}

function compiledModule(catalogue: Catalogue, bundled: readonly BuiltLibrary[]): string {
  return `// Made by the build.
import type { Catalogue } from '../core/libraries.js';
import type { CompactLibraries } from './compact-text.js';
export const CATALOGUE: Catalogue = ${JSON.stringify(catalogue, null, 1)};
export const BUNDLED: CompactLibraries = ${compactText(bundled)};
`;
}

/** Writes runtime/library/compiled.ts, which the source imports. */
export function writeCompiled({ catalogue, all }: BuiltLibraries): void {
  const temporary = join(LIBRARY_DIRECTORY, `compiled.${process.pid}.tmp`);
  writeFileSync(
    temporary,
    compiledModule(
      catalogue,
      all.filter(({ entry }) => entry !== 'further'),
    ),
  );
  renameSync(temporary, join(LIBRARY_DIRECTORY, 'compiled.ts'));
}

function coreSubstitutes({ catalogue, all }: BuiltLibraries): Plugin {
  const contents = compiledModule(
    catalogue,
    all.filter(({ entry }) => entry === 'core'),
  );
  return {
    name: 'core',
    setup(bundler) {
      bundler.onLoad({ filter: /library[/\\]compiled\.ts$/ }, () => ({ contents, loader: 'ts' }));
      bundler.onResolve({ filter: /\/built\/javascript\.js$/ }, () => ({ path: resolve('scripts/core-kernel.ts') }));
    },
  };
}

function neededBy(library: BuiltLibrary, { catalogue, all }: BuiltLibraries): BuiltLibrary[] {
  const needed = library.entry === 'core' ? new Set() : librariesNeededBy(programOf(library).units[0].items, catalogue);
  needed.add(`${library.name}/rest`);
  return all.filter((other) => needed.has(other.name) && other !== library && other.entry !== 'core');
}

/** The text of an `ImportedLibrary`. */
function libraryObject(library: BuiltLibrary, needs: readonly string[], native = 'undefined'): string {
  return `{
name: '${library.name}',
needs: () => [${needs}],
native: ${native},
compact: ${JSON.stringify(JSON.parse(compactText([library])))},
}`;
}

function libraryModule(library: BuiltLibrary, libraries: BuiltLibraries, native?: string): string {
  const others = neededBy(library, libraries);
  const here = posix.dirname(`/${library.name}`);
  const imports = others.map(({ name }, i) => `import l${i} from './${posix.relative(here, `/${name}.js`)}';\n`);
  const needs = others.map((_, i) => `l${i}`);
  return `${imports.join('')}export default ${libraryObject(library, needs, native)};\n`;
}

/** Puts the further libraries that the tools ask, and those that these need, inside `wambat/tools`. */
function toolLibraries(libraries: BuiltLibraries, natives: Map<string, string>): Plugin {
  const used = new Set(libraries.all.filter(({ name }) => OF_THE_TOOLS.test(name)));
  for (const library of used) for (const other of neededBy(library, libraries)) used.add(other);
  const further = [...used].filter(({ entry }) => entry === 'further');
  const contents = `export const CARRIED = [${further.map((each) => libraryObject(each, [], natives.get(each.name)))}];`;
  return {
    name: 'tools',
    setup: (bundler) => bundler.onLoad({ filter: /engine[/\\]carried\.ts$/ }, () => ({ contents })),
  };
}

const engineBesideIt = (path: string): Plugin => ({
  name: 'engine',
  setup: (bundler) => bundler.onResolve({ filter: /^\.\.\/\.\.\/index\.js$/ }, () => ({ path, external: true })),
});

/** Not minified, since bundlers must find the comments of an import, and the expression that starts the thread. */
async function buildWorker(outdir: string): Promise<void> {
  const thread = 'runtime/worker/thread/main.ts';
  const shared = { ...BUNDLING, minifySyntax: false, outdir };
  const entryPoints = { worker: 'runtime/worker/index.ts', 'wambat-worker': thread };
  await build({ ...shared, entryPoints, plugins: [engineBesideIt('./index.js')] });
  await build({ ...shared, entryPoints: { 'wambat-core-worker': thread }, plugins: [engineBesideIt('./core.js')] });
}

export async function buildEntries(
  outdir: string,
  libraries: BuiltLibraries,
  natives: Map<string, string>,
): Promise<void> {
  const withLicences = { ...FOR_PAGES, outdir, banner: { js: licencesOf([HASHES]) } };
  await build({ ...withLicences, entryPoints: { index: 'runtime/index.ts' } });
  await build({ ...withLicences, entryPoints: { core: 'runtime/index.ts' }, plugins: [coreSubstitutes(libraries)] });
  await build({ ...FOR_PAGES, outdir, entryPoints: { node: 'runtime/node.ts' } });
  await build({
    ...FOR_PAGES,
    outdir,
    entryPoints: { plugin: 'plugin/index.ts' },
    plugins: [coreSubstitutes(libraries)],
  });
  await build({
    ...FOR_PAGES,
    outdir,
    banner: { js: licencesOf([HASHES, 'd3-hierarchy']) },
    entryPoints: { tools: 'tools/index.ts' },
    plugins: [toolLibraries(libraries, natives)],
  });
  await buildWorker(outdir);
  rmSync(join(outdir, 'library'), { recursive: true, force: true });
  for (const library of libraries.all.filter(({ name, entry }) => entry !== 'core' || !name.startsWith('system/'))) {
    const text = libraryModule(library, libraries, natives.get(library.name));
    writeOutput(join(outdir, 'library', `${library.name}.js`), text);
  }
}
