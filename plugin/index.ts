// The entry `wambat/plugin`. docs/bundlers.md is its manual.
import { check } from '../runtime/api/inputs.js';
import { esbuildPlugin } from './esbuild.js';
import type { EsbuildPlugin, PluginOptions, VitePlugin } from './types.js';
import { vitePlugin } from './vite.js';

function checked(options: PluginOptions): PluginOptions {
  check(typeof options === 'object' && options !== null, 'The options of a plug-in', 'an object', options);
  const { iso = false, ...others } = options;
  check(typeof iso === 'boolean', 'iso', 'a boolean', iso);
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new TypeError(`The plug-in has no option ${unknown}. Its only option is iso.`);
  return { iso };
}

/** Makes Vite compile each imported `.pl` file to bytecode, for `prolog.load`. */
export function vite(options: PluginOptions = {}): VitePlugin {
  return vitePlugin(checked(options));
}

/** Makes esbuild compile each imported `.pl` file to bytecode, for `prolog.load`. */
export function esbuild(options: PluginOptions = {}): EsbuildPlugin {
  return esbuildPlugin(checked(options));
}

export type { PluginOptions };
