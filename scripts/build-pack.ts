// Builds what the command and Node read their libraries from: the pack, and a file for each part in TypeScript.
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'esbuild';
import { PACK_FILE } from '../runtime/library/pack-file.js';
import { nativeFile } from '../runtime/library/pack.js';
import type { PackIndex } from '../runtime/library/pack.js';
import type { BuiltLibraries } from './build-libraries.js';
import { FOR_PAGES, HASHES, licencesOf, writeOutput } from './bundling.js';

const handedKit: Plugin = {
  name: 'kit',
  setup(bundler) {
    bundler.onResolve({ filter: /\/kit\.js$/ }, () => ({ path: 'kit', namespace: 'handed' }));
    bundler.onLoad({ filter: /./, namespace: 'handed' }, () => ({ contents: 'module.exports = handedKit;' }));
  },
};

/** The text of a `NativePart`. */
async function nativeFunction(path: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...FOR_PAGES,
    entryPoints: [path],
    format: 'iife',
    globalName: 'part',
    plugins: [handedKit],
    write: false,
    metafile: true,
  });
  const packages = [HASHES].filter((name) => Object.keys(metafile.inputs).some((input) => input.includes(name)));
  return `function (handedKit) {\n'use strict';\n${licencesOf(packages)}${outputFiles[0].text}return part.BUILTINS;\n}`;
}

/** Gives the text of each `NativePart`, by the name of its library. */
export async function buildPack(outdir: string, { catalogue, all }: BuiltLibraries): Promise<Map<string, string>> {
  const natives = new Map<string, string>();
  for (const { name, native } of all) if (native !== undefined) natives.set(name, await nativeFunction(native));
  for (const [name, text] of natives) writeOutput(join(outdir, nativeFile(name)), `module.exports = ${text};\n`);

  const index: PackIndex = { ...catalogue, natives: [...natives.keys()], ranges: {} };
  let end = 0;
  for (const { name, bytecode } of all) index.ranges[name] = [end, (end += bytecode.length)];
  const parts = [Buffer.from(`${JSON.stringify(index)}\n`), ...all.map(({ bytecode }) => bytecode)];
  writeOutput(join(outdir, PACK_FILE), Buffer.concat(parts));
  return natives;
}
