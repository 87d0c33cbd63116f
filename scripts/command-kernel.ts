// Takes the place of vm/memory/kernel-builds.ts in the command's bundle. As text in the bundle, and again in its code
// cache, both builds would be read at every start. `require` is that of cli.cjs, beside which the build puts them.
import { readFileSync } from 'node:fs';

declare const require: NodeJS.Require;

export function kernelBinary(): Uint8Array<ArrayBuffer> {
  return readFileSync(require.resolve('./kernel.wasm'));
}

export function kernelInJavaScript(imports: object): unknown {
  return require('./kernel.cjs').kernelInJavaScript(imports);
}
