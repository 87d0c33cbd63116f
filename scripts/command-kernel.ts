// Takes the place of vm/memory/kernel-builds.ts in the command's bundle. As text in the bundle, and again in its code
// cache, both builds would be read at every start. `require` is that of cli.cjs, beside which the build puts them.
import { readFileSync } from 'node:fs';
import { cachedKernel } from '../cli/kernel-cache.js';

declare const require: NodeJS.Require;

export function kernelModule(): WebAssembly.Module {
  const binary = readFileSync(require.resolve('./kernel.wasm'));
  return cachedKernel(binary) ?? new WebAssembly.Module(binary);
}

export function kernelInJavaScript(imports: object): unknown {
  return require('./kernel.cjs').kernelInJavaScript(imports);
}
