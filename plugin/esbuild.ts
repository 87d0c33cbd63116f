import { dirname } from 'node:path';
import type { PartialMessage, PluginBuild } from 'esbuild';
import { compileFile } from './compile-file.js';
import type { Problem } from './compile-file.js';
import { emitWorkerScript } from './esbuild-worker.js';
import { moduleText } from './module-text.js';
import type { EsbuildPlugin, PluginOptions } from './types.js';

/** esbuild counts columns in bytes. */
const messageOf = ({ text, file, line, column, lineText }: Problem): PartialMessage => ({
  text,
  location: { file, namespace: 'file', line, column: Buffer.byteLength(lineText.slice(0, column)), lineText },
});

export function esbuildPlugin(options: PluginOptions): EsbuildPlugin {
  return {
    name: 'wambat',
    setup(build: PluginBuild) {
      emitWorkerScript(build);
      build.onLoad({ filter: /\.pl$/, namespace: 'file' }, ({ path, with: attributes }) => {
        // As in `with { type: 'text' }`.
        if (attributes?.type !== undefined) return undefined;
        const { bytecode, libraries, watched, errors, warnings } = compileFile(path, options);
        return {
          contents: bytecode && moduleText(bytecode, libraries),
          loader: 'js',
          resolveDir: dirname(path),
          watchFiles: [...watched],
          errors: errors.map(messageOf),
          warnings: warnings.map(messageOf),
        };
      });
    },
  };
}
