import { resolve } from 'node:path';
import { compileFile } from './compile-file.js';
import type { Problem } from './compile-file.js';
import { moduleText } from './module-text.js';
import type { PluginOptions, ViteMessage, VitePlugin } from './types.js';

const placed = ({ file, line, column, text }: Problem): string => `${file}:${line}:${column + 1}: ${text}`;

/** Vite takes one error for a module, and does not always print the place that it is given. */
function messageOf(problems: readonly Problem[]): ViteMessage {
  const [{ file, line, column, lineText }] = problems;
  const margin = `${line}: `;
  const frame = `${margin}${lineText}\n${(margin + lineText.slice(0, column)).replace(/[^\t]/gu, ' ')}^`;
  return { message: problems.map(placed).join('\n'), id: file, loc: { file, line, column }, frame };
}

export function vitePlugin(options: PluginOptions): VitePlugin {
  /** The files of each module that has an error. The dev server knows only those of modules that it has loaded. */
  const failed = new Map<string, readonly string[]>();
  return {
    name: 'wambat',
    enforce: 'pre',
    load(id) {
      // With a query, such as `?raw` or `?url`, it is Vite's. A null character marks another plug-in's.
      if (!/^[^\0?]*\.pl$/.test(id)) return undefined;
      const { bytecode, libraries, watched, errors, warnings } = compileFile(resolve(id), options);
      for (const file of watched) if (file !== resolve(id)) this.addWatchFile(file);
      for (const warning of warnings) this.warn(messageOf([warning]));
      if (bytecode === undefined) {
        failed.set(id, watched);
        return this.error(messageOf(errors));
      }
      failed.delete(id);
      return { code: moduleText(bytecode, libraries), map: { mappings: '' }, moduleType: 'js' };
    },
    handleHotUpdate({ file, server }) {
      if ([...failed.values()].some((files) => files.includes(resolve(file)))) server.ws.send({ type: 'full-reload' });
    },
  };
}
